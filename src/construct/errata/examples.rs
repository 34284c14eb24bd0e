//! The printed rules, applied to small machines. Each `printed` value is worked out from the
//! paper's line and the machine that the line is about; each `repaired` one is read off our result.

use std::sync::Arc;

use super::Example;
use crate::analysis::evaluate::outcome;
use crate::analysis::forms::Form;
use crate::construct::built::Built;
use crate::construct::chain::Chain;
use crate::construct::construction::{Construction, Row};
use crate::construct::driver;
use crate::construct::ideal_shape::fold_pops::FoldPops;
use crate::construct::ideal_shape::never_replace::{self, NeverReplace};
use crate::construct::meaning::Description;
use crate::construct::remove_final_moves::{
    self,
    reversed::{self, Reversed},
};
use crate::construct::reverse::Scale;
use crate::construct::step::parse_steps;
use crate::format::{self, ReadOptions, Source, gallery};
use crate::limits::{Budget, Interrupt};
use crate::machine::{
    Answer, BOTTOM, Effect, Letter, Machine, Move, Prob, Read, Rule, State, Symbol, Tape, word,
};
use crate::simulate::{Frontier, Status};

const A: Read = Read::Letter(Letter(0));

/// Machines made for these examples: a description, and the rules over `input: [a]`.
type Small = (&'static str, &'static str);

const REPLACES_EARLY: Small = (
    "a machine that pushes A on ¢, and replaces it by B with a λ-move",
    "rules: [{from: s, read: ¢, to: t, push: A}, {from: t, read: λ, top: A, to: u, replace: B}]",
);
const REPLACES_THEN_PUSHES: Small = (
    "a machine that replaces A by B with a λ-move, pushes and pops C, and accepts on B",
    "endmarkers: right\nrules: [{from: s, read: a, to: t, push: A}, {from: t, read: λ, top: A, to: u, replace: B},
     {from: u, read: a, top: B, to: v, push: C}, {from: v, read: a, top: C, to: w, pop: true},
     {from: w, read: $, top: B, to: yes}, {from: w, read: $, top: A, to: no}]",
);
const POPS_TWICE: Small = (
    "a machine that pushes A and B, and with probability 1/2 pops both by λ-moves",
    "endmarkers: right\nrules: [{from: s, read: a, to: t, push: A}, {from: t, read: a, top: A, to: u, push: B},
     {from: u, read: λ, top: B, to: v, pop: true, p: 1/2}, {from: v, read: λ, top: A, to: w, pop: true},
     {from: w, read: a, to: w}, {from: w, read: $, to: yes}]",
);
const MAY_POP_AGAIN: Small = (
    "a machine that pops into v, and there pops A by a λ-move with probability 1/2",
    "endmarkers: right\nrules: [{from: s, read: a, to: t, push: A}, {from: t, read: a, top: A, to: t, push: A, p: 1/2},
     {from: t, read: a, top: A, to: v, pop: true, p: 1/2}, {from: v, read: λ, top: A, to: w, pop: true, p: 1/2},
     {from: v, read: a, top: A, to: w, p: 1/2}, {from: v, read: $, top: A, to: yes, p: 1/2},
     {from: v, read: a, top: Z0, to: w}, {from: w, read: a, to: w}]",
);
const COUNTS_TO_TWO: Small = (
    "a machine that accepts λ, a and aa with probabilities 1/2, 1/3 and 2/3",
    "endmarkers: right\nrules: [{from: s, read: a, to: t}, {from: [t, u], read: a, to: u},
     {from: s, read: $, to: yes, p: 1/2}, {from: t, read: $, to: yes, p: 1/3}, {from: u, read: $, to: yes, p: 2/3}]",
);

fn chain_of(text: &str, steps: &str) -> Option<Chain> {
    let budget = Budget::default();
    let loaded = format::load(
        &Arc::new(Source::new("example", text)),
        ReadOptions::default(),
        &budget,
    )
    .ok()?;
    let chain = Chain::build(
        &Arc::new(loaded),
        &parse_steps(steps).unwrap_or_default(),
        &budget,
    );
    chain.obstacle.is_none().then_some(chain)
}

fn built_in(name: &str, steps: &str) -> Option<Chain> {
    chain_of(gallery::built_in(name)?.1, steps)
}

fn small((_, rules): Small, steps: &str) -> Option<Chain> {
    chain_of(
        &format!("input: [a]\nstart: s\naccept: yes\nreject: no\notherwise: reject\n{rules}"),
        steps,
    )
}

