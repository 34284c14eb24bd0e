//! Proposition 4.4: reversal.
//!
//! Claim: there is a machine N whose verdict on the reverse of x is M's verdict on x. More exactly,
//! p_acc − p_rej of N = (p_acc − p_rej of M) / (D · C^(2|x|+4)). If M is deterministic or
//! nondeterministic, N is nondeterministic and the formula holds for p_acc alone.
//! Hypothesis: both endmarkers, with Lemmas 4.1 and 4.2 applied.
//! Growth: O(nm) states and 2m symbols.
//!
//! N guesses how M ended, and then undoes M's moves from the last to the first, with M's
//! probabilities as weights. D is the total weight of the possible endings. The weights that
//! compete in one row can add up to more than 1, so they are divided by a power of C, an integer
//! above every such sum.
//!
//! Every complete path must be scaled by the same factor, however many λ-pops it has. So undoing a
//! move on one of the |x| + 2 tape symbols divides by C², with one exception: a λ-pop and the push
//! of the symbol that it pops each divide by C.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::errata;
use super::lemma_4_2_ideal_shape;
use super::proposition_1_3_add_endmarkers;
use crate::analysis::equivalence::Subject;
use crate::construct::describe::meaning::Description;
use crate::construct::describe::notation;
use crate::construct::describe::violation::Violation;
use crate::construct::engine::built::Built;
use crate::construct::engine::construction::{Construction, Row, Traits};
use crate::construct::engine::keeps::Keeps;
use crate::construct::engine::lemma::{Lemma, Outline, Purpose};
use crate::construct::engine::origin::{Case, Term};
use crate::construct::engine::planner::{Done, Planner};
use crate::construct::engine::stage::Exhibit;
use crate::limits::Interrupt;
use crate::machine::{
    Answer, BOTTOM, Effect, Endmarkers, Kind, Machine, Phase, Prob, Read, Rule, RuleId, State,
    Symbol,
};

pub static LEMMA: Lemma = Lemma {
    name: "reverse",
    number: Some("4.4"),
    label: "4.4",
    title: "Proposition 4.4",
    about: "the same verdict on the reversed word",
    gist: "reversed",
    keeps: "verdict",
    stages: &[&OUTLINE],
    bound: None,
    alternatives: &["tame-loops,4.4"],
    smaller: &[],
};

pub fn run(planner: &mut Planner) -> Done {
    if planner.endmarkers() != Endmarkers::Both {
        proposition_1_3_add_endmarkers::run(planner)?;
    }
    if !planner.has_just_run(&lemma_4_2_ideal_shape::LEMMA) {
        lemma_4_2_ideal_shape::run(planner)?;
    }
    let m = planner.begin(&LEMMA);
    let mut reverse = Reverse::new(&m);
    planner.add(&OUTLINE, &mut reverse)?;
    planner.show(
        &OUTLINE,
        Scale {
            c: reverse.c,
            d: reverse.d,
            kind: m.machine.kind,
        },
    );
    Ok(())
}

/// The constants C and D in the factor D · C^(2|x|+4), by which reversal divides p_acc − p_rej.
#[derive(Debug)]
pub struct Scale {
    pub c: Prob,
    pub d: Prob,
    kind: Kind,
}

impl Exhibit for Scale {
    fn remark(&self) -> Option<String> {
        let Self { c, d, kind } = self;
        let lead = if *kind == Kind::Probabilistic {
            "p_acc − p_rej"
        } else {
            "p_acc"
        };
        Some(format!(
            "reversal keeps the verdict, and divides {lead} by D·C^(2|x|+4), \
             where C = {c} and D = {d}"
        ))
    }
}

static OUTLINE: Outline = Outline {
    slug: "reverse",
    title: "run M backwards",
    idea: "Guess how M ended, and undo its moves with its probabilities as weights. Every \
           complete path is scaled down by the same factor, so the verdict is kept.",
    purpose: Purpose {
        trouble: "M reads its input from left to right, and the new machine gets it backwards.",
        violation: Violation::ReadsLetter,
        need: "No later step needs this. It is a use of the ideal shape: a move that pushes or \
               pops one symbol can be undone.",
        invariant: "A path that has undone some moves holds a state and a stack from which M \
                    makes just those moves, and ends with the guessed answer.",
        consequence: "On any input x, p_acc − p_rej is divided by a positive number that depends \
                      only on the length of x. Its sign stays, and so does the verdict.",
        in_paper: "",
    },
    cases: &[
        &GUESS,
        &UNDO_LAMBDA,
        &UNDO_POP,
        &UNDO_STAY,
        &UNDO_PUSH,
        &CHECK,
        &REST,
    ],
};

