//! Lemma 5.1: remove ¢.
//!
//! Claim: a machine with both endmarkers has an error-equivalent one with only $, whose first step
//! reads.
//! Hypothesis: both endmarkers.
//! Growth: 2n + 1 states, or 3n + 1 if M makes λ-moves before ¢; (|Σ| + 2)m symbols; push size
//! e + 1. Here M has n states and m stack symbols, and its rules write at most e symbols.
//!
//! Without ¢, the first step has to read a real symbol σ before M would. The new machine stores σ
//! as a tag on every stack symbol that it writes, and replays M's moves as λ-moves until M has read
//! σ too. From then on it follows M and ignores the tags.

use super::errata;
use crate::construct::describe::anatomy::Addition;
use crate::construct::describe::meaning::Description;
use crate::construct::describe::violation::Violation;
use crate::construct::engine::bounds::Bound;
use crate::construct::engine::construction::{Construction, Row, Traits};
use crate::construct::engine::decoding::DecodedState;
use crate::construct::engine::lemma::{Lemma, Outline, Purpose};
use crate::construct::engine::origin::Case;
use crate::construct::engine::planner::{Done, Planner};
use crate::limits::Interrupt;
use crate::machine::{Answer, BOTTOM, Endmarkers, List, Machine, Phase, Read, Rule, State, Symbol};

pub static LEMMA: Lemma = Lemma {
    name: "remove-left",
    number: Some("5.1"),
    label: "5.1",
    title: "Lemma 5.1",
    about: "remove ¢",
    gist: "no ¢",
    keeps: "acc, rej",
    stages: &[&REPLAY, &REST],
    bound: Some(bound),
    alternatives: &[],
    smaller: &[],
};

fn bound(given: Bound, letters: usize) -> Bound {
    Bound {
        states: given.states * 2 + 1,
        stack: given.stack * (letters + 1),
        ..given
    }
}

pub fn run(planner: &mut Planner) -> Done {
    planner.needs_endmarkers_or(&[Endmarkers::Both], "there is no ¢ to remove")?;
    let m = planner.begin(&LEMMA);
    planner.add(&REST, &mut RemoveLeft(&m.machine))
}

static REPLAY: Outline = Outline {
    slug: "replay",
    title: "read first, then replay ¢",
    idea: "With no ¢, the first move reads the first symbol σ, before M would. Record σ on the \
           stack, and replay by λ-moves what M did before it got to σ.",
    purpose: Purpose {
        trouble: "M may toss coins and write on its stack while it reads ¢. Without ¢ there is no \
                  step in which to do that.",
        violation: Violation::ReadsBegin,
        need: "¢ has to go. It goes first because the replay adds λ-moves (moves that read \
               nothing), which Lemma 4.2 must then tidy for Lemma 5.2.",
        invariant: "In a primed state the new machine is where M is, but has read one symbol \
                    more, and every cell is tagged with that symbol.",
        consequence: "On any input, each move of M is made once, with its own probability. Only \
                      the moment of reading differs.",
        in_paper: "Its hatted start state is our begin, its q with a bar is our q', and its cell \
                   [σ,a] is shown as a(σ).",
    },
    cases: &[&FIRST, &WAIT, &CATCH_UP, &EARLY],
};

static REST: Outline = Outline {
    slug: "remove-left",
    title: "follow M, ignoring the tags",
    idea: "Once M has read σ too, both heads are in the same place. From here on the new machine \
           is M, and a tagged symbol counts as the plain one.",
    purpose: Purpose {
        trouble: "The replay leaves tagged symbols on the stack, and M's rules are only for plain \
                  ones.",
        violation: Violation::ReadsLetter,
        need: "The new machine must go on to $ from there. Then ¢ is gone, and all later lemmas \
               work on $ alone.",
        invariant: "Erase the tags and the extra bottom marker, and you have M's state and \
                    stack.",
        consequence: "On any input the paths of the two machines pair off, move for move, with \
                      the same probabilities and the same answer.",
        in_paper: "",
    },
    cases: &[&TAGGED, &PLAIN],
};

