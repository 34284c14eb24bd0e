//! `guess-end`: remove the endmarkers of a nondeterministic machine, in linear size. This step is
//! not from the paper.
//!
//! Claim: there is a machine without endmarkers that has the same language.
//! Hypothesis: the machine has $, and is nondeterministic or deterministic.
//! Growth: n states become at most 3n + 1; the stack is unchanged.
//!
//! M's moves on ¢ and $ become λ-moves, so the new machine guesses where the input ends. Its state
//! records which endmarkers M has passed, and a path fails if it reads a letter after the guessed
//! $.

use super::uniform_weights::assign_uniform_weights;
use crate::analysis::equivalence::Subject;
use crate::construct::describe::meaning::Description;
use crate::construct::describe::notation;
use crate::construct::describe::violation::Violation;
use crate::construct::engine::bounds::Bound;
use crate::construct::engine::construction::{Construction, Row, Traits};
use crate::construct::engine::decoding::DecodedState;
use crate::construct::engine::keeps::Keeps;
use crate::construct::engine::lemma::{Lemma, Outline, Purpose};
use crate::construct::engine::origin::Case;
use crate::construct::engine::planner::{Done, Planner};
use crate::limits::Interrupt;
use crate::machine::{Answer, BOTTOM, Endmarkers, Kind, Machine, Phase, Read, State, Symbol};

pub static LEMMA: Lemma = Lemma {
    name: "guess-end",
    number: None,
    label: "guess",
    title: "The guess-end construction",
    about: "guess where $ is",
    gist: "guesses $",
    keeps: "language",
    stages: &[&OUTLINE],
    bound: Some(bound),
    alternatives: &["1.3,guess-end", "direct", "1.3,direct"],
    smaller: &[],
};

fn bound(given: Bound, _letters: usize) -> Bound {
    Bound {
        states: given.states * 3 + 1,
        ..given
    }
}

pub fn run(planner: &mut Planner) -> Done {
    if planner.current().machine.kind_in_fact() == Kind::Probabilistic {
        let cause = "it keeps only a language, and this machine is probabilistic";
        return planner.refuse(cause.into(), Vec::new());
    }
    planner.needs_endmarkers(&[Endmarkers::Both, Endmarkers::Right])?;
    let m = planner.begin(&LEMMA);
    planner.add(&OUTLINE, &mut GuessEnd(&m.machine))
}

static OUTLINE: Outline = Outline {
    slug: "guess-end",
    title: "guess where the input ends",
    idea: "Make M's move on $ by λ, at any time, and read nothing after it. A wrong guess leaves \
           input unread and so fails. That keeps the language, but not the probabilities.",
    purpose: Purpose {
        trouble: "M makes a move on $, and without $ it cannot see where the input ends.",
        violation: Violation::ReadsEnd,
        need: "A nondeterministic machine needs only one accepting path, so it can guess, and \
               stay small.",
        invariant: "The new machine has M's state and stack, and its state records which endmarkers \
                    M has passed.",
        consequence: "On any input it has an accepting path exactly if M has one: that in which $ \
                      is guessed at the true end.",
        in_paper: "",
    },
    cases: &[&FOLLOW, &MARKER, &READ_ON, &FAIL],
};

static FOLLOW: Case = Case {
    line: "ours",
    title: "follow M",
    schema: "δ′(q, ξ, a | p, w) > 0  if  δ(q, ξ, a | p, w) > 0",
    why: "Each move of M that does not reject stays possible. The moves of a row get uniform weights.",
    signs: &[],
    errata: &[],
};

static MARKER: Case = Case {
    line: "ours",
    title: "a move on an endmarker becomes a λ-move",
    schema: "δ′(q, λ, a | p$, w) > 0  if  δ(q, $, a | p, w) > 0",
    why: "The state records on which side of each marker M is, so ¢ comes first and no letter \
          follows $.",
    signs: &[],
    errata: &[],
};

static READ_ON: Case = Case {
    line: "ours",
    title: "M has accepted before $: read on",
    schema: "δ′(accept~, σ, a | accept~, a) = 1",
    why: "M accepts whatever follows.",
    signs: &[],
    errata: &[],
};