static GUESS: Case = Case {
    line: "Line 1",
    title: "guess the answer, and how M ended",
    schema: "δ′(q₀′, ¢, Z₀ | (p,v), Z₀) = weight ÷ D",
    why: "If M read $ into a halting state, the weight is 1. If it halted by a last λ-move on Z₀, \
          the weight is that move's probability. D is the sum of all weights.",
    signs: &[&notation::ENDINGS],
    errata: &[&errata::END_READ_TWICE],
};

static UNDO_LAMBDA: Case = Case {
    line: "Line 6",
    title: "undo a λ-pop",
    schema: "δ′((p,v), λ, c | (q,v), a* c) = δ(q, λ, a | p, λ) ÷ C",
    why: "Every path must be divided by C equally often. So a is marked, and undoing its push \
          divides by one C fewer.",
    signs: &[&notation::CEILING],
    errata: &[&errata::UNEVEN_SCALE],
};

static UNDO_POP: Case = Case {
    line: "Line 2",
    title: "undo a pop",
    schema: "δ′((p,v), σ, c | (q,v), ac) = δ(q, σ, a | p, λ) ÷ C²",
    why: "The symbol goes back onto the stack. M's move on $ is undone by λ, and its move on ¢ by \
          reading $.",
    signs: &[&notation::CEILING],
    errata: &[&errata::UNEVEN_SCALE],
};

static UNDO_STAY: Case = Case {
    line: "Lines 3, 7",
    title: "undo a stay",
    schema: "δ′((p,v), σ, a | (q,v), a) = δ(q, σ, a | p, a) ÷ C²",
    why: "C is above every row's total weight, so the weights become probabilities. Back at M's \
          start, halt with v.",
    signs: &[&notation::CEILING],
    errata: &[&errata::UNEVEN_SCALE],
};

static UNDO_PUSH: Case = Case {
    line: "Line 4",
    title: "undo a push",
    schema: "δ′((p,v), σ, b | (q,v,c), λ) = δ(q, σ, c | p, bc) ÷ C²,  or ÷ C for b*",
    why: "Pop b, and guess the c that M had on top. A marked b was divided by C once already.",
    signs: &[&notation::CEILING],
    errata: &[&errata::UNEVEN_SCALE],
};

static CHECK: Case = Case {
    line: "Line 5",
    title: "check the uncovered symbol",
    schema: "δ′((q,v,c), λ, c | (q,v), c) = 1",
    why: "The last move popped a cell, and guessed that c lay under it. The guess was right, so \
          the path goes on.",
    signs: &[],
    errata: &[],
};

static REST: Case = Case {
    line: "Line 8",
    title: "split the leftover probability evenly",
    schema: "δ′(q, σ, a | accept) = δ′(q, σ, a | reject) = rest ÷ 2",
    why: "These paths undo no path of M, and cancel in p_acc − p_rej. In a nondeterministic \
          machine they all reject.",
    signs: &[&notation::REST],
    errata: &[],
};

/// The point that N has reached in M's run: M's state, the verdict that N guessed, and M's phase,
/// which says whether the moves on $ and ¢ have been undone.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Undoing {
    state: State,
    verdict: Answer,
    phase: Phase,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Q {
    Start,
    Undo(Undoing),
    /// N has undone a push, and continues as `Undo` only if this symbol has been uncovered.
    Check(Undoing, Symbol),
    Halt(Answer),
}

/// A stack symbol of M, and whether M pops it with a λ-move in the run that is being undone.
type Y = (Symbol, bool);

/// One way for M's run to end. `state` is either a halting state, or a state from which a λ-move
/// halts.
struct Ending {
    state: State,
    verdict: Answer,
    weight: Term,
}

pub struct Reverse<'a> {
    m: &'a Machine,
    /// For each state, the rules that enter it, except for the λ-moves that halt.
    entering: FxHashMap<State, Vec<RuleId>>,
    endings: Vec<Ending>,
    c: Prob,
    d: Prob,
}

