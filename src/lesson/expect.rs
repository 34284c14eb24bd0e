//! Reads the keys `expect`, `choices` and `hints`, which say how a typed answer to a lesson's
//! question is marked.
//!
//! | `expect`                    | the answer is                                  |
//! |-----------------------------|------------------------------------------------|
//! | `13/16` or `"{accept}"`     | that number                                    |
//! | one of `choices`            | that choice                                    |
//! | `[p, q]`                    | that set, of `choices` or the machine's states |
//! | a mapping, `{accept: 3/8}`  | any word that meets the condition              |

use indexmap::IndexSet;

use super::example::{Example, ExampleReader, error};
use super::prose::{self, Figure, Piece};
use crate::analysis::alphabet::align;
use crate::analysis::evaluate::Verdict;
use crate::exercise::condition::{Condition, Test};
use crate::exercise::{CHOICE_LETTERS, Exercise, Form, Reply, Solution};
use crate::format::yaml::fields::{Fields, Text};
use crate::format::yaml::{Node, Value};
use crate::format::{Code, Diagnostic, Problems, number};
use crate::machine::name::visible;

const CONDITIONS: &[&str] = &["accept", "reject", "verdict", "differs_from"];
const VERDICTS: &[(&str, Verdict)] = &[("accept", Verdict::Accept), ("reject", Verdict::Reject)];

pub struct ExpectReader<'s, 'a, 'r> {
    pub fields: &'s Fields<'a>,
    pub example: Option<&'s Example>,
    pub examples: &'s mut ExampleReader<'r>,
    pub problems: &'s mut Problems,
}

impl<'a> ExpectReader<'_, 'a, '_> {
    /// Returns the screen's exercise, or `None` if it has none or has an error.
    pub fn read(&mut self) -> Option<Exercise> {
        let node = self.fields.get("expect")?;
        // The example failed to load. That error has been reported, and going on would only add
        // errors that follow from it.
        if self.fields.has("machine") && self.example.is_none() {
            return None;
        }
        let (form, solution) = match &node.value {
            Value::List(_) => self.set(node)?,
            Value::Map(_) => self.condition(node)?,
            Value::Text(_) | Value::Missing => self.number_or_choice(node)?,
        };
        let mistakes = self.hints(&form, &solution);
        Some(Exercise {
            form,
            solution,
            mistakes,
        })
    }

    fn fail<T>(&mut self, node: &Node, message: impl Into<String>) -> Option<T> {
        self.problems
            .add(Diagnostic::error(Code::Lesson, message).at(node.span));
        None
    }

    fn choices(&mut self) -> Option<Vec<String>> {
        let typed = self.problems.texts(self.fields.get("choices")?);
        Some(
            typed
                .iter()
                .map(|choice| visible(choice.text.trim()).into())
                .collect(),
        )
    }

    fn reply(&mut self, form: &Form, typed: Text) -> Option<Reply> {
        let read = form
            .read(typed.text)
            .map_err(|why| error(typed, why).into());
        self.problems.unless_failed(read)
    }

    fn number_or_choice(&mut self, node: &'a Node<'a>) -> Option<(Form, Solution)> {
        let mut typed = self.problems.text(node)?;
        let pieces = prose::read(self.fields, "expect", self.example, self.problems)?;
        let mut choices = self.choices();
        let computed;
        if let [
            Piece::Words(before),
            Piece::Figure(figure),
            Piece::Words(after),
        ] = &pieces[..]
            && before.is_empty()
            && after.is_empty()
        {
            computed = self.compute(*figure, node, &mut choices)?;
            typed.text = &computed;
        }
        let form = match choices {
            None => Form::Number,
            Some(choices) if (2..=CHOICE_LETTERS.len()).contains(&choices.len()) => {
                Form::Choice(choices)
            }
            Some(_) => {
                let most = CHOICE_LETTERS.len();
                return self.fail(
                    self.fields.get("choices")?,
                    format!("a question has from 2 to {most} choices"),
                );
            }
        };
        let right = self.reply(&form, typed)?;
        Some((form, Solution::Exactly(right)))
    }

