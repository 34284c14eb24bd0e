//! View 5: a lesson, one screen at a time, with its examples running live.

use std::sync::Arc;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use super::Request;
use super::compare::table::{self, Column, Table};
use super::run::paths::Paths;
use super::run::stage;
use super::run::walk::{Guide, Walk};
use crate::analysis::explain::likeliest;
use crate::lesson::{Example, Lesson, Measure, Panel, Piece, Prose, Screen, Subject};
use crate::machine::Answer;
use crate::machine::name::count;
use crate::tui::canvas::{Canvas, Cursor, Cut, inset, span};
use crate::tui::jobs::{Jobs, Same};
use crate::tui::keys::Action;
use crate::tui::scene::Scene;
use crate::tui::theme::{BAD, BOLD, FAINT, GOOD, KEY, MARK, PLAIN};
use crate::tui::widgets::diagram::{self, Marks};
use crate::tui::widgets::page::{self, Block};
use crate::tui::widgets::rules::{self, Emphasis};
use crate::tui::widgets::side::{MOTION, Viewpoint};
use crate::tui::widgets::{case, ledger, reversed, sizes};

/// In text, these stand around a figure. A lesson's own text cannot hold them, and they have no width.
const FIGURE: char = '\u{1}';
const WIDEST_TEXT: usize = 100;

pub struct Talk {
    pub lesson: Arc<Lesson>,
    pub index: usize,
    revealed: bool,
    scroll: usize,
    /// The lines of text that there was no room for.
    overflow: usize,
    pub scene: Option<Scene>,
    erratum: Same<Vec<Block>>,
    walk: Option<Walk>,
    paths: Paths,
    cursor: Cursor,
    pub motion: usize,
}

impl Talk {
    pub fn at(lesson: Arc<Lesson>, index: usize) -> Self {
        let screen = &lesson.screens[index];
        let scene = screen.example.as_ref().map(|example| Scene {
            chain: Same(example.chain.clone()),
            index: example.stage,
            word: Same::new(example.word.clone()),
        });
        let cursor = Cursor::at(
            scene.as_ref().and_then(|scene| scene.stage().automaton.as_ref()).map_or(0, reversed::most_telling),
        );
        let (erratum, revealed) =
            (Same::new(screen.erratum.map(Block::Erratum).into_iter().collect()), screen.question.is_none());
        Self {
            lesson,
            index,
            revealed,
            scroll: 0,
            overflow: 0,
            scene,
            erratum,
            walk: None,
            paths: Paths::default(),
            cursor,
            motion: 0,
        }
    }

    pub fn screen(&self) -> &Screen {
        &self.lesson.screens[self.index]
    }

    pub fn offers(&self, action: Action) -> bool {
        let panel = self.screen().example.as_ref().filter(|_| self.revealed).map(|example| example.panel);
        match action {
            Action::Play | Action::Faster => panel == Some(Panel::Run),
            Action::Down => {
                self.overflow > 0 || matches!(panel, Some(Panel::Run | Panel::Rules | Panel::Table | Panel::Case))
            }
            Action::Enter => self.scene.is_some(),
            _ => matches!(action, Action::Forward | Action::Contents | Action::Escape),
        }
    }

    pub fn act(&mut self, action: Action, jobs: &Jobs) -> Option<Request> {
        let last = self.lesson.screens.len() - 1;
        let screen = match action {
            Action::Forward | Action::PageDown if !self.revealed => {
                self.revealed = true;
                return None;
            }
            Action::Forward | Action::PageDown if self.index == last => {
                return Some(Request::Say("That was the last screen. c lists them all.".into()));
            }
            Action::Forward | Action::PageDown => self.index + 1,
            Action::Back | Action::PageUp => self.index.checked_sub(1)?,
            Action::First => 0,
            Action::Last => last,
            _ => return self.act_on_example(action, jobs),
        };
        *self = Self::at(self.lesson.clone(), screen);
        Some(Request::Pause)
    }

    fn act_on_example(&mut self, action: Action, jobs: &Jobs) -> Option<Request> {
        match (action, self.walk.as_mut().zip(self.scene.as_ref().map(Scene::whole))) {
            (Action::Down, _) if self.scroll < self.overflow => self.scroll += 1,
            (Action::Up, _) if self.scroll > 0 => self.scroll -= 1,
            (Action::Play, Some((walk, scene))) if walk.moves().is_empty() => walk.back(usize::MAX, &scene),
            (Action::Up, Some((walk, scene))) => walk.back(1, &scene),
            (Action::Down | Action::Beat, Some((walk, scene))) => {
                match walk.take(walk.suggestion(), &scene, &jobs.budget) {
                    Ok(true) => self.motion = MOTION,
                    _ => return Some(Request::Pause),
                }
            }
            (Action::Beat, None) => return Some(Request::Pause),
            _ => _ = self.cursor.act(action),
        }
        None
    }

