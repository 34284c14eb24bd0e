mod analysis;
mod construct;
mod format;
mod limits;
mod machine;
mod simulate;
#[cfg(test)]
mod testing;
