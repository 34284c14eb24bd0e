//! A dialog that asks the user to type a text, to pick from a list, or to do either.

use anyhow::Result;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::popup;
use crate::machine::formatting::pad;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, inset, span, wrap};
use crate::tui::component::{Activity, Component, Interception, Request};
use crate::tui::event::Event;
use crate::tui::field::Field;
use crate::tui::selection::Selection;
use crate::tui::session::Session;
use crate::tui::theme::{BAD, BOLD, FAINT, PLAIN};

/// The error shown when a prompt needs a choice, but no choice matches the typed text.
pub const NO_MATCH: &str = "nothing matches";

pub struct Choice<T> {
    pub label: String,
    pub detail: String,
    pub value: T,
}

impl<T> Choice<T> {
    pub fn new(label: impl Into<String>, detail: impl Into<String>, value: T) -> Self {
        Self {
            label: label.into(),
            detail: detail.into(),
            value,
        }
    }
}

/// What a prompt holds when Enter is pressed.
pub struct Reply<'a, T> {
    pub typed: &'a str,
    pub chosen: Option<&'a T>,
}

/// The displayed part of a choice. Its value is kept inside the `Effect` closure.
type Row = Choice<()>;

/// The callback that acts on the answer. It receives the typed text and the index of the selected
/// choice. If it returns an error, the prompt stays open and shows the error.
type Effect = Box<dyn Fn(&str, Option<usize>, &mut Session) -> Result<Option<Request>>>;

type Preview = Box<dyn Fn(&str, &mut Session)>;

pub struct Prompt {
    title: String,
    hint: String,
    error: Option<String>,
    field: Field,

    takes_several: bool,
    /// Whether each choice is taken by the letter that is its label. There is then no text field.
    has_hotkeys: bool,
    choices: Vec<Row>,
    /// How many of the choices are listed while nothing is typed. The others are faint, and last.
    listed_at_first: usize,
    /// The indices of the choices that match the typed text, best match first.
    matches: Vec<usize>,
    selection: Selection,
    effect: Effect,
    preview: Option<Preview>,
    /// The function that changes the typed text on ↑ or ↓. It is called with 1 for ↑, and -1 for ↓.
    nudge: Option<fn(&str, i32) -> String>,
}

impl Prompt {
    pub fn text(
        title: impl Into<String>,
        hint: impl Into<String>,
        proposal: &str,
        effect: impl Fn(&str, &mut Session) -> Result<Option<Request>> + 'static,
    ) -> Self {
        let effect: Effect = Box::new(move |typed, _, session| effect(typed, session));
        let mut prompt = Self::new(title.into(), hint.into(), Vec::new(), effect);
        prompt.field = Field::proposing(proposal);
        prompt
    }

