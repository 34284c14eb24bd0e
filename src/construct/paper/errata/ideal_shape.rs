//! The printed rules of Lemma 4.2, applied to small machines.

use super::example::{
    A, Example, Small, accepts, apply, built_in, example, only_if, replaces, row_sum, small, state,
};
use crate::construct::describe::meaning::Description;
use crate::construct::engine::built::Built;
use crate::construct::engine::construction::{Construction, Row};
use crate::construct::paper::lemma_4_2_ideal_shape::stage_3_never_replace;
use crate::construct::paper::lemma_4_2_ideal_shape::stage_3_never_replace::NeverReplace;
use crate::construct::paper::lemma_4_2_ideal_shape::stage_4_fold_pops::FoldPops;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, Effect, Letter, Read, Rule, State, Symbol};

const REPLACES_THEN_PUSHES: Small = Small {
    about: "a machine that replaces A by B with a λ-move, pushes and pops C, and accepts on B",
    rules: "endmarkers: right
rules:
      - {from: s, read: a, to: t, push: A}
      - {from: t, read: λ, top: A, to: u, replace: B}
      - {from: u, read: a, top: B, to: v, push: C}
      - {from: v, read: a, top: C, to: w, pop: true}
      - {from: w, read: $, top: B, to: yes}
      - {from: w, read: $, top: A, to: no}",
};

const POPS_TWICE: Small = Small {
    about: "a machine that pushes A and B, and with probability 1/2 pops both by λ-moves",
    rules: "endmarkers: right
rules:
      - {from: s, read: a, to: t, push: A}
      - {from: t, read: a, top: A, to: u, push: B}
      - {from: u, read: λ, top: B, to: v, pop: true, p: 1/2}
      - {from: v, read: λ, top: A, to: w, pop: true}
      - {from: w, read: a, to: w}
      - {from: w, read: $, to: yes}",
};

fn pops_while_reading(rule: &Rule) -> bool {
    !rule.is_lambda() && rule.write.is_empty()
}

pub fn block_pop() -> Option<Example> {
    let chain = built_in("anbn", "4.2")?;
    let b = Read::Letter(Letter(1));
    let stages = (chain.stages[3].machine(), &*chain.stages[4].built);
    row_sum(
        "anbn",
        stages,
        b,
        |rule| rule.read == b && pops_while_reading(rule),
        |rule| only_if(!pops_while_reading(rule), rule),
    )
}

/// Applies only stage 3 of Lemma 4.2 to `REPLACES_THEN_PUSHES`, and passes the machines before and
/// after to `then`.
fn stage_3<T>(then: impl FnOnce(&Built, &Built) -> Option<T>) -> Option<T> {
    let chain = small(REPLACES_THEN_PUSHES, "")?;
    let m2 = &chain.last().built;
    then(m2, &apply(NeverReplace::new(m2, &Budget::default()), m2)?)
}

pub fn held_pop() -> Option<Example> {
    stage_3(|m2, m3| {
        row_sum(
            REPLACES_THEN_PUSHES.about,
            (&m2.machine, m3),
            A,
            pops_while_reading,
            |rule| only_if(!pops_while_reading(rule), rule),
        )
    })
}

pub fn merged_twice() -> Option<Example> {
    stage_3(|m2, m3| {
        let m = &m2.machine;
        // As printed, the λ-move counts twice: Line 4 keeps it, and Lines 1 to 3 also merge it with
        // the moves of the next row.
        let printed = |rule: &Rule| &rule.p + &(&rule.p * &m.row_total(rule.to, rule.write[0], A));
        row_sum(REPLACES_THEN_PUSHES.about, (m, m3), A, replaces, printed)
    })
}

/// Stage 3 with the paper's Line 2 as printed. That line pushes the block that the state held
/// before λ-moves replaced it, where it should push the replacement.
struct PushesHeldBlock<'a>(NeverReplace<'a>);

impl Construction for PushesHeldBlock<'_> {
    type State = stage_3_never_replace::Q;
    type Symbol = stage_3_never_replace::Y;

    fn start(&self) -> (Self::State, Self::Symbol) {
        self.0.start()
    }

    fn row(
        &mut self,
        state: &Self::State,
        top: &Self::Symbol,
        row: &mut Row<Self::State, Self::Symbol>,
    ) -> Result<(), Interrupt> {
        self.0.row(state, top, row)?;
        row.rules
            .iter_mut()
            .filter(|rule| rule.term.is(&stage_3_never_replace::PUSH))
            .for_each(|rule| rule.write[0] = Some(state.1));
        Ok(())
    }

    fn answer(&self, state: &Self::State) -> Option<Answer> {
        self.0.answer(state)
    }

    fn describe_state(&self, state: &Self::State) -> Description<State> {
        self.0.describe_state(state)
    }

    fn describe_symbol(&self, symbol: &Self::Symbol) -> Description<Symbol> {
        self.0.describe_symbol(symbol)
    }
}

pub fn wrong_block() -> Option<Example> {
    stage_3(|m2, m3| {
        let budget = Budget::default();
        let printed = apply(PushesHeldBlock(NeverReplace::new(m2, &budget)), m2)?;
        example(
            REPLACES_THEN_PUSHES.about,
            "the probability of accepting aaa",
            accepts(&printed.machine, "aaa")?,
            accepts(&m3.machine, "aaa")?,
        )
    })
}

/// Applies stage 4 to `POPS_TWICE`, and compares the total probability of a row under the printed
/// rules and under the repaired ones. `name` is the row's state.
fn stage_4_row(name: &str) -> Option<Example> {
    let chain = small(POPS_TWICE, "")?;
    let m3 = &chain.last().built;
    let m = &*chain.loaded.machine;
    let lines_1_to_3 = |rule: &Rule| match (
        rule.effect(),
        rule.write.first().map(|&top| m.lambda_total(rule.to, top)),
    ) {
        (Effect::Push(_), Some(lambda)) if lambda.is_zero() => rule.p.clone(),
        (_, lambda) => &rule.p * &lambda.unwrap_or_default(),
    };
    let from = state(m, name)?;
    row_sum(
        POPS_TWICE.about,
        (m, &apply(FoldPops(m), m3)?),
        A,
        |rule| rule.from == from && rule.read == A,
        lines_1_to_3,
    )
}

pub fn plain_moves() -> Option<Example> {
    stage_4_row("w")
}

pub fn dropped_push() -> Option<Example> {
    stage_4_row("t")
}

pub fn one_fold() -> Option<Example> {
    let chain = small(POPS_TWICE, "")?;
    let m = &*chain.loaded.machine;
    let m4 = apply(FoldPops(&chain.loaded.machine), &chain.last().built)?.machine;
    let pushes = m
        .rules
        .iter()
        .filter(|rule| matches!(rule.effect(), Effect::Push(_)));
    let line_2 = pushes.flat_map(|push| {
        m.reading(push.to, push.write[0], Read::Lambda)
            .map(|(_, pop)| m.lambda_total(pop.to, push.top))
    });
    let stays = m4
        .rules
        .iter()
        .filter(|rule| rule.effect() == Effect::Stay)
        .map(|rule| m4.lambda_total(rule.to, rule.top));
    example(
        POPS_TWICE.about,
        "the greatest ℓ after a stay, which must be 0",
        line_2.max()?,
        stays.max()?,
    )
}
