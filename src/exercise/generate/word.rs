//! Asks for the probability of a short word, path by path: on the given machine, and then on the
//! machine of a stage, where other paths add up to the same.

use indexmap::IndexSet;

use super::question::{Fact, Picture, Question, Variant, is_fraction, rule_table};
use crate::construct::{Chain, Keeps};
use crate::exercise::Exercise;
use crate::machine::{
    Answer, Configuration, Letter, Machine, Move, Prob, Read, RuleId, Tape, word,
};

const WORDS: usize = 130;
const LONGEST_WORD: usize = 5;
const MOST_PATHS: usize = 8;
/// The search for the accepting paths on one word gives up after this many moves.
const MOST_MOVES: usize = 1000;
const LONGEST_PATH: usize = 30;

struct Path {
    rules: Vec<RuleId>,
    end: Configuration,
}

/// All paths on which a machine accepts a word.
struct Paths<'a> {
    machine: &'a Machine,
    tape: Tape<'a>,
    paths: Vec<Path>,
}

/// Stage 0 gets the question on the given machine alone.
pub fn candidates(chain: &Chain, stage: usize) -> Vec<Variant> {
    let (given, own) = (chain.stages[0].machine(), &chain.stages[stage]);
    if !own.whole || own.keeps != Keeps::PROBABILITIES {
        return Vec::new();
    }
    let variants = |word: &[Letter]| {
        let before = Paths::of(given, word)?.before()?;
        if stage == 0 {
            return Some(vec![vec![before]]);
        }
        let after = Paths::of(own.machine(), word)?
            .after(&own.name())
            .into_iter();
        Some(after.map(|after| vec![before.clone(), after]).collect())
    };
    let words = word::all(given.input.len()).skip(1).take(WORDS);
    let short = words.take_while(|word| word.len() <= LONGEST_WORD);
    short.filter_map(|word| variants(&word)).flatten().collect()
}

impl<'a> Paths<'a> {
    /// Returns `None` if there are too many to find by hand.
    fn of(machine: &'a Machine, word: &'a [Letter]) -> Option<Self> {
        let tape = Tape::new(machine, word);
        let mut paths = Vec::new();
        let mut open = vec![Path {
            rules: Vec::new(),
            end: Configuration::initial(machine),
        }];
        for _ in 0..MOST_MOVES {
            let Some(path) = open.pop() else {
                paths.reverse();
                return Some(Self {
                    machine,
                    tape,
                    paths,
                });
            };
            let Configuration { state, head, stack } = &path.end;
            let (top, next) = (path.end.top(), tape.next(*head));
            let halts = machine.halts(*state).is_some();
            for (id, rule) in machine.competing(*state, top, next).filter(|_| !halts) {
                let end = Configuration {
                    state: rule.to,
                    head: head + usize::from(!rule.is_lambda()),
                    stack: stack.rest().under(&rule.write),
                };
                open.push(Path {
                    rules: [&path.rules[..], &[id]].concat(),
                    end,
                });
            }
            let stops =
                tape.remainder(next) == Move::Stop && !machine.lambda_total(*state, top).is_one();
            if path.rules.len() > LONGEST_PATH || paths.len() > MOST_PATHS {
                return None;
            }
            if (halts || stops) && machine.answer(*state) == Answer::Accept {
                paths.push(path);
            }
        }
        None
    }

    fn can_stop(&self) -> bool {
        self.tape.remainder(Read::Lambda) == Move::Stop
    }

    /// Returns the rules of the paths, and the λ-moves that compete with stopping at their ends.
    fn rules(&self) -> IndexSet<RuleId> {
        let mut rules = IndexSet::new();
        for Path { rules: own, end } in &self.paths {
            rules.extend(own);
            let instead = self.machine.reading(end.state, end.top(), Read::Lambda);
            rules.extend(instead.map(|(id, _)| id).filter(|_| self.can_stop()));
        }
        rules.sort();
        rules
    }