fn apply(mut construction: impl Construction, previous: &Built) -> Option<Built> {
    driver::build(&mut construction, previous, "", &Budget::default()).ok()
}

fn example(
    machine: &'static str,
    quantity: impl Into<String>,
    printed: impl ToString,
    repaired: impl ToString,
) -> Option<Example> {
    Some(Example {
        machine,
        quantity: quantity.into(),
        printed: printed.to_string(),
        repaired: repaired.to_string(),
    })
}

fn accepts(machine: &Machine, text: &str) -> Option<Prob> {
    Some(
        outcome(
            machine,
            &word::parse(&machine.input, text).ok()?,
            &Budget::default(),
        )
        .ok()?
        .accept,
    )
}

fn state(machine: &Machine, name: &str) -> Option<State> {
    machine
        .states
        .iter()
        .position(|own| own.raw() == name)
        .map(State::at)
}

fn symbol(machine: &Machine, name: &str) -> Option<Symbol> {
    machine
        .stack
        .iter()
        .position(|own| own.raw() == name)
        .map(Symbol::at)
}

/// The sum of the row that stands for the old row of the first rule that `pick` likes. `printed`
/// gives the weight that the printed lines make of one old rule.
fn row_sum(
    name: &'static str,
    (old, new): (&Machine, &Built),
    next: Read,
    pick: impl Fn(&Rule) -> bool,
    printed: impl Fn(&Rule) -> Prob,
) -> Option<Example> {
    let made_from_pick = |(id, rule)| {
        Some((
            new.sources(id)
                .into_iter()
                .map(|id| old.rule(id))
                .find(|old| pick(old))?,
            rule,
        ))
    };
    let (picked, made): (&Rule, &Rule) = new.machine.all_rules().find_map(made_from_pick)?;
    let sum: Prob = old
        .competing(picked.from, picked.top, next)
        .map(|(_, rule)| printed(rule))
        .sum();
    let row = new.machine.row_text(made.from, next, made.top);
    example(
        name,
        format!("the sum of the row {row}"),
        sum,
        new.machine.row_total(made.from, made.top, next),
    )
}

fn only_if(kept: bool, rule: &Rule) -> Prob {
    if kept { rule.p.clone() } else { Prob::ZERO }
}

fn ends(chain: &Chain) -> (&Machine, &Built) {
    (
        chain.stages[chain.last().previous].machine(),
        &chain.last().built,
    )
}

pub fn end_row() -> Option<Example> {
    let chain = built_in("restless", "1.3")?;
    let (m, n) = ends(&chain);
    let (lambda, calm) = (m.lambda_total(m.start, BOTTOM), state(&n.machine, "calm")?);
    let printed = if lambda.is_zero() { Prob::ONE } else { lambda };
    example(
        "restless",
        "the sum of the row (calm, $, top Z0)",
        printed,
        n.machine.row_total(calm, BOTTOM, Read::End),
    )
}

pub fn order() -> Option<Example> {
    let has_shape = |steps| {
        let chain = built_in("anbn", steps)?;
        let built = &chain.last().built;
        Some(
            if Form::IdealShape
                .breach(&built.machine, &built.reach)
                .is_none()
            {
                "yes"
            } else {
                "no"
            },
        )
    };
    example(
        "anbn",
        "whether Lemma 5.2 is given the ideal shape",
        has_shape("4.1,4.2,5.1")?,
        has_shape("5.1,4.1,4.2")?,
    )
}

pub fn end_twice() -> Option<Example> {
    let chain = built_in("binary-fraction", "4.1")?;
    let lines_1_and_6 =
        |rule: &Rule| &only_if(chain.loaded.machine.halts(rule.to).is_none(), rule) + &rule.p;
    row_sum(
        "binary-fraction",
        ends(&chain),
        Read::End,
        |rule| rule.read == Read::End,
        lines_1_and_6,
    )
}

fn pops_while_reading(rule: &Rule) -> bool {
    !rule.is_lambda() && rule.write.is_empty()
}

pub fn block_pop() -> Option<Example> {
    let (chain, b) = (built_in("anbn", "4.2")?, Read::Letter(Letter(1)));
    let stages = (chain.stages[3].machine(), &*chain.stages[4].built);
    row_sum(
        "anbn",
        stages,
        b,
        |rule| rule.read == b && pops_while_reading(rule),
        |rule| only_if(!pops_while_reading(rule), rule),
    )
}

