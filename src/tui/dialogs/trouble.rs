//! A dialog that explains why the file does not load, or why a step does not apply.

use super::reader;
use crate::tui::component::Request;
use crate::tui::session::Session;
use crate::tui::widgets::passages::Passage;

pub fn open(session: &Session) -> Request {
    if let Some(rejection) = &session.rejection {
        let errors = Passage::Errors(rejection.clone());
        return reader::open("The file does not load", vec![errors]);
    }
    if let Some(scene) = session.try_scene()
        && let Some(obstacle) = scene.chain.obstacle_text()
    {
        let suggestion = Passage::Heading("t chooses other steps, and e edits the file.".into());
        return reader::open(
            "The chain ends here",
            vec![Passage::Text(obstacle), suggestion],
        );
    }
    if let Some(detour) = session.detour() {
        let instead = "`as-needed` goes through, and is shown in its place. t chooses other steps.";
        let passages = vec![
            Passage::Text(detour.into()),
            Passage::Heading(instead.into()),
        ];
        return reader::open("The whole proof stops", passages);
    }
    let text = Passage::Text("The file loads, and no step has refused it.".into());
    reader::open("All is well", vec![text])
}
