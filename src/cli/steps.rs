//! Steps of the proof, as an argument.

use crate::construct::{Step, UnknownStep, parse_steps};

/// A list that clap takes as one value.
#[derive(Clone)]
pub struct Steps(pub Vec<Step>);

impl Steps {
    pub fn parse(text: &str) -> Result<Self, UnknownStep> {
        parse_steps(text).map(Self)
    }
}
