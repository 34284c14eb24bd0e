//! The Construct view, which shows one stage case by case, and where each new rule comes from.

mod all_cases;
mod case_page;
mod derived_rules;
mod details;

mod page;
mod plan;
mod practice;
mod sizes;
#[cfg(test)]
mod tests;
mod view;

use crate::tui::action::Action::*;
use crate::tui::action::Entry;
use crate::tui::component::{Pace, Profile, Topic};

const HELP: &str = "Each stage builds a new machine from the one before it, which the text \
    calls M. A stage opens on why it is needed, and then has a screen for each kind of rule that \
    it makes. The picture is the selected rule: the old moves above become the new one beneath. \
    A state stands above its stack, top first; cells between ┊ are held in the state, and ● yes \
    or ○ no is its answer if the input ends. ¢ and $ mark the ends of the tape, and a λ-move \
    reads nothing. In the list, A +3 is A and three more. In a formula, δ(q, σ, a | p, w) is the \
    probability of going from q to p, reading σ and replacing the top a by w; ξ is a symbol or \
    λ.";

const ACTIONS: &[Entry] = &[
    Entry(Forward, "case", "Go to the next case or question"),
    Entry(DrawSet, "draw a set", "Draw a set, step by step"),
    Entry(Down, "select", "Select the next rule or draw"),
    Entry(Practice, "practice", "Practice: questions on this stage"),
    Entry(NextPart, "next", "Show the next term, row or page"),
    Entry(Enter, "trace", "Trace the rule back to its origin"),
    Entry(NextPane, "more", "Show what each old rule became"),
    Entry(Pane(0), "", "List all cases"),
    Entry(OnlyFiring, "used", "List only rules that the input uses"),
    Entry(Errata, "errata", "Errata: how the paper differs"),
    Entry(Fold, "", "Fold similar rules, or unfold them"),
    Entry(Sizes, "", "Sizes and the lemma's bounds"),
    Entry(Search, "search", "Search the rules"),
    Entry(Zoom, "zoom", "Zoom the list"),
    Entry(Play, "play", "Play or pause"),
];

pub const PROFILE: Profile = Profile {
    help: HELP,
    actions: ACTIONS,
    topic: Topic::Machine,
    pace: Pace::Screens,
    open: || Box::<view::ConstructView>::default(),
};
