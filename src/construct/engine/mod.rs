//! The machinery that every step shares.
//!
//! `route` runs a list of steps. Each step checks its hypothesis with the `planner`, and hands it a
//! `construction` for each stage. The `driver` turns a construction into a machine, and records the
//! `origin` of every rule. The result is a `chain` of stages.

pub mod bounds;
pub mod built;
pub mod chain;
pub mod construction;
pub mod decoding;
pub mod driver;
pub mod firing_rules;
pub mod keeps;
pub mod lemma;
pub mod meter;
pub mod origin;
pub mod planner;
pub mod preserved_claims;
pub mod route;
pub mod stage;
pub mod unsupported_loop;
