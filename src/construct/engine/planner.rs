//! The `Planner` is passed to each lemma's `run` function, which uses it to check the lemma's
//! hypothesis and to add the lemma's stages to the chain.

use std::sync::Arc;

use super::bounds::Bound;
use super::built::Built;
use super::chain::{Chain, Obstacle, Refusal};
use super::construction::Construction;
use super::driver;
use super::keeps::Keeps;
use super::lemma::{GIVEN, Lemma, Outline};
use super::stage::{Exhibit, Stage};
use crate::analysis::Reach;
use crate::analysis::forms::Form;
use crate::format::Loaded;
use crate::limits::Budget;
use crate::machine::{Endmarkers, Machine, RuleId};

pub type Done = Result<(), Obstacle>;

pub struct Planner<'a> {
    pub chain: Chain,
    pub budget: &'a Budget,
    /// The step that the user asked for. If the machine is refused, the message names this step.
    pub asked: &'static Lemma,
    /// The lemma whose stages are being added. `bound` is its size bound for the current machine.
    lemma: &'static Lemma,
    bound: Option<Bound>,
}

impl<'a> Planner<'a> {
    pub fn new(loaded: &Arc<Loaded>, budget: &'a Budget) -> Self {
        let chain = Chain {
            loaded: loaded.clone(),
            stages: vec![given_stage(loaded.machine.clone(), loaded.reach.clone())],
            completed: None,
            obstacle: None,
            suggestion: None,
            overall: None,
        };
        Self {
            chain,
            budget,
            asked: &GIVEN,
            lemma: &GIVEN,
            bound: None,
        }
    }

    /// Spells out `otherwise: reject`, since every lemma takes a machine whose rows sum to 1.
    pub fn complete_given_machine(&mut self) -> Done {
        if self.chain.completed.is_none()
            && let Some(completion) = self.chain.loaded.completion()
        {
            let machine = completion.machine(self.budget)?;
            let reach = Reach::of(&machine, self.budget)?;
            self.chain.completed = Some(given_stage(Arc::new(machine), Arc::new(reach)));
        }
        Ok(())
    }

    /// Returns the machine that the next stage is built from.
    pub fn current(&self) -> Arc<Built> {
        self.chain.last_source().built.clone()
    }

    pub fn endmarkers(&self) -> Endmarkers {
        self.chain.last().machine().endmarkers
    }

    pub fn has_just_run(&self, lemma: &Lemma) -> bool {
        self.chain.last().lemma.is(lemma)
    }

    /// Returns the size bound of `lemma` when it is applied to the machine of `stage`.
    pub fn bound_from(&self, stage: usize, lemma: &Lemma) -> Option<Bound> {
        let machine = self.chain.source(stage).machine();
        lemma
            .bound
            .map(|bound| bound(machine.sizes().into(), machine.input.len()))
    }

    /// Begins a lemma, and returns the machine that it starts from.
    pub fn begin(&mut self, lemma: &'static Lemma) -> Arc<Built> {
        self.begin_from(self.chain.stages.len() - 1, lemma)
    }

    /// Begins a lemma as `begin` does, but computes its size bound from the machine of an earlier
    /// stage.
    pub fn begin_from(&mut self, stage: usize, lemma: &'static Lemma) -> Arc<Built> {
        self.lemma = lemma;
        self.bound = self.bound_from(stage, lemma);
        self.current()
    }

    /// Builds the machine of the stage that `outline` describes, and adds the stage to the chain.
    /// Earlier stages of the lemma that have no machine of their own are added too, and share this
    /// machine.
    pub fn add(&mut self, outline: &Outline, construction: &mut impl Construction) -> Done {
        let title = self.title(outline);
        let built = driver::build(construction, &self.current(), &title, self.budget)?;
        self.add_stages(outline, Arc::new(built));
        Ok(())
    }

    /// Returns the number of this stage within the current lemma, counted from 1.
    fn part(&self, outline: &Outline) -> usize {
        let mut stages = self.lemma.stages.iter();
        let place = stages.position(|own| std::ptr::eq(*own, outline));
        place.expect("a lemma lists each of its stages") + 1
    }

