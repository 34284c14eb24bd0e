//! Questions to which a student types an answer. `reply` parses the answer, and `mark` judges it.
//! Questions are either written in a lesson file, or made by `generate` from the rules of a stage.

pub mod condition;
pub mod generate;
mod mark;
mod reply;

pub use mark::{Exercise, Mark, Solution};
pub use reply::{CHOICE_LETTERS, Form, Reply};
