//! Requests that move to another stage or view, shared by several views.

use crate::machine::word::Word;
use crate::tui::action::Action;
use crate::tui::component::{Request, Spot};
use crate::tui::jobs::Same;
use crate::tui::scene::{Scene, StageRule};
use crate::tui::session::Session;
use crate::tui::view::View;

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
    let spot = Spot::Rule(rule);
    if rule.stage == 0 {
        let notice = "This is the rule in your file. e edits it, and Esc goes back.";
        Request::Trace(View::Machine, spot).then(Request::say(notice))
    } else {
        let notice =
            "This case made the selected rule. Enter follows it further back; Esc returns.";
        Request::Trace(View::Construct, spot).then(Request::say(notice))
    }
}

/// Opens the word in Run, at the current stage.
pub fn run(word: Word, spot: Spot, session: &mut Session) -> Request {
    session.set_word(Same::new(word));
    Request::Show(View::Run, spot)
}
