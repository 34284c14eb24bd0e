//! The state that all components share: the open file, the chosen steps, the current stage and the
//! input word. The session reloads the file whenever it changes on disk.

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use super::breakpoints::Breakpoints;
use super::jobs::{Jobs, Same, Task};
use super::opening_word;
use super::scene::Scene;
use super::watch::Watch;
use crate::construct::{Chain, Step};
use crate::format::Assignment;
use crate::format::{JFLAP, Loaded, Origin, ReadOptions, Rejection, Source};
use crate::machine::word::{self, Word, WordError};
use crate::platform::clock::Instant;

const DETOUR: &str = "The whole proof does not get through this machine (! says why). So only the \
                      lemmas that it needs are run: `as-needed`.";

/// The result of loading one version of a machine's file.
pub type FileVersion = Result<Arc<Loaded>, Rejection>;

/// The contents of the open file, byte for byte, before and after a change that the interface has
/// written.
#[derive(Clone)]
pub struct FileChange {
    pub before: String,
    pub after: String,
}

pub struct Session {
    pub jobs: Rc<Jobs>,
    pub origin: Origin,
    pub options: ReadOptions,
    /// Why the latest version of the file did not load.
    pub rejection: Option<Rejection>,
    /// The steps that the user chose, or `None` for the default of removing the endmarkers.
    pub steps: Option<Vec<Step>>,
    /// The input as the user typed it, kept so that it can be parsed again if the alphabet changes.
    pub input: Option<String>,
    pub breakpoints: Breakpoints,
    /// Words that a rule must contain to be listed.
    pub filter: String,
    pub zoom: bool,
    /// The previous version of the file, kept so that Compare can show what the last save changed.
    pub earlier: Option<Same<Loaded>>,
    /// The changes that can be undone, the latest last.
    pub changes: Vec<FileChange>,
    /// The scene built from the last version of the file that loaded.
    scene: Option<Scene>,
    /// The index of the wanted stage. While the chain is being built, that stage may not exist yet.
    stage: usize,
    is_stage_chosen: bool,
    /// The label of a stage, such as "5.2b", to look for in the chain that is being built.
    sought_stage: Option<String>,
    watch: Watch,
    reading: Option<Task<FileVersion>>,
    /// The chain that is being built, with its `detour`.
    building: Option<Task<(Chain, Option<String>)>>,
    /// Why the whole proof stopped, if the chain is that of `as-needed` in its place.
    detour: Option<String>,
    /// The background search for an initial input word.
    choosing: Option<Task<Option<Word>>>,
}

impl Session {
    /// Creates a session that has no machine until `take` or `reload` gives it one.
    pub fn new(origin: Origin, options: ReadOptions, jobs: Rc<Jobs>) -> Self {
        let mut watch = Watch::default();
        watch.machine_has_changed(&origin);
        Self {
            jobs,
            origin,
            options,
            rejection: None,
            steps: None,
            input: None,
            breakpoints: Breakpoints::default(),
            filter: String::new(),
            zoom: false,
            earlier: None,
            changes: Vec::new(),
            scene: None,
            stage: 0,
            is_stage_chosen: false,
            sought_stage: None,
            watch,
            reading: None,
            building: None,
            detour: None,
            choosing: None,
        }
    }

    /// Returns a new session for another machine, with the same background jobs. Another JFLAP file
    /// accepts in the same way.
    pub fn sibling(&self, origin: Origin) -> Self {
        let is_jflap = matches!(&origin, Origin::File(path) if JFLAP.is_ending_of(path));
        let options = ReadOptions {
            accept_by: self.options.accept_by.filter(|_| is_jflap),
            ..ReadOptions::default()
        };
        Self::new(origin, options, self.jobs.clone())
    }

    /// Opens the stage and the input of `scene`, whose stages were built with `steps`. A scene
    /// without steps has only the given machine, so the default steps are then started on it.
    pub fn adopt_scene(&mut self, scene: &Scene, steps: &[Step]) {
        self.scene = Some(scene.clone());
        self.options = scene.chain.loaded.options.clone();
        self.stage = scene.index;
        self.is_stage_chosen = scene.index > 0;
        self.set_word(scene.word.clone());
        if steps.is_empty() {
            self.rebuild();
        } else {
            self.steps = Some(steps.to_vec());
        }
    }

    /// Returns the scene, which is `None` only until the first version of the file loads.
    pub fn try_scene(&self) -> Option<&Scene> {
        self.scene.as_ref()
    }

    /// Returns the scene, and panics if there is none. Views of the machine and their dialogs may
    /// use this, because the app calls them only when there is a scene.
    pub fn scene(&self) -> &Scene {
        self.try_scene()
            .expect("a view of the machine is only called once one has loaded")
    }

