//! Pictures and tables that more than one view may use. They keep no state.

pub mod bars;
pub mod before_after;
pub mod case;
pub mod configuration;
pub mod diagram;
pub mod names;
pub mod passages;
pub mod reversed;
pub mod reversed_run;
pub mod rules;
pub mod sizes;
pub mod source;
