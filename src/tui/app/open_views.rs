//! Holds the state of every view, and the history that lets Esc undo a trace. A trace follows a
//! rule back through the stages that made it.

use std::mem;

use indexmap::IndexMap;

use crate::tui::component::{Component, Topic};
use crate::tui::session::Session;
use crate::tui::view::View;
use crate::tui::views;

/// The view, the stage and the saved view states from before one step of a trace.
pub struct Departure {
    pub view: View,
    pub stage: usize,
    pub bookmarks: Vec<(View, Box<dyn Component>)>,
}

pub struct OpenViews {
    by_name: IndexMap<View, Box<dyn Component>>,
    /// The list of errors, which replaces a view that has no machine to show.
    pub error_view: Box<dyn Component>,
    /// The steps of the current trace, oldest first.
    pub trail: Vec<Departure>,
}

impl OpenViews {
    pub fn new() -> Self {
        let opened = View::ALL.map(|view| (view, (views::profile(view).open)()));
        Self {
            by_name: opened.into(),
            error_view: views::error_view(),
            trail: Vec::new(),
        }
    }

    /// Returns the component to draw for `view`: the view itself, or else `error_view`.
    pub fn shown(&self, view: View, session: &Session) -> &dyn Component {
        if needs_error_view(view, session) {
            &*self.error_view
        } else {
            &*self.by_name[&view]
        }
    }

    pub fn shown_mut(&mut self, view: View, session: &Session) -> &mut dyn Component {
        if needs_error_view(view, session) {
            &mut *self.error_view
        } else {
            self.get_mut(view)
        }
    }

    pub fn get_mut(&mut self, view: View) -> &mut dyn Component {
        &mut *self.by_name[&view]
    }

    pub fn iter(&self) -> impl Iterator<Item = &Box<dyn Component>> {
        self.by_name.values()
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut Box<dyn Component>> {
        self.by_name.values_mut()
    }

    /// Stops the work of every view. Returns whether any view reported cancelled work.
    pub fn stop_work(&mut self) -> bool {
        let mut halted = false;
        for view in self.iter_mut() {
            halted |= view.stop_work();
        }
        halted
    }

    /// Replaces all the views by those in `other`, and returns the old ones. Views that are not
    /// about the machine, such as Lesson, are not replaced.
    pub fn exchange(&mut self, mut other: Self) -> Self {
        for view in View::ALL {
            if views::profile(view).topic == Topic::Other {
                mem::swap(&mut self.by_name[&view], &mut other.by_name[&view]);
            }
        }
        mem::replace(self, other)
    }

    /// Records the current position before a step of a trace, so that `go_back` can restore it.
    pub fn depart(&mut self, view: View, stage: usize) {
        let mut bookmarks = Vec::new();
        for (&name, component) in &self.by_name {
            if let Some(bookmark) = component.bookmark() {
                bookmarks.push((name, bookmark));
            }
        }
        self.trail.push(Departure {
            view,
            stage,
            bookmarks,
        });
    }

    /// Undoes the last step of a trace. Returns the view in which that step began.
    pub fn go_back(&mut self, session: &mut Session) -> Option<View> {
        let departure = self.trail.pop()?;
        session.go_to(departure.stage);
        self.by_name.extend(departure.bookmarks);
        Some(departure.view)
    }
}

pub fn needs_error_view(view: View, session: &Session) -> bool {
    let lacks_machine = session.try_scene().is_none();
    match views::profile(view).topic {
        Topic::File => lacks_machine || session.rejection.is_some(),
        Topic::Machine => lacks_machine,
        Topic::Other => false,
    }
}
