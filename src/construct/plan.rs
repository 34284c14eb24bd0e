//! From steps to stages: what each step runs, and the hypothesis that it checks first.

use std::sync::Arc;

use super::driver::{self, Construction};
use super::ideal_shape::{fold_pops, never_replace, only_pop, push_blocks};
use super::remove_final_moves::{reversed, run_on_stack, stay_on_end};
use super::{
    Bound, Built, Chain, Lemma, Obstacle, Outline, Refusal, Stage, Step, add_endmarkers, cure,
    minimize, postpone_halting, remove_left, remove_right, reverse,
};
use crate::analysis::forms::Form;
use crate::analysis::loops;
use crate::format::{Loaded, Severity};
use crate::limits::Budget;
use crate::machine::{Endmarkers, RuleId};

static GIVEN: Outline = Outline {
    lemma: Lemma::Given,
    slug: "given",
    title: "as it is in the file",
    idea: "",
    cases: &[],
};

impl Chain {
    /// Builds as many stages as apply. Check `obstacle` for why the rest were not built.
    pub fn build(loaded: &Arc<Loaded>, steps: &[Step], budget: &Budget) -> Self {
        let given = Stage {
            outline: &GIVEN,
            part: (1, 1),
            built: Arc::new(Built::original(
                loaded.machine.clone(),
                loaded.reach.clone(),
            )),
            whole: true,
            previous: 0,
            by_case: Vec::new(),
            bound: None,
            reversals: 0,
            automaton: None,
            scale: None,
        };
        let chain = Self {
            loaded: loaded.clone(),
            stages: vec![given],
            obstacle: None,
            overall: None,
        };
        let mut planner = Planner {
            chain,
            budget,
            step: Step::Minimize,
            done: Vec::new(),
            lemma_input: 0,
        };
        let obstacle = steps.iter().try_for_each(|&step| planner.run(step)).err();
        Self {
            obstacle,
            ..planner.chain
        }
    }
}

struct Planner<'a> {
    chain: Chain,
    budget: &'a Budget,
    /// The step that the user asked for, to name in a refusal.
    step: Step,
    /// The steps before it, with which a suggested list begins.
    done: Vec<Step>,
    /// The stage that the current lemma's bound is stated for.
    lemma_input: usize,
}

/// What to say when the machine has the wrong endmarkers.
enum Cure {
    /// Name the steps to run first.
    Prepare,
    Words(&'static str),
}

type Done = Result<(), Obstacle>;

impl Planner<'_> {
    fn run(&mut self, step: Step) -> Done {
        self.step = step;
        if let Some(leak) = self
            .chain
            .loaded
            .problems
            .iter()
            .find(|problem| problem.severity == Severity::Leak)
        {
            let cause = format!(
                "probability leaks\n  {}",
                leak.headline(&self.chain.loaded.source)
            );
            return self.refuse(cause, Vec::new(), leak.help.as_deref().unwrap_or_default());
        }
        match step {
            Step::AddEndmarkers => self.add_endmarkers(Endmarkers::Both),
            Step::RemoveEndmarkers => self.remove_endmarkers(),
            Step::PostponeHalting => self.postpone_halting(),
            Step::IdealShape => self.ideal_shape(),
            Step::Reverse => self.reverse(),
            Step::RemoveLeft => self.remove_left(),
            Step::RemoveFinalMoves => self.remove_final_moves(),
            Step::RemoveRight => self.remove_right(),
            Step::Minimize => {
                let m = self.begin();
                self.add(
                    &mut minimize::Minimize::new(&m, self.budget)?,
                    &[&minimize::OUTLINE],
                    (1, 1),
                )
            }
        }?;
        self.done.push(step);
        Ok(())
    }

    fn add_endmarkers(&mut self, result: Endmarkers) -> Done {
        self.needs_endmarkers(
            &[Endmarkers::None, Endmarkers::Right],
            Cure::Words("there is nothing to add"),
        )?;
        let m = self.begin();
        self.add(
            &mut add_endmarkers::AddEndmarkers {
                m: &m.machine,
                result,
            },
            &[&add_endmarkers::OUTLINE],
            (1, 1),
        )
    }

