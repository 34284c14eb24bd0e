//! One machine in the middle of a run: its tape and head, its state, and its stack.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::diagram::{self, Marks};
use crate::machine::name::{clip, pad};
use crate::machine::{Configuration, Endmarkers, Letter, List, Read, RuleId, Symbol, Tape};
use crate::simulate::Point;
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::scene::Scene;
use crate::tui::theme::{self, BAD, BOLD, FAINT, GOOD, HELD, MARK, PLAIN, SELECTED};

/// How the eye is moved away from the head and from the top of the stack, and how far a move has got.
#[derive(Clone, Copy, Default)]
pub struct Viewpoint {
    pub tape: isize,
    pub depth: usize,
    /// Counts down to 0 after each move.
    pub motion: usize,
}

pub const MOTION: usize = 3;
const NARROWEST_DIAGRAM: usize = 45;

pub struct ConfigurationPicture<'a> {
    pub scene: &'a Scene,
    pub word: &'a [Letter],
    pub at: &'a Configuration,
    /// The stack one move ago.
    pub earlier: Option<&'a List<Symbol>>,
    pub rule: Option<RuleId>,
    /// From the top, the height of the other side's cell that stands for each cell. `None` if its state does.
    pub partners: Option<&'a [Option<usize>]>,
    /// Whether the state holds cells of the other side's stack.
    pub holds: bool,
    pub viewpoint: Viewpoint,
}

