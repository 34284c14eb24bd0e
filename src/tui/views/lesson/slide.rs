//! The current screen of a lesson, with the user's progress on it: whether the answer is revealed,
//! how far the text is scrolled, and the state of the example.

use std::sync::Arc;

use ratatui::layout::Constraint::Length;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::example::LiveExample;
use super::prose;
use crate::lesson::{Lesson, Panel, Screen};
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::component::{Request, Spot};
use crate::tui::jobs::{Jobs, Same};
use crate::tui::scene::Scene;
use crate::tui::session::Session;
use crate::tui::theme::{BOLD, FAINT, GOOD, PLAIN};
use crate::tui::view::View;
use crate::tui::widgets::passages::{self, Passage};

const WIDEST_TEXT: usize = 100;
const LEAST_TEXT_ROWS: usize = 3;
const LEAST_EXAMPLE_ROWS: usize = 10;
/// In an area higher than this, the text gets an empty line above and below it, even when the
/// example is of a kind that needs much room.
const TALL: usize = 30;

pub struct Slide {
    pub lesson: Arc<Lesson>,
    pub index: usize,
    pub live: LiveExample,
    /// False while a question waits for its answer.
    revealed: bool,
    scroll: usize,
    /// The number of lines of text that did not fit when the screen was last drawn.
    overflow: usize,
    scene: Option<Scene>,
    erratum: Same<Vec<Passage>>,
}

impl Slide {
    pub fn at(lesson: Arc<Lesson>, index: usize) -> Self {
        let screen = &lesson.screens[index];
        let scene = screen.example.as_ref().map(|example| {
            Scene::new(
                Same(example.chain.clone()),
                example.stage,
                Same::new(example.word.clone()),
            )
        });
        Self {
            index,
            live: LiveExample::default(),
            revealed: screen.question.is_none(),
            scroll: 0,
            overflow: 0,
            scene,
            erratum: Same::new(Vec::from_iter(screen.erratum.map(Passage::Erratum))),
            lesson,
        }
    }

    /// Goes to the screen `index`, or to the last screen if `index` is past the end.
    pub fn turn_to(&mut self, index: usize) {
        let last = self.lesson.screens.len() - 1;
        *self = Self::at(self.lesson.clone(), index.min(last));
    }

    /// Switches to a new version of the lesson. Goes to the nearest screen with the current title,
    /// or else keeps the current index.
    pub fn revise(&mut self, lesson: Arc<Lesson>) {
        let namesakes = (0..lesson.screens.len())
            .filter(|&index| lesson.screens[index].title == self.screen().title);
        let nearest = namesakes.min_by_key(|index| index.abs_diff(self.index));
        let answered = self.revealed && self.screen().question.is_some();
        self.lesson = lesson;
        self.turn_to(nearest.unwrap_or(self.index));
        self.revealed |= answered;
    }

    fn screen(&self) -> &Screen {
        &self.lesson.screens[self.index]
    }

    /// Returns the kind of example that is visible, if any.
    fn panel(&self) -> Option<Panel> {
        let panel = self.screen().example.as_ref()?.panel;
        (self.revealed && panel != Panel::Nothing).then_some(panel)
    }

    pub fn next_part(&mut self) -> Option<Request> {
        if !matches!(self.panel(), Some(Panel::Case | Panel::Picture)) {
            return Some(Request::say("This screen shows no sum and no matrix."));
        }
        self.live.case.next_part();
        None
    }

