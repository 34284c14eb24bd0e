//! The file that the open one is compared with. It is followed as the open one is.

use super::table::Column;
use crate::analysis::alphabet::align;
use crate::construct::Keeps;
use crate::format::{Loaded, Origin, ReadOptions};
use crate::limits::{Budget, Interrupt};
use crate::tui::jobs::{Job, Same};
use crate::tui::session::Session;
use crate::tui::watch::Watch;

/// It stands for one version of the file, and results are kept under it.
#[derive(Clone)]
struct Version {
    origin: Origin,
    options: ReadOptions,
}

pub struct SecondFile {
    version: Same<Version>,
    watch: Watch,
    /// Whether this version has had its chance to warn.
    has_warned: bool,
}

struct Pair {
    columns: Same<Vec<Column>>,
    /// The likeliest one of the second file.
    warning: Option<String>,
}

impl SecondFile {
    pub fn new(origin: Origin, options: ReadOptions) -> Self {
        let mut watch = Watch::default();
        watch.notices_machine(&origin);
        Self {
            version: Same::new(Version { origin, options }),
            watch,
            has_warned: false,
        }
    }

    pub fn origin(&self) -> &Origin {
        &self.version.origin
    }

    /// After a save, everything is computed afresh. Returns each version's warning once.
    pub fn poll(&mut self, session: &Session) -> Option<String> {
        if self.watch.notices_machine(&self.version.origin) {
            self.version = Same::new(Version::clone(&self.version));
            self.has_warned = false;
        }
        if self.has_warned {
            return None;
        }
        let pair = self.pair(session).ok()?;
        self.has_warned = true;
        pair.warning.clone()
    }

    /// The open machine and this one, over one alphabet.
    pub fn columns(&self, session: &Session) -> Job<Vec<Column>> {
        Ok(self.pair(session)?.columns.clone())
    }

    fn pair(&self, session: &Session) -> Job<Pair> {
        let first = Same(session.scene().chain.loaded.clone());
        let key = (first, self.version.clone());
        session
            .jobs
            .get("reading", key, |(first, version), budget| {
                let second = version
                    .origin
                    .load(version.options, budget)
                    .map_err(refusal)?;
                Ok(Pair {
                    columns: Same::new(side_by_side(&first, &second, budget)?),
                    warning: second.warnings().into_iter().next(),
                })
            })
    }
}

fn refusal(cause: impl std::fmt::Display) -> Interrupt {
    Interrupt::Limit(format!("{cause}\nv goes back to the stages."))
}

fn side_by_side(
    first: &Loaded,
    second: &Loaded,
    budget: &Budget,
) -> Result<Vec<Column>, Interrupt> {
    let machines = align(&first.machine, &second.machine, budget).map_err(refusal)?;
    let keeps = Keeps {
        subject: first.subject_against(second),
        reversed: false,
    };
    let mut columns = Vec::new();
    for (machine, file) in machines.into_iter().zip([first, second]) {
        columns.push(Column {
            label: file.source.stem(),
            machine: Same(machine),
            stage: None,
            keeps,
        });
    }
    Ok(columns)
}