    /// The paper runs Lemma 5.1 after Lemma 4.2, which destroys the shape that Lemma 5.2 needs.
    fn remove_endmarkers(&mut self) -> Done {
        self.needs_endmarkers(&[Endmarkers::Both, Endmarkers::Right], Cure::Prepare)?;
        let given = self.chain.last().machine();
        let bound = Bound::without_endmarkers(given.sizes(), given.input.len());
        if given.endmarkers == Endmarkers::Both {
            self.remove_left()?;
        }
        self.ideal_shape()?;
        self.remove_final_moves()?;
        self.remove_right()?;
        self.chain.overall = Some((self.chain.stages.len() - 1, bound));
        Ok(())
    }

    fn remove_left(&mut self) -> Done {
        self.needs_endmarkers(&[Endmarkers::Both], Cure::Words("there is no ¢ to remove"))?;
        let m = self.begin();
        self.add(
            &mut remove_left::RemoveLeft(&m.machine),
            &[&remove_left::REPLAY, &remove_left::REST],
            (2, 2),
        )
    }

    fn postpone_halting(&mut self) -> Done {
        self.needs_endmarkers(&[Endmarkers::Both, Endmarkers::Right], Cure::Prepare)?;
        let m = self.begin();
        let outlines = [&postpone_halting::BEFORE_END, &postpone_halting::AFTER_END];
        self.add(
            &mut postpone_halting::PostponeHalting(&m.machine),
            &outlines,
            (2, 2),
        )
    }

    fn ideal_shape(&mut self) -> Done {
        let borrows_end = self.endmarkers() == Endmarkers::None;
        if borrows_end {
            self.add_endmarkers(Endmarkers::Right)?;
        } else if self.chain.last().outline.lemma != Lemma::PostponeHalting {
            self.postpone_halting()?;
        }
        // The lemma's bound covers that first move too, so `lemma_input` stays where it is.
        self.needs_tame_loops()?;
        let m = self.current();
        self.add(
            &mut only_pop::OnlyPop::new(&m, !borrows_end, self.budget)?,
            &[&only_pop::OUTLINE],
            (1, 4),
        )?;
        self.add(
            &mut push_blocks::PushBlocks(&self.current().machine),
            &[&push_blocks::OUTLINE],
            (2, 4),
        )?;
        self.add(
            &mut never_replace::NeverReplace(&self.current().machine),
            &[&never_replace::OUTLINE],
            (3, 4),
        )?;
        self.add(
            &mut fold_pops::FoldPops(&self.current().machine),
            &[&fold_pops::OUTLINE],
            (4, 4),
        )?;
        if borrows_end {
            self.remove_right()
        } else {
            Ok(())
        }
    }

    fn remove_final_moves(&mut self) -> Done {
        self.needs_endmarkers(&[Endmarkers::Right], Cure::Prepare)?;
        self.needs(Form::IdealShape)?;
        self.needs(Form::HaltsAtEnd)?;
        let m = self.begin();
        self.add(
            &mut stay_on_end::StayOnEnd(&m.machine),
            &[&stay_on_end::OUTLINE],
            (1, 3),
        )?;
        let m = self.current();
        let mut construction = run_on_stack::RunOnStack::new(&m);
        self.add(
            &mut construction,
            &[&reversed::OUTLINE, &run_on_stack::OUTLINE],
            (3, 3),
        )?;
        let k = self.chain.stages.len() - 2;
        self.chain.stages[k].automaton = Some(construction.k);
        Ok(())
    }

    fn remove_right(&mut self) -> Done {
        self.needs_endmarkers(&[Endmarkers::Right], Cure::Prepare)?;
        self.needs(Form::NoFinalMoves)?;
        self.needs(Form::HaltsAtEnd)?;
        let m = self.begin();
        self.add(
            &mut remove_right::RemoveRight::new(&m),
            &[&remove_right::OUTLINE],
            (1, 1),
        )
    }

    fn reverse(&mut self) -> Done {
        if self.endmarkers() != Endmarkers::Both {
            self.add_endmarkers(Endmarkers::Both)?;
        }
        if self.chain.last().outline.lemma != Lemma::IdealShape {
            self.ideal_shape()?;
        }
        let m = self.begin();
        let mut construction = reverse::Reverse::new(&m);
        self.add(&mut construction, &[&reverse::OUTLINE], (1, 1))?;
        if let Some(stage) = self.chain.stages.last_mut() {
            stage.reversals += 1;
            stage.scale = Some((construction.c, construction.d));
        }
        Ok(())
    }