    fn title(&self, outline: &Outline) -> String {
        let name = self.chain.loaded.machine.name.raw();
        let part = self.part(outline);
        if part < self.lemma.stages.len() {
            format!("{name} ({}, stage {part})", self.lemma.title)
        } else {
            format!("{name} ({})", self.lemma.title)
        }
    }

    fn add_stages(&mut self, outline: &Outline, built: Arc<Built>) {
        let lemma = self.lemma;
        let last = self.chain.last();
        let first_part = if last.ends_lemma() { 1 } else { last.part + 1 };
        let whole_part = self.part(outline);
        let keeps = last.keeps.then(built.keeps);
        let previous = self.chain.stages.len() - 1;
        for part in first_part..=whole_part {
            let outline = lemma.stages[part - 1];
            self.chain.stages.push(Stage {
                lemma,
                outline,
                part,
                built: built.clone(),
                whole: part == whole_part,
                previous,
                by_case: outline
                    .cases
                    .iter()
                    .map(|case| built.rules_made_by(case))
                    .collect(),
                bound: self.bound,
                keeps,
                exhibit: None,
            });
        }
    }

    /// Attaches `exhibit`, which is extra data to display such as the automaton K, to the latest
    /// stage that `outline` describes.
    pub fn show(&mut self, outline: &Outline, exhibit: impl Exhibit) {
        let mut stages = self.chain.stages.iter_mut();
        if let Some(stage) = stages.rfind(|stage| std::ptr::eq(stage.outline, outline)) {
            stage.exhibit = Some(Box::new(exhibit));
        }
    }

    /// Refuses the step. `rules` are the rules of the current machine that violate its hypothesis.
    pub fn refuse(&self, cause: String, rules: Vec<RuleId>) -> Done {
        Err(Obstacle::Refused(Refusal {
            step: self.asked.name,
            cause,
            rules,
        }))
    }

    /// Refuses the step with a suggestion. `Chain::build` replaces the suggestion if it finds
    /// another list of steps that works.
    pub fn refuse_with_suggestion(
        &mut self,
        cause: String,
        rules: Vec<RuleId>,
        suggestion: &str,
    ) -> Done {
        self.chain.suggestion = Some(suggestion.into());
        self.refuse(cause, rules)
    }

    pub fn needs_endmarkers(&self, allowed: &[Endmarkers]) -> Done {
        if allowed.contains(&self.endmarkers()) {
            return Ok(());
        }
        self.refuse(
            format!("this is a machine {}", self.endmarkers().phrase()),
            Vec::new(),
        )
    }

    /// Checks the endmarkers as `needs_endmarkers` does. On a refusal, `why_not` becomes the
    /// suggestion, to explain why the step has nothing to do on this machine.
    pub fn needs_endmarkers_or(&mut self, allowed: &[Endmarkers], why_not: &str) -> Done {
        if !allowed.contains(&self.endmarkers()) {
            self.chain.suggestion = Some(why_not.into());
        }
        self.needs_endmarkers(allowed)
    }

    pub fn needs(&self, form: Form) -> Done {
        let m = self.current();
        let Some(breach) = form.breach(&m.machine, &m.reach) else {
            return Ok(());
        };
        let suspect = if breach.rule.is_some() {
            "this rule"
        } else {
            "the start state"
        };
        let cause = format!(
            "it needs {}, but {suspect} {}",
            form.phrase(),
            breach.reason
        );
        self.refuse(cause, breach.rule.into_iter().collect())
    }
}

fn given_stage(machine: Arc<Machine>, reach: Arc<Reach>) -> Stage {
    Stage {
        lemma: &GIVEN,
        outline: GIVEN.stages[0],
        part: 1,
        built: Arc::new(Built::original(machine, reach)),
        whole: true,
        previous: 0,
        by_case: Vec::new(),
        bound: None,
        keeps: Keeps::PROBABILITIES,
        exhibit: None,
    }
}
