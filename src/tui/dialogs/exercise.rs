//! Asks for what a file cannot say about itself: the language that it is meant to accept, and how a
//! JFLAP machine accepts. Neither changes the file.

use anyhow::{Context, anyhow};

use super::prompt::{Choice, NO_MATCH, Prompt};
use crate::format::claim::typed_language;
use crate::format::{self, AcceptBy};
use crate::tui::action::{Availability, require};
use crate::tui::component::Request;
use crate::tui::session::Session;

pub fn can_set_language(session: &Session) -> Availability {
    let loaded = &session.scene().chain.loaded;
    require(
        loaded.claim.language.is_none() || loaded.options.language.is_some(),
        "The file has a `language` of its own. e edits it.",
    )
}

pub fn can_choose_acceptance(session: &Session) -> Availability {
    let loaded = &session.scene().chain.loaded;
    require(
        format::is_jflap_pushdown(&loaded.source),
        "Only a JFLAP pushdown automaton leaves open how it accepts.",
    )
}

pub fn language(session: &Session) -> Request {
    let hint = "A pattern such as a^n b^m where n <= m, or the file of a reference. The machine \
                is then checked against it. The file is not changed.";
    let present = session.options.language.clone().unwrap_or_default();
    Prompt::text("Language", hint, &present, |typed, session| {
        let typed = Some(typed.trim()).filter(|typed| !typed.is_empty());
        if let Some(typed) = typed {
            typed_language(typed, &session.scene().given().input)
                .map_err(|error| anyhow!(error))?;
        }
        session.options.language = typed.map(String::from);
        session.reload();
        Ok(None)
    })
    .open()
}

pub fn acceptance(session: &Session) -> Request {
    let ways = vec![
        Choice::new(
            "final state",
            "it ends in a final state",
            AcceptBy::FinalState,
        ),
        Choice::new(
            "empty stack",
            "it has popped everything",
            AcceptBy::EmptyStack,
        ),
    ];
    let present = session.options.accept_by.unwrap_or_default();
    let row = ways.iter().position(|way| way.value == present);
    let hint = "A JFLAP file does not say how it accepts. Either way, the whole word must be read.";
    let prompt = Prompt::list("Accept by", hint, ways, |reply, session| {
        session.options.accept_by = Some(*reply.chosen.context(NO_MATCH)?);
        session.reload();
        Ok(None)
    });
    prompt.selecting(row.unwrap_or(0)).open()
}