    /// Returns the factors of a path's probability that are not 1.
    fn factors(&self, path: &Path) -> Vec<Prob> {
        let moves = path.rules.iter().map(|&id| self.machine.rule(id).p.clone());
        let stop = self
            .machine
            .lambda_total(path.end.state, path.end.top())
            .complement();
        moves
            .chain(self.can_stop().then_some(stop))
            .filter(is_fraction)
            .collect()
    }

    fn probabilities(&self) -> Vec<Prob> {
        let product = |path| {
            self.factors(path)
                .iter()
                .fold(Prob::ONE, |product, p| &product * p)
        };
        self.paths.iter().map(product).collect()
    }

    fn facts(&self, subject: &str) -> Vec<Fact> {
        let machine = self.machine;
        let start = Configuration::initial(machine);
        let cells = Vec::from_iter(
            self.tape
                .cells(start.head)
                .map(|read| machine.read_text(read)),
        );
        let ends: IndexSet<_> = self
            .paths
            .iter()
            .map(|path| machine.state_label(path.end.state).to_string())
            .collect();
        let accepts = match self.can_stop() {
            true => "At the end it stops unless it makes a λ-move, and accepts if it stops in",
            false => "It accepts by entering",
        };
        let told = format!(
            "{subject} starts in {} on {}, and reads {}. {accepts} {}. No other rule matters.",
            machine.state_label(start.state),
            machine.symbol_label(start.top()),
            cells.join(" "),
            Vec::from_iter(ends).join(" or ")
        );
        vec![Fact::Sentence(told), rule_table(machine, &self.rules())]
    }

    fn working(&self) -> Vec<String> {
        let (rules, probabilities) = (self.rules(), self.probabilities());
        let mut lines = Vec::new();
        for (path, p) in self.paths.iter().zip(&probabilities) {
            let numbers = path.rules.iter().filter_map(|id| rules.get_index_of(id));
            let numbers = Vec::from_iter(numbers.map(|place| (place + 1).to_string()));
            lines.push(format!(
                "Rules {}:  {}",
                numbers.join(", "),
                equation(&self.factors(path), " · ", p)
            ));
        }
        let total = probabilities.iter().sum();
        lines.push(format!(
            "In all:  {}",
            equation(&probabilities, " + ", &total)
        ));
        lines
    }

    fn before(&self) -> Option<Question> {
        let probabilities = self.probabilities();
        let total: Prob = probabilities.iter().sum();
        let without = |p| (&total - p, format!("That leaves out a path with {p}."));
        let mistakes = probabilities.iter().map(without).collect();
        let factors: usize = self.paths.iter().map(|path| self.factors(path).len()).sum();
        (factors > 2).then(|| Question {
            facts: self.facts("The given machine"),
            ask: "Find all paths that accept. How likely is the word to be accepted?".into(),
            exercise: Exercise::of_number(total, mistakes),
            working: self.working(),
            picture: Picture::None,
        })
    }

    /// Returns the question that ends with the likeliest path, and the one with the least likely.
    fn after(&self, stage: &str) -> Vec<Question> {
        let probabilities = self.probabilities();
        let total: Prob = probabilities.iter().sum();
        let extremes = [
            ("greatest", probabilities.iter().max()),
            ("least", probabilities.iter().min()),
        ];
        let question = |(which, p): (&str, Option<&Prob>)| {
            let mistakes = vec![(total.clone(), "That is the sum of all paths.".into())];
            Some(Question {
                facts: self.facts(&format!("After {stage}, the machine")),
                ask: format!(
                    "Find all paths that accept, and check that their sum is as before. What is the \
                     {which} probability of one?"
                ),
                exercise: Exercise::of_number(p?.clone(), mistakes),
                working: self.working(),
                picture: Picture::None,
            })
        };
        extremes.into_iter().filter_map(question).collect()
    }
}

/// Returns text such as "1/2 · 1/3 = 1/6", or the result alone if there is nothing to calculate.
fn equation(operands: &[Prob], operator: &str, result: &Prob) -> String {
    match operands {
        [] | [_] => result.to_string(),
        _ => format!(
            "{} = {result}",
            Vec::from_iter(operands.iter().map(Prob::to_string)).join(operator)
        ),
    }
}
