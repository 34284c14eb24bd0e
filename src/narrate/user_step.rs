//! Groups moves into *user steps*, the steps that the machine's author would count.
//!
//! A JFLAP transition is one user step, however many rules it became. A production, together with
//! the matching of the terminals that follow it, is one user step too, and so is a pop with the set
//! pop that it begins.

use smallvec::SmallVec;

use super::narrator::Narrator;
use crate::format::authored::Helper;
use crate::machine::{Answer, Move, Prob, RuleId, Tape};
use crate::simulate::{Point, Status};

/// The moves from one of the user's states to the next, or to the end of the path.
#[derive(Clone, Debug)]
pub struct UserStep {
    /// The moves, of which there is at least one.
    pub moves: SmallVec<[Move; 1]>,
    pub p: Prob,
    pub end: Point,
}

impl UserStep {
    pub fn first_move(&self) -> Move {
        self.moves[0]
    }

    /// Returns the rule of the first move, if that move applies a rule.
    pub fn first_rule(&self) -> Option<RuleId> {
        self.first_move().rule()
    }

    pub fn last_move(&self) -> Move {
        self.moves[self.moves.len() - 1]
    }
}

impl Narrator<'_> {
    /// Returns whether the path has not ended, and is in a helper state or in the middle of a set pop.
    pub fn is_midway(&self, point: &Point) -> bool {
        let built = &self.chain.stages[self.stage].built;
        !point.has_ended()
            && (self.helper(point.at.state).is_some() || built.is_popping_set(&point.at))
    }

    /// Returns every user step from `point`. Their probabilities sum to 1, unless the path has
    /// ended.
    pub fn user_steps(&self, point: &Point, tape: Tape) -> Vec<UserStep> {
        let machine = self.machine();
        if point.has_ended() {
            return Vec::new();
        }
        let mut user_steps = Vec::new();
        for (taken, p) in point.moves(machine, tape) {
            let mut step = UserStep {
                moves: [taken].into(),
                p,
                end: point.after(machine, taken),
            };
            // A helper state offers only one move, and helper states form no cycle. A set pop
            // shortens the stack. So this loop ends.
            while self.is_midway(&step.end) || self.can_match(&step.end, tape) {
                let (next, p) = step.end.moves(machine, tape).swap_remove(0);
                step.moves.push(next);
                step.p = &step.p * &p;
                step.end = step.end.after(machine, next);
            }
            user_steps.push(step);
        }
        user_steps
    }

    /// Returns the user steps to offer as choices. For a nondeterministic machine, a step that only
    /// gets stuck is not a real choice. Such steps are left out, unless there is no other, and then
    /// only one is offered.
    pub fn options(&self, point: &Point, tape: Tape) -> Vec<UserStep> {
        let mut user_steps = self.user_steps(point, tape);
        if !self.is_nondeterministic() {
            return user_steps;
        }
        if user_steps.iter().all(|step| self.is_stuck(step)) {
            user_steps.sort_by_key(|step| step.moves.len());
            user_steps.truncate(1);
        } else {
            user_steps.retain(|step| !self.is_stuck(step));
        }
        user_steps
    }

    fn is_stuck(&self, step: &UserStep) -> bool {
        match step.last_move() {
            Move::Rule(_) => false,
            Move::Stop => step.end.status != Status::Answered(Answer::Accept),
            Move::Reject | Move::Leak => true,
        }
    }

    /// Returns the helper moves that set up the user's first configuration, if there are any.
    pub fn opening(&self, tape: Tape) -> Option<UserStep> {
        let start = Point::initial(self.machine());
        if self.helper(start.at.state) != Some(Helper::Opening) {
            return None;
        }
        self.user_steps(&start, tape).pop()
    }

    /// Returns the user's first configuration.
    pub fn start(&self, tape: Tape) -> Point {
        match self.opening(tape) {
            Some(opening) => opening.end,
            None => Point::initial(self.machine()),
        }
    }

    pub fn step_text(&self, step: &UserStep) -> String {
        if self.has_transitions() && step.moves.len() > 1 && self.is_stuck(step) {
            let begun = step.first_rule().and_then(|id| self.transition_of(id));
            if begun.is_some() && !self.is_grammar() {
                return "a transition fits only in part".into();
            }
            return self.stuck_text().into();
        }
        let at = &step.end.at;
        if step.first_move() == Move::Reject && self.lambda_passed_up(at.state, at.top()) {
            return "the λ-move is not taken".into();
        }
        self.move_text(step.first_move())
    }

    /// Returns the configuration to show after `step`, which starts at `from`. If the step ends in
    /// a helper state, `from` is shown again.
    pub fn resting_point<'p>(&self, from: &'p Point, step: &'p UserStep) -> &'p Point {
        match self.helper(step.end.at.state) {
            Some(_) => from,
            None => &step.end,
        }
    }

    /// Groups the moves of a path into user steps, omitting the `opening`. It stops at the first
    /// move that is not possible.
    pub fn retell(&self, mut moves: &[Move], tape: Tape) -> Vec<UserStep> {
        let mut point = Point::initial(self.machine());
        if let Some(opening) = self.opening(tape) {
            moves = moves.get(opening.moves.len()..).unwrap_or_default();
            point = opening.end;
        }
        let mut told = Vec::new();
        while let Some(&next) = moves.first() {
            let mut user_steps = self.user_steps(&point, tape).into_iter();
            let Some(step) = user_steps.find(|step| step.first_move() == next) else {
                break;
            };
            moves = moves.get(step.moves.len()..).unwrap_or_default();
            point = step.end.clone();
            told.push(step);
        }
        told
    }
}
