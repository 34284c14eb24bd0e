//! The example under the text of a lesson's screen. Most kinds of example reuse a pane of another
//! view.

use ratatui::layout::Rect;

use super::both;
use super::live_run::LiveRun;
use crate::construct::ReversedAutomaton;
use crate::lesson::{Example, Panel};
use crate::machine::name::count;
use crate::tui::action::Action;
use crate::tui::canvas::Canvas;
use crate::tui::canvas::inset;
use crate::tui::component::Request;
use crate::tui::jobs::Jobs;
use crate::tui::jobs::Missing;
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::widgets::case_panel::CasePanel;
use crate::tui::widgets::case_panel::{Choice, Showing};
use crate::tui::widgets::comparison::column::{Column, Role};
use crate::tui::widgets::comparison::lemmas::{self, LemmaTable};
use crate::tui::widgets::comparison::table::{self, OutcomeTable};
use crate::tui::widgets::diagram::{self, Marks};
use crate::tui::widgets::worked;
use crate::tui::widgets::{reversed_run, rules, sizes};

/// How far the user has stepped through an example.
#[derive(Default)]
pub struct LiveExample {
    pub run: LiveRun,
    pub case: CasePanel,
    /// The selection in a list of rules, lemmas or inputs.
    selection: Selection,
}

impl LiveExample {
    pub fn act(&mut self, action: Action, scene: &Scene, jobs: &Jobs) -> Option<Request> {
        // Every kind of panel gets the key. That is harmless, since only one of them is drawn.
        self.selection.act(action);
        self.case.act(action);
        self.run.act(action, scene, jobs)
    }

    pub fn draw(&mut self, canvas: &mut Canvas, area: Rect, example: &Example, scene: &Scene) {
        let whole = &scene.whole();
        match example.panel {
            Panel::Diagram => draw_diagram(canvas, area, whole),
            Panel::Rules => self.draw_rules(canvas, area, scene),
            Panel::Case => self.case.draw(canvas, area, scene, example.case),
            Panel::Picture => draw_picture(canvas, area, scene, example.case, &self.case),
            Panel::Run => self.run.draw(canvas, area, whole),
            Panel::Both => both::draw(canvas, area, whole),
            Panel::Lemmas => self.draw_lemmas(canvas, area, whole),
            Panel::Table => self.draw_table(canvas, area, whole),
            Panel::Sizes => draw_sizes(canvas, area, scene),
            Panel::Nothing => {}
        }
    }

    fn draw_rules(&mut self, canvas: &mut Canvas, area: Rect, scene: &Scene) {
        // K, the reversed automaton of Lemma 5.3, has no rules to list, so show its run instead.
        if let Some(k) = scene.stage().exhibit::<ReversedAutomaton>() {
            return reversed_run::draw(canvas, area, scene, k);
        }
        let ids = match rules::matching(canvas.jobs, scene, "") {
            Ok(ids) => ids,
            Err(missing) => return canvas.missing(area, &missing),
        };
        let relation = if scene.index > 0 { "made from" } else { "of" };
        let name = &scene.given().name;
        let title = format!("{} {relation} “{name}”", count(ids.len(), "rule"));
        let note = rules::note(&self.selection, ids.len(), "");
        let area = canvas.pane(area, &title, note, false);
        let scrolls = ids.len() > usize::from(area.height);
        rules::draw(
            canvas,
            area,
            scene.machine(),
            &ids,
            &mut self.selection,
            scrolls,
        );
    }

    fn draw_lemmas(&mut self, canvas: &mut Canvas, area: Rect, scene: &Scene) {
        let title = format!("On {}, lemma by lemma", scene.at(0).input_text());
        let area = canvas.pane(area, &title, "", false);
        let table = LemmaTable {
            rows: &lemmas::rows(canvas.jobs, scene),
            word: &scene.word,
        };
        table.draw(canvas, area, &mut self.selection);
    }

    fn draw_table(&mut self, canvas: &mut Canvas, area: Rect, scene: &Scene) {
        let title = format!("{}, input by input", scene.given().name);
        let area = canvas.pane(area, &title, "", false);
        let words = match table::words(canvas.jobs, scene, scene.machine().input.len(), None) {
            Ok(words) => words,
            Err(missing) => return canvas.missing(area, &missing),
        };
        let columns = Column::of_stages(&scene.chain);
        let is_current = |column: &Column| column.role == Role::Stage(scene.index);
        let table = OutcomeTable {
            columns: &columns,
            current: columns.iter().position(is_current).unwrap_or(0),
            words: &words,
            checks: &[],
        };
        table.draw(canvas, area, &mut self.selection, false);
    }
}

fn draw_diagram(canvas: &mut Canvas, mut area: Rect, scene: &Scene) {
    let marks = Marks {
        state: scene.machine().start,
        rule: None,
    };
    diagram::pane(canvas, &mut area, usize::MAX, scene, marks, true);
}

fn draw_sizes(canvas: &mut Canvas, area: Rect, scene: &Scene) {
    let measure = sizes::Measure::States;
    let area = canvas.pane(area, measure.name(), "", false);
    sizes::draw(canvas, area, &sizes::of_chain(&scene.chain), measure);
}

fn draw_picture(canvas: &mut Canvas, area: Rect, scene: &Scene, case: usize, panel: &CasePanel) {
    if let Err(missing) = try_draw_picture(canvas, area, scene, case, panel) {
        canvas.missing(area, &missing);
    }
}

fn try_draw_picture(
    canvas: &mut Canvas,
    area: Rect,
    scene: &Scene,
    case: usize,
    panel: &CasePanel,
) -> Result<(), Missing> {
    let showing = Showing::new(canvas.jobs, scene, case, Choice::default())?;
    let scene = &showing.scene;
    let title = format!("On “{}”", scene.given().name);
    let area = canvas.pane(area, &title, "", false);
    if let Some(reveal) = showing.reveal() {
        let layered = scene.stage().layered();
        let draw = layered.and_then(|draws| draws.most_telling()).unwrap_or(0);
        panel.draw_layers(canvas, area, &showing, draw, reveal);
    } else if let Some(first) = panel.worked(canvas.jobs, &showing) {
        worked::draw_moves(canvas, &mut inset(area), scene, first);
    }
    Ok(())
}