    /// Returns the exact value of a placeholder such as `{accept}`, as text. If the value is a
    /// verdict and the screen lists no `choices`, they are set to "accept" and "reject".
    fn compute(
        &mut self,
        figure: Figure,
        node: &Node,
        choices: &mut Option<Vec<String>>,
    ) -> Option<String> {
        match figure.value(self.example?, self.examples.budget) {
            Ok(Some(prose::Value::Probability(p))) if p.is_point() => Some(p.low.to_string()),
            Ok(Some(prose::Value::Probability(_))) => self.fail(
                node,
                "no exact value is known for this figure, so no answer could be marked",
            ),
            Ok(Some(prose::Value::Verdict(verdict))) => {
                choices.get_or_insert(VERDICTS.iter().map(|&(word, _)| word.into()).collect());
                Some(verdict.phrase().into())
            }
            Ok(Some(prose::Value::Text(text))) => Some(text),
            Ok(None) => None,
            Err(limit) => self.fail(node, limit.to_string()),
        }
    }

    fn set(&mut self, node: &'a Node<'a>) -> Option<(Form, Solution)> {
        let Some(states) = self.choices().or(self.example.map(states_of)) else {
            return self.fail(
                node,
                "a set needs a `machine`, or its possible members as `choices`",
            );
        };
        let form = Form::Set(states);
        let members = Vec::from_iter(self.problems.texts(node).iter().map(|member| member.text));
        let right = match form.read(&members.join(", ")) {
            Ok(right) => right,
            Err(why) => return self.fail(node, why),
        };
        Some((form, Solution::Exactly(right)))
    }

    fn condition(&mut self, node: &'a Node<'a>) -> Option<(Form, Solution)> {
        let fields = self
            .problems
            .fields(node, "a condition on a word", CONDITIONS)?;
        let Some(example) = self.example else {
            return self.fail(node, "a condition on a word needs a `machine`");
        };
        let [key] = Vec::from_iter(CONDITIONS.iter().filter(|key| fields.has(key)))[..] else {
            return self.fail(
                node,
                format!(
                    "a condition has exactly one of the keys {}",
                    CONDITIONS.join(", ")
                ),
            );
        };
        let typed = self.problems.optional_text(&fields, key)?;
        let mut machine = example.chain.stages[example.stage].built.machine.clone();
        let probability = number::probability(typed.text, typed.span);
        let test = match *key {
            "accept" => Test::AcceptedWith(self.problems.unless_failed(probability)?),
            "reject" => Test::RejectedWith(self.problems.unless_failed(probability)?),
            "verdict" => Test::Gets(self.problems.keyword(&fields, key, VERDICTS)?),
            _ => {
                let other = self.problems.unless_failed(self.examples.load(typed))?;
                let aligned = align(&machine, &other.machine, self.examples.budget);
                let aligned = aligned.map_err(|mismatch| error(typed, mismatch.to_string()).into());
                let [own, theirs] = self.problems.unless_failed(aligned)?;
                machine = own;
                Test::DiffersFrom(theirs, example.chain.loaded.subject_against(&other))
            }
        };
        Some((
            Form::Word(machine.input.clone()),
            Solution::AnyWord(Condition { machine, test }),
        ))
    }

    fn hints(&mut self, form: &Form, solution: &Solution) -> Vec<(Reply, String)> {
        let Some(node) = self.fields.get("hints") else {
            return Vec::new();
        };
        let Value::Map(entries) = &node.value else {
            return self
                .fail(node, "`hints` maps each wrong answer to its hint")
                .unwrap_or_default();
        };
        let mut hint = |(wrong, hint): &'a (Node<'a>, Node<'a>)| {
            let typed = self.problems.text(wrong)?;
            let reply = self.reply(form, typed)?;
            if matches!(solution, Solution::Exactly(right) if *right == reply) {
                return self.fail(wrong, "this hint is for the right answer");
            }
            Some((reply, visible(self.problems.text(hint)?.text.trim()).into()))
        };
        entries.iter().filter_map(&mut hint).collect()
    }
}

/// Returns the states of the screen's stage, of the stage before it, and of the given machine.
fn states_of(example: &Example) -> Vec<String> {
    let stages = &example.chain.stages;
    let mut names = IndexSet::new();
    for stage in [0, stages[example.stage].previous, example.stage] {
        let machine = stages[stage].machine();
        names.extend(
            machine
                .all_states()
                .map(|state| machine.state_label(state).to_string()),
        );
    }
    Vec::from_iter(names)
}
