//! All that the library and the interface ask of the computer: the time, files and threads.

pub mod clock;
pub mod files;
pub mod threads;