    pub fn list<T: 'static>(
        title: impl Into<String>,
        hint: impl Into<String>,
        choices: Vec<Choice<T>>,
        effect: impl Fn(Reply<T>, &mut Session) -> Result<Option<Request>> + 'static,
    ) -> Self {
        let split = |own: Choice<T>| (Choice::new(own.label, own.detail, ()), own.value);
        let (rows, values): (_, Vec<T>) = choices.into_iter().map(split).unzip();
        let effect: Effect = Box::new(move |typed, place, session| {
            let chosen = place.map(|place| &values[place]);
            effect(Reply { typed, chosen }, session)
        });
        Self::new(title.into(), hint.into(), rows, effect)
    }

    fn new(title: String, hint: String, choices: Vec<Row>, effect: Effect) -> Self {
        Self {
            title,
            hint,
            error: None,
            field: Field::proposing(""),

            takes_several: false,
            has_hotkeys: false,
            listed_at_first: choices.len(),
            matches: (0..choices.len()).collect(),
            choices,
            selection: Selection::at(0),
            effect,
            preview: None,
            nudge: None,
        }
    }

    /// Lets the user type several choices, separated by commas.
    pub fn taking_several(mut self) -> Self {
        self.takes_several = true;
        self
    }

    /// Lets the user pick a choice whose label is a single letter by pressing that letter.
    pub fn with_hotkeys(mut self) -> Self {
        self.has_hotkeys = true;
        self
    }

    /// Hides all but this many choices until the user types.
    pub fn listing_at_first(mut self, count: usize) -> Self {
        self.listed_at_first = count;
        self.matches.truncate(count);
        self
    }

    pub fn selecting(mut self, row: usize) -> Self {
        self.selection.selected = row;
        self
    }

    /// Calls `preview` with the text after each change, and with an empty text if Esc is pressed.
    pub fn with_preview(mut self, preview: impl Fn(&str, &mut Session) + 'static) -> Self {
        self.preview = Some(Box::new(preview));
        self
    }

    /// Lets ↑ and ↓ change the text, by calling `nudge` with it and with 1 or -1.
    pub fn with_nudge(mut self, nudge: fn(&str, i32) -> String) -> Self {
        self.nudge = Some(nudge);
        self
    }

    pub fn open(self) -> Request {
        Request::dialog(self)
    }

    pub fn is_blank(&self) -> bool {
        self.field.text().is_empty()
    }

    fn chosen(&self) -> Option<&Row> {
        let &place = self.matches.get(self.selection.selected)?;
        Some(&self.choices[place])
    }

    /// If several choices may be typed, returns the finished ones: the text up to and including the
    /// last comma. Otherwise returns an empty string.
    fn settled(&self) -> &str {
        if self.takes_several {
            up_to_last_comma(self.field.text())
        } else {
            ""
        }
    }

    fn complete(&mut self, session: &mut Session) {
        if let Some(choice) = self.chosen() {
            self.field
                .set(format!("{}{}", self.settled(), choice.label));
            self.follow_text(session);
        }
    }

    fn follow_text(&mut self, session: &mut Session) {
        let text = self.field.text();
        let wanted = text[self.settled().len()..].trim().to_lowercase();
        let fit_at = |&place: &usize| fit(&self.choices[place], &wanted);
        let is_faint = |&place: &usize| place >= self.listed_at_first;
        self.matches = (0..self.choices.len())
            .filter(|place| fit_at(place).is_some() && !(is_faint(place) && wanted.is_empty()))
            .collect();
        self.matches
            .sort_by_key(|place| (is_faint(place), fit_at(place)));
        self.selection = Selection::at(0);
        self.error = None;
        if let Some(preview) = &self.preview {
            preview(text, session);
        }
    }

    fn take(
        &mut self,
        typed: &str,
        place: Option<usize>,
        session: &mut Session,
    ) -> Option<Request> {
        match (self.effect)(typed, place, session) {
            Ok(Some(request)) => Some(Request::CloseDialog.then(request)),
            Ok(None) => Some(Request::CloseDialog),
            Err(error) => {
                self.error = Some(format!("{error:#}"));
                None
            }
        }
    }

    fn keys(&self) -> &'static str {
        if self.nudge.is_some() {
            "↑↓ add or subtract 1 · Enter confirm · Esc cancel"
        } else if self.choices.is_empty() {
            "Enter confirm · Esc cancel"
        } else if !self.has_hotkeys {
            "↑↓ select · PgDn more · Tab complete · Enter confirm · Esc cancel"
        } else {
            "↑↓ select · Enter confirm · Esc cancel"
        }
    }

    fn draw_choices(&mut self, canvas: &mut Canvas, area: Rect, text_width: usize) {
        if self.matches.is_empty() && !self.choices.is_empty() {
            return canvas.text(inset(area), NO_MATCH, FAINT);
        }
        let detailed = self.choices.iter().filter(|own| !own.detail.is_empty());
        let widest = detailed.map(|choice| choice.label.width()).max();
        let label_width = widest.unwrap_or(0).min(text_width / 2);
        canvas.list(area, &mut self.selection, self.matches.len(), true, |row| {
            let choice = &self.choices[self.matches[row]];
            let is_faint = self.matches[row] >= self.listed_at_first;
            let [label, detail] = if is_faint { [FAINT; 2] } else { [BOLD, PLAIN] };
            Line::from(vec![
                span(pad(&choice.label, label_width) + "  ", label),
                span(&choice.detail, detail),
            ])
        });
    }
}