static FIRST: Case = Case {
    line: "Lines 1, 5",
    title: "read σ, but make M's move on ¢",
    schema: "δ′(q₀′, σ, Z₀ | p′, [σ,w] Z₀) = δ(q₀, ¢, Z₀ | p, w)",
    why: "Every symbol written is tagged with σ, so the top cell shows σ whatever M pops. For the \
          empty word σ is $.",
    signs: &[],
    errata: &[&errata::FIRST_END, &errata::LEFT_SIZES, &errata::ORDER],
};

static WAIT: Case = Case {
    line: "Lines 2, 3",
    title: "replay M's λ-moves, keeping the tag",
    schema: "δ′(q′, λ, [σ,a] | p′, [σ,w]) = δ(q, λ, a | p, w)",
    why: "M has not read σ yet. The prime on the state records that.",
    signs: &[],
    errata: &[&errata::REPLAY_REPLACE],
};

static CATCH_UP: Case = Case {
    line: "Lines 4, 6",
    title: "M reads σ: take it from the tag",
    schema: "δ′(q′, λ, [σ,a] | p, w) = δ(q, σ, a | p, w)",
    why: "σ is gone from the tape, so M's move on it becomes a λ-move. Where M writes Z₀, the \
          tagged [σ,Z₀] is put back.",
    signs: &[],
    errata: &[&errata::SECOND_BOTTOM],
};

static EARLY: Case = Case {
    line: "added",
    title: "λ-moves before ¢",
    schema: "δ′(q″, λ, [σ,a] | p″, [σ,w]) = δ(q, λ, a | p, w)",
    why: "Our format allows λ-moves before ¢, and the paper does not. One more copy of the states \
          replays them.",
    signs: &[],
    errata: &[],
};

static TAGGED: Case = Case {
    line: "Line 7",
    title: "a tagged symbol on top",
    schema: "δ′(q, ξ, [σ,a] | p, w) = δ(q, ξ, a | p, w)",
    why: "The tag is no longer needed. [σ,Z₀] stays as M's bottom marker, one cell above the real \
          one.",
    signs: &[],
    errata: &[&errata::NEVER_END, &errata::SECOND_BOTTOM],
};

static PLAIN: Case = Case {
    line: "Line 8",
    title: "a plain symbol on top",
    schema: "δ′(q, ξ, a | p, w) = δ(q, ξ, a | p, w)",
    why: "M's own rule, for any ξ: a letter, $ or λ.",
    signs: &[],
    errata: &[&errata::NEVER_END],
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Q {
    Start,
    /// M has not read ¢.
    Early(State),
    /// M has read ¢, but not the first symbol.
    Replay(State),
    Same(State),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Y {
    /// The new machine's bottom marker. M's bottom marker lies above it, tagged.
    Bottom,
    Plain(Symbol),
    /// A symbol of M, tagged with the first symbol of the input.
    Tagged(Read, Symbol),
}

pub struct RemoveLeft<'a>(pub &'a Machine);

impl RemoveLeft<'_> {
    /// Returns `wrap(state)`, unless `state` halts, in which case the new machine halts too.
    fn enter(&self, state: State, wrap: fn(State) -> Q) -> Q {
        if self.0.halts(state).is_some() {
            Q::Same(state)
        } else {
            wrap(state)
        }
    }

    /// Returns the new state after M fires `rule` with its head on ¢.
    fn after_opening(&self, rule: &Rule) -> Q {
        self.enter(
            rule.to,
            if rule.is_lambda() {
                Q::Early
            } else {
                Q::Replay
            },
        )
    }
}

fn tagged(tag: Read, rule: &Rule) -> impl Iterator<Item = Y> {
    rule.write.iter().map(move |&symbol| Y::Tagged(tag, symbol))
}

/// Returns the word that `rule` writes, without tags. M writes its bottom marker only when that
/// marker is on top, so the tagged marker `top` is written back in its place.
fn plain(top: Y, rule: &Rule) -> impl Iterator<Item = Y> {
    rule.write.iter().map(move |&symbol| {
        if symbol == BOTTOM {
            top
        } else {
            Y::Plain(symbol)
        }
    })
}

