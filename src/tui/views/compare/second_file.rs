//! The file that the open file is compared with. Like the open file, it is reloaded when saved.

use crate::format::{Loaded, Origin, ReadOptions};
use crate::limits::Interrupt;
use crate::tui::jobs::{Job, Missing, Same};
use crate::tui::session::Session;
use crate::tui::watch::Watch;
use crate::tui::widgets::comparison::column::Column;
use crate::tui::widgets::comparison::extras::side_by_side;

/// Stands for one saved version of the second file in the cache keys of background jobs. `Same`
/// compares by pointer, so allocating a new `Version` after a save makes those jobs run again.
#[derive(Clone)]
struct Version {
    origin: Origin,
    options: ReadOptions,
}

pub struct SecondFile {
    version: Same<Version>,
    watch: Watch,
    /// Whether `poll` has already returned this version's warning, or found that it has none.
    has_warned: bool,
}

struct Pair {
    files: [Same<Loaded>; 2],
    columns: Same<Vec<Column>>,
    /// The first warning about the second file.
    warning: Option<String>,
}

impl SecondFile {
    pub fn new(origin: Origin, options: ReadOptions) -> Self {
        let mut watch = Watch::default();
        watch.machine_has_changed(&origin);
        Self {
            version: Same::new(Version { origin, options }),
            watch,
            has_warned: false,
        }
    }

    pub fn origin(&self) -> &Origin {
        &self.version.origin
    }

    /// Arranges for the file to be read again if it has been saved. Returns the file's first
    /// warning, but only once for each saved version.
    pub fn poll(&mut self, session: &Session) -> Option<String> {
        if self.watch.machine_has_changed(&self.version.origin) {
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

    /// Returns columns for the open file and the second file, over a common alphabet.
    pub fn columns(&self, session: &Session) -> Job<Vec<Column>> {
        Ok(self.pair(session)?.columns.clone())
    }

    /// Returns the open file and the second file, each over its own alphabet.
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
                    .load(version.options.clone(), budget)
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
