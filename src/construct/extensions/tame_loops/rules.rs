//! The rules of `tame-loops`. A row is *troubled* if λ-moves can lead from it into a loop that
//! grows the stack or never ends. Such a row makes a whole series of λ-moves in one move, and
//! writes a *placeholder* for the word that the series would leave on the stack. Once the
//! placeholder is on top, that word is chosen at random, piece by piece. Every other row keeps M's
//! rules.

use super::cases::{DRAW, HALT, KEEP, NEVER, POP, READ, SETTLE};
use super::spine::{Fan, Node, Spine, Weights};
use crate::analysis::equivalence::Subject;
use crate::construct::describe::meaning::Description;
use crate::construct::engine::construction::{Construction, Row, Traits};
use crate::construct::engine::keeps::Keeps;
use crate::construct::engine::origin::{Case, Prelude, PreludeEnd};
use crate::construct::extensions::uniform_weights::assign_uniform_weights;
use crate::limits::Interrupt;
use crate::machine::{Answer, BOTTOM, Machine, Prob, Read, StackWord, State, Symbol};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Q {
    Same(State),
    /// A new halting state, used only if M has no halting state with this answer.
    Halt(Answer),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Y {
    Plain(Symbol),
    /// A placeholder for the word that a series of λ-moves from the first row to the second leaves
    /// on the stack. Which series it was has not been chosen yet.
    Placeholder(Node, Node),
}

pub struct TameLoops<'a> {
    m: &'a Machine,
    spine: Spine<'a>,
    kept: Subject,
    accepting: Q,
    rejecting: Q,
}

/// Returns the placeholder for the paths from `u` to `v`, or `None` if none of those paths leaves
/// anything on the stack.
fn placeholder(fan: &Fan, u: Node, v: Node) -> Option<Y> {
    fan[&v].leaves_symbols.then_some(Y::Placeholder(u, v))
}

impl<'a> TameLoops<'a> {
    pub fn new(m: &'a Machine, spine: Spine<'a>, kept: Subject) -> Self {
        let halting = |answer| {
            let listed = m.all_states().find(|&state| m.halts(state) == Some(answer));
            listed.map_or(Q::Halt(answer), Q::Same)
        };
        Self {
            m,
            spine,
            kept,
            accepting: halting(Answer::Accept),
            rejecting: halting(Answer::Reject),
        }
    }

    /// Adds the rules of the troubled row `u`. Each rule replaces whole series of λ-moves that end
    /// in a read, pop the top, halt, or never end.
    fn jump(&mut self, u: Node, row: &mut Row<Q, Y>) -> Result<(), Interrupt> {
        let m = self.m;
        let (q, a) = self.spine.rows[u];
        let fan = self.spine.fan(u)?;
        let prelude = |end, weight: &Prob| Prelude {
            state: q,
            top: a,
            end,
            weight: Some(weight.clone()),
        };
        for (&v, paths) in fan.iter() {
            let (r, b) = self.spine.rows[v];
            // A placeholder's word never includes the bottom marker. So if the series began on that
            // marker, it is written back here, unless it is still the top `b`, which the reading
            // rule writes back itself.
            let floor = (a == BOTTOM && b != BOTTOM).then_some(Y::Plain(BOTTOM));
            let end = match floor {
                _ if paths.leaves_symbols => PreludeEnd::AboveSomeWord(r, b),
                Some(_) => PreludeEnd::Word(r, [b, BOTTOM][..].into()),
                None => PreludeEnd::Word(r, [b][..].into()),
            };
            for (id, rule) in m.row(r, b).filter(|(_, rule)| !rule.is_lambda()) {
                let word = rule.write.iter().copied().map(Y::Plain);
                let term = READ
                    .of_rule(id)
                    .after("N(u,v)", prelude(end.clone(), &paths.weight))
                    .via_lambda(m, q, a);
                row.add(
                    rule.read,
                    Q::Same(rule.to),
                    word.chain(placeholder(&fan, u, v)).chain(floor),
                    term,
                );
            }
        }
        let endless = match self.spine.weights {
            Weights::Exact => self.spine.endless(u)?,
            // Only the language is kept here, so series that never end can be dropped. They get a
            // rejecting rule only if the row would otherwise have no rules.
            Weights::Possible
                if row.rules.is_empty() && self.spine.summary(u).total().is_zero() =>
            {
                Prob::ONE
            }
            Weights::Possible => Prob::ZERO,
        };
        let mut add = |case: &'static Case, name, weight: &Prob, end: PreludeEnd| {
            if weight.is_zero() {
                return;
            }
            let stay = Some(Y::Plain(a));
            let (to, write) = match end {
                PreludeEnd::Word(p, _) => (Q::Same(p), None),
                PreludeEnd::Halted(Answer::Accept) => (self.accepting, stay),
                _ => (self.rejecting, stay),
            };
            let term = case.certain().after(name, prelude(end, weight));
            row.add(Read::Lambda, to, write, term.via_lambda(m, q, a));
        };
        let summary = self.spine.summary(u);
        for (&p, weight) in &summary.pops {
            add(&POP, "pop", weight, PreludeEnd::Word(p, StackWord::new()));
        }
        add(
            &HALT,
            "acc",
            &summary.accept,
            PreludeEnd::Halted(Answer::Accept),
        );
        add(
            &HALT,
            "rej",
            &summary.reject,
            PreludeEnd::Halted(Answer::Reject),
        );
        add(&NEVER, "never ends", &endless, PreludeEnd::Never);
        Ok(())
    }

    /// Adds the rules for the placeholder `<u,v>` on top. It stands for a path from u to v in the
    /// graph of `spine`. Each rule chooses the path's last edge x → v, and writes the word that
    /// this edge leaves above `<u,x>`. If u = v, the path may also be empty, and the placeholder is
    /// popped.
    fn expand_placeholder(
        &mut self,
        state: Q,
        u: Node,
        v: Node,
        row: &mut Row<Q, Y>,
    ) -> Result<(), Interrupt> {
        let fan = self.spine.fan(u)?;
        let total = &fan[&v].weight;
        for link in self.spine.entering(v) {
            let Some(before) = fan.get(&link.from) else {
                continue;
            };
            let term = DRAW.of_rule(link.rule).times("pop", &link.popping);
            let term = term.times("N(u,x)", &before.weight).over("N(u,v)", total);
            let label = link.label.iter().copied().map(Y::Plain);
            row.add(
                Read::Lambda,
                state,
                label.chain(placeholder(&fan, u, link.from)),
                term,
            );
        }
        if u == v {
            row.add(
                Read::Lambda,
                state,
                [],
                SETTLE.certain().over("N(u,u)", total),
            );
        }
        Ok(())
    }
}

