//! A generated question, what makes it worth asking, and the facts that several kinds state.

use fastrand::Rng;
use indexmap::IndexSet;
use unicode_width::UnicodeWidthStr;

use crate::exercise::{Exercise, Reply, Solution};
use crate::machine::formatting::pad;
use crate::machine::{Answer, Machine, Prob, RuleId, State};
use crate::platform::random::Pick;

/// Questions are made from a random sample of at most this many candidates, such as rows.
pub const CANDIDATES: usize = 300;
/// A fraction with more characters than this is too long to calculate with by hand.
const LONGEST_NUMBER: usize = 9;

/// The rows above a solution that say whether the student's answer was right.
const MARK_ROWS: usize = 2;
/// Names whose widths differ by less than this are about equally easy to read.
const WIDTH_STEP: usize = 4;

/// How Lemma 5.3 draws a set from β.
pub const LAYERS: &str = "One random point in (0, 1] picks the set of all q whose β(q) reaches it.";

/// The room for a question, or for its solution, in characters.
#[derive(Clone, Copy)]
pub struct Room {
    pub columns: usize,
    pub rows: usize,
}

/// One question, or two that belong together.
pub type Variant = Vec<Question>;

#[derive(Clone, Debug)]
pub struct Question {
    pub facts: Vec<Fact>,
    pub ask: String,
    pub exercise: Exercise,
    /// The solution of the whole task, step by step.
    pub working: Vec<String>,
    pub picture: Picture,
}

#[derive(Clone, Debug)]
pub enum Fact {
    Sentence(String),
    /// The first row is the heading.
    Table(Vec<Vec<String>>),
}

/// The picture that illustrates a question's solution.
#[derive(Clone, Copy, Debug)]
pub enum Picture {
    Rule(RuleId),
    /// The picture of how a stack cell's set is drawn at random in Lemma 5.3. The index says which
    /// of the stage's draws is shown.
    Draw(usize),
    None,
}

impl Fact {
    /// Returns the fact as lines of plain text, with the columns of a table lined up.
    pub fn lines(&self) -> Vec<String> {
        let rows = match self {
            Self::Sentence(sentence) => return vec![sentence.clone()],
            Self::Table(rows) => rows,
        };
        let mut lines = vec![String::new(); rows.len()];
        for column in 0..rows[0].len() {
            let widest = rows.iter().map(|row| row[column].width()).max();
            for (line, row) in lines.iter_mut().zip(rows) {
                *line += &format!("  {}", pad(&row[column], widest.unwrap_or(0)));
            }
        }
        lines.iter().map(|line| line.trim_end().into()).collect()
    }
}

impl Question {
    /// Returns the lines that a student sees before answering.
    fn lines(&self) -> Vec<String> {
        let facts = self.facts.iter().flat_map(Fact::lines);
        facts.chain([self.ask.clone()]).collect()
    }

    fn number(&self) -> Option<&Prob> {
        match &self.exercise.solution {
            Solution::Exactly(Reply::Number(number)) => Some(number),
            _ => None,
        }
    }

    pub(super) fn is_worth_asking(&self) -> bool {
        let lines = self.lines();
        let needs_arithmetic = !self.is_answered_in(&lines);
        let mut shown = numbers(&lines).chain(numbers(&self.working));
        needs_arithmetic
            && shown.all(|number| number.len() <= LONGEST_NUMBER)
            && !lines
                .iter()
                .chain(&self.working)
                .any(|line| has_numbered_name(line))
    }

    pub(super) fn fits(&self, Room { columns, rows }: Room) -> bool {
        let height =
            |lines: &[String]| -> usize { lines.iter().map(|line| rows_of(line, columns)).sum() };
        let tables = self
            .facts
            .iter()
            .filter(|fact| matches!(fact, Fact::Table(_)));
        let solution = [std::slice::from_ref(&self.ask), &self.working].concat();
        tables
            .flat_map(Fact::lines)
            .all(|line| line.width() <= columns)
            && height(&self.lines()) <= rows
            && height(&solution) + MARK_ROWS <= rows
    }

