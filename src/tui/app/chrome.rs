//! The frame around every view: tabs, the strip of stages, and the footer.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{App, Overlay};
use crate::machine::name::{clip, count};
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::keys::{self, Action, View};
use crate::tui::scene::Scene;
use crate::tui::theme::{ACCENT, BAD, BOLD, FAINT, KEY, MARK, PLAIN, SELECTED};
use crate::tui::views::broken;

pub const SMALLEST: (usize, usize) = (80, 24);

fn button(
    canvas: &mut Canvas,
    area: Rect,
    x: usize,
    line: impl Into<Line<'static>>,
    action: Action,
) -> usize {
    let end = canvas.put(area, x, 0, line);
    canvas.clicks.push((
        Rect {
            x: area.x + x as u16,
            width: (end - x) as u16,
            ..area
        },
        action,
    ));
    end
}

impl App {
    pub fn draw(&mut self, frame: &mut Frame) {
        let (mut area, footer) = (frame.area(), self.footer_keys());
        let mut canvas = Canvas {
            buffer: frame.buffer_mut(),
            jobs: &self.jobs,
            clicks: Vec::new(),
            caret: None,
        };
        if area.cols() < SMALLEST.0 || area.lines() < SMALLEST.1 {
            canvas.text(
                area,
                &format!(
                    "Too small: ppda needs {}×{}, and this window is {}×{}. q quits.",
                    SMALLEST.0, SMALLEST.1, area.width, area.height
                ),
                PLAIN,
            );
        } else {
            self.draw_tabs(&mut canvas, area.cut_top(1));
            let rows = if area.lines() >= 32 { 2 } else { 1 };
            let foot = area.cut_bottom(rows);
            let whole = area;
            if self.view != View::Lesson && !self.desk.shows_errors(self.view) {
                self.draw_strip(&mut canvas, area.cut_top(1));
                self.draw_banner(&mut canvas, &mut area);
            }
            if self.lesson_rejection().is_some() {
                let text = " ✗ The saved lesson does not load; ! shows why. This is the last good version.";
                button(
                    &mut canvas,
                    area.cut_top(1),
                    0,
                    span(text, BAD.bold()),
                    Action::Trouble,
                );
            }
            match (&mut self.talk, &self.desk.workspace.rejection) {
                (Some(talk), _) if self.view == View::Lesson => talk.draw(&mut canvas, area),
                (_, Some(rejection)) if self.desk.shows_errors(self.view) => {
                    broken::draw(&mut canvas, area, rejection, &mut self.desk.errors)
                }
                _ => {
                    _ = self.desk.with_view(self.view, &self.jobs, |view, shared| {
                        view.draw(&mut canvas, area, shared)
                    })
                }
            }
            self.draw_footer(&mut canvas, foot, &footer);
            match &mut self.overlay {
                Some(Overlay::Page(page)) => page.draw(&mut canvas, whole),
                Some(Overlay::Question(_, question)) => question.draw(&mut canvas, whole),
                None => {}
            }
            if let Some(progress) = self.jobs.progress().filter(|_| self.jobs.is_slow()) {
                canvas.put_right(
                    foot,
                    rows - 1,
                    span(format!("  {progress} Esc cancels "), MARK),
                );
            }
        }
        let (clicks, caret) = (canvas.clicks, canvas.caret);
        self.clicks = clicks;
        self.look.apply(frame.buffer_mut());
        caret
            .into_iter()
            .for_each(|caret| frame.set_cursor_position(caret));
    }

    fn draw_tabs(&self, canvas: &mut Canvas, area: Rect) {
        let mut x = 0;
        for (index, view) in View::ALL.into_iter().enumerate() {
            let (key, name) = if view == self.view {
                (KEY.patch(SELECTED), KEY.patch(SELECTED))
            } else {
                (KEY, PLAIN)
            };
            x = button(
                canvas,
                area,
                x,
                vec![
                    span(format!(" {}", index + 1), key),
                    span(format!(" {} ", view.name()), name),
                ],
                Action::Show(view),
            );
        }
        let workspace = &self.desk.workspace;
        let file = workspace
            .scene()
            .map(|scene| scene.chain.loaded.source.clone())
            .or(workspace
                .rejection
                .as_ref()
                .map(|rejection| rejection.source.clone()));
        let (title, style) = match &self.talk {
            Some(talk) if self.view == View::Lesson => (talk.lesson.title.clone(), BOLD),
            _ if self.set_aside.is_some() => ("Esc: back to the lesson".into(), MARK),
            _ => (file.map(|file| file.stem()).unwrap_or_default(), BOLD),
        };
        canvas.put_right(
            area,
            0,
            span(clip(&title, area.cols().saturating_sub(x + 2)) + " ", style),
        );
    }