impl<'a> Reverse<'a> {
    pub fn new(previous: &'a Built) -> Self {
        let m = &*previous.machine;
        let mut entering = FxHashMap::<State, Vec<RuleId>>::default();
        let mut endings = Vec::new();
        for state in m.all_states() {
            if let Some(verdict) = m.halts(state) {
                endings.push(Ending {
                    state,
                    verdict,
                    weight: GUESS.certain(),
                });
            }
        }
        for (id, rule) in m.all_rules() {
            match m.halts(rule.to) {
                Some(verdict) if rule.is_lambda() => endings.push(Ending {
                    state: rule.from,
                    verdict,
                    weight: GUESS.of_rule(id),
                }),
                _ => entering.entry(rule.to).or_default().push(id),
            }
        }
        let heaviest = entering
            .values()
            .map(|rules| heaviest_row(rules.iter().map(|&id| m.rule(id))))
            .max()
            .unwrap_or_default();
        let c = Prob::from_parts(heaviest.to_ratio().to_integer() + 1, 1.into());
        let d = endings.iter().map(|ending| ending.weight.value(m)).sum();
        Self {
            m,
            entering,
            endings,
            c,
            d,
        }
    }

    /// Returns N's state for `undoing`. Once the move on ¢ has been undone, M is back at its start,
    /// and N halts with the guessed verdict.
    fn arrive(&self, undoing: Undoing) -> Q {
        if undoing.phase == Phase::Before {
            Q::Halt(undoing.verdict)
        } else {
            Q::Undo(undoing)
        }
    }

    /// Adds a rule for each move of M that could have led to the state `now` with this top.
    fn undo(&self, now: Undoing, top @ (symbol, by_lambda): Y, row: &mut Row<Q, Y>) {
        let squared = &self.c * &self.c;
        for &id in self.entering.get(&now.state).into_iter().flatten() {
            let rule = self.m.rule(id);
            let (read, phase) = match (now.phase, rule.read) {
                (phase, Read::Lambda) => (Read::Lambda, phase),
                (Phase::After, Read::End) => (Read::Lambda, Phase::Inside),
                (Phase::Inside, Read::Letter(_)) => (rule.read, Phase::Inside),
                (Phase::Inside, Read::Begin) => (Read::End, Phase::Before),
                _ => continue,
            };
            let before = Undoing {
                state: rule.from,
                phase,
                ..now
            };
            let once = |case: &'static Case| case.of_rule(id).over("C", &self.c);
            let twice = |case: &'static Case| case.of_rule(id).over("C²", &squared);
            match rule.effect() {
                Effect::Pop if rule.is_lambda() => row.add(
                    read,
                    Q::Undo(before),
                    [(rule.top, true), top],
                    once(&UNDO_LAMBDA),
                ),
                Effect::Pop => row.add(
                    read,
                    Q::Undo(before),
                    [(rule.top, false), top],
                    twice(&UNDO_POP),
                ),
                _ if rule.write[0] != symbol => {}
                Effect::Stay => row.add(read, self.arrive(before), [top], twice(&UNDO_STAY)),
                _ => row.add(
                    read,
                    Q::Check(before, rule.top),
                    [],
                    if by_lambda {
                        once(&UNDO_PUSH)
                    } else {
                        twice(&UNDO_PUSH)
                    },
                ),
            }
        }
    }

    /// Adds halting rules so that the row sums to 1 on each of `reads`. The missing probability is
    /// split equally between accepting and rejecting if M is probabilistic, and otherwise rejects.
    fn fill(&self, reads: &[Read], top: Y, row: &mut Row<Q, Y>) {
        let mut used: FxHashMap<Read, Prob> = FxHashMap::default();
        for rule in &row.rules {
            *used.entry(rule.read).or_default() += &rule.term.value(self.m);
        }
        let by_lambda = used.remove(&Read::Lambda).unwrap_or_default();
        for &read in reads {
            let competing = &by_lambda + used.get(&read).unwrap_or(&Prob::ZERO);
            let rest = REST.certain().times("rest", &competing.complement());
            if self.m.kind == Kind::Probabilistic {
                let half = rest.over("two sides", &Prob::new(2, 1));
                row.add(read, Q::Halt(Answer::Accept), [top], half.clone());
                row.add(read, Q::Halt(Answer::Reject), [top], half);
            } else {
                row.add(read, Q::Halt(Answer::Reject), [top], rest);
            }
        }
    }
}

