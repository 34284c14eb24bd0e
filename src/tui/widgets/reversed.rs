//! The panel of Lemma 5.3: the matrix Uₐ, the set S, β cut into layers, and the move of K that they give.

use indexmap::IndexSet;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::bars::eighths;
use super::diagram::{self, Marks};
use super::reversed_run;
use crate::construct::Reversed;
use crate::machine::name::{clip, count, pad};
use crate::machine::{Prob, Read, State, Symbol};
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::theme::{self, BOLD, FAINT, MARK, PLAIN};

/// The move with the most layers, which shows the idea best.
pub fn most_telling(k: &Reversed) -> usize {
    let layers = k
        .transitions
        .values()
        .map(|step| step.layers.len().min(3))
        .enumerate();
    layers
        .rev()
        .max_by_key(|(_, layers)| *layers)
        .map_or(0, |(index, _)| index)
}

/// `reveal` is 0 for the matrix alone, 1 with β, and 2 with the layers.
pub fn draw(
    canvas: &mut Canvas,
    mut area: Rect,
    scene: &Scene,
    k: &Reversed,
    selection: &mut Selection,
    reveal: usize,
) {
    if area.lines() >= 18 {
        let mut below = area.cut_bottom(area.lines() / 2);
        if area.cols() >= 130 {
            let mut left = canvas.divide(&mut below, area.cols() / 2);
            let state = k
                .transitions
                .get_index(selection.selected)
                .and_then(|(&(_, symbol), _)| k.states_meeting(symbol).first().copied());
            diagram::pane(
                canvas,
                &mut left,
                usize::MAX,
                &scene.before(),
                Marks {
                    state: state.unwrap_or(k.machine.start),
                    rule: None,
                },
                true,
            );
        }
        reversed_run::draw(canvas, below, scene, k);
    }
    draw_move(canvas, area, k, selection, reveal);
}

fn draw_move(
    canvas: &mut Canvas,
    mut area: Rect,
    k: &Reversed,
    selection: &mut Selection,
    reveal: usize,
) {
    let (machine, len) = (&k.machine, k.transitions.len());
    let columns = if area.cols() > 100 { 26 } else { 18 };
    let left = canvas.divide(&mut area, columns);
    let list = canvas.pane(left, "Moves of K", "", true);
    canvas.list(list, selection, len, true, |index| {
        let key = k.transitions.get_index(index).map(|(&(set, symbol), _)| {
            format!("{} on {}", k.set_name(set), machine.symbol_name(symbol))
        });
        key.unwrap_or_default().into()
    });
    let Some((&(set, symbol), step)) = k.transitions.get_index(selection.selected) else {
        return;
    };
    let opening = format!("Uₐ for a = {}, with S = ", machine.symbol_name(symbol));
    let room = area.cols();
    let set_text = |set, taken: usize| {
        Some(k.set_text(set))
            .filter(|text| taken + text.width() <= room)
            .unwrap_or_else(|| {
                format!(
                    "{}, a set of {}",
                    k.set_name(set),
                    count(k.members(set).len(), "state")
                )
            })
    };
    let title = format!("{opening}{}", set_text(set, opening.width() + 4));
    let mut area = inset(canvas.pane(area, &title, span(selection.place(len), FAINT), false));

    let moves = step.layers.iter().enumerate().map(|(index, (next, p))| {
        let (texture, style) = if k.members(*next).is_empty() {
            (".", FAINT)
        } else {
            theme::layer(index)
        };
        Line::from(vec![
            span(texture.repeat(2), style),
            span(" with ", FAINT),
            span(pad(&p.brief(9), 5), BOLD),
            span(" K goes to ", FAINT),
            span(set_text(*next, 28), PLAIN),
        ])
    });
    let moves: Vec<Line> = if reveal >= 2 {
        moves.take(area.lines() + 1).collect()
    } else {
        Vec::new()
    };
    let beta = |q: State| {
        step.beta
            .binary_search_by_key(&q, |(own, _)| *own)
            .map_or(Prob::ZERO, |index| step.beta[index].1.clone())
    };
    // Where rows must be left out, one of each length stays.
    let all = || {
        k.states_meeting(symbol)
            .iter()
            .copied()
            .chain(step.beta.iter().map(|(q, _)| *q))
    };
    let mut lengths = IndexSet::new();
    let rows: IndexSet<State> = all()
        .filter(|&q| !beta(q).is_zero() && lengths.insert(beta(q)))
        .chain(all())
        .collect();
    let shown = rows.len().min(
        area.lines()
            .saturating_sub(1 + moves.len().min(area.lines() / 2)),
    );
    let mut matrix = Matrix {
        k,
        set,
        symbol,
        rows: rows.iter().copied().take(shown).collect(),
    };
    matrix
        .rows
        .sort_by_cached_key(|&q| std::cmp::Reverse(beta(q)));
    let table = area.cut_top(shown + 1 + usize::from(area.lines() > shown + 1 + moves.len()));
    let x = matrix.draw(
        canvas,
        Rect {
            width: table.width.saturating_sub(22),
            ..table
        },
        rows.len() - shown,
    );
    canvas.lines(area, moves);
    if reveal == 0 {
        canvas.put(table, x + 2, 0, span("◆ is in S", FAINT));
        return;
    }
    canvas.put(
        table,
        x + 2,
        0,
        vec![span("β", BOLD), span(" = Σ over ◆", FAINT)],
    );

    let figure = matrix
        .rows
        .iter()
        .map(|&q| beta(q).brief(7).width())
        .max()
        .unwrap_or(1)
        + 1;
    let cells = table.cols().saturating_sub(x + 2 + figure).min(60);
    let mut edge = Prob::ZERO;
    let edges: Vec<Prob> = step
        .layers
        .iter()
        .map(|(_, p)| {
            edge += p;
            edge.clone()
        })
        .collect();
    for (row, &q) in matrix.rows.iter().enumerate() {
        let mut line = vec![span(pad(&beta(q).brief(7), figure), BOLD)];
        line.extend(layered(&beta(q), &edges, cells, reveal >= 2));
        canvas.put(table, x + 2, row + 1, line);
    }
}

