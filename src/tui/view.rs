//! The names by which the keys and the views refer to a view.

pub use crate::place::View;