/// Takes the rules that enter one state of M, and returns an upper bound on the total weight of
/// those that N can undo in one row on one input symbol.
fn heaviest_row<'r>(rules: impl Iterator<Item = &'r Rule>) -> Prob {
    // Sum the weights by the symbol read and the top left behind, which is `None` after a pop.
    let mut weights: IndexMap<(Read, Option<Symbol>), Prob> = IndexMap::new();
    for rule in rules {
        *weights
            .entry((rule.read, rule.write.first().copied()))
            .or_default() += &rule.p;
    }
    let pops = |read: Read| weights.get(&(read, None)).cloned().unwrap_or_default();
    let mut heaviest = Prob::ZERO;
    for ((read, top), weight) in &weights {
        if *read != Read::Lambda {
            // A pop can be undone on any top, so it competes with each stay and push.
            let competing = if top.is_some() {
                weight + &pops(*read)
            } else {
                weight.clone()
            };
            heaviest = heaviest.max(competing);
        }
    }
    // Add the λ-moves, which can be undone whatever the next input symbol is. By Lemma 4.2, those
    // that do not halt are all pops.
    &heaviest + &pops(Read::Lambda)
}

impl Construction for Reverse<'_> {
    type State = Q;
    type Symbol = Y;

    fn start(&self) -> (Q, Y) {
        (Q::Start, (BOTTOM, false))
    }

    fn row(&mut self, state: &Q, &top: &Y, row: &mut Row<Q, Y>) -> Result<(), Interrupt> {
        match *state {
            Q::Start => {
                for &Ending {
                    state,
                    verdict,
                    ref weight,
                } in &self.endings
                {
                    row.add(
                        Read::Begin,
                        Q::Undo(Undoing {
                            state,
                            verdict,
                            phase: Phase::After,
                        }),
                        [top],
                        weight.clone().over("D", &self.d),
                    );
                }
            }
            Q::Undo(now) => {
                self.undo(now, top, row);
                let reads: Vec<Read> = self.m.next_symbols(now.phase).collect();
                self.fill(&reads, top, row);
            }
            Q::Check(before, expected) if expected == top.0 => {
                row.add(Read::Lambda, self.arrive(before), [top], CHECK.certain())
            }
            Q::Check(..) => self.fill(&[Read::Lambda], top, row),
            Q::Halt(_) => {}
        }
        Ok(())
    }

    fn answer(&self, state: &Q) -> Option<Answer> {
        if let Q::Halt(answer) = *state {
            Some(answer)
        } else {
            None
        }
    }

    fn describe_state(&self, state: &Q) -> Description<State> {
        let mark = |verdict| if verdict == Answer::Accept { "+" } else { "-" };
        let undone =
            |undoing: Undoing| format!("undoing a path that will {}", undoing.verdict.keyword());
        match *state {
            Q::Start => Description::new("guess", "the new start, on ¢"),
            Q::Undo(now) => Description::marked(now.state, mark(now.verdict), undone(now)),
            Q::Check(now, top) => {
                let mark = if now.verdict == Answer::Accept {
                    "+?"
                } else {
                    "-?"
                };
                Description::marked(
                    now.state,
                    mark,
                    format!("{}, if {} is on top", undone(now), self.m.symbol_label(top)),
                )
            }
            Q::Halt(answer) => Description::halting(answer),
        }
    }

    fn describe_symbol(&self, &(symbol, by_lambda): &Y) -> Description<Symbol> {
        if by_lambda {
            Description::marked(symbol, "*", "which M pops by λ")
        } else {
            Description::same(symbol)
        }
    }

    fn traits(&self, m: &Machine) -> Traits {
        let kind = if m.kind == Kind::Deterministic {
            Kind::Nondeterministic
        } else {
            m.kind
        };
        Traits {
            kind,
            decodes: false,
            keeps: Keeps {
                subject: Subject::Verdicts,
                reversed: true,
            },
            ..Traits::of(m)
        }
    }
}