    fn current(&self) -> Arc<Built> {
        self.chain.last().built.clone()
    }

    /// Begins a lemma on the current machine.
    fn begin(&mut self) -> Arc<Built> {
        self.lemma_input = self.chain.stages.len() - 1;
        self.current()
    }

    fn endmarkers(&self) -> Endmarkers {
        self.chain.last().machine().endmarkers
    }

    /// Builds one machine, shown as a stage for each outline. `part` is the place of the last of them.
    fn add(
        &mut self,
        construction: &mut impl Construction,
        outlines: &[&'static Outline],
        (part, parts): (usize, usize),
    ) -> Done {
        let (previous, lemma) = (self.chain.stages.len() - 1, outlines[0].lemma);
        let stage = if part < parts {
            format!(", stage {part}")
        } else {
            String::new()
        };
        let title = format!(
            "{} ({}{stage})",
            self.chain.loaded.machine.name.raw(),
            lemma.name()
        );
        let built = Arc::new(driver::build(
            construction,
            &self.current(),
            &title,
            self.budget,
        )?);
        let input = self.chain.stages[self.lemma_input].machine();
        let (bound, reversals) = (
            Bound::stated(lemma, input.sizes(), input.input.len()),
            self.chain.last().reversals,
        );
        for (index, &outline) in outlines.iter().enumerate() {
            let made_by = |case| {
                built
                    .machine
                    .all_rules()
                    .map(|(id, _)| id)
                    .filter(|&id| built.terms(id).iter().any(|term| term.is(case)))
                    .collect()
            };
            let (by_case, remaining) = (
                outline.cases.iter().map(|case| made_by(case)).collect(),
                outlines.len() - 1 - index,
            );
            let (built, part, whole) = (built.clone(), (part - remaining, parts), remaining == 0);
            self.chain.stages.push(Stage {
                outline,
                part,
                built,
                whole,
                previous,
                by_case,
                bound,
                reversals,
                automaton: None,
                scale: None,
            });
        }
        Ok(())
    }

    fn refuse(&self, cause: String, rules: Vec<RuleId>, cure: &str) -> Done {
        Err(Obstacle::Refused(Refusal {
            step: format!("`{}`", self.step),
            cause,
            rules,
            cure: cure.into(),
        }))
    }

    /// Refuses, and names the list of steps that would work.
    fn refuse_unprepared(&self, cause: String, rules: Vec<RuleId>) -> Done {
        let missing = cure::preparation(self.step, self.endmarkers());
        // No list gets past a loop that Lemma 4.2 cannot merge, so then the loop is the cause to name.
        if self.step == Step::RemoveEndmarkers || missing.contains(&Step::IdealShape) {
            self.needs_tame_loops()?;
        }
        self.refuse(cause, rules, &cure::advice(&self.done, &missing, self.step))
    }

    fn needs_endmarkers(&self, allowed: &[Endmarkers], cure: Cure) -> Done {
        if allowed.contains(&self.endmarkers()) {
            return Ok(());
        }
        let cause = format!("this is a machine {}", self.endmarkers().phrase());
        match cure {
            Cure::Prepare => self.refuse_unprepared(cause, Vec::new()),
            Cure::Words(words) => self.refuse(cause, Vec::new(), words),
        }
    }

    fn needs_tame_loops(&self) -> Done {
        let m = self.current();
        let found = loops::find(&m.machine, &m.reach, self.budget)?;
        if let Some(found) = found.iter().find(|found| found.grows || found.endless) {
            let cause = format!(
                "Lemma 4.2 cannot merge a λ-loop that {}: {}",
                found.character(),
                found.cycle_text(&m.machine)
            );
            let rules = found.steps.iter().map(|&(rule, _)| rule).collect();
            return self.refuse(cause, rules, "no lemma removes such a loop; make one of its rules read a symbol, or give it a way out that does not push");
        }
        Ok(())
    }

    fn needs(&self, form: Form) -> Done {
        let m = self.current();
        let Some(breach) = form.breach(&m.machine, &m.reach) else {
            return Ok(());
        };
        let culprit = if breach.rule.is_some() {
            "this rule"
        } else {
            "the start state"
        };
        self.refuse_unprepared(
            format!(
                "it needs {}, but {culprit} {}",
                form.phrase(),
                breach.reason
            ),
            breach.rule.into_iter().collect(),
        )
    }
}
