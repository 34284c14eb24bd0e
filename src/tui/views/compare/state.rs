//! The state of the Compare view, and the machines and words that this state selects.

use super::both::Both;
use super::inputs::Inputs;
use super::page::Page;
use super::second_file::SecondFile;
use crate::machine::Machine;
use crate::machine::word::Word;
use crate::tui::jobs::Missing;
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::session::Session;
use crate::tui::widgets::comparison::column::{Column, Role};
use crate::tui::widgets::comparison::extras;
use crate::tui::widgets::comparison::lemmas;
use crate::tui::widgets::comparison::plot;

#[derive(Default)]
pub struct CompareView {
    pub page: Page,
    pub rows: Selection,
    pub inputs: Selection,
    pub measures: Selection,
    pub members: Selection,
    /// The stage whose table row was last selected. When the current stage differs from this one,
    /// the selection moves to the current stage's row.
    pub followed: Option<usize>,
    pub family: Option<String>,
    /// The length up to which all inputs are checked, if the user has set one.
    pub length: Option<usize>,
    pub other: Option<SecondFile>,
    /// The side-by-side screen, while it is shown in place of the page.
    pub both: Option<Both>,
}

impl CompareView {
    /// Returns the machines that the current page compares. The first is the given machine.
    pub fn columns(&self, session: &Session) -> Result<Vec<Column>, Missing> {
        if let Some(other) = &self.other {
            return Ok(other.columns(session)?.to_vec());
        }
        let scene = session.scene();
        let mut columns = match self.page {
            Page::Word => lemmas::rows(&session.jobs, scene),
            Page::Inputs | Page::Sizes | Page::Plot => Column::of_stages(&scene.chain),
        };
        if let Some(earlier) = extras::earlier(session) {
            columns.insert(1, earlier);
        }
        Ok(columns)
    }

    /// Returns the index of the first column whose stage is the current stage or a later one.
    pub fn place_of_stage(columns: &[Column], scene: &Scene) -> Option<usize> {
        let is_reached = |column: &Column| match column.role {
            Role::Stage(stage) => stage >= scene.index,
            _ => false,
        };
        columns.iter().position(is_reached)
    }

    /// Returns the index of the machine to compare with the given machine (column 0), normally that
    /// of the current stage. If the current stage is stage 0 or has no column, picks the previous
    /// version of the file, or else the last column.
    pub fn current(columns: &[Column], scene: &Scene) -> usize {
        let of_stage = Self::place_of_stage(columns, scene).filter(|&place| place > 0);
        let earlier = columns.iter().position(|own| own.role == Role::Earlier);
        of_stage.or(earlier).unwrap_or(columns.len() - 1)
    }

    pub fn family(&self, machine: &Machine) -> String {
        match &self.family {
            Some(typed) => typed.clone(),
            None => plot::usual_family(machine),
        }
    }

    pub fn inputs_page<'a>(&self, columns: &'a [Column], scene: &'a Scene) -> Inputs<'a> {
        Inputs {
            scene,
            columns,
            current: Self::current(columns, scene),
            length: self.length,
        }
    }

    pub fn selection(&mut self) -> &mut Selection {
        match self.page {
            Page::Word => &mut self.rows,
            Page::Inputs => &mut self.inputs,
            Page::Sizes => &mut self.measures,
            Page::Plot => &mut self.members,
        }
    }

    /// Returns the word that is selected in the table of inputs or in the plot.
    pub fn selected_word(&self, columns: &[Column], session: &Session) -> Option<Word> {
        let jobs = &session.jobs;
        let machine = &columns[0].machine;
        match self.page {
            Page::Word | Page::Sizes => None,
            Page::Inputs => {
                let words = self.inputs_page(columns, session.scene()).words(jobs);
                words.ok()?.get(self.inputs.selected).cloned()
            }
            Page::Plot => {
                let words = plot::members(jobs, machine, &self.family(machine));
                words.ok()?.get(self.members.selected).cloned()
            }
        }
    }
}
