//! The read options and limits that all subcommands share, with methods that load machines and run
//! steps under them.

use std::path::Path;
use std::sync::Arc;

use super::output;
use super::progress::with_progress;
use crate::construct::{Chain, Step};
use crate::format::Assignment;
use crate::format::{AcceptBy, Loaded, Origin, ReadOptions, Rejection, Source};
use crate::limits::Budget;
use anyhow::{Result, anyhow};

pub struct Context {
    pub options: ReadOptions,
    pub budget: Budget,
}

/// `AcceptBy`, as it is typed on the command line.
#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Acceptance {
    FinalState,
    EmptyStack,
}

impl From<Acceptance> for AcceptBy {
    fn from(typed: Acceptance) -> Self {
        match typed {
            Acceptance::FinalState => Self::FinalState,
            Acceptance::EmptyStack => Self::EmptyStack,
        }
    }
}

/// Returns whether an argument is `-`, which stands for standard input or output.
pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

impl Context {
    /// Returns a copy of the context with another way of accepting (by final state or by empty
    /// stack), for a file that does not follow `--accept-by`.
    pub fn accepting_by(&self, accept_by: Option<AcceptBy>) -> Self {
        Self {
            options: ReadOptions {
                accept_by,
                ..self.options.clone()
            },
            budget: self.budget.clone(),
        }
    }

    /// Reads the text of a file, or of standard input if the path is `-`.
    pub fn source(&self, path: &Path) -> Result<Source, Rejection> {
        if is_dash(path) {
            Source::read("stdin", std::io::stdin(), &self.budget)
        } else {
            Source::open(path, &self.budget)
        }
    }

    pub fn origin(&self, path: &Path) -> Result<Origin, Rejection> {
        if is_dash(path) {
            return Ok(Origin::Text(Arc::new(self.source(path)?)));
        }
        Origin::find(path)
    }

    pub fn load_quietly(&self, origin: &Origin) -> Result<Arc<Loaded>, Rejection> {
        with_progress("reading", &self.budget, || {
            origin.load(self.options.clone(), &self.budget)
        })
    }

    /// Loads the command's only machine, and prints its most important warnings to standard error.
    pub fn load(&self, path: &Path) -> Result<Arc<Loaded>> {
        let loaded = self.load_one_of_several(path)?;
        self.check_parameters(&loaded.parameters)?;
        Ok(loaded)
    }

    /// Works like `load`, but does not check the names in `--param`, since they may belong to
    /// another of the command's machines.
    pub fn load_one_of_several(&self, path: &Path) -> Result<Arc<Loaded>, Rejection> {
        let loaded = self.load_quietly(&self.origin(path)?)?;
        for warning in loaded.warnings() {
            output::remark(&warning);
        }
        Ok(loaded)
    }

    /// Fails if `--param` names something that is not among the `parameters` of the command's machines.
    pub fn check_parameters(&self, parameters: &Assignment) -> Result<()> {
        let checked = self.options.parameters.check_names(parameters);
        checked.map_err(|message| anyhow!("in --param, {message}"))
    }

    pub fn build(&self, loaded: &Arc<Loaded>, steps: &[Step]) -> Chain {
        with_progress("building rules", &self.budget, || {
            Chain::build(loaded, steps, &self.budget)
        })
    }
}
