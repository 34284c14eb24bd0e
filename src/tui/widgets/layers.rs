//! Shows how a cell's set of states is drawn at random, in the reversed automaton K of Lemma 5.3
//! and in the direct construction.
//!
//! A matrix gives, for each state q, the probability of each way in which the λ-moves that pop a
//! cell can end. β(q) is the sum of q's entries in the columns that accept or belong to S, the set
//! for the stack beneath. The values of β are shown as bars, and the bars are cut into layers at
//! the end of each bar. A layer gives one possible new set, with the layer's width as its
//! probability, so the new set contains q with probability β(q).
//!
//! ```text
//! β(p) = 1/3   ████........     {p, q} with 1/3
//! β(q) = 2/3   ████▒▒▒▒....     {q} with 1/3, and ∅ with 1/3
//! ```

use indexmap::IndexSet;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::{Row, Table, Widget};
use unicode_width::UnicodeWidthStr;

use super::landing::{self, Landing};
use crate::construct::{Column, Layering, MatrixRow, Reveal};
use crate::machine::formatting::{clip, count, pad};
use crate::machine::{Answer, Machine, Prob};
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::jobs::{Job, Jobs};
use crate::tui::scene::Scene;
use crate::tui::theme::{self, BOLD, FAINT, KEY, MARK, PLAIN, SELECTED};

const NAME_WIDTH: usize = 20;
const FIGURE_WIDTH: usize = 7;
const NARROWEST_BAR: usize = 12;
const WIDEST_BAR: usize = 48;
/// Limits how many terms of the sum for β are written out.
const MOST_TERMS: usize = 3;
const MOST_ROWS_OF_SUM: usize = 2;
/// If space is short, up to this many matrix rows are shown before the list of layers gets more
/// than one line.
const FEWEST_ROWS: usize = 3;

pub fn matrix(jobs: &Jobs, scene: &Scene, draw: usize) -> Job<Vec<MatrixRow>> {
    jobs.get(
        "summing",
        (scene.chain.clone(), scene.index, draw),
        |(chain, index, draw), _| {
            let rows = chain.stages[index]
                .layered()
                .and_then(|layered| Some(layered.matrix(&layered.layering(draw)?)));
            Ok(rows.unwrap_or_default())
        },
    )
}

/// Returns the index of the selected matrix row. The selection starts at the first row with 0 < β <
/// 1, and has moved down `steps` times, wrapping round at the end.
pub fn selected_row(rows: &[MatrixRow], steps: usize) -> usize {
    let is_uncertain = |row: &MatrixRow| !row.beta.is_zero() && !row.beta.is_one();
    let first = rows.iter().position(is_uncertain).unwrap_or(0);
    (first + steps) % rows.len().max(1)
}

/// One random draw of a set, together with the machine whose states the sets contain.
pub struct LayerPicture<'a> {
    pub machine: &'a Machine,
    pub layering: Layering<'a>,
    /// The random point that picks a layer, once the user has started the animation (see
    /// `landing`).
    pub landing: Option<Landing>,
}

impl<'a> LayerPicture<'a> {
    pub fn of(scene: &'a Scene, draw: usize) -> Option<Self> {
        let stage = scene.stage();
        Some(Self {
            machine: scene.chain.source(stage.previous).machine(),
            layering: stage.layered()?.layering(draw)?,
            landing: None,
        })
    }

    /// Returns the height that the matrix and the layers need, with a heading, a legend and a sum.
    pub fn height(&self, rows: &[MatrixRow]) -> usize {
        3 + rows.len() + self.layering.cut.layers.len()
    }

    /// Returns a one-line description of this draw, for a list of draws.
    pub fn title(&self) -> String {
        let popped = self.machine.symbol_label(self.layering.popped);
        let set = self.layering.sets.spelled(self.layering.set);
        match self.layering.above {
            Some(above) => format!(
                "a new {} above {popped}, which has {set}",
                self.machine.symbol_label(above)
            ),
            None => format!("K reads {popped} in {set}"),
        }
    }

