//! Draws a short sequence of moves from left to right. Each configuration is a *figure*, which is a
//! state above its stack, and an arrow leads from each figure to the next.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::names;
use crate::construct::Stage;
use crate::machine::formatting::{clip, pad};
use crate::machine::{BOTTOM, Read, Rule, State, Symbol};
use crate::tui::canvas::{Canvas, Cut, columns_of, span, wrap};
use crate::tui::theme::{ACCENT, BOLD, FAINT, HELD, PLAIN};

const LABEL_WIDTH: u16 = 8;
const NARROWEST_ARROW: usize = 9;
/// Limits the width of a storyboard, because very long arrows are hard to follow.
const WIDEST: u16 = 110;
/// The fewest cells to which a stack word is shortened: its top symbol, a count of the omitted
/// symbols, and its last symbol.
const FEWEST_CELLS: usize = 3;
const TALLEST_FIGURE: usize = 10;
/// The columns that a cell's borders and padding add to the width of its text.
const BOX: usize = 4;
/// The screen rows that an arrow takes for its label and its shaft. The move's probability is
/// written below them.
const ARROW_ROWS: usize = 2;
const FIGURE_WIDTH: usize = 16;

/// What a figure shows below its known stack symbols.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Beneath {
    Nothing,
    /// The rest of the stack, which the moves do not touch.
    Rest,
    /// An unspecified word that the moves have pushed, above the rest of the stack.
    SomeWord,
}

pub enum Figure {
    At {
        state: State,
        word: Vec<Symbol>,
        beneath: Beneath,
    },
    /// A text in place of a configuration, such as "accepts".
    Told(&'static str),
}

impl Figure {
    /// Returns the figure for a state with a top symbol, where the rest of the stack is
    /// unspecified.
    pub fn row(state: State, top: Symbol) -> Self {
        let beneath = if top == BOTTOM {
            Beneath::Nothing
        } else {
            Beneath::Rest
        };
        Self::At {
            state,
            word: vec![top],
            beneath,
        }
    }

    /// Returns the figure after a move that enters `state` and replaces the top symbol by `write`.
    pub fn rewritten(&self, state: State, write: &[Symbol]) -> Self {
        let Self::At { word, beneath, .. } = self else {
            return Self::Told("");
        };
        let untouched = word.get(1..).unwrap_or_default();
        Self::At {
            state,
            word: [write, untouched].concat(),
            beneath: *beneath,
        }
    }

    /// Returns the figure's lines, omitting detail where that helps to fit them in `rows`.
    fn lines(&self, stage: &Stage, rows: usize, width: usize) -> Vec<Line<'static>> {
        let (state, word, beneath) = match self {
            Self::At {
                state,
                word,
                beneath,
            } => (*state, word, *beneath),
            Self::Told(text) => return vec![Line::default(), span(*text, BOLD).into()],
        };
        let mut lower = Vec::new();
        if beneath == Beneath::SomeWord {
            lower.push(FigureCell::faint("some word"));
        }
        if beneath != Beneath::Nothing {
            lower.push(FigureCell::faint("…"));
        }
        let mut held = names::held(stage, state);
        if held.len() > 1 && 1 + held.len() + word.len() + lower.len() > rows {
            held = vec![held.join("┊")];
        }
        let room = rows.saturating_sub(1 + held.len() + lower.len());
        let mut cells = cells_of(stage, word, room.max(FEWEST_CELLS));
        if cells.len() > room && beneath == Beneath::Rest && !cells.is_empty() {
            lower.clear();
        }
        cells.extend(lower);

        let texts = held.iter().chain(cells.iter().map(|cell| &cell.text));
        let widest = texts.map(|text| text.width()).max().unwrap_or(0);
        let inner = widest.min(width.saturating_sub(BOX));
        let boxed = |text: &str, side: &str, style| {
            let text = format!(" {} ", pad(&clip(text, inner), inner));
            Line::from(vec![
                span(side, FAINT),
                span(text, style),
                span(side, FAINT),
            ])
        };
        let mut head = Line::from(span(names::state_head(stage, state), BOLD));
        if let Some(lamp) = names::lamp(stage, state) {
            head.extend([span(" ", PLAIN), lamp]);
        }
        let mut lines = vec![head];
        lines.extend(held.iter().map(|text| boxed(text, "┊", HELD)));
        for cell in cells {
            let mut line = boxed(&cell.text, "│", if cell.is_symbol { PLAIN } else { FAINT });
            if let Some(set) = cell.set {
                line.push_span(span(set, ACCENT));
            }
            lines.push(line);
        }
        lines
    }
}

