//! Requests that move to another stage, to another view or to the editor, shared by several views.

use crate::format::{Origin, Source};
use crate::machine::word::Word;
use crate::place::{Place, View};
use crate::tui::action::Action;
use crate::tui::component::Request;
use crate::tui::jobs::Same;
use crate::tui::scene::{Scene, StageRule};
use crate::tui::session::Session;
use crate::tui::user_files::{self, FileLine};

/// Handles ←, → and playback in a view where they change the stage. Stages that build only a part
/// of a machine are skipped.
pub fn step_stage(action: Action, scene: &Scene) -> Option<Request> {
    match action {
        Action::Back => {
            let stages = scene.chain.whole_stages().map(|(index, _)| index);
            let previous = stages.take_while(|&index| index < scene.index).last()?;
            Some(Request::Stage(previous))
        }
        Action::Forward | Action::Beat if scene.is_last() => Some(Request::Pause),
        Action::Forward | Action::Beat => Some(Request::Stage(scene.chain.whole(scene.index + 1))),
        _ => None,
    }
}

/// Shows where a rule comes from: the case of the construction that made it or, for a rule of the
/// given machine, its entry in the Machine view.
pub fn trace(mut rule: StageRule, session: &mut Session) -> Request {
    if rule.stage == 0 {
        let Some(written) = session.scene().chain.loaded.written_rule(rule.id) else {
            return Request::say(
                "This rule is not in your file: it rejects where no rule applies.",
            );
        };
        rule.id = written;
    }
    // Clear the filter, which might hide the rule in the view that is about to open.
    session.filter.clear();
    let (view, notice) = match rule.stage {
        0 => (
            View::Machine,
            "This is the rule in your file. e edits it, and Esc goes back.",
        ),
        _ => (
            View::Construct,
            "This case made the selected rule. Enter follows it further back; Esc returns.",
        ),
    };
    let place = Place {
        stage: Some(rule.stage),
        rule: Some(rule.id),
        ..Place::of(view)
    };
    Request::Trace(Box::new(place)).then(Request::say(notice))
}

/// Opens the word in Run, at the page, stage and path of `place`.
pub fn run(word: Word, place: Place, session: &mut Session) -> Request {
    session.set_word(Same::new(word));
    Request::go(Place {
        view: Some(View::Run),
        ..place
    })
}

/// Opens the editor at the line of the file from which the rule comes, unless a line is blamed.
pub fn edit_rule(rule: Option<StageRule>, blamed: Option<usize>, session: &mut Session) -> Request {
    // While the saved file has errors, the lines of the last good version are out of date.
    let line = match &session.rejection {
        Some(rejection) => user_files::first_error(rejection),
        None => blamed.or_else(|| session.scene().line_of(rule?)),
    };
    edit(line, session)
}

/// Opens the editor at a line. A machine that has no file is copied to a new file first.
pub fn edit(line: Option<usize>, session: &mut Session) -> Request {
    let at = |path| {
        Request::Edit(FileLine {
            path,
            line: line.unwrap_or(1),
        })
    };
    let copied = match &session.origin {
        Origin::File(path) => return at(path.clone()),
        Origin::BuiltIn(name, text) => user_files::copy(name, &Source::new(name, text)),
        Origin::Text(source) => user_files::copy("machine", source),
    };
    match copied {
        Ok(path) => {
            session.origin = Origin::File(path.clone());
            Request::say(format!("Copied to {}", path.display())).then(at(path))
        }
        Err(error) => Request::say(error.to_string()),
    }
}
