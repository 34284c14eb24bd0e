//! The file that the open one is compared with. It is followed as the open one is.

use super::column::Column;
use super::extras::side_by_side;
use crate::format::{Loaded, Origin, ReadOptions};
use crate::limits::Interrupt;
use crate::tui::jobs::{Job, Missing, Same};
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
    files: [Same<Loaded>; 2],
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

    /// The open file and this one, each over its own alphabet.
    pub fn files(&self, session: &Session) -> Result<[Same<Loaded>; 2], Missing> {
        Ok(self.pair(session)?.files.clone())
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
                let columns = side_by_side(&first, &second, budget).map_err(refusal)?;
                Ok(Pair {
                    columns: Same::new(columns.into()),
                    warning: second.warnings().into_iter().next(),
                    files: [first, Same(second)],
                })
            })
    }
}

fn refusal(cause: impl std::fmt::Display) -> Interrupt {
    Interrupt::Limit(format!("{cause}\nv goes back to the stages."))
}