    /// " M ─ 5.1 ●● ─ 4.1 ●◉ ─ 4.2 ○○○○", and the input.
    fn draw_strip(&self, canvas: &mut Canvas, mut area: Rect) {
        let Some(scene) = self.desk.workspace.scene() else {
            return;
        };
        let input = Line::from(vec![
            span(" input ", FAINT),
            span(clip(&scene.at(0).input_text(), area.cols() / 5) + " ", BOLD),
            span(
                if scene.stage().keeps.reversed {
                    "reversed "
                } else {
                    ""
                },
                MARK,
            ),
        ]);
        button(
            canvas,
            area.cut_right(input.width()),
            0,
            input,
            Action::Input,
        );
        let pieces = |index: usize| strip_piece(&scene, index);
        let reach = |first: usize| {
            (first..=scene.index)
                .map(|index| pieces(index).width())
                .sum::<usize>()
        };
        let first = (0..scene.index)
            .find(|&first| reach(first) + 12 < area.cols())
            .unwrap_or(scene.index);
        let mut x = canvas.put(area, 0, 0, span(if first > 0 { " …" } else { " " }, FAINT));
        for index in first..scene.chain.stages.len() {
            x = button(canvas, area, x, pieces(index), Action::Stage(index));
        }
        if self.desk.workspace.is_building() {
            canvas.put(area, x, 0, span(" ─ …", FAINT));
        } else if scene.chain.obstacle.is_some() {
            button(
                canvas,
                area,
                x,
                vec![span(" ─ ", FAINT), span("✗ ! shows why", BAD)],
                Action::Trouble,
            );
        }
    }

    fn draw_banner(&self, canvas: &mut Canvas, area: &mut Rect) {
        if let Some(rejection) = &self.desk.workspace.rejection {
            let text = format!(
                " ✗ The saved file has {}; 1 shows them. This is the last good version.",
                count(rejection.problems.len(), "problem")
            );
            button(
                canvas,
                area.cut_top(1),
                0,
                span(text, BAD.bold()),
                Action::Show(View::Machine),
            );
        }
    }

    fn footer_keys(&mut self) -> Vec<&'static keys::Binding> {
        let (view, mut offered) = (self.view, Vec::<&keys::Binding>::new());
        for binding in keys::in_view(view).filter(|binding| !binding.brief.is_empty()) {
            let action = binding.keys[0].1;
            let works = match &self.talk {
                Some(talk) if view == View::Lesson => talk.offers(action),
                _ => self
                    .desk
                    .with_view(view, &self.jobs, |view, shared| view.offers(action, shared))
                    .unwrap_or(matches!(action, Action::Down | Action::Edit | Action::Open)),
            };
            if works
                && self.overlay.is_none()
                && offered.iter().all(|known| known.label != binding.label)
            {
                offered.push(binding);
            }
        }
        offered
    }

    fn draw_footer(&self, canvas: &mut Canvas, mut area: Rect, bindings: &[&keys::Binding]) {
        if let Some(notice) = &self.notice {
            let lines = wrap(notice, area.cols() - 2, MARK);
            let rows = lines.len().clamp(area.lines(), 8) as u16;
            let area = Rect {
                y: area.bottom() - rows,
                height: rows,
                ..area
            };
            ratatui::widgets::Widget::render(ratatui::widgets::Clear, area, canvas.buffer);
            return canvas.lines(inset(area), lines);
        }
        let entry = |label: &str, brief: &str| {
            Line::from(vec![
                span(format!(" {label}"), KEY),
                span(format!(" {brief} "), FAINT),
            ])
        };
        let (mut bindings, typing) = (bindings.iter().peekable(), self.is_typing());
        let needed: usize = bindings
            .clone()
            .map(|binding| entry(binding.label, binding.brief).width())
            .sum();
        if needed + 18 <= area.cols() {
            area = area.cut_bottom(1);
        }
        while area.lines() > 0 {
            let (mut row, mut x) = (area.cut_top(1), 0);
            if area.lines() == 0 && !typing {
                button(
                    canvas,
                    row.cut_right(8),
                    0,
                    entry("q", "quit"),
                    Action::Quit,
                );
                button(
                    canvas,
                    row.cut_right(8),
                    0,
                    entry("?", "help"),
                    Action::Help,
                );
            }
            let text = |binding: &keys::Binding| {
                entry(
                    binding.label,
                    if binding.keys[0].1 == Action::Play && self.beat.is_some() {
                        "pause"
                    } else {
                        binding.brief
                    },
                )
            };
            while let Some(binding) =
                bindings.next_if(|binding| x + text(binding).width() <= row.cols() + 1)
            {
                let mut line = text(binding);
                line.spans[1].content.to_mut().pop();
                x = button(canvas, row, x, line, binding.keys[0].1) + 1;
            }
        }
    }
}

fn strip_piece(scene: &Scene, index: usize) -> Line<'static> {
    let stage = &scene.chain.stages[index];
    let within = scene.index >= index && scene.index < index + stage.parts();
    let dot = match index.cmp(&scene.index) {
        std::cmp::Ordering::Less => span("●", ACCENT),
        std::cmp::Ordering::Equal => span("◉", MARK),
        std::cmp::Ordering::Greater => span("○", FAINT),
    };
    let name = span(
        format!("{} ", stage.lemma.label),
        if within { MARK } else { PLAIN },
    );
    if stage.part > 1 {
        dot.into()
    } else {
        vec![span(if index > 0 { " ─ " } else { "" }, FAINT), name, dot].into()
    }
}