fn stage_3<T>(then: impl FnOnce(&Built, &Built) -> Option<T>) -> Option<T> {
    let chain = small(REPLACES_THEN_PUSHES, "")?;
    let m2 = &chain.last().built;
    then(m2, &apply(NeverReplace(&m2.machine), m2)?)
}

pub fn held_pop() -> Option<Example> {
    stage_3(|m2, m3| {
        row_sum(
            REPLACES_THEN_PUSHES.0,
            (&m2.machine, m3),
            A,
            pops_while_reading,
            |rule| only_if(!pops_while_reading(rule), rule),
        )
    })
}

fn replaces(rule: &Rule) -> bool {
    matches!(rule.effect(), Effect::Replace(_))
}

pub fn merged_twice() -> Option<Example> {
    stage_3(|m2, m3| {
        let m = &m2.machine;
        // Line 4 keeps the λ-move, and Lines 1 to 3 go on through it to the row after.
        let printed = |rule: &Rule| &rule.p + &(&rule.p * &m.row_total(rule.to, rule.write[0], A));
        row_sum(REPLACES_THEN_PUSHES.0, (m, m3), A, replaces, printed)
    })
}

/// Stage 3 with Line 2 as printed.
struct PushesHeldBlock<'a>(NeverReplace<'a>);

impl Construction for PushesHeldBlock<'_> {
    type State = never_replace::Q;
    type Symbol = never_replace::Y;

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
            .filter(|rule| rule.term.is(&never_replace::PUSH))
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
        let printed = apply(PushesHeldBlock(NeverReplace(&m2.machine)), m2)?;
        example(
            REPLACES_THEN_PUSHES.0,
            "the probability of accepting aaa",
            accepts(&printed.machine, "aaa")?,
            accepts(&m3.machine, "aaa")?,
        )
    })
}

/// The row of stage 4 for the state with this name.
fn stage_4_row(name: &str) -> Option<Example> {
    let chain = small(POPS_TWICE, "")?;
    let (m3, m) = (&chain.last().built, &*chain.loaded.machine);
    let lines_1_to_3 = |rule: &Rule| match (
        rule.effect(),
        rule.write.first().map(|&top| m.lambda_total(rule.to, top)),
    ) {
        (Effect::Push(_), Some(lambda)) if lambda.is_zero() => rule.p.clone(),
        (_, lambda) => &rule.p * &lambda.unwrap_or_default(),
    };
    let from = state(m, name)?;
    row_sum(
        POPS_TWICE.0,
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
    let (m, m4) = (
        &*chain.loaded.machine,
        apply(FoldPops(&chain.loaded.machine), &chain.last().built)?.machine,
    );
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
        POPS_TWICE.0,
        "the greatest ℓ after a stay, which must be 0",
        line_2.max()?,
        stays.max()?,
    )
}

pub fn end_read_twice() -> Option<Example> {
    let chain = built_in("slow-drain", "reverse")?;
    let m = &chain.loaded.machine;
    // After Line 1 only Line 6 could still undo something: a λ-pop into a halting state.
    let undone: Prob = m
        .rules
        .iter()
        .map(|rule| {
            only_if(
                rule.is_lambda() && rule.write.is_empty() && m.halts(rule.to).is_some(),
                rule,
            )
        })
        .sum();
    let verdict = |accept: Prob| {
        if accept > Prob::HALF {
            "accept"
        } else {
            "reject"
        }
    };
    let printed = &undone + &(&undone.complement() * &Prob::HALF);
    example(
        "slow-drain",
        "the verdict on aa, which M accepts",
        verdict(printed),
        verdict(accepts(chain.last().machine(), "aa")?),
    )
}

