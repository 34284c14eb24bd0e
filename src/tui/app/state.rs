//! `App`, which holds the whole state of the interface.

use super::open_views::{OpenViews, needs_error_view};
use super::player::Player;
use crate::format::Rejection;
use crate::place::{Place, View};
use crate::platform::clock::Instant;
use crate::tui::canvas::Target;
use crate::tui::component::{Activity, Component, Profile, Topic};
use crate::tui::jobs::Task;
use crate::tui::look::Look;
use crate::tui::session::Session;
use crate::tui::user_files::FileLine;
use crate::tui::views;

pub struct App {
    pub(super) session: Session,
    pub(super) views: OpenViews,
    /// The view in front.
    pub(super) view: View,
    /// The open dialog, which is drawn over the view and receives every action except `Quit`.
    pub(super) dialog: Option<Box<dyn Component>>,
    pub(super) set_aside: Option<SetAside>,
    /// The place that the front view goes to as soon as its stage has been built.
    pub(super) destination: Option<Place>,
    pub(super) look: Look,
    /// A message that the footer shows until the next key or click.
    pub(super) notice: Option<String>,
    /// Whether the last event came from the mouse.
    pub(super) is_pointing: bool,
    pub(super) player: Player,
    /// The time at which animations last advanced.
    pub(super) animated: Instant,
    /// A background task whose result will be shown as a notice.
    pub(super) report: Option<Task<String>>,
    /// The clickable areas of the last frame.
    pub(super) targets: Vec<Target>,
    /// A file and line to open in the editor. The main loop does so, since it owns the terminal.
    pub editing: Option<FileLine>,
    pub done: bool,
}

/// The user's own session and views, kept while the user explores an example from a lesson.
pub(super) struct SetAside {
    pub session: Session,
    pub views: OpenViews,
}

impl App {
    pub(super) fn with(session: Session, look: Look) -> Self {
        Self {
            session,
            views: OpenViews::new(),
            view: views::HOME,
            dialog: None,
            set_aside: None,
            destination: None,
            look,
            notice: None,
            is_pointing: false,
            player: Player::new(),
            animated: Instant::now(),
            report: None,
            targets: Vec::new(),
            editing: None,
            done: false,
        }
    }

    /// Returns the errors of the user's file if no version of it has loaded.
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

    /// Returns the activity of the front view.
    pub fn activity(&self) -> Activity {
        self.front().activity()
    }

    pub fn is_typing(&self) -> bool {
        let topmost = self.dialog.as_deref().unwrap_or(self.front());
        topmost.activity() == Activity::Typing
    }

    pub fn view_of<V: Component>(&self) -> Option<&V> {
        self.views
            .iter()
            .find_map(|view| (&**view as &dyn std::any::Any).downcast_ref())
    }

    pub(super) fn profile(&self) -> Profile {
        views::profile(self.view)
    }

    pub(super) fn front(&self) -> &dyn Component {
        self.views.shown(self.view, &self.session)
    }

    /// Returns whether the front view is about the open file, even if the file has errors.
    pub(super) fn is_on_file(&self) -> bool {
        self.profile().topic != Topic::Other
    }

    pub(super) fn shows_machine(&self) -> bool {
        self.is_on_file() && !needs_error_view(self.view, &self.session)
    }
}

/// Accessors with which the browser back end records the user's machine, view and lesson screen.
#[cfg(target_arch = "wasm32")]
impl App {
    pub fn session(&self) -> &Session {
        &self.session
    }

    pub fn view(&self) -> View {
        self.view
    }

    pub fn view_of_mut<V: Component>(&mut self) -> Option<&mut V> {
        self.views
            .iter_mut()
            .find_map(|view| (&mut **view as &mut dyn std::any::Any).downcast_mut())
    }
}
