//! Shows one case of a construction: its heading, a list of the rules that it made, and a picture
//! of the selected rule. A case that explains how a cell's set of states is drawn at random lists
//! those random choices, called *draws*, instead of rules.

use indexmap::IndexSet;
use ratatui::layout::Rect;

use super::folded::{Folding, Listing};
use super::landing::Landing;
use super::layers::{self, LayerPicture};
use super::rule_table::RuleTable;
use super::rules;
use super::stepper::Stepper;
use super::worked::{self, Worked};
use crate::construct::{Reveal, Sample, Stage, firing_rules};
use crate::limits::{Budget, Interrupt};
use crate::machine::RuleId;
use crate::machine::formatting::{clip, count};
use crate::place::Place;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::jobs::{Job, Jobs, Missing, Same};
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::theme::{BOLD, FAINT, KEY, MARK, PLAIN};

/// The list stays at its minimum height until the heading and the picture have this many rows.
const PICTURE_ROWS: usize = 24;
/// The least height of a list of rules, including its title.
const LEAST_LIST: usize = 4;
const LEAST_LIST_OF_DRAWS: usize = 2;
/// In an area with fewer rows than this, the list is omitted.
const ROWS_FOR_BOTH: usize = 16;
const INPUT_WIDTH: usize = 12;
pub const NO_MATCH: &str = "No rule matches. Esc clears the filter.";
const NONE_USED: &str =
    "This input uses no rule of this case. u lists them all, and i changes the input.";

/// Which rules are listed, and how.
#[derive(Clone, Default, PartialEq)]
pub struct Choice {
    pub folding: Folding,
    pub only_usable: bool,
    /// Words that a listed rule must contain. A nonempty filter searches every case of the stage.
    pub filter: String,
}

/// A case, together with the machine on which it is shown. If the case has nothing to show on the
/// given machine, a small built-in sample is used instead.
#[derive(Clone, PartialEq)]
pub struct Showing {
    pub scene: Scene,
    pub case: usize,
    /// The name of the built-in sample, if one replaces the given machine.
    pub sample: Option<&'static str>,
    choice: Choice,
}

impl Showing {
    pub fn new(jobs: &Jobs, scene: &Scene, case: usize, choice: Choice) -> Result<Self, Missing> {
        let stage = scene.stage();
        let is_searching = !choice.filter.is_empty() && stage.reveal(case).is_none();
        let own = Self {
            scene: scene.clone(),
            case,
            sample: None,
            choice,
        };
        if is_searching || stage.shows(case) {
            return Ok(own);
        }
        let shown = jobs.get("building", own, |own, _| Ok(own.on_sample()))?;
        Ok((*shown).clone())
    }

    fn on_sample(self) -> Self {
        let Some(sample) = Sample::find(self.scene.stage(), self.case) else {
            return self;
        };
        Self {
            scene: Scene::new(Same(sample.chain), sample.stage, Same::new(Vec::new())),
            case: self.case,
            sample: Some(sample.name),
            // The user's input is not a word over the sample's alphabet, so it cannot select rules.
            choice: Choice {
                only_usable: false,
                ..self.choice
            },
        }
    }

    pub fn reveal(&self) -> Option<Reveal> {
        self.scene.stage().reveal(self.case)
    }

    fn list(self, budget: &Budget) -> Result<Listing, Interrupt> {
        let stage = self.scene.stage();
        let mut ids = IndexSet::<RuleId>::new();
        for (case, made) in stage.by_case.iter().enumerate() {
            if case == self.case || !self.choice.filter.is_empty() {
                ids.extend(made);
            }
        }
        if self.choice.only_usable {
            let firing = firing_rules(stage.machine(), &stage.input(&self.scene.word), budget)?;
            ids.retain(|id| firing.contains(id));
        }
        let kept = rules::keep(
            stage.machine(),
            ids.into_iter(),
            &self.choice.filter,
            budget,
        )?;
        let interest = |id| worked::interest(stage, id);
        Ok(Listing::new(
            stage.machine(),
            &kept,
            self.choice.folding,
            interest,
        ))
    }

    fn listing(&self, jobs: &Jobs) -> Job<Listing> {
        jobs.get("listing", self.clone(), Self::list)
    }

