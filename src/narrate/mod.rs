//! Describes runs, causes of rejection and comparisons in words. The commands and the terminal
//! interface share these descriptions.

mod acceptance;
mod causes;
mod comparison;
mod derivation;
mod narrator;
mod path;
mod reason;
mod user_step;

pub use acceptance::{Acceptance, Factor};
pub use causes::Loss;
pub use comparison::comparison_text;
pub use narrator::Narrator;
pub use path::{PathChoice, ToldPath};
pub use reason::{Fate, Reason};
pub use user_step::UserStep;
