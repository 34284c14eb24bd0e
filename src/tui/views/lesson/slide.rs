//! The current screen of a lesson, with the user's progress on it: whether the answer is revealed,
//! how far the text is scrolled, and the state of the example.

use std::mem;
use std::sync::Arc;

use ratatui::layout::Constraint::Length;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::example::{self, LiveExample};
use super::{prose, shortcut};
use crate::exercise::Mark;
use crate::lesson::{Example, Lesson, Panel, Screen};
use crate::place::{Place, View};
use crate::tui::action::{Action, Availability, require};
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::component::Request;
use crate::tui::event::Event;
use crate::tui::jobs::{Jobs, Same};
use crate::tui::scene::Scene;
use crate::tui::session::Session;
use crate::tui::theme::{BOLD, FAINT, GOOD, PLAIN};

use crate::tui::widgets::answer_box::AnswerBox;
use crate::tui::widgets::passages::{self, Passage};

const WIDEST_TEXT: usize = 100;
const LEAST_TEXT_ROWS: usize = 3;
const LEAST_EXAMPLE_ROWS: usize = 10;
/// While a question is unanswered, the given machine is shown below it only if at least this many
/// rows are free.
const LEAST_MEANWHILE_ROWS: usize = 6;
/// If the screen has more rows than this, its text gets an empty line above and below, even when
/// the example needs much room.
const TALL: usize = 30;

