//! The screen of Compare that runs two files side by side on one word, step by step.

mod runs;
mod screen;
mod side;

pub use screen::Both;