    pub fn is_building(&self) -> bool {
        self.building.is_some() || self.reading.is_some()
    }

    pub fn chosen_steps(&self) -> Vec<Step> {
        let steps = self.steps.as_deref().unwrap_or(&[Step::RemoveEndmarkers]);
        match &self.scene {
            Some(scene) => Step::with_round_trip(steps, scene.given().endmarkers),
            None => steps.to_vec(),
        }
    }

    /// Rebuilds the chain with these steps. If the current stage is past stage 1, goes to stage 1.
    pub fn choose_steps(&mut self, steps: Vec<Step>) {
        self.steps = Some(steps);
        self.sought_stage = None;
        self.rebuild();
        self.go_to(self.stage.min(1));
        self.is_stage_chosen = self.stage > 0;
    }

    /// Returns the parameters of the machine that is shown, if it has any.
    pub fn parameters(&self) -> Option<&Assignment> {
        Some(&self.try_scene()?.chain.loaded.parameters).filter(|parameters| !parameters.is_empty())
    }

    /// Reads the file again, with the `chosen` parameter values in place of the file's own.
    pub fn set_parameters(&mut self, chosen: Assignment) {
        if self.options.parameters != chosen {
            self.options.parameters = chosen;
            self.reload();
        }
    }

    pub fn is_as_needed(&self) -> bool {
        self.detour.is_some() || self.chosen_steps().contains(&Step::AsNeeded)
    }

    /// Returns why the whole proof stopped, if `as-needed` is shown in its place.
    pub fn detour(&self) -> Option<&str> {
        self.detour.as_deref()
    }

    /// Switches between the whole proof and `as-needed`, and stays on the same lemma.
    pub fn switch_route(&mut self) {
        let step = if self.is_as_needed() {
            Step::RemoveEndmarkers
        } else {
            Step::AsNeeded
        };
        self.steps = Some(vec![step]);
        self.sought_stage = self.try_scene().map(|scene| scene.stage().label());
        self.rebuild();
    }

    pub fn stage(&self) -> usize {
        self.stage
    }

    pub fn is_stage_chosen(&self) -> bool {
        self.is_stage_chosen
    }

    /// Goes to a stage that the user asked for.
    pub fn choose_stage(&mut self, stage: usize) {
        self.go_to(stage);
        self.is_stage_chosen = true;
    }

    pub fn go_to(&mut self, stage: usize) {
        self.stage = stage;
        let is_building = self.is_building();
        if let Some(scene) = &mut self.scene {
            scene.index = stage.min(scene.chain.stages.len() - 1);
            if !is_building {
                self.stage = scene.index;
            }
        }
    }

    pub fn set_input(&mut self, text: &str) -> Result<(), WordError> {
        if let Some(scene) = &mut self.scene {
            scene.word = Same::new(word::parse(&scene.given().input, text)?);
        }
        self.input = Some(text.into());
        Ok(())
    }

    pub fn set_word(&mut self, word: Same<Word>) {
        if let Some(scene) = &mut self.scene {
            self.input = Some(word::spell(&scene.given().input, &word));
            scene.word = word;
        }
    }

    pub fn reload(&mut self) {
        let origin = self.origin.clone();
        let options = self.options.clone();
        self.watch.machine_has_changed(&origin);
        let task = self.jobs.spawn("reading", move |budget| {
            origin.load(options.clone(), budget)
        });
        self.reading = Some(task);
    }

    fn rebuild(&mut self) {
        let Some(scene) = &self.scene else {
            return;
        };
        let loaded = scene.chain.loaded.clone();
        let steps = self.chosen_steps();
        self.detour = None;
        self.building = Some(self.jobs.spawn("building rules", move |budget| {
            Chain::build_or_go_on(&loaded, &steps, budget)
        }));
    }

    /// Switches to a newly read version of the file, or records its errors. Returns a notice with
    /// the file's most relevant warning and any remark about the input.
    pub fn take(&mut self, version: FileVersion) -> Option<String> {
        let loaded = match version {
            Ok(loaded) => loaded,
            Err(rejection) => {
                self.rejection = Some(rejection);
                return None;
            }
        };
        self.rejection = None;
        self.jobs.forget();
        let word = self.open_on(&loaded);
        if let Some(scene) = &self.scene
            && scene.chain.loaded.source.text != loaded.source.text
        {
            self.earlier = Some(Same(scene.chain.loaded.clone()));
        }
        // The given machine can be shown at once, while the other stages are built.
        self.scene = Some(Scene::new(
            Same::new(Chain::build(&loaded, &[], &self.jobs.budget)),
            0,
            Same::new(word),
        ));
        self.rebuild();
        // The result is ignored: the call records the present version of the reference machine's
        // file (named by `like`), so that only a later change to it causes a reload.
        self.like_has_changed();
        let about_input = self.read_input_again();
        joined(loaded.warnings().into_iter().next(), about_input)
    }