pub struct Slide {
    pub lesson: Arc<Lesson>,
    pub index: usize,
    pub live: LiveExample,
    /// False while a question waits for its answer.
    revealed: bool,
    /// The student's answer, if the question takes one.
    answer: Option<AnswerBox>,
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
            live: (screen.example.as_ref())
                .map_or_else(LiveExample::default, |own| LiveExample::at(&own.place)),
            revealed: screen.question.is_none(),
            answer: screen.exercise().cloned().map(AnswerBox::new),
            scroll: 0,
            overflow: 0,
            scene,
            erratum: Same::new(Vec::from_iter(screen.erratum.map(Passage::Erratum))),
            lesson,
        }
    }

    /// Returns this slide in a new version of the lesson: the nearest screen with the same title,
    /// or else the screen with the same index.
    pub fn revised(&self, lesson: Arc<Lesson>) -> Self {
        let namesakes = (0..lesson.screens.len())
            .filter(|&index| lesson.screens[index].title == self.screen().title);
        let nearest = namesakes.min_by_key(|index| index.abs_diff(self.index));
        let index = nearest.unwrap_or(self.index).min(lesson.screens.len() - 1);
        let mut slide = Self::at(lesson, index);
        slide.revealed |= self.revealed && self.screen().question.is_some();
        slide
    }

    pub fn screen(&self) -> &Screen {
        &self.lesson.screens[self.index]
    }

    /// Reveals the answer. Returns whether it was still hidden.
    pub fn reveal(&mut self) -> bool {
        !mem::replace(&mut self.revealed, true)
    }

    /// Returns the box in which the student types an answer, while the question is unanswered.
    fn open_answer(&self) -> Option<&AnswerBox> {
        self.answer.as_ref().filter(|_| !self.revealed)
    }

    pub fn intercept(&mut self, event: &Event) -> bool {
        !self.revealed
            && self
                .answer
                .as_mut()
                .is_some_and(|answer| answer.intercept(event))
    }

    /// Returns the mark (such as right or wrong) of a newly submitted answer. A right answer
    /// reveals the rest of the screen.
    pub fn poll_answer(&mut self, jobs: &Jobs) -> Option<Mark> {
        let mark = self.answer.as_mut()?.poll(jobs)?;
        self.revealed |= matches!(mark, Mark::Right(_));
        Some(mark)
    }

    pub fn tick(&mut self, session: &Session) -> Option<Request> {
        self.live.tick(self.scene.as_ref()?, session)
    }

    /// Returns the example, once it is no longer hidden by a question.
    fn example(&self) -> Option<&Example> {
        self.screen().example.as_ref().filter(|_| self.revealed)
    }

    pub fn available(&self, action: Action) -> Availability {
        let can_play = self.example().is_some_and(example::can_play);
        let shows = |panels: &[Panel]| {
            self.example()
                .is_some_and(|own| panels.contains(&own.panel))
        };
        let lists = [
            Panel::Rules,
            Panel::Table,
            Panel::Plot,
            Panel::Case,
            Panel::Lemmas,
        ];
        match action {
            Action::Play => require(can_play, "This screen has no run to play."),
            Action::Down => require(
                self.overflow > 0 || can_play || shows(&lists),
                "This screen has nothing to step through. → goes on.",
            ),
            Action::NextPart => require(
                shows(&[Panel::Case, Panel::Picture]),
                "This screen shows no sum and no matrix.",
            ),
            Action::Enter if self.takes_text() => Err("Type an answer first. → reveals it."),
            Action::Enter => require(self.scene.is_some(), "This screen has no example."),
            _ => Ok(()),
        }
    }

    pub fn takes_text(&self) -> bool {
        self.open_answer().is_some_and(AnswerBox::takes_text)
    }

    /// Handles a key that does not change to another screen. Up and Down scroll a long text as far
    /// as it goes, and only then step the example.
    pub fn act(&mut self, action: Action, session: &Session) -> Option<Request> {
        let example = self.lesson.screens[self.index].example.as_ref();
        match (
            action,
            example.zip(self.scene.as_ref()).filter(|_| self.revealed),
        ) {
            (Action::Choose(index), _) => self.answer.as_mut()?.choose(index),
            (Action::Down, _) if self.scroll < self.overflow => self.scroll += 1,
            (Action::Up, _) if self.scroll > 0 => self.scroll -= 1,
            (_, Some((example, scene))) => return self.live.act(action, example, scene, session),
            (Action::Beat, None) => return Some(Request::Pause),
            _ => {}
        }
        None
    }

    /// Opens the example in the full view (Machine, Construct, Run or Compare) that matches its
    /// panel. If a shortcut is shown, it opens that machine.
    pub fn explore(&self, session: &Session) -> Option<Request> {
        let example = self.screen().example.as_ref()?;
        let (origin, scene, place) = match &example.shortcut {
            Some(wrong) if example.panel == Panel::Shortcut && self.revealed => (
                &wrong.origin,
                shortcut::scene(wrong),
                Place::of(View::Machine),
            ),
            _ => (&example.origin, self.scene.clone()?, example.place.clone()),
        };
        let mut visit = session.sibling(origin.clone());
        visit.adopt_scene(&scene, place.steps.as_deref().unwrap_or_default());
        let show = Request::go(place);
        Some(Request::Explore(Box::new(visit)).then(show))
    }

    /// Returns the screen's text, its question and answer, and its erratum, separated by empty
    /// lines, and the index of the line that follows the question.
    fn text(&self, width: usize, jobs: &Jobs) -> (Vec<Line<'static>>, usize) {
        let screen = self.screen();
        let lay_out = |text, style| {
            prose::lay_out(
                &prose::with_figures(text, jobs, &self.lesson, self.index),
                width,
                style,
            )
        };
        let mut parts = vec![lay_out(&screen.text, PLAIN)];
        let mut asked = parts[0].len() + usize::from(!parts[0].is_empty());
        if let Some(question) = &screen.question {
            let mut lines = lay_out(&question.ask, BOLD);
            asked += lines.len();
            if let Some(answer) = &self.answer {
                lines.extend(answer.choice_lines(width, self.revealed));
                lines.extend(answer.mark_lines(width, self.revealed));
            }
            if self.revealed {
                lines.extend(lay_out(&question.answer, GOOD));
            } else if self.answer.is_none() {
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
        (parts.join(&Line::default()), asked)
    }

    pub fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let place = format!("{} of {}", self.index + 1, self.lesson.screens.len());
        let mut area = canvas.pane(area, &self.screen().title, span(place, FAINT), true);
        self.draw_text(canvas, &mut area);
        let example = self.lesson.screens[self.index].example.as_ref();
        match example.zip(self.scene.as_ref()) {
            Some((example, scene)) if self.revealed => {
                self.live.draw(canvas, area, example.panel, example, scene)
            }
            Some((example, scene)) if area.lines() >= LEAST_MEANWHILE_ROWS => {
                self.live
                    .draw(canvas, area, example.meanwhile, example, &scene.at(0));
            }
            _ => {}
        }
    }

    /// Draws the text and the field for an answer at the top of `area`, and shrinks `area` to the
    /// space that is left.
    fn draw_text(&mut self, canvas: &mut Canvas, area: &mut Rect) {
        let width = inset(*area).cols().min(WIDEST_TEXT);
        let (mut lines, first_choice) = self.text(width, canvas.jobs);
        let field_rows = usize::from(self.open_answer().is_some());
        let reserved = match self.example().map(|example| example.panel) {
            None | Some(Panel::Nothing) => field_rows,
            Some(Panel::Shortcut) => shortcut::ROWS,
            Some(_) => LEAST_EXAMPLE_ROWS,
        };
        let room = area.lines().saturating_sub(reserved).max(LEAST_TEXT_ROWS);
        self.overflow = lines.len().saturating_sub(room);
        self.scroll = self.scroll.min(self.overflow);

        // The margin must be the same before and after the answer is revealed, or the question
        // would jump on the screen.
        let needs_room = self.screen().example.as_ref().is_some_and(|example| {
            matches!(
                example.panel,
                Panel::Diagram
                    | Panel::Rules
                    | Panel::Case
                    | Panel::Picture
                    | Panel::Run
                    | Panel::Stages
            ) || self.screen().question.is_some()
        });
        let spare = room.saturating_sub(lines.len());
        let margin = usize::from(!needs_room || area.lines() > TALL);
        area.cut_top(margin.min(spare));
        let column = |rows: Rect| rows.centered_horizontally(Length(width as u16));
        let text = area.cut_top(lines.len().min(room));
        canvas.lines(column(text), lines.split_off(self.scroll));
        if let Some(answer) = self.open_answer() {
            answer.link_choices(canvas, column(text), first_choice, self.scroll);
            answer.draw_field(canvas, column(area.cut_top(1)));
        }
        area.cut_top(margin.min(spare.saturating_sub(margin)));
    }
}
