//! What stands under a screen's text.

use ratatui::layout::Rect;

use crate::analysis::explain::likeliest;
use crate::construct::Reversed;
use crate::lesson::{Example, Panel};
use crate::machine::Answer;
use crate::machine::name::count;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset};
use crate::tui::component::Request;
use crate::tui::jobs::Jobs;
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::theme::{BAD, FAINT, GOOD};
use crate::tui::views::compare::column::{Column, Role};
use crate::tui::views::compare::table::{self, OutcomeTable};
use crate::tui::views::run::lockstep;
use crate::tui::views::run::paths::Paths;
use crate::tui::views::run::walk::{Guide, Walk};
use crate::tui::widgets::case_panel::CasePanel;
use crate::tui::widgets::configuration::{MOTION, Viewpoint};
use crate::tui::widgets::diagram::{self, Marks};
use crate::tui::widgets::rules;
use crate::tui::widgets::{before_after, sizes};

/// How far the class has stepped through an example.
#[derive(Default)]
pub struct LiveExample {
    /// The pictures that are left of the last move's animation.
    pub motion: usize,
    walk: Option<Walk>,
    paths: Paths,
    selection: Selection,
    case: CasePanel,
}

impl LiveExample {
    pub fn act(&mut self, action: Action, scene: &Scene, jobs: &Jobs) -> Option<Request> {
        let Some(walk) = &mut self.walk else {
            self.selection.act(action);
            self.case.act(action);
            return matches!(action, Action::Beat).then_some(Request::Pause);
        };
        match action {
            Action::Play if walk.moves().is_empty() => walk.back(usize::MAX, scene),
            Action::Up => walk.back(1, scene),
            Action::Down | Action::Beat => {
                match walk.take(walk.suggestion(), scene, &jobs.budget) {
                    Ok(true) => self.motion = MOTION,
                    _ => return Some(Request::Pause),
                }
            }
            _ => {}
        }
        None
    }

    pub fn draw(&mut self, canvas: &mut Canvas, mut area: Rect, example: &Example, scene: &Scene) {
        let (whole, stage) = (scene.whole(), scene.stage());
        let marks = Marks {
            state: scene.machine().start,
            rule: None,
        };
        let picture = |canvas: &mut Canvas, area: &mut Rect, needed: usize| {
            if area.lines() >= needed + 12 {
                diagram::pane(
                    canvas,
                    &mut area.cut_bottom(area.lines() - needed),
                    usize::MAX,
                    &whole,
                    marks,
                    true,
                );
            }
        };
        match example.panel {
            Panel::Diagram => diagram::pane(canvas, &mut area, usize::MAX, &whole, marks, true),
            Panel::Case => {
                before_after::draw(canvas, &mut area, scene);
                self.case.draw(canvas, area, scene, example.case);
            }
            // K has no rules to list: its last case shows its moves.
            Panel::Rules if stage.exhibit::<Reversed>().is_some() => {
                self.case
                    .draw(canvas, area, scene, stage.outline.cases.len() - 1);
            }
            Panel::Rules => {
                if scene.index > 0 {
                    before_after::draw(canvas, &mut area, scene);
                }
                picture(canvas, &mut area, 12);
                self.draw_rules(canvas, area, scene);
            }
            Panel::Run => self.draw_run(canvas, area, &whole),
            Panel::Table => {
                let area = canvas.pane(
                    area,
                    &format!("{}, at each stage", scene.chain.loaded.machine.name),
                    "",
                    false,
                );
                let columns = Column::of_stages(&scene.chain);
                let current = columns
                    .iter()
                    .position(|column| column.role == Role::Stage(whole.index))
                    .unwrap_or(0);
                if let Ok(words) =
                    table::words(canvas.jobs, scene, scene.machine().input.len(), None)
                {
                    OutcomeTable {
                        columns: &columns,
                        current,
                        words: &words,
                        checks: &[],
                    }
                    .draw(canvas, area, &mut self.selection, false);
                }
            }
            Panel::Sizes => {
                let entries = sizes::of_chain(&scene.chain);
                let measure = sizes::Measure::States;
                let area = canvas.pane(area, measure.name(), "", false);
                sizes::draw(canvas, area, &entries, measure);
            }
        }
    }

    fn draw_rules(&mut self, canvas: &mut Canvas, area: Rect, scene: &Scene) {
        let Ok(ids) = rules::matching(canvas.jobs, scene, "") else {
            return;
        };
        let name = &scene.chain.loaded.machine.name;
        let title = format!(
            "{} {} “{name}”",
            count(ids.len(), "rule"),
            if scene.index > 0 { "made from" } else { "of" }
        );
        let area = canvas.pane(area, &title, "", false);
        rules::draw(
            canvas,
            area,
            scene.machine(),
            &ids,
            &mut self.selection,
            ids.len() > area.lines(),
        );
    }

    /// It follows the likeliest accepting path, if there is one.
    fn draw_run(&mut self, canvas: &mut Canvas, mut area: Rect, scene: &Scene) {
        let found = canvas
            .jobs
            .get("searching", scene.clone(), |scene, budget| {
                likeliest(
                    scene.machine(),
                    &scene.stage().input(&scene.word),
                    Answer::Accept,
                    budget,
                )
            });
        let moves = match found {
            Ok(moves) => moves,
            Err(missing) => return canvas.missing(area, &missing),
        };
        let walk = self.walk.get_or_insert_with(|| {
            Walk::new(
                scene,
                Guide::default(),
                Option::clone(&moves).unwrap_or_default(),
            )
        });
        if area.lines() > 30 {
            self.paths
                .draw_mass(canvas, area.cut_bottom(2), scene, walk);
            self.paths.draw_tree(
                canvas,
                area.cut_bottom(area.lines() / 3),
                scene,
                walk,
                false,
            );
        }
        let line = area.cut_bottom(1);
        lockstep::draw(
            canvas,
            area,
            scene,
            walk,
            Some(scene.stage().previous),
            Viewpoint {
                motion: self.motion,
                ..Viewpoint::default()
            },
        );
        match &walk.ending {
            Some(reason) => {
                let told = format!(
                    "This path is {}. It has probability {}.",
                    reason.answer,
                    walk.path.last().mass.brief(20)
                );
                canvas.text(
                    inset(line),
                    &told,
                    if reason.answer == "accepted" {
                        GOOD.bold()
                    } else {
                        BAD.bold()
                    },
                );
            }
            None if walk.step() == 0 => {
                canvas.text(inset(line), "Space runs it, and ↓ makes one move.", FAINT)
            }
            None => lockstep::last_move(canvas, line, scene, walk),
        }
    }
}
