//! The example under the text of a lesson's screen. Most kinds of example reuse a pane of another
//! view.

use ratatui::layout::Constraint::Length;
use ratatui::layout::Rect;

use super::growth;
use super::live_run;
use super::shortcut;
use crate::construct::{Reveal, ReversedAutomaton};
use crate::lesson::{Example, Panel};
use crate::machine::formatting::count;
use crate::machine::{Endmarkers, RuleId};
use crate::place::Place;
use crate::tui::action::Action;
use crate::tui::canvas::Canvas;
use crate::tui::canvas::inset;
use crate::tui::component::Request;
use crate::tui::jobs::{Missing, Same};
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::session::Session;
use crate::tui::widgets::case_panel::CasePanel;
use crate::tui::widgets::case_panel::{Choice, Showing};
use crate::tui::widgets::comparison::column::{Column, Role};
use crate::tui::widgets::comparison::lemmas::{self, LemmaTable};
use crate::tui::widgets::comparison::plot;
use crate::tui::widgets::comparison::table::{self, OutcomeTable};
use crate::tui::widgets::diagram::{self, Marks};
use crate::tui::widgets::landing;
use crate::tui::widgets::run::controller::RunController;
use crate::tui::widgets::run::pair::{self, Half};
use crate::tui::widgets::run::tally;
use crate::tui::widgets::stepper::Stepper;
use crate::tui::widgets::worked;
use crate::tui::widgets::{reversed_run, rules, sizes};

const WIDEST_PAIR: u16 = 110;

/// How far the user has stepped through an example.
#[derive(Default)]
pub struct LiveExample {
    /// `None` until a run is shown.
    run: Option<RunController>,
    tally: Stepper,
    pub case: CasePanel,
    /// The selection in a list of rules, lemmas or inputs.
    selection: Selection,
}

/// Returns whether the example has an animation that Space plays.
pub fn can_play(example: &Example) -> bool {
    match example.panel {
        Panel::Run | Panel::Stages | Panel::Tally => true,
        Panel::Case | Panel::Picture => {
            example.chain.stages[example.stage].reveal(case_of(example)) == Some(Reveal::Layers)
        }
        _ => false,
    }
}

fn case_of(example: &Example) -> usize {
    example.place.case.unwrap_or(0)
}

impl LiveExample {
    pub fn at(place: &Place) -> Self {
        Self {
            case: CasePanel::at(place),
            selection: Selection::at(place.rule.map_or(0, RuleId::index)),
            ..Self::default()
        }
    }

    pub fn act(
        &mut self,
        action: Action,
        example: &Example,
        scene: &Scene,
        session: &Session,
    ) -> Option<Request> {
        let is_step = matches!(action, Action::Up | Action::Down);
        match (example.panel, &mut self.run) {
            (Panel::Run | Panel::Stages, Some(run)) => {
                return live_run::act(run, action, &scene.whole(), session);
            }
            (Panel::Tally, _) => return self.tally.act(action, tally::LAST_STEP),
            (Panel::Case, _) if is_step => self.case.act(action),
            _ if action == Action::NextPart => self.case.next_part(),
            _ if can_play(example) => return self.case.toss.act(action, landing::LAST_STEP),
            _ if matches!(action, Action::Beat) => return Some(Request::Pause),
            _ => {
                self.selection.act(action);
                self.case.act(action);
            }
        }
        None
    }

    /// Continues the search for the path to show, if the example runs a nondeterministic machine.
    pub fn tick(&mut self, scene: &Scene, session: &Session) -> Option<Request> {
        self.run.as_mut()?.work(&scene.whole(), session)
    }

    pub fn animate(&mut self) {
        self.case.toss.animate();
        if let Some(run) = &mut self.run {
            run.viewpoint.motion = run.viewpoint.motion.saturating_sub(1);
        }
    }

    pub fn is_moving(&self) -> bool {
        self.case.toss.motion > 0
            || self
                .run
                .as_ref()
                .is_some_and(|run| run.viewpoint.motion > 0)
    }

