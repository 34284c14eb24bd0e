//! Says which actions there are in the front view, and which of them are available. The footer, the
//! list of actions and the keys all ask here.

use super::open_views::needs_error_view;
use super::state::App;
use crate::place::View;
use crate::platform::IS_PAGE;
use crate::tui::action::Action::{self, *};
use crate::tui::action::{Entry, require};
use crate::tui::component::{Activity, Request, Topic};
use crate::tui::dialogs::prompt::{Choice, NO_MATCH, Prompt};
use crate::tui::{keys, views};
use anyhow::Context;

const EXPLAIN: Entry = Entry(Explain, "", "Help: how to read this view");

const ON_MACHINE: &[Entry] = &[
    Entry(NextStage, "stage", "Go to the next stage"),
    Entry(PreviousStage, "", "Go to the previous stage"),
    Entry(LastStage, "", "Go to the result of the steps"),
    Entry(Input, "input", "Type another input word"),
    Entry(Parameters, "parameters", "Change the parameters"),
    Entry(Steps, "steps", "Choose steps, as to remove endmarkers"),
    Entry(Route, "as needed", "Switch: whole proof or as needed"),
    Entry(Names, "names", "Explain the names in sight"),
    Entry(Details, "in full", "Show figures and rules in full"),
    Entry(Export, "write", "Write, save or export this stage"),
    Entry(SaveTest, "", "Save the input as a test"),
    Entry(Undo, "", "Undo the last fix or test"),
];

const EVERYWHERE: &[Entry] = &[
    Entry(Escape, "back", "Go back, or cancel long work"),
    Entry(Open, "open", "Open a file, lesson or new machine"),
    Entry(Edit, "edit", "Edit the file"),
    Entry(Trouble, "", "Show why a file or step is refused"),
    Entry(Reload, "", "Reload, and restart cancelled work"),
    Entry(Faster, "speed", "Play faster"),
    Entry(Slower, "", "Play slower"),
    Entry(First, "", "Go to the start"),
    Entry(Last, "", "Go to the end"),
    Entry(PageDown, "", "Go a page down"),
    Entry(PageUp, "", "Go a page up"),
    Entry(Show(View::Machine), "", "Machine: its rules and tests"),
    Entry(Show(View::Construct), "", "Construct: the proof"),
    Entry(Show(View::Run), "", "Run: tape and stack"),
    Entry(Show(View::Compare), "", "Compare: before and after"),
    Entry(Show(View::Lesson), "", "Lesson: the theorem"),
    Entry(Quit, "", "Quit"),
];

fn entries_of(view: View) -> impl Iterator<Item = Entry> {
    let profile = views::profile(view);
    let on_machine = ON_MACHINE
        .iter()
        .filter(move |_| profile.topic != Topic::Other);
    profile
        .actions
        .iter()
        .chain(on_machine)
        .chain(EVERYWHERE)
        .copied()
}

fn has(view: View, action: Action) -> bool {
    entries_of(view).any(|Entry(own, ..)| own == action)
}

/// Returns every list of actions, each with the words for where it applies.
#[cfg(test)]
pub fn tables_of_actions() -> Vec<(&'static str, &'static [Entry])> {
    let general = [
        ("every view", EVERYWHERE),
        ("every view but Lesson", ON_MACHINE),
    ];
    let own = View::ALL.map(|view| (view.name(), views::profile(view).actions));
    [&general[..], &own].concat()
}

/// What Esc does when there is no work to cancel, from the first that applies.
#[derive(Clone, Copy)]
pub(super) enum WayBack {
    Pause,
    Zoom,
    InnerScreen,
    Filter,
    Trace,
    Lesson,
}

impl App {
    /// Returns the view whose actions apply. The list of errors has those of the Machine view.
    fn acting_view(&self) -> View {
        if needs_error_view(self.view, &self.session) {
            views::HOME
        } else {
            self.view
        }
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = Entry> {
        entries_of(self.acting_view())
    }

    pub(super) fn available(&self, action: Action) -> Result<(), String> {
        let session = &self.session;
        if !has(self.acting_view(), action) {
            let home = View::ALL.into_iter().find(|&view| has(view, action));
            // No view lists a click or a beat, and each view has panes of its own.
            let Some(home) = home.filter(|_| !matches!(action, Pane(_))) else {
                return Ok(());
            };
            let (name, key) = (home.name(), keys::name(Show(home)));
            return Err(format!(
                "That is not done here, but in {name}. {key} goes there."
            ));
        }
        Ok(match action {
            Show(_) | Open | Reload => Ok(()),
            Quit => require(!IS_PAGE, "To quit, close this tab."),
            Escape => require(
                self.is_working() || self.way_back().is_some(),
                "There is nothing to go back from.",
            ),
            Faster | Slower => self.front().available(Play, session),
            Parameters => require(
                session.parameters().is_some() || !session.options.parameters.is_empty(),
                "This machine has no `parameters`. The built-in freivalds has one.",
            ),
            Undo => require(
                !session.changes.is_empty(),
                "No fix or test has been written, so there is nothing to undo.",
            ),
            _ => self.front().available(action, session),
        }?)
    }

    pub(super) fn is_working(&self) -> bool {
        self.session.jobs.progress().is_some() || self.activity() == Activity::Working
    }

    pub(super) fn way_back(&self) -> Option<WayBack> {
        let session = &self.session;
        let ways = [
            (WayBack::Pause, self.player.is_playing()),
            (WayBack::Zoom, session.zoom),
            (
                WayBack::InnerScreen,
                self.front().available(Escape, session).is_ok(),
            ),
            (
                WayBack::Filter,
                self.is_on_file() && !session.filter.is_empty(),
            ),
            (WayBack::Trace, !self.views.trail.is_empty()),
            (WayBack::Lesson, self.set_aside.is_some()),
        ];
        ways.into_iter()
            .find_map(|(way, applies)| applies.then_some(way))
    }

    /// Opens the list of the available actions. Typing also finds the others, each with the reason
    /// why it is not available or with the view that has it.
    pub(super) fn list_actions(&self) -> Request {
        let (mut choices, mut others) = (Vec::new(), Vec::new());
        for Entry(action, _, name) in [EXPLAIN].into_iter().chain(self.entries()) {
            match self.available(action) {
                Ok(()) => choices.push(Choice::new(name, keys::name(action), (None, action))),
                Err(why_not) => others.push(Choice::new(name, why_not, (None, action))),
            }
        }
        for view in View::ALL
            .into_iter()
            .filter(|&view| view != self.acting_view())
        {
            for Entry(action, _, name) in entries_of(view) {
                let is_new = !others.iter().any(|known| known.label == name);
                if is_new && (matches!(action, Pane(_)) || !has(self.acting_view(), action)) {
                    others.push(Choice::new(
                        name,
                        format!("in {}", view.name()),
                        (Some(view), action),
                    ));
                }
            }
        }
        let listed = choices.len();
        choices.extend(others);
        let hint = "Type to find an action of any view. Its key stands beside it.";
        let prompt = Prompt::list("Actions", hint, choices, |reply, _| {
            let &(view, action) = reply.chosen.context(NO_MATCH)?;
            let actions = view.map(Show).into_iter().chain([action]);
            Ok(Some(Request::All(actions.map(Request::Act).collect())))
        });
        prompt.listing_at_first(listed).open()
    }
}