pub fn uneven_scale() -> Option<Example> {
    let chain = built_in("slow-drain", "reverse")?;
    let (m, aa) = (&*chain.loaded.machine, [Letter(0); 2]);
    let competing = |a: &Rule, b: &Rule| {
        a.to == b.to
            && a.is_lambda() == b.is_lambda()
            && (b.write.is_empty() || a.write.first() == b.write.first())
    };
    let alpha = m
        .rules
        .iter()
        .map(|a| {
            m.rules
                .iter()
                .map(|b| only_if(competing(a, b), b))
                .sum::<Prob>()
        })
        .max()?;
    let (mut frontier, mut weights) = (Frontier::new(m), [Prob::ZERO, Prob::ZERO]);
    while frontier.running().next().is_some() {
        frontier = frontier.next(m, Tape::new(m, &aa), 100);
        for branch in &frontier.branches {
            let Status::Answered(answer) = branch.point.status else {
                continue;
            };
            // All paths read the same symbols, so only their λ-pops are scaled unequally.
            let pops = branch.trail.iter().filter(
                |taken| matches!(taken, Move::Rule(id) if m.rule(*id).is_lambda() && m.rule(*id).write.is_empty()),
            );
            weights[answer as usize] +=
                &pops.fold(branch.mass.clone(), |weight, _| &weight / &alpha);
        }
    }
    let Scale { c, d, .. } = chain.last().exhibit()?;
    let gap = &accepts(chain.last().machine(), "aa")? * &Prob::new(2, 1);
    let repaired = (0..2 * aa.len() + 4).fold(&(&gap - &Prob::ONE) * d, |gap, _| &gap * c);
    example(
        "slow-drain",
        "p_acc − p_rej on aa, without the factor that all paths share",
        &weights[0] - &weights[1],
        repaired,
    )
}

pub fn replay_replace() -> Option<Example> {
    row_sum(
        REPLACES_EARLY.0,
        ends(&small(REPLACES_EARLY, "5.1")?),
        A,
        replaces,
        |rule| only_if(!replaces(rule), rule),
    )
}

pub fn second_bottom() -> Option<Example> {
    let chain = built_in("anbn", "5.1")?;
    let (m, n) = ends(&chain);
    let (id, made) = n
        .machine
        .all_rules()
        .find(|(_, rule)| rule.is_lambda() && rule.write.len() == 2)?;
    let on_stack = |rule: &Rule| {
        1 + rule
            .write
            .iter()
            .filter(|&&symbol| symbol == BOTTOM)
            .count()
    };
    example(
        "anbn",
        "the number of Z0 on the stack after the first a",
        on_stack(m.rule(*n.sources(id).first()?)),
        on_stack(made),
    )
}

pub fn first_end() -> Option<Example> {
    let chain = built_in("binary-fraction", "5.1")?;
    let (m, n) = (&chain.loaded.machine, chain.last().machine());
    let quantity = format!(
        "the sum of the row {}",
        n.row_text(n.start, Read::End, BOTTOM)
    );
    example(
        "binary-fraction",
        quantity,
        m.row_total(m.start, BOTTOM, Read::End),
        n.row_total(n.start, BOTTOM, Read::End),
    )
}

pub fn never_end() -> Option<Example> {
    let chain = built_in("binary-fraction", "5.1")?;
    let pick = |rule: &Rule| rule.read == Read::End && rule.top != BOTTOM;
    row_sum("binary-fraction", ends(&chain), Read::End, pick, |rule| {
        only_if(rule.read != Read::End, rule)
    })
}

pub fn left_sizes() -> Option<Example> {
    let chain = built_in("ambiguous", "5.1")?;
    let (stated, real) = (chain.last().bound?, chain.last().machine().sizes());
    example(
        "ambiguous",
        "stack symbols and push size",
        format!("{} and {}", stated.stack, stated.push),
        format!("{} and {}", real.stack, real.push),
    )
}

pub fn two_starts() -> Option<Example> {
    let chain = built_in("coin-per-cell", "5.2")?;
    let starts = [Answer::Accept, Answer::Reject];
    row_sum(
        "coin-per-cell",
        ends(&chain),
        A,
        |rule| rule.top == BOTTOM,
        |rule| starts.iter().map(|_| &rule.p).sum(),
    )
}

pub fn wrong_test() -> Option<Example> {
    let chain = built_in("coin-per-cell", "5.2")?;
    let (m, mut k) = (
        chain.stages[1].machine(),
        Reversed::new(&chain.stages[1].built),
    );
    let a = symbol(m, "A")?;
    let mut sets = vec![(Reversed::START, Prob::ONE)];
    for symbol in [BOTTOM, a, a] {
        sets = sets
            .iter()
            .flat_map(|(set, p)| {
                k.step(*set, symbol)
                    .layers
                    .iter()
                    .map(|(next, layer)| (*next, p * layer))
                    .collect::<Vec<_>>()
            })
            .collect();
    }
    let yes = state(m, "yes")?;
    let printed: Prob = sets
        .iter()
        .filter(|(set, _)| k.contains(*set, yes))
        .map(|(_, p)| p)
        .sum();
    example(
        "coin-per-cell",
        "the probability of accepting aa, with K itself repaired",
        printed,
        accepts(chain.last().machine(), "aa")?,
    )
}