    pub fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        panel: Panel,
        example: &Example,
        scene: &Scene,
    ) {
        let whole = &scene.whole();
        // During a question the given machine is shown, which does not have the stage's rule.
        let rule = example.place.rule.filter(|_| scene.index == example.stage);
        match panel {
            Panel::Diagram => draw_diagram(canvas, area, whole, rule),
            Panel::Rules => self.draw_rules(canvas, area, scene, rule.is_some()),
            Panel::Case => self.case.draw(canvas, area, scene, case_of(example)),
            Panel::Picture => {
                if let Err(missing) = draw_picture(canvas, area, scene, example, &self.case) {
                    canvas.missing(area, &missing);
                }
            }
            Panel::Run | Panel::Stages => {
                let run = self
                    .run
                    .get_or_insert_with(|| live_run::start(whole, example.place.seed.unwrap_or(1)));
                live_run::draw(run, canvas, area, whole, panel);
            }
            Panel::Both => draw_both(canvas, area, whole),
            Panel::Shortcut => {
                if let Some(wrong) = &example.shortcut {
                    let area = area.centered_horizontally(Length(WIDEST_PAIR));
                    shortcut::draw(canvas, area, &scene.at(0), wrong);
                }
            }
            Panel::Lemmas => self.draw_lemmas(canvas, area, whole),
            Panel::Table => self.draw_table(canvas, area, example, whole),
            Panel::Plot => self.draw_plot(canvas, area, example, whole),
            Panel::Tally => tally::draw(canvas, area, whole, self.tally, false),
            Panel::Sizes => draw_sizes(canvas, area, scene),
            Panel::Growth => growth::draw(canvas, area, &example.members),
            Panel::Nothing => {}
        }
    }

    fn draw_plot(&mut self, canvas: &mut Canvas, area: Rect, example: &Example, scene: &Scene) {
        let mut columns = Column::of_stages(&scene.chain);
        columns.retain(|column| [Role::Stage(0), Role::Stage(scene.index)].contains(&column.role));
        let given = &columns[0];
        let family = example
            .family
            .clone()
            .unwrap_or_else(|| plot::usual_family(&given.machine));
        let area = canvas.pane(area, &plot::title(given, &family), "", false);
        match plot::members(canvas.jobs, &given.machine, &family) {
            Ok(words) => plot::draw(
                canvas,
                area,
                &Vec::from_iter(&columns),
                &words,
                &mut self.selection,
            ),
            Err(missing) => canvas.missing(area, &missing),
        }
    }

    fn draw_rules(&mut self, canvas: &mut Canvas, area: Rect, scene: &Scene, is_named: bool) {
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
            scrolls || is_named,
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

    fn draw_table(&mut self, canvas: &mut Canvas, area: Rect, example: &Example, scene: &Scene) {
        let title = format!("{}, input by input", scene.given().name);
        let area = canvas.pane(area, &title, "", false);
        let words = match &example.inputs {
            Some(chosen) => Ok(Same(chosen.clone())),
            None => table::words(canvas.jobs, scene, scene.machine().input.len(), None),
        };
        let words = match words {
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

fn draw_diagram(canvas: &mut Canvas, mut area: Rect, scene: &Scene, rule: Option<RuleId>) {
    let machine = scene.machine();
    let state = rule.map_or(machine.start, |id| machine.rule(id).from);
    let marks = Marks { state, rule };
    diagram::pane(canvas, &mut area, usize::MAX, scene, marks, true);
}

/// Draws the given machine beside the machine that is built from it.
fn draw_both(canvas: &mut Canvas, area: Rect, built: &Scene) {
    let scenes = [&built.at(0), built];
    let halves = scenes.map(|scene| Half {
        title: match scene.machine().endmarkers {
            Endmarkers::Both => "With ¢ and $",
            Endmarkers::Right => "With $ alone",
            Endmarkers::None => "Without endmarkers",
        },
        note: match scene.stage().lemma {
            _ if scene.index == 0 => "given".into(),
            lemma if lemma.is_extension() => "not in the paper".into(),
            lemma => lemma.title.into(),
        },
        scene: Ok(scene),
    });
    let areas = pair::draw(
        canvas,
        area.centered_horizontally(Length(WIDEST_PAIR)),
        halves,
    );
    for (area, scene) in areas.into_iter().zip(scenes) {
        pair::draw_still(canvas, area, scene);
    }
}

fn draw_sizes(canvas: &mut Canvas, area: Rect, scene: &Scene) {
    let measure = sizes::Measure::States;
    let area = canvas.pane(area, measure.name(), "", false);
    sizes::draw(canvas, area, &sizes::of_chain(&scene.chain), measure);
}

fn draw_picture(
    canvas: &mut Canvas,
    area: Rect,
    scene: &Scene,
    example: &Example,
    panel: &CasePanel,
) -> Result<(), Missing> {
    let showing = Showing::new(canvas.jobs, scene, case_of(example), Choice::default())?;
    let scene = &showing.scene;
    let title = format!("On “{}”", scene.given().name);
    let area = canvas.pane(area, &title, "", false);
    if let Some(reveal) = showing.reveal() {
        let layered = scene.stage().layered();
        let usual = layered.and_then(|draws| draws.most_telling());
        let draw = example.place.draw.or(usual).unwrap_or(0);
        panel.draw_layers(canvas, area, &showing, draw, reveal);
    } else if let Some(first) = panel.worked(canvas.jobs, &showing) {
        worked::draw_moves(canvas, &mut inset(area), scene, first);
    }
    Ok(())
}
