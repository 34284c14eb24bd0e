//! Lemma 5.2, stage 3: run the reversed automaton K on the stack.
//!
//! K reads M's stack from the bottom, and its states are random sets of M's states. A cell
//! `[r,a,r′]` says that K went from the set r to the set r′ on M's symbol a. So the top cell always
//! holds K's state for the whole stack, and a pop uncovers the state that K had before. Where M
//! would enter p on $, the new machine accepts if p is in the top cell's r′, and otherwise rejects.
//!
//! Two cases are ours, for `as-needed`: a push of several symbols, and a replacement of the top.
//! Only a replacement reads r, so a cell keeps r only if some move can replace its symbol. In the
//! ideal shape none can, and leaving r out makes the result several times smaller.

use rustc_hash::FxHashSet;

use crate::construct::describe::anatomy::Addition;
use crate::construct::describe::meaning::Description;
use crate::construct::describe::notation;
use crate::construct::describe::violation::Violation;
use crate::construct::engine::built::Built;
use crate::construct::engine::construction::{Construction, Row};
use crate::construct::engine::lemma::{Outline, Purpose};
use crate::construct::engine::origin::{Case, Term};
use crate::construct::paper::errata;
use crate::construct::paper::lemma_5_3_layers::SetId;
use crate::construct::paper::lemma_5_3_reversed_automaton::ReversedAutomaton;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, BOTTOM, Effect, List, Machine, Phase, Read, Rule, State, Symbol};

pub static OUTLINE: Outline = Outline {
    slug: "remove-final-moves",
    title: "run K on the stack",
    idea: "Run K while the stack is written, and keep its set in each cell. On $ the top cell \
           already says whether M's last λ-moves will accept.",
    purpose: Purpose {
        trouble: "M does not halt on $: it needs λ-moves down the stack to find its answer.",
        violation: Violation::GoesOnAfterEnd,
        need: "Lemma 5.4 drops $ and all that follows it. It can imitate one last move that sees \
               only the top, but not a walk that destroys the stack.",
        invariant: "Without the sets, the stack is M's; the sets are a run of K, the automaton of \
                    stage 2, on that stack.",
        consequence: "No move before $ depends on a set, and K's choices sum to 1, so M's paths \
                      keep their probabilities. On $, Lemma 5.3 gives the right probability of accepting, \
                      on any input.",
        in_paper: "Its Condition (*) is this invariant, and μ is the probability of reaching a \
                   state and a stack. Its P is the new machine.",
    },
    cases: &[&FIRST, &PUSH, &STAY, &POP, &DECIDE, &LONG_PUSH, &REPLACE],
};

static FIRST: Case = Case {
    line: "Lines 1, 2",
    title: "the first step starts K",
    schema: "δ′(q₀, σ, Z₀ | p, [r₀,Z₀,r′] Z₀) = δ(q₀,σ,Z₀|p,Z₀) · δ_K(r₀,Z₀|r′)",
    why: "K starts in the set of accepting states, shown as ∅ since those are never listed. The cell \
          for Z₀ and its drawn set is now the bottom. A push in this move adds a cell as usual.",
    signs: &[&notation::AUTOMATON, &notation::LAYER],
    errata: &[&errata::TWO_STARTS, &errata::CELL_COUNT],
};

static PUSH: Case = Case {
    line: "Line 3",
    title: "a push takes K one step further",
    schema: "δ′(q, σ, [r,a,r′] | p, push [r′,b,r″]) = δ(q,σ,a|p,ba) · δ_K(r′,b|r″)",
    why: "K's choices sum to 1, so together these rules have the probability of M's push.",
    signs: &[
        &notation::AUTOMATON,
        &notation::LAYER,
        &notation::SET_BENEATH,
    ],
    errata: &[],
};

static STAY: Case = Case {
    line: "Line 4",
    title: "a stay ignores K",
    schema: "δ′(q, σ, [r,a,r′] | p, [r,a,r′]) = δ(q, σ, a | p, a)",
    why: "The stack is the same, so K's run on it still holds.",
    signs: &[&notation::AUTOMATON, &notation::SET_BENEATH],
    errata: &[],
};