static FAIL: Case = Case {
    line: "ours",
    title: "a letter with no move fails",
    schema: "δ′(q, σ, a | reject, a) = 1 − ℓ",
    why: "M has no move here that could accept, or $ was guessed too early.",
    signs: &[&notation::LAMBDA_TOTAL],
    errata: &[],
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Q {
    Running(State, Phase),
    /// M has accepted on or after $.
    Accepted,
    /// M has accepted before $, so the new machine accepts whatever input remains.
    AcceptedEarly,
    Failed,
}

struct GuessEnd<'a>(&'a Machine);

impl GuessEnd<'_> {
    fn enter(&self, state: State, phase: Phase) -> Q {
        match self.0.halts(state) {
            None => Q::Running(state, phase),
            Some(Answer::Accept) if phase == Phase::After => Q::Accepted,
            Some(Answer::Accept) => Q::AcceptedEarly,
            Some(Answer::Reject) => Q::Failed,
        }
    }

    fn follow(&self, q: State, phase: Phase, top: Symbol, row: &mut Row<Q, Symbol>) {
        for (id, rule) in self.0.row(q, top) {
            let to = phase
                .after(rule.read)
                .map(|phase| self.enter(rule.to, phase));
            let Some(to) = to.filter(|&to| to != Q::Failed) else {
                continue;
            };
            match rule.read {
                Read::Begin | Read::End => {
                    row.add(Read::Lambda, to, rule.write.clone(), MARKER.of_rule(id))
                }
                read => row.add(read, to, rule.write.clone(), FOLLOW.of_rule(id)),
            }
        }
    }
}

impl Construction for GuessEnd<'_> {
    type State = Q;
    type Symbol = Symbol;

    fn start(&self) -> (Q, Symbol) {
        (self.enter(self.0.start, self.0.first_phase()), BOTTOM)
    }

    fn row(
        &mut self,
        &state: &Q,
        &top: &Symbol,
        row: &mut Row<Q, Symbol>,
    ) -> Result<(), Interrupt> {
        if let Q::Running(q, phase) = state {
            self.follow(q, phase, top, row);
        }
        // A letter on which the row has no move gets one rule with the remaining probability 1 − ℓ.
        let rest = assign_uniform_weights(row).complement();
        let mut has_move = vec![false; self.0.input.len()];
        for rule in &row.rules {
            if let Read::Letter(letter) = rule.read {
                has_move[letter.index()] = true;
            }
        }
        let (to, case) = if state == Q::AcceptedEarly {
            (state, &READ_ON)
        } else {
            (Q::Failed, &FAIL)
        };
        for letter in self.0.letters().filter(|letter| !has_move[letter.index()]) {
            row.add(
                Read::Letter(letter),
                to,
                [top],
                case.certain().times("1 − ℓ", &rest),
            );
        }
        Ok(())
    }

    fn answer(&self, state: &Q) -> Option<Answer> {
        matches!(state, Q::Accepted | Q::AcceptedEarly).then_some(Answer::Accept)
    }

    fn describe_state(&self, state: &Q) -> Description<State> {
        match *state {
            Q::Running(q, Phase::Before) => Description::marked(q, "¢", "before ¢"),
            Q::Running(q, Phase::Inside) => Description::same(q),
            Q::Running(q, Phase::After) => Description::marked(q, "$", "after a guessed $"),
            Q::Accepted => Description::new("accept", "accepting if $ was guessed rightly"),
            Q::AcceptedEarly => Description::new("accept~", "accepting whatever follows"),
            Q::Failed => Description::new("reject", "where a path has failed"),
        }
    }

    fn describe_symbol(&self, &symbol: &Symbol) -> Description<Symbol> {
        Description::same(symbol)
    }

    fn decode_state(&self, state: &Q) -> DecodedState {
        match *state {
            Q::Running(q, Phase::Before) => DecodedState {
                head: Some(0),
                ..q.into()
            },
            Q::Running(q, Phase::Inside) => q.into(),
            Q::Running(q, Phase::After) => DecodedState {
                past_end: true,
                ..q.into()
            },
            Q::Accepted => DecodedState {
                past_end: true,
                ..DecodedState::halted(Answer::Accept)
            },
            Q::AcceptedEarly => DecodedState::halted(Answer::Accept),
            Q::Failed => DecodedState::halted(Answer::Reject),
        }
    }

    fn traits(&self, _: &Machine) -> Traits {
        Traits {
            endmarkers: Endmarkers::None,
            kind: Kind::Nondeterministic,
            decodes: true,
            keeps: Keeps::only(Subject::Language),
        }
    }
}