    /// Returns whether this question or its solution prints the answer of a `later` one.
    pub(super) fn gives_away(&self, later: &Self) -> bool {
        self.states_answer_of(later) || later.is_answered_in(&self.working)
    }

    pub(super) fn states_answer_of(&self, other: &Self) -> bool {
        other.is_answered_in(&self.lines())
    }

    fn is_answered_in(&self, lines: &[String]) -> bool {
        self.number().is_some_and(|number| !is_new(number, lines))
    }

    /// Returns a measure of how far the names have grown from the user's own.
    pub(super) fn clutter(&self) -> usize {
        let mut widest = 0;
        for fact in &self.facts {
            if let Fact::Table(rows) = fact {
                let names = rows[1..].iter().flatten().flat_map(|cell| cell.split(' '));
                widest = names.map(UnicodeWidthStr::width).fold(widest, usize::max);
            }
        }
        widest / WIDTH_STEP
    }
}

/// Returns the rows that a line needs once it is wrapped.
fn rows_of(line: &str, columns: usize) -> usize {
    let (mut rows, mut used) = (1, 0);
    for word in line.split(' ') {
        if used + word.width() > columns {
            (rows, used) = (rows + 1, 0);
        }
        used += word.width() + 1;
    }
    rows
}

fn numbers(lines: &[String]) -> impl Iterator<Item = &str> {
    lines
        .iter()
        .flat_map(|line| line.split(|c: char| !c.is_ascii_digit() && c != '/'))
}

/// Returns whether a number is neither 0 nor 1, and stands in none of the lines.
pub fn is_new(number: &Prob, lines: &[String]) -> bool {
    let text = number.to_string();
    is_fraction(number) && numbers(lines).all(|own| own != text)
}

/// Returns whether a generated name hides its parts behind a number, as `A{S3}` and `A#19` do.
fn has_numbered_name(line: &str) -> bool {
    let is_numbered = |sign| {
        let mut after = line.split(sign).skip(1);
        after.any(|rest: &str| rest.starts_with(|c: char| c.is_ascii_digit()))
    };
    is_numbered("{S") || is_numbered("#") || line.contains('…')
}

pub fn sample<T>(items: impl IntoIterator<Item = T>, rng: &mut Rng) -> Vec<T> {
    rng.pick_several(items, CANDIDATES)
}

pub fn is_fraction(number: &Prob) -> bool {
    !number.is_zero() && !number.is_one()
}

/// Returns a table of rules, numbered from 1.
pub fn rule_table(machine: &Machine, rules: &IndexSet<RuleId>) -> Fact {
    let heading = ["rule", "state", "reads", "top", "goes to", "stack", "with"];
    let mut rows = vec![Vec::from(heading.map(String::from))];
    for (number, &id) in (1_usize..).zip(rules) {
        let rule = machine.rule(id);
        rows.push(vec![
            number.to_string(),
            machine.state_label(rule.from).to_string(),
            machine.read_text(rule.read),
            machine.symbol_label(rule.top).to_string(),
            machine.state_label(rule.to).to_string(),
            machine.effect_text(rule),
            rule.p.to_string(),
        ]);
    }
    Fact::Table(rows)
}

/// Says which of the states that the rules enter have an answer, as in " Accepting: yes.".
pub fn answers_text(
    machine: &Machine,
    rules: &IndexSet<RuleId>,
    answer_of: impl Fn(State) -> Option<Answer>,
) -> String {
    let states: IndexSet<State> = rules.iter().map(|&id| machine.rule(id).to).collect();
    let mut text = String::new();
    for (answer, heading) in [(Answer::Accept, "Accepting"), (Answer::Reject, "Rejecting")] {
        let own = states
            .iter()
            .filter(|&&state| answer_of(state) == Some(answer));
        let names = Vec::from_iter(own.map(|&state| machine.state_label(state).to_string()));
        if !names.is_empty() {
            text += &format!(" {heading}: {}.", names.join(", "));
        }
    }
    text
}