impl ConfigurationPicture<'_> {
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let (mut area, machine) = (inset(area), self.scene.machine());
        let in_sight = self
            .at
            .stack
            .iter()
            .skip(self.viewpoint.depth)
            .take(area.lines());
        let widest = machine
            .stack
            .iter()
            .take(500)
            .chain(in_sight.map(|symbol| machine.symbol_name(symbol)))
            .map(|name| name.to_string().width())
            .max();
        let name = widest
            .unwrap_or(0)
            .max(if area.cols() > 70 { 7 } else { 3 })
            .min(area.cols() / 3 + 1);
        let tag = (self.at.stack.len() + 1)
            .to_string()
            .len()
            .max(if self.partners.is_some() { 4 } else { 2 });
        area.cut_top(usize::from(area.lines() > 12));
        // A short tape that would be cut by the stack runs above it instead.
        let wanted = 2 * self.word.len() + 8;
        let above = (wanted + name + tag + 5 > area.cols() && wanted <= area.cols())
            .then(|| area.cut_top(2));
        self.stack(canvas, area.cut_right(name + tag + 4), name);
        area.cut_right(1);
        self.tape(canvas, above.unwrap_or_else(|| area.cut_top(2)));
        let state = span(
            format!(" {} ", machine.state_name(self.at.state)),
            if self.holds {
                HELD.bold()
            } else {
                SELECTED.bold()
            },
        );
        let label = if state.width() + 6 <= area.cols() {
            "state "
        } else {
            ""
        };
        let line = area.cut_top(1);
        let used = canvas.put(line, 0, 0, vec![span(label, FAINT), state]);
        let meanings = [
            self.scene.state_meaning(self.at.state),
            self.scene
                .symbol_meaning(self.at.top())
                .filter(|_| area.cols() > 30),
        ];
        let words = meanings
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join("\n");
        let words = if self.scene.index == 0 {
            Vec::new()
        } else {
            wrap(&words, area.cols(), FAINT)
        };
        let (marks, mut room) = (
            Marks {
                state: self.at.state,
                rule: self.rule,
            },
            area,
        );
        let above = room.cut_top(if self.scene.index == 0 { 0 } else { 3 });
        let found = (room.cols() >= NARROWEST_DIAGRAM)
            .then(|| diagram::fit(canvas.jobs, self.scene, room, marks).ok())
            .flatten();
        if let Some(Some(fitted)) = found.as_deref() {
            canvas.lines(above, words);
            canvas.put_right(
                line,
                0,
                span(
                    fitted
                        .part
                        .clone()
                        .filter(|part| part.width() + used + 2 <= line.cols())
                        .unwrap_or_default(),
                    FAINT,
                ),
            );
            return fitted.draw(canvas, room, marks);
        }
        canvas.lines(area.cut_top(words.len() + 1), words);
        if self.partners.is_some() || area.lines() >= 8 {
            self.next_moves(canvas, area);
        }
    }

    fn next_moves(&self, canvas: &mut Canvas, area: Rect) {
        let (machine, narrator) = (self.scene.machine(), self.scene.narrator());
        let moves =
            Point::new(machine, self.at.clone()).moves(machine, Tape::new(machine, self.word));
        let told = moves.iter().take(area.lines()).map(|(taken, p)| {
            format!(
                "{}{}",
                if p.is_one() {
                    String::new()
                } else {
                    format!("{}: ", p.brief(7))
                },
                narrator.move_text(*taken)
            )
        });
        let lines: Vec<Line> = told
            .flat_map(|text| wrap(&text, area.cols(), PLAIN))
            .collect();
        if !lines.is_empty() && lines.len() < area.lines() {
            canvas.lines(area, [vec![span("next", FAINT).into()], lines].concat());
        }
    }

    fn tape(&self, canvas: &mut Canvas, area: Rect) {
        let (machine, head) = (self.scene.machine(), self.at.head);
        let tape = Tape::new(machine, self.word);
        let first = usize::from(machine.endmarkers != Endmarkers::Both);
        let end = self.word.len() + 1 + usize::from(machine.endmarkers != Endmarkers::None);
        let letter = machine
            .input
            .iter()
            .take(500)
            .map(|name| name.to_string().width())
            .max()
            .unwrap_or(1)
            .clamp(1, 10);
        let roomy = (end + 1 - first) * (letter + 3) < area.cols();
        let width = letter + if roomy { 3 } else { 1 };
        let room = (area.cols().saturating_sub(2) / width).max(1);
        let centre = head.saturating_add_signed(self.viewpoint.tape);
        let from = centre
            .saturating_sub(room / 2)
            .min((end + 1).saturating_sub(room))
            .max(first);
        let mut x = canvas.put(
            area,
            0,
            0,
            span(if from > first { "‹" } else { "│" }, FAINT),
        );
        for cell in from..(from + room).min(end + 1) {
            let text = Some(tape.next(cell))
                .filter(|&read| read != Read::Lambda)
                .map_or(String::new(), |read| machine.read_text(read));
            let (text, margin) = (
                pad(&clip(&text, letter), letter),
                if roomy { " " } else { "" },
            );
            let style = if cell == head {
                SELECTED.bold()
            } else if cell < head {
                FAINT
            } else {
                BOLD
            };
            if cell == head {
                let far = if from > first || from + room <= end {
                    format!(" {}/{}", head.min(self.word.len()), self.word.len())
                } else {
                    String::new()
                };
                let at = x + margin.len();
                canvas.put(area, at, 1, span("▲", MARK));
                canvas.put(
                    area,
                    if at + 1 + far.len() <= area.cols() {
                        at + 1
                    } else {
                        at.saturating_sub(far.len() + 1)
                    },
                    1,
                    span(far, FAINT),
                );
            }
            let border = if cell == end {
                ""
            } else if cell + 1 == from + room {
                "›"
            } else {
                "│"
            };
            x = canvas.put(
                area,
                x,
                0,
                vec![
                    span(format!("{margin}{text}{margin}"), style),
                    span(border, FAINT),
                ],
            );
        }
    }

    /// What the last move popped, top first, and how many cells it pushed.
    fn change(&self) -> (Vec<Symbol>, usize) {
        let (Some(mut old), mut new) = (self.earlier.cloned(), self.at.stack.clone()) else {
            return (Vec::new(), 0);
        };
        let (mut popped, mut pushed) = (Vec::new(), 0);
        while old.len() != new.len() || old != new {
            if old.len() >= new.len() {
                popped.extend(old.iter().next());
                old = old.rest();
            } else {
                (new, pushed) = (new.rest(), pushed + 1);
            }
        }
        (popped, pushed)
    }

    /// Pushed cells drop into place, and popped ones rise and stay as a trace.
    fn stack(&self, canvas: &mut Canvas, mut area: Rect, name: usize) {
        let (machine, len, (popped, pushed)) =
            (self.scene.machine(), self.at.stack.len(), self.change());
        let floor = area.cut_bottom(1);
        let text = |symbol| {
            let text = clip(&machine.symbol_name(symbol).to_string(), name);
            pad(
                &(" ".repeat(name.saturating_sub(text.width()) / 2) + &text),
                name,
            )
        };
        let rows = area.lines().saturating_sub(1);
        let skip = self.viewpoint.depth.min(len.saturating_sub(rows));
        let shown = rows.min(len - skip);
        let under = len - skip - shown;
        canvas.put(
            floor,
            1,
            0,
            span(
                if under > 0 {
                    format!("┊{under} more")
                } else {
                    format!("╰{}╯", "─".repeat(name))
                },
                FAINT,
            ),
        );
        // With room to spare, a line parts each cell from the next.
        let pitch = if area.lines() >= 16 && 2 * (len + popped.len() + 1) <= area.lines() {
            2
        } else {
            1
        };
        let top = area.lines() + pitch - 1 - shown * pitch;
        let walls = if pitch == 2 { top.saturating_sub(8) } else { 0 }..area.lines();
        walls.for_each(|y| {
            _ = canvas.put(area, 1, y, span(format!("│{}│", " ".repeat(name)), FAINT))
        });
        let cell = |sign: Span<'static>, symbol, style| {
            Line::from(vec![
                sign,
                span("│", FAINT),
                span(text(symbol), style),
                span("│", FAINT),
            ])
        };
        for (row, symbol) in self.at.stack.iter().skip(skip).take(shown).enumerate() {
            let (index, fresh) = (skip + row, skip + row < pushed);
            let partner = self.partners.map_or(Some(len - 1 - index), |partners| {
                partners.get(index).copied().flatten()
            });
            let (tag, style) = partner.map_or(("held".into(), HELD), |height| {
                ((height + 1).to_string(), theme::tint(height))
            });
            let y = top + row * pitch
                - if fresh {
                    self.viewpoint.motion.min(top)
                } else {
                    0
                };
            let end = canvas.put(
                area,
                0,
                y,
                cell(
                    span(if fresh { "+" } else { " " }, GOOD.bold()),
                    symbol,
                    style,
                ),
            );
            canvas.put(area, end + 1, y, span(tag, FAINT));
            if pitch == 2 && y > 0 {
                canvas.put(
                    area,
                    1,
                    y - 1,
                    span(format!("├{}┤", "─".repeat(name)), FAINT),
                );
            }
        }
        if skip > 0 {
            canvas.put(area, 1, 0, span(format!("┊{skip} above"), FAINT));
        } else if pushed == 0 || self.viewpoint.motion == 0 {
            let lift = (MOTION - self.viewpoint.motion)
                .clamp(pitch - 1, 2)
                .min(top.saturating_sub(popped.len()));
            for (y, &symbol) in (0..top - lift).rev().zip(popped.iter().rev()) {
                canvas.put(
                    area,
                    0,
                    y,
                    cell(span("−", BAD.bold()), symbol, BAD.crossed_out()),
                );
            }
        }
    }
}