impl Construction for TameLoops<'_> {
    type State = Q;
    type Symbol = Y;

    fn start(&self) -> (Q, Y) {
        (Q::Same(self.m.start), Y::Plain(BOTTOM))
    }

    fn row(&mut self, &state: &Q, &top: &Y, row: &mut Row<Q, Y>) -> Result<(), Interrupt> {
        match (state, top) {
            (Q::Halt(_), _) => {}
            (_, Y::Placeholder(u, v)) => self.expand_placeholder(state, u, v, row)?,
            (Q::Same(q), Y::Plain(a)) => {
                let u = self.spine.node((q, a));
                if !self.spine.troubled[u] {
                    for (id, rule) in self.m.row(q, a) {
                        let word = rule.write.iter().copied().map(Y::Plain);
                        row.add(rule.read, Q::Same(rule.to), word, KEEP.of_rule(id));
                    }
                    return Ok(());
                }
                self.jump(u, row)?;
            }
        }
        if self.spine.weights == Weights::Possible {
            assign_uniform_weights(row);
        }
        Ok(())
    }

    fn answer(&self, state: &Q) -> Option<Answer> {
        match *state {
            Q::Same(q) => self.m.halts(q),
            Q::Halt(answer) => Some(answer),
        }
    }

    fn describe_state(&self, state: &Q) -> Description<State> {
        match *state {
            Q::Same(q) => Description::same(q),
            Q::Halt(answer) => Description::halting(answer),
        }
    }

    fn describe_symbol(&self, symbol: &Y) -> Description<Symbol> {
        let (u, v) = match *symbol {
            Y::Plain(a) => return Description::same(a),
            Y::Placeholder(u, v) => (self.spine.rows[u], self.spine.rows[v]),
        };
        let row = |(state, top)| {
            format!(
                "({}, top {})",
                self.m.state_name(state),
                self.m.symbol_name(top)
            )
        };
        let name = format!(
            "<{},{}>",
            self.m.symbol_name(u.1).raw(),
            self.m.symbol_name(v.1).raw()
        );
        Description::new(
            name,
            &format!(
                "a placeholder for the word left by λ-moves from {} to {}",
                row(u),
                row(v)
            ),
        )
    }

    fn traits(&self, m: &Machine) -> Traits {
        Traits {
            decodes: false,
            keeps: Keeps::only(self.kept),
            ..Traits::of(m)
        }
    }
}
