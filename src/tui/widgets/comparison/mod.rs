//! Tables and plots of several machines on the same inputs, which the Compare and Lesson views share.

pub mod column;
pub mod extras;
pub mod figures;
pub mod lemmas;
pub mod plot;
pub mod table;