static POP: Case = Case {
    line: "Line 5",
    title: "a pop forgets K's last step",
    schema: "δ′(q, ξ, [r,a,r′] | p, λ) = δ(q, ξ, a | p, λ)",
    why: "Paths that differ only in the popped set meet again, and K's factors on them add up to \
          1. The cell beneath still has its own set.",
    signs: &[&notation::AUTOMATON, &notation::SET_BENEATH],
    errata: &[],
};

static DECIDE: Case = Case {
    line: "Line 6",
    title: "on $, look the answer up",
    schema: "δ′(q, $, [r,a,r′] | accept) = Σ δ(q, $, a | p, a) over p ∈ r′",
    why: "Accept if the state that M enters is in the top cell's set, and otherwise reject. By \
          Lemma 5.3 it is in that set exactly as often as M accepts from it.",
    signs: &[&notation::AUTOMATON, &notation::LAYER],
    errata: &[&errata::WRONG_TEST],
};

static LONG_PUSH: Case = Case {
    line: "ours",
    title: "a long push takes K several steps",
    schema: "δ′(q, σ, [a,r] | p, push [c,t][b,s]) = δ(q,σ,a|p,cba) · δ_K(r,b|s) · δ_K(s,c|t)",
    why: "K reads the new symbols from the lowest up, and each cell gets the set drawn for it. \
          In the first step it starts from ∅, and reads the bottom marker first.",
    signs: &[&notation::LAYER],
    errata: &[],
};