impl Component for Prompt {
    fn draw(&mut self, canvas: &mut Canvas, area: Rect, _: &Session) {
        let width = popup::text_width(area);
        let remark = match &self.error {
            Some(error) => wrap(error, width, BAD),
            None => wrap(&self.hint, width, FAINT),
        };
        let field_rows = u16::from(!self.has_hotkeys);
        let rows = usize::from(field_rows) + remark.len() + self.listed_at_first;
        let mut title = self.title.clone();
        if rows > popup::most_rows(area) && !self.matches.is_empty() {
            title += &format!(" ({})", self.selection.place(self.matches.len()));
        }
        let inside = popup::draw(canvas, area, &title, self.keys(), rows);
        let remark_rows = remark.len().min(usize::from(inside.height - field_rows)) as u16;
        let [field, told, list] =
            Layout::vertical([Length(field_rows), Length(remark_rows), Fill(1)]).areas(inside);
        if !self.has_hotkeys {
            self.field.draw(canvas, inset(field));
        }
        canvas.lines(inset(told), remark);
        self.draw_choices(canvas, list, width);
    }

    fn intercept(&mut self, event: &Event, session: &mut Session) -> Interception {
        let changed = match event {
            Event::Key(press) if self.has_hotkeys => {
                let is_pressed = |choice: &Row| choice.label == press.key.to_string();
                return match self.choices.iter().position(is_pressed) {
                    None => Interception::Ignored,
                    place => Interception::Taken(self.take("", place, session)),
                };
            }
            Event::Key(press) if Field::takes(press.key) => self.field.press(*press),
            Event::Paste(text) if !self.has_hotkeys => {
                self.field.paste(text);
                true
            }
            _ => return Interception::Ignored,
        };
        if changed {
            self.follow_text(session);
        }
        Interception::Taken(None)
    }

    fn act(&mut self, action: Action, session: &mut Session) -> Option<Request> {
        match action {
            Action::Escape => {
                if let Some(preview) = &self.preview {
                    preview("", session);
                }
                return Some(Request::CloseDialog);
            }
            Action::Enter => {
                let place = self.matches.get(self.selection.selected).copied();
                let typed = self.field.text().to_owned();
                return self.take(&typed, place, session);
            }
            // A click takes the choice, whatever was typed to find it.
            Action::Row(row) => {
                self.selection.selected = row;
                let place = self.matches.get(row).copied();
                let label = &self.chosen()?.label;
                let typed = format!("{}{label}", self.settled());
                return self.take(&typed, place, session);
            }
            Action::NextPane => self.complete(session),

            Action::Up | Action::Down if self.nudge.is_some() => {
                let by = if matches!(action, Action::Up) { 1 } else { -1 };
                self.field.set(self.nudge?(self.field.text(), by));
                self.follow_text(session);
            }
            _ => {
                self.selection.act(action);
            }
        }
        None
    }

    fn activity(&self) -> Activity {
        match self.has_hotkeys {
            true => Activity::Idle,
            false => Activity::Typing,
        }
    }
}

/// Returns the text up to and including its last comma, or an empty string if there is no comma.
pub fn up_to_last_comma(text: &str) -> &str {
    text.rfind(',').map_or("", |comma| &text[..=comma])
}

/// The ways in which a choice can match the typed text, from best to worst.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Label,
    StartOfLabel,
    PartOfLabel,
    StartOfDetail,
    /// Each typed word is somewhere in the label.
    Words,
}

fn fit(choice: &Row, wanted: &str) -> Option<Fit> {
    let label = choice.label.to_lowercase();
    if label == wanted {
        Some(Fit::Label)
    } else if label.starts_with(wanted) {
        Some(Fit::StartOfLabel)
    } else if label.contains(wanted) {
        Some(Fit::PartOfLabel)
    } else if choice.detail.to_lowercase().starts_with(wanted) {
        Some(Fit::StartOfDetail)
    } else if wanted.split(' ').all(|word| label.contains(word)) {
        Some(Fit::Words)
    } else {
        None
    }
}