    /// Returns the sum for the row's β with at most `most` terms written out, such as "β(hope) =
    /// 1/3 (◆won) + 2/3 (◆hope) = 1".
    pub fn sum(&self, row: &MatrixRow, most: usize) -> String {
        let name = self.machine.state_label(row.state);
        let counted: Vec<_> = row
            .entries
            .iter()
            .filter(|(column, _)| self.layering.counts(**column))
            .collect();
        if counted.is_empty() {
            return format!("β({name}) = 0: its row has nothing in a ◆ column.");
        }
        let (shown, others) = counted.split_at(most.min(counted.len()));
        let mut terms = Vec::new();
        for (column, p) in shown {
            terms.push(format!(
                "{} (◆{})",
                p.brief(FIGURE_WIDTH),
                self.layering.column_name(**column)
            ));
        }
        if !others.is_empty() {
            let rest: Prob = others.iter().map(|(_, p)| *p).sum();
            terms.push(format!(
                "{} ({} more)",
                rest.brief(FIGURE_WIDTH),
                others.len()
            ));
        }
        format!(
            "β({name}) = {} = {}",
            terms.join(" + "),
            row.beta.brief(FIGURE_WIDTH)
        )
    }

    /// Returns at most `most` lines, one for each layer. If the layers do not all fit, the last
    /// line gives the number and the total probability of those omitted.
    fn layer_lines(&self, most: usize, width: usize) -> Vec<Line<'static>> {
        let layers = &self.layering.cut.layers;
        let shown = if layers.len() > most {
            most.saturating_sub(1)
        } else {
            layers.len()
        };
        let probability = |p: &Prob| {
            span(
                format!(" with {}", pad(&p.brief(FIGURE_WIDTH), FIGURE_WIDTH)),
                BOLD,
            )
        };
        let mut lines = Vec::new();
        let mut edge = Prob::ZERO;
        for (index, (set, p)) in layers[..shown].iter().enumerate() {
            edge += p;
            let is_empty = self.layering.sets.members(*set).is_empty();
            let (texture, style) = if is_empty {
                (".", FAINT)
            } else {
                theme::layer(index)
            };
            let sets = self.layering.sets;
            let mut line = Line::from(vec![
                span(texture.repeat(2), style),
                probability(p),
                span("the new set is ", PLAIN),
            ]);
            let mut drawn = sets.spelled(*set);
            if !is_empty && line.width() + drawn.width() > width {
                let size = count(sets.members(*set).len(), "state");
                drawn = format!(
                    "{}: the {size} with β ≥ {}",
                    sets.name(*set),
                    edge.brief(FIGURE_WIDTH)
                );
            }
            line.push_span(span(drawn, PLAIN));
            lines.push(line);
        }
        if shown < layers.len() {
            let rest: Prob = layers[shown..].iter().map(|(_, p)| p).sum();
            let told = format!("one of {} more; = lists them", layers.len() - shown);
            lines.push(Line::from(vec![
                span("  ", PLAIN),
                probability(&rest),
                span(told, FAINT),
            ]));
        }
        lines
    }

    /// Returns the columns in which these rows have entries. The columns whose entries are added up
    /// to give β come first, and within each group the columns of the selected row come first.
    fn columns(&self, rows: &[MatrixRow], selected: &MatrixRow) -> Vec<Column> {
        let all = [selected].into_iter().chain(rows);
        let columns: IndexSet<Column> = all.flat_map(|row| row.entries.keys().copied()).collect();
        let mut columns = Vec::from_iter(columns);
        columns.sort_by_key(|&column| !self.layering.counts(column));
        columns
    }

    /// Draws the matrix, and returns the number of nonzero columns that did not fit.
    fn draw_matrix(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        rows: &[MatrixRow],
        selected: &MatrixRow,
        reveal: Reveal,
    ) -> usize {
        let mut lines = vec![vec![Line::from(span(" from \\ to", FAINT))]];
        for row in rows {
            let name = clip(&self.machine.state_label(row.state).to_string(), NAME_WIDTH);
            let (pointer, style) = match self.landing {
                Some(landing) if landing.lights(&self.layering, row.state) => ("✓", SELECTED),
                None if row.state == selected.state => ("▸", KEY),
                _ => (" ", PLAIN),
            };
            lines.push(vec![span(format!("{pointer}{name}"), style).into()]);
        }
        let mut widths = vec![
            lines
                .iter()
                .map(|cells| cells[0].width())
                .max()
                .unwrap_or(0),
        ];
        let taken = |widths: &[usize]| widths.iter().sum::<usize>() + widths.len();
        let reserved = if reveal == Reveal::Matrix {
            0
        } else {
            FIGURE_WIDTH + 1 + NARROWEST_BAR
        };

        let columns = self.columns(rows, selected);
        let mut shown = 0;
        for &column in &columns {
            let (sign, style) = if self.layering.counts(column) {
                ("◆", MARK)
            } else {
                ("", FAINT)
            };
            let mut texts = vec![clip(
                &format!("{sign}{}", self.layering.column_name(column)),
                NAME_WIDTH,
            )];
            for row in rows {
                texts.push(
                    row.entries
                        .get(&column)
                        .map_or("0".into(), |p| p.brief(FIGURE_WIDTH)),
                );
            }
            let width = texts.iter().map(|text| text.width()).max().unwrap_or(0);
            if taken(&widths) + width + 1 + reserved > area.cols() {
                break;
            }
            for (cells, text) in lines.iter_mut().zip(texts) {
                cells.push(span(text, style).into());
            }
            widths.push(width);
            shown += 1;
        }
        if reveal >= Reveal::Sums {
            let cells = area
                .cols()
                .saturating_sub(taken(&widths) + FIGURE_WIDTH + 1)
                .min(WIDEST_BAR);
            lines[0].push(span(" β = sum over ◆", BOLD).into());
            for (line, row) in lines[1..].iter_mut().zip(rows) {
                let figure = pad(&row.beta.brief(FIGURE_WIDTH), FIGURE_WIDTH);
                let mut bar = Line::from(span(format!(" {figure}"), BOLD));
                let fill = match reveal {
                    Reveal::Layers => landing::Fill::ByLayer(self.landing),
                    _ => landing::Fill::Plain,
                };
                bar.extend(landing::bar(&self.layering, &row.beta, cells, fill));
                line.push(bar);
            }
        }
        let constraints = widths
            .iter()
            .map(|&width| Length(width as u16))
            .chain([Fill(1)]);
        Table::new(lines.into_iter().map(Row::new), constraints).render(area, canvas.buffer);
        columns.len() - shown
    }

    pub fn draw(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        rows: &[MatrixRow],
        selected: usize,
        reveal: Reveal,
    ) {
        let mut area = inset(area);
        let Some(row) = rows.get(selected) else {
            return canvas.text(
                area,
                "After $, M has its answer before this cell is on top, so the new set is ∅.",
                PLAIN,
            );
        };
        let mut below = Vec::new();
        if let Some(landing) = self.landing {
            below.push(landing.caption(&self.layering));
        } else if reveal >= Reveal::Sums {
            below = wrap(&self.sum(row, MOST_TERMS), area.cols(), KEY);
            if below.len() > MOST_ROWS_OF_SUM {
                below = wrap(&self.sum(row, 1), area.cols(), KEY);
            }
        }
        // Two lines are reserved: the matrix's heading, and the legend below the matrix.
        let frame = 2;
        if reveal == Reveal::Layers {
            let taken = frame + rows.len().min(FEWEST_ROWS) + below.len();
            below.extend(self.layer_lines(area.lines().saturating_sub(taken).max(1), area.cols()));
        }
        let shown = rows
            .len()
            .min(area.lines().saturating_sub(frame + below.len()).max(1));
        let first = (selected + 1).saturating_sub(shown);
        let table = area.cut_top(1 + shown);
        let hidden = self.draw_matrix(canvas, table, &rows[first..first + shown], row, reveal);

        let popped = self.machine.symbol_label(self.layering.popped);
        let accepts = Column::Halted(Answer::Accept);
        let marked = match self.layering.above {
            Some(_) => "that cell's set S, and accepting states",
            None if self.columns(rows, row).contains(&accepts) => "S, and accepting",
            None => "the states in S",
        };
        let mut legend = format!("Popping {popped}; ◆ marks {marked}.");
        if shown < rows.len() {
            legend += &format!(" {} (n).", count(rows.len() - shown, "more row"));
        }
        if hidden > 0 {
            legend += &format!(" {} (=).", count(hidden, "more column"));
        }
        canvas.put(area.cut_top(1), 0, 0, span(legend, FAINT));
        canvas.lines(area, below);
    }

    /// Returns a matrix row's entries as text, such as "won with 1/3; hope with 2/3".
    pub fn row_text(&self, row: &MatrixRow) -> String {
        let entry = |(&column, p): (&Column, &Prob)| {
            format!("{} with {p}", self.layering.column_name(column))
        };
        row.entries.iter().map(entry).collect::<Vec<_>>().join("; ")
    }
}