struct FigureCell {
    text: String,
    set: Option<String>,
    is_symbol: bool,
}

impl FigureCell {
    fn faint(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            set: None,
            is_symbol: false,
        }
    }
}

fn cells_of(stage: &Stage, word: &[Symbol], most: usize) -> Vec<FigureCell> {
    let cell = |&symbol: &Symbol| FigureCell {
        text: names::cell(stage, symbol),
        set: names::set(stage, symbol),
        is_symbol: true,
    };
    if word.len() <= most {
        return word.iter().map(cell).collect();
    }
    let mut cells: Vec<FigureCell> = word[..most - 2].iter().map(cell).collect();
    cells.push(FigureCell::faint(format!(
        "{} more",
        word.len() - cells.len() - 1
    )));
    cells.push(cell(&word[word.len() - 1]));
    cells
}

pub struct Step {
    /// The text above the arrow, which says what is read.
    pub reads: String,
    /// The text below the arrow, which gives the move's probability.
    pub arithmetic: String,
    pub target: Figure,
}

/// A sequence of moves of one stage's machine.
pub struct Storyboard<'a> {
    pub label: &'static str,
    pub stage: &'a Stage,
    pub start: Figure,
    pub steps: Vec<Step>,
}

/// A storyboard that has been laid out in a particular area.
struct Placed {
    figures: Vec<Vec<Line<'static>>>,
    /// The label's area, followed by the areas of figures and arrows alternately.
    columns: Vec<Rect>,
    height: usize,
}

impl<'a> Storyboard<'a> {
    pub fn of_rule(label: &'static str, stage: &'a Stage, rule: &Rule) -> Self {
        let start = Figure::row(rule.from, rule.top);
        let mut board = Self {
            label,
            stage,
            start,
            steps: Vec::new(),
        };
        board.add_rule(rule);
        board
    }

    pub fn end(&self) -> &Figure {
        self.steps.last().map_or(&self.start, |step| &step.target)
    }

    /// Appends a move by `rule`, which must apply to the last figure's state and top symbol.
    pub fn add_rule(&mut self, rule: &Rule) {
        let text = self.stage.machine().read_text(rule.read);
        self.steps.push(Step {
            reads: if rule.read == Read::Lambda {
                "λ-move".into()
            } else {
                format!("read {text}")
            },
            arithmetic: rule.p.brief(FIGURE_WIDTH),
            target: self.end().rewritten(rule.to, &rule.write),
        });
    }

