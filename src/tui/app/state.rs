//! All that the interface remembers.

use std::time::Instant;

use super::open_views::{OpenViews, needs_stand_in};
use super::player::Player;
use crate::format::Rejection;
use crate::tui::canvas::Target;
use crate::tui::component::{Activity, Component, Profile, Topic};
use crate::tui::editor::Place;
use crate::tui::jobs::Task;
use crate::tui::look::Look;
use crate::tui::session::Session;
use crate::tui::view::View;
use crate::tui::views;

pub struct App {
    pub(super) session: Session,
    pub(super) views: OpenViews,
    /// The one in front.
    pub(super) view: View,
    /// It lies over the view, and gets every action first.
    pub(super) dialog: Option<Box<dyn Component>>,
    pub(super) set_aside: Option<SetAside>,
    pub(super) look: Look,
    /// It stands in the footer until the next key.
    pub(super) notice: Option<String>,
    pub(super) player: Player,
    /// When animations last went on.
    pub(super) animated: Instant,
    /// Work whose result will be a notice.
    pub(super) report: Option<Task<String>>,
    /// Those of the last frame.
    pub(super) targets: Vec<Target>,
    /// What to open in the editor, for whoever owns the terminal.
    pub editing: Option<Place>,
    pub done: bool,
}

/// The user's own machine, while an example is explored.
pub(super) struct SetAside {
    pub session: Session,
    pub views: OpenViews,
    /// The view that offered the example. Going back to it ends the exploring.
    pub return_to: View,
}

impl App {
    pub(super) fn with(session: Session, view: View, look: Look) -> Self {
        Self {
            session,
            views: OpenViews::new(),
            view,
            dialog: None,
            set_aside: None,
            look,
            notice: None,
            player: Player::new(),
            animated: Instant::now(),
            report: None,
            targets: Vec::new(),
            editing: None,
            done: false,
        }
    }

    /// The errors of a file that never loaded.
    pub fn failure(self) -> Option<Rejection> {
        let session = match self.set_aside {
            Some(own) => own.session,
            None => self.session,
        };
        match session.try_scene() {
            Some(_) => None,
            None => session.rejection,
        }
    }

    pub fn say(&mut self, notice: impl Into<String>) {
        self.notice = Some(notice.into());
        self.player.pause();
    }

    /// That of the view in front.
    pub fn activity(&self) -> Activity {
        self.front().activity()
    }

    pub fn is_typing(&self) -> bool {
        let dialog = self.dialog.as_ref();
        dialog.is_some_and(|dialog| dialog.activity() == Activity::Typing)
    }

    pub(super) fn profile(&self) -> Profile {
        views::profile(self.view)
    }

    pub(super) fn front(&self) -> &dyn Component {
        self.views.shown(self.view, &self.session)
    }

    /// Whether the view in front is about the open file, even if that has errors.
    pub(super) fn is_on_file(&self) -> bool {
        self.profile().topic != Topic::Other
    }

    pub(super) fn shows_machine(&self) -> bool {
        self.is_on_file() && !needs_stand_in(self.view, &self.session)
    }
}