    /// Returns the title of the list, such as "14 rules from this case, in 5 lines".
    fn title(&self, listing: &Listing) -> String {
        let mut title = count(listing.line_of.len(), "rule");
        match self.choice.filter.as_str() {
            "" => title += " from this case",
            filter => title += &format!(" with /{filter}"),
        }
        if self.choice.only_usable {
            title += &format!(
                " that {} can use",
                clip(&self.scene.input_text(), INPUT_WIDTH)
            );
        }
        if listing.lines.len() < listing.line_of.len() {
            title += &format!(", in {}", count(listing.lines.len(), "line"));
        }
        title
    }

    pub fn layer_picture(&self, draw: usize) -> Option<LayerPicture<'_>> {
        LayerPicture::of(&self.scene, draw)
    }
}

/// The panel's state: which rule or draw is selected, and which part of it is shown.
#[derive(Clone, Default)]
pub struct CasePanel {
    selection: Selection,
    /// A rule that stays selected until the user moves the selection, even if similar rules are
    /// merged into one line with it.
    pinned: Option<RuleId>,
    /// How many times the user has asked for the next term of the selected rule's probability, or
    /// for the next row of the selected draw's matrix.
    steps: usize,
    /// Whether the initial selection has been made. When the list is first shown, its most
    /// instructive line is selected.
    is_placed: bool,
    /// How far the animation of the selected draw has got.
    pub toss: Stepper,
}

impl CasePanel {
    /// Returns a panel in which the place's rule or draw is selected.
    pub fn at(place: &Place) -> Self {
        Self {
            selection: Selection::at(place.draw.unwrap_or(0)),
            pinned: place.rule,
            is_placed: place.draw.is_some(),
            ..Self::default()
        }
    }

    pub fn pin(&mut self, rule: RuleId) {
        self.pinned = Some(rule);
    }

    pub fn act(&mut self, action: Action) {
        if self.selection.act(action) {
            self.pinned = None;
            self.steps = 0;
            self.toss.step = 0;
        }
    }

    /// Advances to the next term of the selected rule's probability, which is a sum, or to the next
    /// row of the selected draw's matrix.
    pub fn next_part(&mut self) {
        self.steps += 1;
    }

    pub fn selected_draw(&self) -> usize {
        self.selection.selected
    }

    pub fn steps(&self) -> usize {
        self.steps
    }

    pub fn worked(&self, jobs: &Jobs, showing: &Showing) -> Option<Worked> {
        let listing = showing.listing(jobs).ok()?;
        let pinned = self.pinned.filter(|id| listing.line_of.contains_key(id));
        let line = self
            .selection
            .selected
            .min(listing.lines.len().checked_sub(1)?);
        let rule = pinned.unwrap_or(listing.lines[line].rules[0]);
        let stage = showing.scene.stage();
        let terms = stage.built.terms(rule);
        let case = stage.outline.cases[showing.case];
        let first = terms.iter().position(|term| term.is(case)).unwrap_or(0);
        Some(Worked {
            rule,
            term: (first + self.steps) % terms.len(),
        })
    }

    /// Cuts the list's area off the bottom of `area` and returns it. What remains of `area` is for
    /// the heading and the picture.
    pub fn cut_list(area: &mut Rect, showing: &Showing) -> Rect {
        let least = match showing.reveal() {
            _ if area.lines() < ROWS_FOR_BOTH => 0,
            Some(_) => LEAST_LIST_OF_DRAWS,
            None => LEAST_LIST,
        };
        area.cut_bottom(area.lines().saturating_sub(PICTURE_ROWS).max(least))
    }

    /// Draws the list. Call this before `draw_picture`, because it updates the selection.
    pub fn draw_list(&mut self, canvas: &mut Canvas, area: Rect, showing: &Showing) {
        if let Some(layered) = showing
            .scene
            .stage()
            .layered()
            .filter(|_| showing.reveal().is_some())
        {
            if !self.is_placed {
                self.selection = Selection::at(layered.most_telling().unwrap_or(0));
                self.is_placed = true;
            }
            let len = layered.draws();
            let title = format!("{} of a set", count(len, "draw"));
            let area = canvas.pane(area, &title, rules::note(&self.selection, len, ""), true);
            return canvas.list(area, &mut self.selection, len, true, |draw| {
                showing
                    .layer_picture(draw)
                    .map(|picture| picture.title())
                    .unwrap_or_default()
                    .into()
            });
        }
        let listing = match showing.listing(canvas.jobs) {
            Ok(listing) => listing,
            Err(missing) => return canvas.missing(area, &missing),
        };
        if !self.is_placed {
            self.selection = Selection::at(listing.most_telling);
            self.is_placed = true;
        }
        if let Some(&line) = self.pinned.and_then(|id| listing.line_of.get(&id)) {
            self.selection.selected = line;
        }
        let len = listing.lines.len();
        let note = rules::note(&self.selection, len, "");
        let area = canvas.pane(area, &showing.title(&listing), note, true);
        let line = |index: usize| listing.lines[index].line(showing.scene.machine());
        RuleTable { len, line }.draw(canvas, area, &mut self.selection, true);
    }