    /// Returns the input word to use with this version of the file unless the user has typed one.
    /// May start a background search for a better word.
    fn open_on(&mut self, loaded: &Arc<Loaded>) -> Word {
        let was_settled = self.choosing.take().is_none();
        if let Some(word) = opening_word::of_tests(loaded) {
            return word;
        }
        // Keep the current word after a save, so that the user can see the effect of the edit.
        if let Some(scene) = &self.scene
            && scene.given().input == loaded.machine.input
            && was_settled
        {
            return Word::clone(&scene.word);
        }
        if self.input.is_none() {
            let theirs = loaded.clone();
            self.choosing = Some(self.jobs.spawn("choosing an input", move |budget| {
                opening_word::search(&theirs, budget).ok().flatten()
            }));
        }
        opening_word::guess(&loaded.machine)
    }

    fn collect_word(&mut self) {
        if self.input.is_some() {
            self.choosing = None;
        }
        if let Some(Some(word)) = self.jobs.finish(&mut self.choosing)
            && let Some(scene) = &mut self.scene
            && *scene.word != word
        {
            scene.word = Same::new(word);
        }
    }

    /// Parses the typed input again with the current alphabet. If that fails, the typed input is
    /// dropped, and a notice is returned.
    fn read_input_again(&mut self) -> Option<String> {
        let typed = self.input.take()?;
        let error = self.set_input(&typed).err()?;
        Some(format!("The input was changed, because {error}"))
    }

    /// Checks for a new version of the file, and collects finished work. Returns a notice for the
    /// user, if there is something to report.
    pub fn poll(&mut self, now: Instant) -> Option<String> {
        if self.watch.machine_has_changed(&self.origin)
            || self.like_has_changed()
            || self.misses_like(now)
        {
            self.reload();
        }
        let about_file = self.collect_version();
        let about_chain = self.collect_chain();
        self.collect_word();
        about_file.or(about_chain)
    }

    /// Returns whether the reference machine's file, named by `like`, has changed since the last
    /// call.
    fn like_has_changed(&mut self) -> bool {
        self.like_file()
            .is_some_and(|path| self.watch.has_changed(&path))
    }

    /// Returns whether the file named by `like` has disappeared, which invalidates the checks made
    /// against it.
    fn misses_like(&mut self, now: Instant) -> bool {
        self.like_file()
            .is_some_and(|path| self.watch.was_deleted(&path, now))
    }

    pub fn like_file(&self) -> Option<PathBuf> {
        self.scene.as_ref()?.chain.loaded.claim.other_file()
    }

    fn collect_version(&mut self) -> Option<String> {
        let version = self.jobs.finish(&mut self.reading)?;
        let is_first = self.scene.is_none() && self.rejection.is_none();
        let reloaded = match &version {
            Ok(loaded)
                if self
                    .changes
                    .last()
                    .is_some_and(|own| Source::new("", &own.after).text == loaded.source.text) =>
            {
                Some("The file is changed. U undoes that.".into())
            }
            Ok(loaded)
                if self
                    .try_scene()
                    .is_some_and(|old| old.chain.loaded.options != loaded.options) =>
            {
                None
            }
            Ok(loaded) if !is_first => Some(format!("Reloaded {}", loaded.source.name)),
            _ => None,
        };
        joined(reloaded, self.take(version))
    }

    fn collect_chain(&mut self) -> Option<String> {
        let (chain, detour) = self.jobs.finish(&mut self.building)?;
        self.detour = detour;
        self.jobs.forget();
        let last = chain.stages.len() - 1;
        if let Some(label) = self.sought_stage.take() {
            self.stage = chain.stage_like(&label).unwrap_or(last);
        }
        let is_past_the_end = self.stage > last && chain.obstacle.is_none();
        self.scene.as_mut()?.chain = Same::new(chain);
        self.go_to(self.stage);
        let about_route = self.detour.as_ref().map(|_| DETOUR.into());
        let about_stage = is_past_the_end
            .then(|| format!("The stages go from 0 to {last}, so this is the last."));
        joined(about_route, about_stage)
    }
}

/// Joins two optional remarks into one notice, with a line for each.
fn joined(first: Option<String>, second: Option<String>) -> Option<String> {
    match (first, second) {
        (Some(first), Some(second)) => Some(format!("{first}\n{second}")),
        (first, second) => first.or(second),
    }
}