static REPLACE: Case = Case {
    line: "ours",
    title: "a replacement takes K one step back first",
    schema: "δ′(q, σ, [r,a,r′] | p, [r,b,r″]) = δ(q, σ, a | p, b) · δ_K(r,b|r″)",
    why: "The set r′ was drawn for a, which is gone. So K reads the new symbols from r, the set of \
          the cell beneath. Such a cell is shown as a{r′}/{r}.",
    signs: &[&notation::LAYER, &notation::SET_BENEATH],
    errata: &[],
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Q {
    Same(State),
    Halt(Answer),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Y {
    Bottom,
    Cell(Cell),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Cell {
    /// K's state before it read `symbol`, if a move can replace that symbol.
    beneath: Option<SetId>,
    symbol: Symbol,
    /// K's state after it read `symbol`.
    set: SetId,
}

pub struct RunOnStack<'a> {
    m: &'a Machine,
    pub k: ReversedAutomaton,
    /// The symbols that some move before $ replaces.
    replaced: FxHashSet<Symbol>,
    budget: &'a Budget,
}

/// Some cells, with one outcome of K's random moves on them.
struct Drawn {
    /// The cells, bottom first.
    cells: Vec<Y>,
    /// K's state after reading them.
    set: SetId,
    /// A term that includes the probability of this outcome.
    term: Term,
}

impl<'a> RunOnStack<'a> {
    pub fn new(previous: &'a Built, budget: &'a Budget) -> Self {
        let m = &*previous.machine;
        let replaces = |rule: &&Rule| {
            let is_before_end = previous
                .reach
                .outcomes(rule)
                .any(|phase| phase != Phase::After);
            is_before_end && matches!(rule.effect(), Effect::Replace(_))
        };
        Self {
            m,
            k: ReversedAutomaton::new(previous),
            replaced: m
                .rules
                .iter()
                .filter(replaces)
                .map(|rule| rule.top)
                .collect(),
            budget,
        }
    }

    /// Returns each way in which K can go on from `start` by reading `word` from its lowest symbol
    /// up.
    fn draw(&mut self, start: Drawn, word: &[Symbol]) -> Result<Vec<Drawn>, Interrupt> {
        let mut ways = vec![start];
        for &symbol in word.iter().rev() {
            let mut longer = Vec::new();
            for way in &ways {
                let beneath = Some(way.set).filter(|_| self.replaced.contains(&symbol));
                for (set, term) in self.k.step(way.set, symbol).draws(&way.term) {
                    let cell = Y::Cell(Cell {
                        beneath,
                        symbol,
                        set,
                    });
                    let cells = [&way.cells[..], &[cell]].concat();
                    longer.push(Drawn { cells, set, term });
                }
                // The ways multiply with each symbol, and each becomes a rule.
                self.budget.check_rules(longer.len())?;
                let each = way.term.bytes() + size_of_val(&way.cells[..]);
                self.budget.check_memory(longer.len() * each)?;
            }
            ways = longer;
        }
        Ok(ways)
    }

    /// Returns each word that the new machine can write in place of `top` to imitate M's `rule`.
    fn written(&mut self, rule: &Rule, top: Y, term: Term) -> Result<Vec<Drawn>, Interrupt> {
        let (cells, set, word) = match (top, rule.effect()) {
            // The first step also draws the cell for Z₀, which is the last symbol that M writes.
            (Y::Bottom, _) => (vec![top], ReversedAutomaton::START, &rule.write[..]),
            (Y::Cell(cell), Effect::Stay) => (vec![top], cell.set, &[][..]),
            (Y::Cell(cell), Effect::Push(word)) => (vec![top], cell.set, word),
            (Y::Cell(cell), Effect::Pop) => (Vec::new(), cell.set, &[][..]),
            (
                Y::Cell(Cell {
                    beneath: Some(set), ..
                }),
                Effect::Replace(word),
            ) => (Vec::new(), set, word),
            // A cell lacks the set beneath it only if no rule that replaces it can fire.
            (Y::Cell(_), Effect::Replace(_)) => return Ok(Vec::new()),
        };
        self.draw(Drawn { cells, set, term }, word)
    }
}

impl Construction for RunOnStack<'_> {
    type State = Q;
    type Symbol = Y;

    fn start(&self) -> (Q, Y) {
        (Q::Same(self.m.start), Y::Bottom)
    }

    fn row(&mut self, state: &Q, &top: &Y, row: &mut Row<Q, Y>) -> Result<(), Interrupt> {
        let Q::Same(q) = *state else { return Ok(()) };
        let a = match top {
            Y::Cell(cell) => cell.symbol,
            Y::Bottom => BOTTOM,
        };
        for (id, rule) in self.m.row(q, a) {
            let case = match (rule.read, rule.effect()) {
                (Read::End, _) => &DECIDE,
                (_, Effect::Push([_, _, ..])) => &LONG_PUSH,
                _ if top == Y::Bottom => &FIRST,
                (_, Effect::Pop) => &POP,
                (_, Effect::Stay) => &STAY,
                (_, Effect::Push(_)) => &PUSH,
                (_, Effect::Replace(_)) => &REPLACE,
            };
            for Drawn { cells, set, term } in self.written(rule, top, case.of_rule(id))? {
                if rule.read == Read::End {
                    let answer = match self.k.contains(set, rule.to) {
                        true => Answer::Accept,
                        false => Answer::Reject,
                    };
                    row.add(Read::End, Q::Halt(answer), [top], term);
                } else {
                    row.add(rule.read, Q::Same(rule.to), cells.into_iter().rev(), term);
                }
            }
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
        match *state {
            Q::Same(q) => Description::same(q),
            Q::Halt(answer) => Description::halting(answer),
        }
    }

    fn describe_symbol(&self, symbol: &Y) -> Description<Symbol> {
        let Y::Cell(Cell {
            beneath,
            symbol,
            set,
        }) = *symbol
        else {
            return Description::same(BOTTOM);
        };
        let sets = &self.k.sets;
        let mut parts = Vec::from_iter(beneath.map(|beneath| sets.name(beneath)));
        parts.extend([self.m.symbol_name(symbol).raw().to_owned(), sets.name(set)]);
        let words = match beneath {
            Some(beneath) => format!(
                "on which K went from {} to {}",
                sets.text(beneath),
                sets.text(set)
            ),
            None => format!("on which K went to {}", sets.text(set)),
        };
        let named = |set| (sets.name(set), sets.members(set).to_vec());
        Description::bracketed(
            symbol,
            &Vec::from_iter(parts.iter().map(String::as_str)),
            ",",
            words,
        )
        .adding(Addition::Set {
            own: named(set),
            beneath: beneath.map(named),
        })
    }

    fn decode_symbol(&self, symbol: &Y) -> List<Symbol> {
        match *symbol {
            Y::Cell(cell) => List::default().pushed(cell.symbol),
            Y::Bottom => List::default(),
        }
    }
}