impl Construction for RemoveLeft<'_> {
    type State = Q;
    type Symbol = Y;

    fn start(&self) -> (Q, Y) {
        (Q::Start, Y::Bottom)
    }

    fn row(&mut self, state: &Q, &top: &Y, row: &mut Row<Q, Y>) -> Result<(), Interrupt> {
        let m = self.0;
        match (*state, top) {
            (Q::Start, _) => {
                for first in m.next_symbols(Phase::Inside) {
                    if m.halts(m.start).is_some() {
                        row.add(first, Q::Same(m.start), [top], FIRST.certain());
                    }
                    for (id, rule) in m.competing(m.start, BOTTOM, Read::Begin) {
                        let case = if rule.is_lambda() { &EARLY } else { &FIRST };
                        row.add(
                            first,
                            self.after_opening(rule),
                            tagged(first, rule).chain([top]),
                            case.of_rule(id),
                        );
                    }
                }
            }
            (Q::Early(q), Y::Tagged(first, a)) => {
                for (id, rule) in m.competing(q, a, Read::Begin) {
                    row.add(
                        Read::Lambda,
                        self.after_opening(rule),
                        tagged(first, rule),
                        EARLY.of_rule(id),
                    );
                }
            }
            (Q::Replay(q), Y::Tagged(first, a)) => {
                for (id, rule) in m.competing(q, a, first) {
                    if rule.is_lambda() {
                        row.add(
                            Read::Lambda,
                            self.enter(rule.to, Q::Replay),
                            tagged(first, rule),
                            WAIT.of_rule(id),
                        );
                    } else {
                        row.add(
                            Read::Lambda,
                            Q::Same(rule.to),
                            plain(top, rule),
                            CATCH_UP.of_rule(id),
                        );
                    }
                }
            }
            (Q::Same(q), Y::Plain(a) | Y::Tagged(_, a)) => {
                let case = if top == Y::Plain(a) { &PLAIN } else { &TAGGED };
                for (id, rule) in m.row(q, a) {
                    row.add(
                        rule.read,
                        Q::Same(rule.to),
                        plain(top, rule),
                        case.of_rule(id),
                    );
                }
            }
            // No other row is reachable: during the replay every symbol is tagged, and after the
            // first move the new bottom marker is never on top.
            _ => {}
        }
        Ok(())
    }

    fn answer(&self, state: &Q) -> Option<Answer> {
        if let Q::Same(q) = *state {
            self.0.halts(q)
        } else {
            None
        }
    }

    fn describe_state(&self, state: &Q) -> Description<State> {
        match *state {
            Q::Start => Description::new("begin", "the new start, on the first symbol"),
            Q::Early(q) => Description::marked(q, "''", "replayed before ¢"),
            Q::Replay(q) => Description::marked(q, "'", "replayed before the first symbol"),
            Q::Same(q) => Description::same(q),
        }
    }

    fn describe_symbol(&self, symbol: &Y) -> Description<Symbol> {
        match *symbol {
            Y::Bottom => Description::same(BOTTOM),
            Y::Plain(a) => Description::same(a),
            Y::Tagged(first, a) => {
                let first = self.0.read_text(first);
                Description::bracketed(
                    a,
                    &[&first, self.0.symbol_name(a).raw()],
                    ",",
                    format!("tagged with the first symbol {first}"),
                )
                .adding(Addition::Tag(first))
            }
        }
    }

    fn decode_state(&self, state: &Q) -> DecodedState {
        match *state {
            Q::Start => DecodedState {
                head: Some(0),
                ..self.0.start.into()
            },
            Q::Early(q) => DecodedState {
                head: Some(0),
                ..q.into()
            },
            Q::Replay(q) => DecodedState {
                head: Some(1),
                ..q.into()
            },
            Q::Same(q) => q.into(),
        }
    }

    fn decode_symbol(&self, symbol: &Y) -> List<Symbol> {
        match *symbol {
            Y::Bottom => List::default(),
            Y::Plain(a) | Y::Tagged(_, a) => List::default().pushed(a),
        }
    }

    fn traits(&self, m: &Machine) -> Traits {
        Traits {
            endmarkers: Endmarkers::Right,
            ..Traits::of(m)
        }
    }
}
