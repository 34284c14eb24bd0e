//! Questions that take an answer. `reply` reads what a student types, and `mark` judges it. A
//! lesson states its questions, and `generate` makes them from the rules of any stage.

pub mod condition;
pub mod generate;
mod mark;
mod reply;

pub use mark::{Exercise, Mark, Solution};
pub use reply::{CHOICE_LETTERS, Form, Reply};
