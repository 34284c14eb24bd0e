//! Makes small edits to the text of a machine file, and checks that they change nothing else.

mod apply;
mod check;
mod editor;
#[cfg(test)]
mod tests;

pub use apply::{apply, apply_to_saved};
pub use check::new_parts;
pub use editor::{Editor, RuleKeys, flow_mapping};
