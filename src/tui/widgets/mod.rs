//! Pictures and tables that more than one view may use. They keep no state.

pub mod bars;
pub mod case;
pub mod diagram;
pub mod ledger;
pub mod page;
pub mod reversed;
pub mod reversed_run;
pub mod rules;
pub mod side;
pub mod sizes;
pub mod source;
