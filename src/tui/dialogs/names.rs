//! The states and cells that a view has in sight, with the selected one explained whole.

use std::sync::Arc;

use indexmap::IndexMap;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;

use super::{popup, reader};
use crate::construct::{Anatomy, DrawnSet, Stage};
use crate::machine::name::{count, listing, pad};
use crate::machine::{Answer, State, Symbol};
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, inset, span};
use crate::tui::component::{Component, Request};
use crate::tui::jobs::Same;
use crate::tui::scene::{Scene, StageRule};
use crate::tui::selection::Selection;
use crate::tui::session::Session;
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::widgets::names::{of_state, of_symbol};
use crate::tui::widgets::passages::{self, Passage};

const MOST_LISTED: usize = 6;
const ROWS_OF_EXPLANATION: usize = 11;
/// Of the symbols that a rule writes, and of the members of a set.
const MOST_PARTS: usize = 200;

/// A state or a cell of some stage.
#[derive(Clone)]
pub struct Named {
    /// "state" or "cell".
    noun: &'static str,
    anatomy: Arc<Anatomy>,
}

impl Named {
    pub fn state(stage: &Stage, state: State) -> Self {
        Self {
            noun: "state",
            anatomy: of_state(stage, state).clone(),
        }
    }

    pub fn cell(stage: &Stage, symbol: Symbol) -> Self {
        Self {
            noun: "cell",
            anatomy: of_symbol(stage, symbol).clone(),
        }
    }

    pub fn in_rule(scene: &Scene, StageRule { stage, id }: StageRule) -> Vec<Self> {
        let stage = &scene.chain.stages[stage];
        let rule = stage.machine().rule(id);
        let mut named = vec![
            Self::state(stage, rule.from),
            Self::cell(stage, rule.top),
            Self::state(stage, rule.to),
        ];
        let written = rule.write.iter().take(MOST_PARTS);
        named.extend(written.map(|&symbol| Self::cell(stage, symbol)));
        named
    }

    fn title(&self) -> String {
        format!("{} {}", self.noun, self.anatomy.label())
    }

    /// Its meaning, and then that of each part.
    fn explain(&self) -> Vec<Passage> {
        let anatomy = &self.anatomy;
        let entry = |term: &str, text: String| Passage::Entry(term.into(), text);
        let mut passages = vec![entry("is", meaning(anatomy))];
        for cell in &anatomy.held {
            passages.push(entry("holds", with_meaning(cell)));
        }
        for symbol in anatomy.beneath.iter().take(MOST_PARTS) {
            passages.push(entry("beneath it", with_meaning(symbol)));
        }
        if let Some(answer) = anatomy.answer {
            let drawn = match answer {
                Answer::Accept => "yes: it accepts if the input ends here",
                Answer::Reject => "no: it rejects if the input ends here",
            };
            passages.push(entry("has drawn", drawn.into()));
        }
        let cells = anatomy.held.iter().chain([anatomy]);
        for set in cells.filter_map(|cell| cell.set.as_ref()) {
            passages.push(entry(&set.label(), members(set)));
        }
        passages
    }
}

fn meaning(anatomy: &Anatomy) -> String {
    if anatomy.words == anatomy.label() {
        return format!("{}, as in the given machine", anatomy.words);
    }
    anatomy.words.clone()
}

fn with_meaning(anatomy: &Anatomy) -> String {
    let label = anatomy.label();
    if anatomy.words == label {
        return label;
    }
    format!("{label}, which is {}", anatomy.words)
}

fn members(set: &DrawnSet) -> String {
    if set.members.is_empty() {
        return "the empty set: no state leads to acceptance from here".into();
    }
    let labels = set.members.iter().map(|member| member.label());
    let size = count(set.members.len(), "state");
    format!("a set of {size}: {}", listing(labels, MOST_PARTS))
}

struct Row {
    named: Named,
    explanation: Same<Vec<Passage>>,
}

struct Names {
    rows: Vec<Row>,
    selection: Selection,
}

pub fn open(named: Vec<Named>) -> Request {
    if named.is_empty() {
        return Request::say("No state or cell is in sight here.");
    }
    let distinct: IndexMap<String, Named> = named
        .into_iter()
        .map(|named| (named.title(), named))
        .collect();
    let row = |named: Named| Row {
        explanation: Same::new(named.explain()),
        named,
    };
    Request::dialog(Names {
        rows: distinct.into_values().map(row).collect(),
        selection: Selection::default(),
    })
}

impl Component for Names {
    fn draw(&mut self, canvas: &mut Canvas, area: Rect, session: &Session) {
        let listed = self.rows.len().min(MOST_LISTED);
        let place = self.selection.place(self.rows.len());
        let keys = format!("{place} · ↑↓ select · Enter whole page · Esc close");
        let height = listed + 1 + ROWS_OF_EXPLANATION;
        let inside = popup::draw(canvas, area, "Names in sight", &keys, height);
        let [list, _, text] =
            Layout::vertical([Length(listed as u16), Length(1), Fill(1)]).areas(inside);

        canvas.list(list, &mut self.selection, self.rows.len(), true, |index| {
            let Named { noun, anatomy } = &self.rows[index].named;
            Line::from(vec![
                span(pad(noun, 7), FAINT),
                span(anatomy.label(), PLAIN),
            ])
        });
        let explanation = &self.rows[self.selection.selected].explanation;
        match passages::lay_out(&session.jobs, explanation, popup::text_width(area)) {
            Ok(lines) => canvas.lines(inset(text), lines.to_vec()),
            Err(missing) => canvas.missing(inset(text), &missing),
        }
    }

    fn act(&mut self, action: Action, _: &mut Session) -> Option<Request> {
        if let Action::Enter = action {
            let named = &self.rows[self.selection.selected].named;
            let page = reader::open(named.title(), named.explain());
            return Some(Request::CloseDialog.then(page));
        }
        let moved = self.selection.act(action);
        self.selection.selected = self.selection.selected.min(self.rows.len() - 1);
        (!moved).then_some(Request::CloseDialog)
    }
}
