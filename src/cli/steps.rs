//! Parses a list of steps, such as `5.2,5.4`, from a command-line argument.

use crate::construct::{Step, UnknownStep, parse_steps};

/// A list of steps. The wrapper makes clap treat the list as one value, not as a repeated argument.
#[derive(Clone)]
pub struct Steps(pub Vec<Step>);

impl Steps {
    pub fn parse(text: &str) -> Result<Self, UnknownStep> {
        parse_steps(text).map(Self)
    }
}
