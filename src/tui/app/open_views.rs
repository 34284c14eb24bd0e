//! The state of every view.

use std::mem;

use indexmap::IndexMap;

use crate::tui::component::{Component, Topic};
use crate::tui::session::Session;
use crate::tui::view::View;
use crate::tui::views;

/// Where one step of a trace began.
pub struct Departure {
    pub view: View,
    pub stage: usize,
    pub bookmarks: Vec<(View, Box<dyn Component>)>,
}

pub struct OpenViews {
    by_name: IndexMap<View, Box<dyn Component>>,
    /// Takes the place of a view that has no machine to show.
    pub stand_in: Box<dyn Component>,
    /// The steps of the current trace, the latest last.
    pub trail: Vec<Departure>,
}

impl OpenViews {
    pub fn new() -> Self {
        let opened = View::ALL.map(|view| (view, (views::profile(view).open)()));
        Self {
            by_name: opened.into(),
            stand_in: views::stand_in(),
            trail: Vec::new(),
        }
    }

    /// The view, or what stands in for it.
    pub fn shown(&self, view: View, session: &Session) -> &dyn Component {
        if needs_stand_in(view, session) {
            &*self.stand_in
        } else {
            &*self.by_name[&view]
        }
    }

    pub fn shown_mut(&mut self, view: View, session: &Session) -> &mut dyn Component {
        if needs_stand_in(view, session) {
            &mut *self.stand_in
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

    /// Returns whether any view had work to stop.
    pub fn halt(&mut self) -> bool {
        let mut halted = false;
        for view in self.iter_mut() {
            halted |= view.halt();
        }
        halted
    }

    /// Puts in the views of another machine, and returns those of this one.
    pub fn exchange(&mut self, mut other: Self) -> Self {
        for view in View::ALL {
            if views::profile(view).topic == Topic::Other {
                mem::swap(&mut self.by_name[&view], &mut other.by_name[&view]);
            }
        }
        mem::replace(self, other)
    }

    /// Notes where a step of a trace begins.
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

    /// Undoes the last step of a trace. Returns the view in which it began.
    pub fn go_back(&mut self, session: &mut Session) -> Option<View> {
        let departure = self.trail.pop()?;
        session.go_to(departure.stage);
        self.by_name.extend(departure.bookmarks);
        Some(departure.view)
    }
}

pub fn needs_stand_in(view: View, session: &Session) -> bool {
    let lacks_machine = session.try_scene().is_none();
    match views::profile(view).topic {
        Topic::File => lacks_machine || session.rejection.is_some(),
        Topic::Machine => lacks_machine,
        Topic::Other => false,
    }
}
