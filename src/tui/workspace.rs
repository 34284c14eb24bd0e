//! The state that all views share: a file, the steps, the stage and the input. It follows the file on disk.

use std::sync::Arc;

use super::jobs::{Jobs, Same, Task};
use super::scene::Scene;
use super::watch::Watch;
use crate::construct::{Chain, Step};
use crate::format::{Loaded, Origin, ReadOptions, Rejection};
use crate::machine::word::{self, Word, WordError};

pub type Reading = Result<Arc<Loaded>, Rejection>;

/// Two remarks as one notice.
fn joined(first: Option<String>, second: Option<String>) -> Option<String> {
    match (first, second) {
        (Some(first), Some(second)) => Some(format!("{first}\n{second}")),
        (first, second) => first.or(second),
    }
}

pub struct Workspace {
    pub origin: Origin,
    pub options: ReadOptions,
    /// From the last version of the file that loaded.
    chain: Option<Same<Chain>>,
    /// Why the latest version did not.
    pub rejection: Option<Rejection>,
    /// `None` for the default.
    pub steps: Option<Vec<Step>>,
    /// While the chain is being built, this may be a stage that is yet to come.
    pub stage: usize,
    /// As typed, so that it can be read again when the alphabet changes.
    pub input: Option<String>,
    word: Same<Word>,
    watch: Watch,
    reading: Option<Task<Reading>>,
    building: Option<Task<Chain>>,
}

impl Workspace {
    pub fn new(origin: Origin, options: ReadOptions) -> Self {
        let mut watch = Watch::default();
        watch.notices_machine(&origin);
        Self {
            origin,
            options,
            chain: None,
            rejection: None,
            steps: None,
            stage: 0,
            input: None,
            word: Same::new(Word::new()),
            watch,
            reading: None,
            building: None,
        }
    }

    /// With a chain that is built already.
    pub fn showing(origin: Origin, options: ReadOptions, steps: &[Step], scene: &Scene) -> Self {
        let steps = Some(steps.to_vec()).filter(|steps| !steps.is_empty());
        let mut workspace = Self {
            chain: Some(scene.chain.clone()),
            steps,
            stage: scene.index,
            ..Self::new(origin, options)
        };
        workspace.set_word(scene.word.clone());
        workspace
    }

    pub fn scene(&self) -> Option<Scene> {
        let chain = self.chain.clone()?;
        Some(Scene {
            index: self.stage.min(chain.stages.len() - 1),
            chain,
            word: self.word.clone(),
        })
    }

    pub fn is_building(&self) -> bool {
        self.building.is_some() || self.reading.is_some()
    }

    pub fn chosen_steps(&self) -> Vec<Step> {
        let steps = self.steps.as_deref().unwrap_or(&[Step::RemoveEndmarkers]);
        match &self.chain {
            Some(chain) => Step::with_round_trip(steps, chain.loaded.machine.endmarkers),
            None => steps.to_vec(),
        }
    }

    pub fn go_to(&mut self, stage: usize) {
        let last = self
            .chain
            .as_ref()
            .filter(|_| !self.is_building())
            .map_or(usize::MAX, |chain| chain.stages.len() - 1);
        self.stage = stage.min(last);
    }

    pub fn set_input(&mut self, text: &str) -> Result<(), WordError> {
        if let Some(chain) = &self.chain {
            self.word = Same::new(word::parse(&chain.loaded.machine.input, text)?);
        }
        self.input = Some(text.into());
        Ok(())
    }

    pub fn set_word(&mut self, word: Same<Word>) {
        self.input = self
            .chain
            .as_ref()
            .map(|chain| word::spell(&chain.loaded.machine.input, &word));
        self.word = word;
    }

    pub fn rebuild(&mut self, jobs: &Jobs) {
        let Some(loaded) = self.chain.as_ref().map(|chain| chain.loaded.clone()) else {
            return;
        };
        let steps = self.chosen_steps();
        self.building = Some(jobs.spawn("building rules", move |budget| {
            Chain::build(&loaded, &steps, budget)
        }));
    }

    pub fn reload(&mut self, jobs: &Jobs) {
        let (origin, options) = (self.origin.clone(), self.options);
        self.watch.notices_machine(&origin);
        self.reading = Some(jobs.spawn("reading", move |budget| origin.load(options, budget)));
    }

    /// Takes a version of the file. Returns its likeliest warning, and a remark if the input had to change with it.
    pub fn take(&mut self, reading: Reading, jobs: &Jobs) -> Option<String> {
        let warning = reading
            .as_ref()
            .ok()
            .and_then(|loaded| loaded.warnings().into_iter().next());
        let about_input = self.adopt(reading, jobs).or_else(|| self.input_warning());
        joined(warning, about_input)
    }

    /// What may surprise in the input as it was typed.
    pub fn input_warning(&self) -> Option<String> {
        let alphabet = &self.chain.as_ref()?.loaded.machine.input;
        let warning = word::grouping_warning(alphabet, self.input.as_ref()?)?;
        Some(format!("warning: {warning}"))
    }

    /// Returns a remark if the input had to change.
    fn adopt(&mut self, reading: Reading, jobs: &Jobs) -> Option<String> {
        self.rejection = None;
        let loaded = reading
            .map_err(|rejection| self.rejection = Some(rejection))
            .ok()?;
        jobs.forget();
        self.chain = Some(Same::new(Chain::build(&loaded, &[], &jobs.budget)));
        self.rebuild(jobs);
        let trouble = match self.input.take().map(|text| self.set_input(&text)) {
            Some(Ok(())) => return None,
            typed => typed.and_then(Result::err),
        };
        let twice_each = || {
            loaded
                .machine
                .letters()
                .take(2)
                .flat_map(|letter| [letter; 2])
                .collect()
        };
        self.word = Same::new(
            loaded
                .tests
                .first()
                .map_or_else(twice_each, |test| test.word.clone()),
        );
        trouble.map(|error| format!("The input was changed, because {error}"))
    }

    /// Looks for a new version of the file, and collects finished work. Returns news for the user.
    pub fn poll(&mut self, jobs: &Jobs) -> Option<String> {
        if self.watch.notices_machine(&self.origin) {
            self.reload(jobs);
        }
        let known = self.chain.is_some() || self.rejection.is_some();
        let mut news = jobs.finish(&mut self.reading).and_then(|reading| {
            let reloaded = reading
                .as_ref()
                .ok()
                .filter(|_| known)
                .map(|loaded| format!("Reloaded {}", loaded.source.name));
            joined(reloaded, self.take(reading, jobs))
        });
        if let Some(chain) = jobs.finish(&mut self.building) {
            jobs.forget();
            let last = chain.stages.len() - 1;
            news = news.or((self.stage > last && chain.obstacle.is_none())
                .then(|| format!("The stages go from 0 to {last}, so this is the last.")));
            self.chain = Some(Same::new(chain));
            self.go_to(self.stage);
        }
        news
    }
}
