//! Marks an answer as right or wrong, and names the mistake if it is a known one.

use super::condition::Condition;
use super::reply::{Form, Reply};
use crate::limits::{Budget, Interrupt};
use crate::machine::Prob;

/// The kind of answer that a question expects, with its solution and its likely mistakes.
#[derive(Clone, Debug)]
pub struct Exercise {
    pub form: Form,
    pub solution: Solution,
    /// Likely wrong answers, each with a sentence about it. The first that matches is used.
    pub mistakes: Vec<(Reply, String)>,
}

#[derive(Clone, Debug)]
pub enum Solution {
    Exactly(Reply),
    AnyWord(Condition),
}

/// The judgement on what was typed, with a remark that may be empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mark {
    Right(String),
    Wrong(String),
    /// The text is not an answer, or cannot be judged. It does not count as a try.
    NoAnswer(String),
}

impl Exercise {
    pub fn of_number(right: Prob, mistakes: Vec<(Prob, String)>) -> Self {
        let mistakes = mistakes.into_iter();
        Self {
            form: Form::Number,
            solution: Solution::Exactly(Reply::Number(right)),
            mistakes: mistakes
                .map(|(wrong, remark)| (Reply::Number(wrong), remark))
                .collect(),
        }
    }

    /// Returns the right answer as text, if there is only one.
    pub fn answer_text(&self) -> Option<String> {
        match &self.solution {
            Solution::Exactly(right) => Some(self.form.show(right)),
            Solution::AnyWord(_) => None,
        }
    }

    pub fn mark(&self, typed: &str, budget: &Budget) -> Result<Mark, Interrupt> {
        let reply = match self.form.read(typed) {
            Ok(reply) => reply,
            Err(why) => return Ok(Mark::NoAnswer(format!("{why}."))),
        };
        let (is_right, report) = match (&self.solution, &reply) {
            (Solution::Exactly(right), _) => (Some(*right == reply), String::new()),
            (Solution::AnyWord(condition), Reply::Word(word)) => {
                let finding = condition.check(word, budget)?;
                (finding.is_met, finding.report)
            }
            (Solution::AnyWord(_), _) => (Some(false), String::new()),
        };
        let known = self.mistakes.iter().find(|(wrong, _)| *wrong == reply);
        Ok(match (is_right, known) {
            (Some(true), _) => Mark::Right(report),
            (Some(false), Some((_, remark))) => Mark::Wrong(remark.clone()),
            (Some(false), None) => Mark::Wrong(report),
            (None, _) => Mark::NoAnswer(format!("{report} That is unsettled; try another word.")),
        })
    }
}