pub fn bottom_matrix() -> Option<Example> {
    let chain = built_in("coin-per-cell", "5.2")?;
    let (m, mut k) = (
        chain.stages[1].machine(),
        Reversed::new(&chain.stages[1].built),
    );
    let won = state(m, "won")?;
    let pops: Prob = m
        .reading(won, BOTTOM, Read::Lambda)
        .map(|(_, rule)| only_if(rule.write.is_empty(), rule))
        .sum();
    let (_, beta) = k
        .step(Reversed::START, BOTTOM)
        .beta
        .iter()
        .find(|(q, _)| *q == won)?;
    example(
        "coin-per-cell",
        "the probability of accepting from won on Z0",
        pops,
        beta,
    )
}

pub fn cell_count() -> Option<Example> {
    let sizes = built_in("halts-at-once", "")?.last().machine().sizes();
    let sets = 1usize << (sizes.states * (sizes.stack + 1));
    example(
        "halts-at-once",
        "the number of triples [r,a,r′]",
        remove_final_moves::LEMMA.bound?(sizes.into(), 1).stack,
        sets * sizes.stack * sets,
    )
}

pub fn rows_for_columns() -> Option<Example> {
    let u = [[Prob::ONE, Prob::ZERO], [Prob::ONE, Prob::ZERO]];
    let to_empty_set = |entry: &dyn Fn(usize, usize) -> Prob| {
        let beta = [0, 1].map(|q| (State::at(q), &entry(q, 0) + &entry(q, 1)));
        let rest: Prob = reversed::layers(&beta)
            .iter()
            .filter(|(set, _)| set.is_empty())
            .map(|(_, p)| p)
            .sum();
        format!("β = ({}, {}), and {rest} for ∅", beta[0].1, beta[1].1)
    };
    let (printed, repaired) = (
        to_empty_set(&|q, s| u[s][q].clone()),
        to_empty_set(&|q, s| u[q][s].clone()),
    );
    example(
        "two states that both pop into the first, with S the set of both",
        "β and K's probabilities",
        printed,
        repaired,
    )
}

/// Lemma 5.4 on a word of a's. `printed` gets M, and its state after each symbol.
fn guesses(length: usize, printed: impl Fn(&Machine, &[State]) -> Option<Prob>) -> Option<Example> {
    let chain = small(COUNTS_TO_TWO, "5.4")?;
    let m = &*chain.loaded.machine;
    let states: Vec<State> = std::iter::successors(Some(m.start), |&q| {
        Some(m.reading(q, BOTTOM, A).next()?.1.to)
    })
    .take(length + 1)
    .collect();
    let quantity = format!(
        "the probability of accepting {}",
        word::show(&m.input, &vec![Letter(0); length])
    );
    example(
        COUNTS_TO_TWO.0,
        quantity,
        printed(m, &states)?,
        accepts(chain.last().machine(), &"a".repeat(length))?,
    )
}

/// The printed machine's accepting states are M's, and q₀ if M accepts the empty word.
fn answers_by_state(m: &Machine, states: &[State]) -> Option<Prob> {
    let last = *states.last()?;
    let accepting =
        m.halts(last) == Some(Answer::Accept) || (last == m.start && accepts(m, "")? > Prob::HALF);
    Some(Prob::new(accepting.into(), 1))
}

pub fn guess_on_stack() -> Option<Example> {
    guesses(1, answers_by_state)
}

pub fn empty_input() -> Option<Example> {
    guesses(0, answers_by_state)
}

pub fn paid_twice() -> Option<Example> {
    let chain = small(MAY_POP_AGAIN, "5.4")?;
    let (m, n) = ends(&chain);

    let on_end: Prob = m
        .reading(state(m, "v")?, symbol(m, "A")?, Read::End)
        .map(|(_, rule)| &rule.p)
        .sum();
    let repaired = n
        .machine
        .lambda_total(state(&n.machine, "v⁺")?, symbol(&n.machine, "A")?);
    example(
        MAY_POP_AGAIN.0,
        "the sum of the row (v⁺, λ, top A)",
        on_end,
        repaired,
    )
}

/// The answer on the stack is the one drawn after the first symbol.
pub fn stale_guess() -> Option<Example> {
    guesses(2, |m, states| {
        Some(
            m.reading(states[1], BOTTOM, Read::End)
                .map(|(_, rule)| only_if(m.answer(rule.to) == Answer::Accept, rule))
                .sum(),
        )
    })
}