    fn figures(&self, area: Rect, rows: usize) -> Vec<Vec<Line<'static>>> {
        let taken = usize::from(LABEL_WIDTH) + self.steps.len() * NARROWEST_ARROW;
        let width = area.cols().saturating_sub(taken) / (self.steps.len() + 1);
        let targets = self.steps.iter().map(|step| &step.target);
        let all = [&self.start].into_iter().chain(targets);
        all.map(|figure| figure.lines(self.stage, rows, width))
            .collect()
    }

    fn place(&self, area: Rect, figures: Vec<Vec<Line<'static>>>, ends: Ends) -> Placed {
        let arrows = (self.steps.len() * NARROWEST_ARROW) as u16;
        let room = area.width.saturating_sub(LABEL_WIDTH + arrows);
        let mut widths: Vec<u16> = figures.iter().map(|lines| width_of(lines)).collect();
        let mut aligned = widths.clone();
        aligned[0] = ends.first;
        aligned[self.steps.len()] = ends.last;
        let fits =
            |widths: &[u16]| widths.iter().map(|&w| usize::from(w)).sum::<usize>() <= room.into();
        if fits(&aligned) {
            widths = aligned;
        } else if !fits(&widths) {
            widths.fill(room / figures.len() as u16);
        }
        let mut constraints = vec![Length(LABEL_WIDTH), Length(widths[0])];
        for &width in &widths[1..] {
            constraints.extend([Fill(1), Length(width)]);
        }
        let columns = Layout::horizontal(constraints).split(area).to_vec();
        let mut height = figures.iter().map(Vec::len).max().unwrap_or(0);
        for (step, arrow) in self.steps.iter().zip(columns[2..].iter().step_by(2)) {
            height = height.max(arrow_lines(step, arrow.cols()).len());
        }
        Placed {
            figures,
            columns,
            height,
        }
    }

    fn draw(&self, canvas: &mut Canvas, band: Rect, placed: Placed) {
        let column = |index: usize| Rect {
            y: band.y,
            height: band.height,
            ..placed.columns[index]
        };
        canvas.put(column(0), 0, 0, span(self.label, FAINT));
        for (index, step) in self.steps.iter().enumerate() {
            let arrow = column(2 * index + 2);
            canvas.lines(arrow, arrow_lines(step, arrow.cols()));
        }
        for (index, lines) in placed.figures.iter().enumerate() {
            canvas.lines(column(2 * index + 1), lines.clone());
        }
    }
}

/// The widths of the first and the last figure. Storyboards that are drawn one below the other use
/// the same widths, so that they line up.
#[derive(Clone, Copy, Default)]
struct Ends {
    first: u16,
    last: u16,
}

fn width_of(lines: &[Line]) -> u16 {
    lines.iter().map(columns_of).max().unwrap_or(0)
}

fn arrow_lines(step: &Step, width: usize) -> Vec<Line<'static>> {
    let inner = width.saturating_sub(2);
    let shaft = "─".repeat(inner.saturating_sub(1));
    let mut lines = vec![
        Line::from(span(clip(&step.reads, inner), PLAIN)),
        Line::from(span(format!("{shaft}▶"), ACCENT)),
    ];
    debug_assert_eq!(lines.len(), ARROW_ROWS);
    lines.extend(wrap(&step.arithmetic, inner, BOLD));
    for line in &mut lines {
        let margin = width.saturating_sub(line.width()) / 2;
        line.spans.insert(0, span(" ".repeat(margin), PLAIN));
    }
    lines
}

fn place_all(boards: &[Storyboard], area: Rect, rows: usize) -> Vec<Placed> {
    let figures: Vec<_> = boards
        .iter()
        .map(|board| board.figures(area, rows))
        .collect();
    let mut ends = Ends::default();
    for own in &figures {
        ends.first = ends.first.max(width_of(&own[0]));
        ends.last = ends.last.max(width_of(&own[own.len() - 1]));
    }
    let each = boards.iter().zip(figures);
    each.map(|(board, figures)| board.place(area, figures, ends))
        .collect()
}

/// Draws the storyboards one below the other at the top of `area`, and removes the rows used from
/// `area`.
pub fn draw(canvas: &mut Canvas, area: &mut Rect, boards: &[Storyboard]) {
    let room = Rect {
        width: area.width.min(WIDEST),
        ..*area
    };
    let total = |placed: &[Placed]| placed.iter().map(|own| own.height).sum::<usize>();
    let mut rows = TALLEST_FIGURE;
    let mut placed = place_all(boards, room, rows);
    while total(&placed) > area.lines() && rows > ARROW_ROWS {
        rows -= 1;
        placed = place_all(boards, room, rows);
    }
    let gap = usize::from(total(&placed) + boards.len() <= area.lines());
    for (index, (board, own)) in boards.iter().zip(placed).enumerate() {
        // Even if space is short, reserve rows for the arrow and the probability of each later
        // storyboard.
        let reserved = (boards.len() - index - 1) * (ARROW_ROWS + 1);
        let band = area.cut_top(own.height.min(area.lines().saturating_sub(reserved)));
        board.draw(canvas, band, own);
        area.cut_top(gap);
    }
}
