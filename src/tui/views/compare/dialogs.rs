//! The prompts of the Compare view: a family of inputs, and a length.

use anyhow::{Context, ensure};

use super::page::Page;
use super::state::CompareView;
use crate::language::pattern;
use crate::limits::COMPARE_LENGTH;
use crate::tui::component::Request;
use crate::tui::dialogs::prompt::Prompt;

pub fn family(proposal: &str) -> Request {
    let hint = "A pattern as in `language`, such as a^n b^(n+2). Every variable stands for n.";
    let prompt = Prompt::text("Family of inputs", hint, proposal, move |typed, session| {
        let alphabet = &session.scene().machine().input;
        ensure!(
            pattern::parse(alphabet, typed)?.variable_count() > 0,
            "no exponent is n, so every member would be the same; write a^n"
        );
        let family = Some(typed.trim().into());
        let set = |view: &mut CompareView| (view.family, view.page) = (family, Page::Plot);
        Ok(Some(Request::update(set)))
    });
    prompt.open()
}

pub fn length(proposal: usize) -> Request {
    let title = "Check all inputs up to length";
    let hint =
        "The time grows as a polynomial, except after a reversal or with a branching λ-loop.";
    let prompt = Prompt::text(title, hint, &proposal.to_string(), move |typed, _| {
        let number = typed.trim().parse().ok();
        let length = number
            .filter(|&length| length <= COMPARE_LENGTH)
            .with_context(|| format!("type a whole number from 0 to {COMPARE_LENGTH}"))?;
        let set = move |view: &mut CompareView| view.length = Some(length);
        Ok(Some(Request::update(set)))
    });
    prompt.open()
}