    fn figure(&self, subject: Subject, measure: Measure, jobs: &Jobs) -> Option<String> {
        let own = self.scene.as_ref()?;
        let scene = match subject {
            Subject::Stage | Subject::Bound => own.whole(),
            Subject::Before => own.before(),
            Subject::Given => own.at(0),
        };
        let sizes = if subject == Subject::Bound { own.stage().bound? } else { scene.machine().sizes().into() };
        Some(match measure {
            Measure::Accept => scene.outcome(jobs).ok().map(|outcome| outcome.figure(&outcome.accept, 20))?,
            Measure::Reject => scene.outcome(jobs).ok().map(|outcome| outcome.figure(&outcome.reject, 20))?,
            Measure::Verdict => scene.outcome(jobs).ok()?.verdict.to_string(),
            Measure::States => sizes.states.to_string(),
            Measure::Stack => sizes.stack.to_string(),
            Measure::Push => sizes.push.to_string(),
            Measure::Rules => scene.machine().rules.len().to_string(),
            Measure::Input => scene.input_text(),
            Measure::C => scene.stage().scale.as_ref()?.0.brief(20),
            Measure::D => scene.stage().scale.as_ref()?.1.brief(20),
        })
    }

    /// Lines run together into paragraphs, except that an indented one stands alone, as a formula does.
    fn prose(&self, prose: &Prose, width: usize, style: Style, jobs: &Jobs) -> Vec<Line<'static>> {
        let piece = |piece: &Piece| match *piece {
            Piece::Words(ref words) => words.clone(),
            Piece::Figure(subject, measure) => {
                format!("{FIGURE}{}{FIGURE}", self.figure(subject, measure, jobs).unwrap_or("…".into()))
            }
        };
        let text: String = prose.iter().map(piece).collect();
        let (flows, mut in_figure) = (|line: &str| !line.is_empty() && !line.starts_with(' '), false);
        let mut lines = Vec::new();
        for paragraph in text.lines().collect::<Vec<_>>().chunk_by(|a, b| flows(a) && flows(b)) {
            let style = if flows(paragraph[0]) { style } else { KEY };
            for line in textwrap::wrap(&paragraph.join(" "), width.max(2)) {
                let parts = line.split(FIGURE).enumerate().map(|(index, part)| {
                    in_figure ^= index > 0;
                    span(part, if in_figure { MARK } else { style })
                });
                lines.push(parts.collect());
            }
        }
        lines
    }

    pub fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let (lesson, jobs) = (self.lesson.clone(), canvas.jobs);
        let screen = &lesson.screens[self.index];
        let mut area = canvas.pane(
            area,
            &screen.title,
            span(format!("{} of {}", self.index + 1, lesson.screens.len()), FAINT),
            true,
        );
        let width = area.cols().saturating_sub(2).min(WIDEST_TEXT);
        let mut lines = self.prose(&screen.text, width, PLAIN, jobs);
        let mut add = |more: Vec<Line<'static>>| {
            lines.extend(
                (!lines.is_empty() && !more.is_empty()).then(Line::default).into_iter().chain(more).collect::<Vec<_>>(),
            )
        };
        if let Some((question, answer)) = &screen.question {
            let reply = if self.revealed {
                self.prose(answer, width, GOOD, jobs)
            } else {
                vec![Line::default(), span("Make a prediction. → reveals the answer.", FAINT).into()]
            };
            add([self.prose(question, width, BOLD, jobs), reply].concat());
        }
        add(page::lay_out(jobs, &self.erratum, width)
            .ok()
            .filter(|_| self.revealed)
            .map(|lines| lines.to_vec())
            .unwrap_or_default());
        let example = screen.example.as_ref().filter(|_| self.revealed);
        let room = area.lines().saturating_sub(if example.is_some() { 10 } else { 0 }).max(3);
        self.overflow = lines.len().saturating_sub(room);
        self.scroll = self.scroll.min(self.overflow);
        let spare = room.saturating_sub(lines.len());
        let margin = if screen.example.is_some() { usize::from(area.lines() > 30) } else { spare / 3 };
        area.cut_top(margin);
        let mut text = area.cut_top(lines.len().min(room) + margin);
        text.cut_left((text.cols() - width.min(text.cols())) / 2);
        canvas.lines(text, lines.split_off(self.scroll));
        if let Some((example, scene)) = example.zip(self.scene.clone()) {
            self.draw_example(canvas, area, example, &scene);
        }
    }

    fn draw_example(&mut self, canvas: &mut Canvas, mut area: Rect, example: &Example, scene: &Scene) {
        let (whole, stage) = (scene.whole(), scene.stage());
        let marks = Marks { state: scene.machine().start, rule: None };
        let picture = |canvas: &mut Canvas, area: &mut Rect, needed: usize| {
            if area.lines() >= needed + 12 {
                diagram::pane(canvas, &mut area.cut_bottom(area.lines() - needed), usize::MAX, &whole, marks, true);
            }
        };
        match example.panel {
            Panel::Diagram => diagram::pane(canvas, &mut area, usize::MAX, &whole, marks, true),
            Panel::Rules | Panel::Case => {
                if example.panel == Panel::Case {
                    case::draw(canvas, &mut area, stage, example.case, false);
                }
                if area.lines() >= 11 && scene.index > 0 && stage.automaton.is_none() {
                    ledger::draw(canvas, &mut area, scene);
                }
                match &stage.automaton {
                    Some(k) => reversed::draw(
                        canvas,
                        area,
                        scene,
                        k,
                        &mut self.cursor,
                        if example.panel == Panel::Case { example.case } else { 2 },
                    ),
                    None => {
                        picture(canvas, &mut area, 12);
                        self.draw_rules(canvas, area, example, scene);
                    }
                }
            }
            Panel::Run => self.draw_run(canvas, area, &whole),
            Panel::Table => {
                let area = canvas.pane(area, &format!("{}, at each stage", scene.chain.loaded.machine.name), "", false);
                let columns = Column::of_chain(&scene.chain);
                let current = columns.iter().position(|column| column.stage == Some(whole.index)).unwrap_or(0);
                if let Ok(words) = table::words(canvas.jobs, scene, scene.machine().input.len(), None) {
                    Table { columns: &columns, current, words: &words, checks: &[], checks_label: "" }.draw(
                        canvas,
                        area,
                        &mut self.cursor,
                        false,
                    );
                }
            }
            Panel::Sizes => {
                let entries = sizes::of_chain(&scene.chain);
                let fitting = (area.lines() / (entries.len() + 1)).clamp(1, sizes::MEASURES.len());
                let rows = area.lines() / fitting;
                (0..fitting).for_each(|measure| sizes::draw(canvas, area.cut_top(rows), &entries, measure, false));
            }
        }
    }

    fn draw_rules(&mut self, canvas: &mut Canvas, area: Rect, example: &Example, scene: &Scene) {
        let own = scene.stage().by_case.get(example.case).filter(|_| example.panel == Panel::Case);
        let Ok(all) = rules::matching(canvas.jobs, scene, "") else { return };
        let (name, ids) = (&scene.chain.loaded.machine.name, own.unwrap_or(&all));
        let title = format!(
            "{} {} “{name}”",
            count(ids.len(), "rule"),
            if own.is_some() {
                "from this case, for"
            } else if scene.index > 0 {
                "made from"
            } else {
                "of"
            }
        );
        let area = canvas.pane(area, &title, "", false);
        rules::draw(canvas, area, scene.machine(), ids, &mut self.cursor, ids.len() > area.lines(), |_| {
            Emphasis::Plain
        });
    }

    /// It follows the likeliest accepting path, if there is one.
    fn draw_run(&mut self, canvas: &mut Canvas, mut area: Rect, scene: &Scene) {
        let found = canvas.jobs.get("searching", scene.clone(), |scene, budget| {
            likeliest(scene.machine(), &scene.stage().input(&scene.word), Answer::Accept, budget)
        });
        let moves = match found {
            Ok(moves) => moves,
            Err(missing) => return canvas.missing(area, &missing),
        };
        let walk = self
            .walk
            .get_or_insert_with(|| Walk::new(scene, Guide::default(), Option::clone(&moves).unwrap_or_default()));
        if area.lines() > 30 {
            self.paths.draw_mass(canvas, area.cut_bottom(2), scene, walk);
            self.paths.draw_tree(canvas, area.cut_bottom(area.lines() / 3), scene, walk, false);
        }
        let line = area.cut_bottom(1);
        stage::draw(
            canvas,
            area,
            scene,
            walk,
            Some(scene.stage().previous),
            Viewpoint { motion: self.motion, ..Viewpoint::default() },
        );
        match &walk.ending {
            Some(reason) => {
                let told =
                    format!("This path is {}. It has probability {}.", reason.answer, walk.path.last().mass.brief(20));
                canvas.text(inset(line), &told, if reason.answer == "accepted" { GOOD.bold() } else { BAD.bold() });
            }
            None if walk.step() == 0 => canvas.text(inset(line), "Space runs it, and ↓ makes one move.", FAINT),
            None => stage::last_move(canvas, line, scene, walk),
        }
    }
}
