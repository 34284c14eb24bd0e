//! The pictures of a running machine, which the Run, Compare and Lesson views share.

pub mod carrying;
pub mod controller;
pub mod epilogue;
pub mod invariant;
pub mod lockstep;
pub mod pair;
pub mod pairing;
pub mod stages;
pub mod tally;
pub mod tape;
pub mod walk;
pub mod wording;
