//! View 5: a lesson, one screen at a time, with its examples running live.

mod example;
mod prose;

use std::sync::Arc;

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::Request;
use super::run::paths::Paths;
use super::run::walk::Walk;
use crate::construct::Reversed;
use crate::lesson::{Lesson, Panel, Screen};
use crate::tui::canvas::{Canvas, Cursor, Cut, span};
use crate::tui::jobs::{Jobs, Same};
use crate::tui::keys::Action;
use crate::tui::scene::Scene;
use crate::tui::theme::{BOLD, FAINT, GOOD, PLAIN};
use crate::tui::widgets::page::{self, Block};
use crate::tui::widgets::reversed;
use crate::tui::widgets::side::MOTION;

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
            scene
                .as_ref()
                .and_then(|scene| scene.stage().exhibit::<Reversed>())
                .map_or(0, reversed::most_telling),
        );
        let (erratum, revealed) = (
            Same::new(screen.erratum.map(Block::Erratum).into_iter().collect()),
            screen.question.is_none(),
        );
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

    /// The same place in a new version of the lesson: the screen with this title, or else with this number.
    pub fn revise(&mut self, lesson: Arc<Lesson>) {
        let namesakes = (0..lesson.screens.len())
            .filter(|&index| lesson.screens[index].title == self.screen().title);
        let nearest = namesakes.min_by_key(|index| index.abs_diff(self.index));
        let index = nearest.unwrap_or(self.index.min(lesson.screens.len() - 1));
        let answered = self.revealed && self.screen().question.is_some();
        *self = Self::at(lesson, index);
        self.revealed |= answered;
    }

    pub fn screen(&self) -> &Screen {
        &self.lesson.screens[self.index]
    }

    pub fn offers(&self, action: Action) -> bool {
        let panel = self
            .screen()
            .example
            .as_ref()
            .filter(|_| self.revealed)
            .map(|example| example.panel);
        match action {
            Action::Play | Action::Faster => panel == Some(Panel::Run),
            Action::Down => {
                self.overflow > 0
                    || matches!(
                        panel,
                        Some(Panel::Run | Panel::Rules | Panel::Table | Panel::Case)
                    )
            }
            Action::Enter => self.scene.is_some(),
            _ => matches!(action, Action::Forward | Action::Contents),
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
                return Some(Request::Say(
                    "That was the last screen. c lists them all.".into(),
                ));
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
        match (
            action,
            self.walk
                .as_mut()
                .zip(self.scene.as_ref().map(Scene::whole)),
        ) {
            (Action::Down, _) if self.scroll < self.overflow => self.scroll += 1,
            (Action::Up, _) if self.scroll > 0 => self.scroll -= 1,
            (Action::Play, Some((walk, scene))) if walk.moves().is_empty() => {
                walk.back(usize::MAX, &scene)
            }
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

    pub fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let (lesson, jobs) = (self.lesson.clone(), canvas.jobs);
        let screen = &lesson.screens[self.index];
        let mut area = canvas.pane(
            area,
            &screen.title,
            span(
                format!("{} of {}", self.index + 1, lesson.screens.len()),
                FAINT,
            ),
            true,
        );
        let width = area.cols().saturating_sub(2).min(WIDEST_TEXT);
        let mut lines = self.prose(&screen.text, width, PLAIN, jobs);
        let mut add = |more: Vec<Line<'static>>| {
            lines.extend(
                (!lines.is_empty() && !more.is_empty())
                    .then(Line::default)
                    .into_iter()
                    .chain(more)
                    .collect::<Vec<_>>(),
            )
        };
        if let Some((question, answer)) = &screen.question {
            let reply = if self.revealed {
                self.prose(answer, width, GOOD, jobs)
            } else {
                vec![
                    Line::default(),
                    span("Make a prediction. → reveals the answer.", FAINT).into(),
                ]
            };
            add([self.prose(question, width, BOLD, jobs), reply].concat());
        }
        add(page::lay_out(jobs, &self.erratum, width)
            .ok()
            .filter(|_| self.revealed)
            .map(|lines| lines.to_vec())
            .unwrap_or_default());
        let example = screen.example.as_ref().filter(|_| self.revealed);
        let room = area
            .lines()
            .saturating_sub(if example.is_some() { 10 } else { 0 })
            .max(3);
        self.overflow = lines.len().saturating_sub(room);
        self.scroll = self.scroll.min(self.overflow);
        let spare = room.saturating_sub(lines.len());
        let margin = if screen.example.is_some() {
            usize::from(area.lines() > 30)
        } else {
            spare / 3
        };
        area.cut_top(margin);
        let mut text = area.cut_top(lines.len().min(room) + margin);
        text.cut_left((text.cols() - width.min(text.cols())) / 2);
        canvas.lines(text, lines.split_off(self.scroll));
        if let Some((example, scene)) = example.zip(self.scene.clone()) {
            self.draw_example(canvas, area, example, &scene);
        }
    }
}