    pub fn draw_picture(
        &self,
        canvas: &mut Canvas,
        mut area: Rect,
        showing: &Showing,
        on_errata: Option<Action>,
    ) {
        let stage = showing.scene.stage();
        let worked = self.worked(canvas.jobs, showing);
        // A rule found by the filter may belong to another case. If so, show that case's heading.
        let found =
            worked.filter(|_| !showing.choice.filter.is_empty() && showing.reveal().is_none());
        let own_case = found.and_then(|worked| {
            stage
                .outline
                .cases
                .iter()
                .position(|case| worked.term_in(stage).is(case))
        });
        let case = own_case.unwrap_or(showing.case);
        draw_case(
            canvas,
            &mut area,
            stage,
            case,
            on_errata.filter(|_| case == showing.case),
        );
        if let Some(name) = showing.sample {
            let told =
                format!("Not needed for your machine, so shown on a small built-in one, {name}.");
            canvas.put(inset(area.cut_top(1)), 0, 0, span(told, MARK));
        }
        match (showing.reveal(), worked) {
            (Some(reveal), _) => {
                self.draw_layers(canvas, area, showing, self.selected_draw(), reveal)
            }
            (None, Some(worked)) => worked::draw(canvas, area, &showing.scene, worked),
            (None, None) => {
                let told = match showing.listing(canvas.jobs) {
                    Err(missing) => missing.to_string(),
                    Ok(_) if !showing.choice.filter.is_empty() => NO_MATCH.into(),
                    Ok(_) => NONE_USED.into(),
                };
                canvas.text(inset(area), &told, FAINT);
            }
        }
    }

    pub fn draw_layers(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        showing: &Showing,
        draw: usize,
        reveal: Reveal,
    ) {
        let Some(mut picture) = showing.layer_picture(draw) else {
            return;
        };
        if reveal == Reveal::Layers {
            picture.landing = Landing::tossed(&picture.layering, self.toss);
        }
        match layers::matrix(canvas.jobs, &showing.scene, draw) {
            Ok(rows) => picture.draw(
                canvas,
                area,
                &rows,
                layers::selected_row(&rows, self.steps),
                reveal,
            ),
            Err(missing) => canvas.missing(area, &missing),
        }
    }

    /// Draws the whole panel with similar rules merged and no filter, for a view that has no keys
    /// to change those settings.
    pub fn draw(&mut self, canvas: &mut Canvas, mut area: Rect, scene: &Scene, case: usize) {
        match Showing::new(canvas.jobs, scene, case, Choice::default()) {
            Ok(showing) => {
                let list = Self::cut_list(&mut area, &showing);
                self.draw_list(canvas, list, &showing);
                self.draw_picture(canvas, area, &showing, None);
            }
            Err(missing) => canvas.missing(area, &missing),
        }
    }
}

const MOST_ROWS_OF_REASON: usize = 3;

/// Draws the heading at the top of `area`, and removes the rows used from `area`. If `on_errata` is
/// given and the case differs from the printed paper, a click on the heading sends
/// that action.
fn draw_case(
    canvas: &mut Canvas,
    area: &mut Rect,
    stage: &Stage,
    index: usize,
    on_errata: Option<Action>,
) {
    let case = stage.outline.cases[index];
    let on_errata = on_errata.filter(|_| !case.errata.is_empty());
    canvas.breathe(area);
    let mut heading = inset(area.cut_top(1));
    let title = format!(
        "Case {} of {}: {}",
        index + 1,
        stage.outline.cases.len(),
        case.title
    );
    let place = span(
        case.place_in_paper(),
        if case.corrects_paper() || case.line == "ours" {
            MARK
        } else {
            KEY
        },
    );
    canvas.put_right(heading, 0, place.clone());
    if let Some(action) = on_errata {
        canvas.on_click(heading, action);
    }
    heading.cut_right(place.width() + 1);
    canvas.put(heading, 0, 0, span(title, BOLD));
    canvas.paragraph(area, case.why, PLAIN, MOST_ROWS_OF_REASON);
    canvas.breathe(area);
}