    pub fn offers(&self, action: Action) -> bool {
        let panel = self.panel();
        let has_steps = matches!(
            panel,
            Some(Panel::Run | Panel::Rules | Panel::Table | Panel::Case)
        );
        match action {
            Action::Play | Action::Faster => panel == Some(Panel::Run),
            Action::Down => self.overflow > 0 || has_steps,
            Action::Enter => self.scene.is_some(),
            _ => matches!(action, Action::Forward | Action::Own(_)),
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
                return Some(Request::say("That was the last screen. c lists them all."));
            }
            Action::Forward | Action::PageDown => self.index + 1,
            Action::Back | Action::PageUp => self.index.checked_sub(1)?,
            Action::First => 0,
            Action::Last => last,
            _ => return self.act_within(action, jobs),
        };
        self.turn_to(screen);
        Some(Request::Pause)
    }

    /// Handles a key that stays on this screen. Up and Down scroll a long text as far as it goes,
    /// and only then step the example.
    fn act_within(&mut self, action: Action, jobs: &Jobs) -> Option<Request> {
        match (action, &self.scene) {
            (Action::Down, _) if self.scroll < self.overflow => self.scroll += 1,
            (Action::Up, _) if self.scroll > 0 => self.scroll -= 1,
            (_, Some(scene)) => return self.live.act(action, &scene.whole(), jobs),
            (Action::Beat, None) => return Some(Request::Pause),
            _ => {}
        }
        None
    }

    /// Opens the example in the view that its panel comes from.
    pub fn explore(&self, session: &Session) -> Option<Request> {
        let example = self.screen().example.as_ref()?;
        let mut visit = session.sibling(example.origin.clone());
        visit.adopt_scene(self.scene.as_ref()?, &example.steps);
        let view = match example.panel {
            Panel::Case | Panel::Picture => View::Construct,
            Panel::Rules if example.stage > 0 => View::Construct,
            Panel::Diagram | Panel::Rules | Panel::Nothing => View::Machine,
            Panel::Run => View::Run,
            Panel::Both | Panel::Lemmas | Panel::Table | Panel::Sizes => View::Compare,
        };
        let show = Request::Show(view, Spot::Case(example.case));
        Some(Request::Explore(Box::new(visit)).then(show))
    }

    /// Returns the screen's text, its question and answer, and its erratum, separated by empty
    /// lines.
    fn text(&self, width: usize, jobs: &Jobs) -> Vec<Line<'static>> {
        let screen = self.screen();
        let lay_out = |text, style| {
            prose::lay_out(
                &prose::with_figures(text, jobs, &self.lesson, self.index),
                width,
                style,
            )
        };
        let mut parts = vec![lay_out(&screen.text, PLAIN)];
        if let Some((question, answer)) = &screen.question {
            let mut lines = lay_out(question, BOLD);
            if self.revealed {
                lines.extend(lay_out(answer, GOOD));
            } else {
                lines.push(Line::default());
                lines.push(span("Make a prediction. → reveals the answer.", FAINT).into());
            }
            parts.push(lines);
        }
        if let Ok(erratum) = passages::lay_out(jobs, &self.erratum, width)
            && self.revealed
        {
            parts.push(erratum.to_vec());
        }
        parts.retain(|lines| !lines.is_empty());
        parts.join(&Line::default())
    }

    pub fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let place = format!("{} of {}", self.index + 1, self.lesson.screens.len());
        let mut area = canvas.pane(area, &self.screen().title, span(place, FAINT), true);
        self.draw_text(canvas, &mut area);
        if self.revealed
            && let Some(example) = &self.lesson.screens[self.index].example
            && let Some(scene) = &self.scene
        {
            self.live.draw(canvas, area, example, scene);
        }
    }

    /// Draws the text at the top of `area`, and shrinks `area` to the space that is left.
    fn draw_text(&mut self, canvas: &mut Canvas, area: &mut Rect) {
        let width = inset(*area).cols().min(WIDEST_TEXT);
        let mut lines = self.text(width, canvas.jobs);
        let reserved = self.panel().map_or(0, |_| LEAST_EXAMPLE_ROWS);
        let room = area.lines().saturating_sub(reserved).max(LEAST_TEXT_ROWS);
        self.overflow = lines.len().saturating_sub(room);
        self.scroll = self.scroll.min(self.overflow);

        // The margin must not depend on the answer, or the question would jump when it is shown.
        let is_roomy = match self.screen().example.as_ref().map(|example| example.panel) {
            Some(Panel::Diagram | Panel::Rules | Panel::Case | Panel::Picture | Panel::Run) => {
                area.lines() > TALL
            }
            _ => true,
        };
        let spare = room.saturating_sub(lines.len());
        let margin = usize::from(is_roomy);
        area.cut_top(margin.min(spare));
        let text = area.cut_top(lines.len().min(room));
        area.cut_top(margin.min(spare.saturating_sub(margin)));
        let text = text.centered_horizontally(Length(width as u16));
        canvas.lines(text, lines.split_off(self.scroll));
    }
}
