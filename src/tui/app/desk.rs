//! One open machine: its workspace, and the state of its four views.

use crate::tui::breakpoints::Breakpoints;
use crate::tui::canvas::Cursor;
use crate::tui::jobs::Jobs;
use crate::tui::keys::View;
use crate::tui::views::compare::Comparing;
use crate::tui::views::construct::Construction;
use crate::tui::views::machine::Overview;
use crate::tui::views::run::Running;
use crate::tui::views::{MachineView, Shared};
use crate::tui::workspace::Workspace;

#[derive(Default)]
pub struct Views {
    pub machine: Overview,
    pub construct: Construction,
    pub run: Running,
    pub compare: Comparing,
}

pub struct Desk {
    pub workspace: Workspace,
    pub views: Views,
    pub breakpoints: Breakpoints,
    pub filter: String,
    pub zoom: bool,
    /// In the list of a broken file's errors.
    pub errors: Cursor,
    /// Whether a stage has been chosen. Until then Construct opens on the first.
    pub staged: bool,
    /// Where each step of following a rule back began.
    pub traced: Vec<(View, usize, Construction)>,
}

impl Desk {
    pub fn new(workspace: Workspace) -> Self {
        Self {
            workspace,
            views: Views::default(),
            breakpoints: Breakpoints::default(),
            filter: String::new(),
            zoom: false,
            errors: Cursor::default(),
            staged: false,
            traced: Vec::new(),
        }
    }

    pub fn go_to(&mut self, stage: usize) {
        self.workspace.go_to(stage);
        self.staged = true;
        self.traced.clear();
    }

    /// Whether the file's errors take the place of this view.
    pub fn shows_errors(&self, view: View) -> bool {
        self.workspace.rejection.is_some()
            && view != View::Lesson
            && (view == View::Machine || self.workspace.scene().is_none())
    }

    /// `None` while there is no machine to show.
    pub fn with_views<T>(
        &mut self,
        jobs: &Jobs,
        work: impl FnOnce(&mut Views, Shared) -> T,
    ) -> Option<T> {
        let scene = self.workspace.scene()?;
        Some(work(
            &mut self.views,
            Shared {
                scene: &scene,
                jobs,
                breakpoints: &self.breakpoints,
                filter: &self.filter,
                zoom: self.zoom,
            },
        ))
    }

    pub fn with_view<T>(
        &mut self,
        view: View,
        jobs: &Jobs,
        work: impl FnOnce(&mut dyn MachineView, Shared) -> T,
    ) -> Option<T> {
        if view == View::Lesson || self.shows_errors(view) {
            return None;
        }
        self.with_views(jobs, |views, shared| match view {
            View::Construct => work(&mut views.construct, shared),
            View::Run => work(&mut views.run, shared),
            View::Compare => work(&mut views.compare, shared),
            View::Machine | View::Lesson => work(&mut views.machine, shared),
        })
    }
}