/// A bar of this length, with a texture for each layer that it reaches into.
fn layered(length: &Prob, edges: &[Prob], cells: usize, cut: bool) -> Vec<Span<'static>> {
    let (mut spans, mut used) = (Vec::new(), 0);
    for (index, edge) in edges.iter().take_while(|edge| *edge <= length).enumerate() {
        let end = ((eighths(edge, cells) + 4) / 8).max(used + 1).min(cells);
        let (texture, style) = theme::layer(if cut { index } else { 0 });
        spans.push(span(texture.repeat(end - used), style));
        used = end;
    }
    spans.push(span(".".repeat(cells - used), FAINT));
    spans
}

struct Matrix<'a> {
    k: &'a Reversed,
    set: usize,
    symbol: Symbol,
    rows: Vec<State>,
}

impl Matrix<'_> {
    fn row(&self, q: State) -> Vec<(State, Prob)> {
        let pops = self
            .k
            .machine
            .reading(q, self.symbol, Read::Lambda)
            .map(|(_, rule)| (rule.to, rule.p.clone()));
        pops.chain(self.k.machine.halts(q).map(|_| (q, Prob::ONE)))
            .collect()
    }

    /// Leaves out the columns of zeros, and then those outside S first. Returns the width used.
    fn draw(&self, canvas: &mut Canvas, area: Rect, hidden_rows: usize) -> usize {
        let name = |q: State| clip(&self.k.machine.state_name(q).to_string(), 14);
        let entries: Vec<_> = self.rows.iter().map(|&q| self.row(q)).collect();
        let mut columns: Vec<State> = entries
            .iter()
            .flatten()
            .map(|(p, _)| *p)
            .collect::<IndexSet<_>>()
            .into_iter()
            .collect();
        columns.sort_by_key(|&p| !self.k.contains(self.set, p));
        let corner = if hidden_rows > 0 {
            format!("+{hidden_rows} rows")
        } else {
            "from \\ to".into()
        };
        let mut x = canvas.put(area, 0, 0, span(corner, FAINT));
        for (row, &q) in self.rows.iter().enumerate() {
            x = x.max(canvas.put(area, 0, row + 1, span(name(q), PLAIN)));
        }
        for (index, &p) in columns.iter().enumerate() {
            let (sign, style) = if self.k.contains(self.set, p) {
                ("◆", MARK)
            } else {
                ("", PLAIN)
            };
            let entry = |row: &Vec<(State, Prob)>| {
                Some(
                    row.iter()
                        .filter(|(to, _)| *to == p)
                        .map(|(_, p)| p)
                        .sum::<Prob>(),
                )
                .filter(|sum| !sum.is_zero())
                .map_or(".".into(), |sum| sum.brief(7))
            };
            let cells: Vec<String> = std::iter::once(format!("{sign}{}", name(p)))
                .chain(entries.iter().map(entry))
                .collect();
            let width = cells.iter().map(|cell| cell.width()).max().unwrap_or(0) + 1;
            if x + width + if index + 1 < columns.len() { 4 } else { 0 } > area.cols() {
                return canvas.put(
                    area,
                    x + 1,
                    0,
                    span(format!("+{}", columns.len() - index), FAINT),
                );
            }
            cells
                .into_iter()
                .enumerate()
                .for_each(|(y, cell)| _ = canvas.put(area, x + 1, y, span(cell, style)));
            x += width;
        }
        x
    }
}
