//! What the Compare view remembers, and which machines and words follow from that.

use super::both::Both;
use super::column::{Column, Role};
use super::inputs::Inputs;
use super::page::Page;
use super::second_file::SecondFile;
use super::{extras, lemmas, plot};
use crate::machine::Machine;
use crate::machine::word::Word;
use crate::tui::jobs::Missing;
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::session::Session;

#[derive(Default)]
pub struct CompareView {
    pub page: Page,
    pub rows: Selection,
    pub inputs: Selection,
    pub measures: Selection,
    pub members: Selection,
    /// The stage whose row was last selected, so that the selection follows a change of stage.
    pub followed: Option<usize>,
    pub family: Option<String>,
    /// Up to which all inputs are checked, if the user has set it.
    pub length: Option<usize>,
    pub other: Option<SecondFile>,
    /// While both files run side by side in place of the page.
    pub both: Option<Both>,
}

impl CompareView {
    /// The machines of the page in front. The first is the given one.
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

    /// The first column that the current stage goes into.
    pub fn place_of_stage(columns: &[Column], scene: &Scene) -> Option<usize> {
        let is_reached = |column: &Column| match column.role {
            Role::Stage(stage) => stage >= scene.index,
            _ => false,
        };
        columns.iter().position(is_reached)
    }

    /// The column that is set against the first. At the given machine it is the file before a
    /// save, or else the last.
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

    /// The word that is selected in the table of inputs or in the plot.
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
