//! Holds the state of every view, and the history that lets Esc undo a trace. A trace follows a
//! rule back through the stages that made it.

use std::mem;

use indexmap::IndexMap;

use crate::place::{Place, View};
use crate::tui::component::{Component, Topic};
use crate::tui::session::Session;
use crate::tui::views;

pub struct OpenViews {
    by_name: IndexMap<View, Box<dyn Component>>,
    /// The list of errors, which replaces a view that has no machine to show.
    error_view: Box<dyn Component>,
    /// The places from which the steps of the current trace began, oldest first.
    pub trail: Vec<Place>,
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
}

pub fn needs_error_view(view: View, session: &Session) -> bool {
    let lacks_machine = session.try_scene().is_none();
    match views::profile(view).topic {
        Topic::File => lacks_machine || session.rejection.is_some(),
        Topic::Machine => lacks_machine,
        Topic::Other => false,
    }
}
