//! Pictures and tables that more than one view may use.

pub mod answer_box;
pub mod bars;
pub mod before_after;
pub mod case_panel;
pub mod comparison;
pub mod configuration;
pub mod diagram;
pub mod folded;
pub mod landing;
pub mod layers;
pub mod names;
pub mod opening;
pub mod passages;
pub mod reversed_run;
pub mod rule_table;
pub mod rules;
pub mod run;
pub mod sizes;
pub mod source;
pub mod stepper;
pub mod storyboard;
pub mod unwinding;
pub mod worked;
