//! A bar chart of the probability of accepting, or of the verdict, over a family of inputs such as
//! `a^n b^n`.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Line;

use super::column::Column;
use crate::analysis::evaluate::{Outcome, Verdict};
use crate::language::pattern::{self, Pattern};
use crate::limits::Interrupt;
use crate::machine::formatting::clip;
use crate::machine::word::{self, Word};
use crate::machine::{Machine, Prob};
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, span};
use crate::tui::jobs::{Job, Jobs, Same};
use crate::tui::selection::Selection;
use crate::tui::theme::{ACCENT, BOLD, FAINT, GOOD, SELECTED};
use crate::tui::widgets::bars::{eighths, upright};

/// The number of words of the family that are plotted, starting at n = 0.
const MEMBERS: usize = 16;
/// The default family uses at most this many letters, from the start of the alphabet.
const LETTERS: usize = 3;
const SCALE_COLUMNS: u16 = 7;
const WIDEST_MEMBER: usize = 8;
const LABEL_COLUMNS: usize = 14;
const FIGURE_COLUMNS: usize = 15;
const SIDES: [&str; 2] = ["left", "right"];
const STYLES: [Style; 2] = [GOOD, ACCENT];

/// Returns the default family, such as `a^n b^n c^n`.
pub fn usual_family(machine: &Machine) -> String {
    let letters = machine.input.iter().take(LETTERS);
    let powers: Vec<String> = letters.map(|own| format!("{}^n", own.raw())).collect();
    powers.join(" ")
}

/// Returns the title, which says so if the plot sets variables other than n to n.
pub fn title(given: &Column, family: &str) -> String {
    let parsed = pattern::parse(&given.given.input, family).ok();
    let mut names = parsed
        .filter(Pattern::is_plain)
        .map_or(Vec::new(), |plain| plain.variable_names());
    names.retain(|&name| name != 'n');
    let equal = String::from_iter(names.iter().map(|name| format!("{name} = ")));
    // With the variables, the title must be short to fit in 80 columns.
    match (given.shows_probabilities, equal.is_empty()) {
        (true, true) => format!("Probability of accepting {family}"),
        (true, false) => format!("p_acc of {family} with {equal}n"),
        (false, true) => format!("Verdict on {family}"),
        (false, false) => format!("Verdict on {family} with {equal}n"),
    }
}

/// Returns the words to plot. Word number n is the pattern `family` with every exponent variable
/// set to n. If the pattern has a condition, or a variable that stands for a word, its shortest
/// words are returned instead.
pub fn members(jobs: &Jobs, machine: &Same<Machine>, family: &str) -> Job<Vec<Word>> {
    let key = (machine.clone(), family.to_owned());
    jobs.get("listing inputs", key, |(machine, family), budget| {
        let explain = |cause: String| Interrupt::Limit(format!("{cause}. f sets the family."));
        let pattern =
            pattern::parse(&machine.input, &family).map_err(|error| explain(error.to_string()))?;
        if !pattern.is_plain() {
            let members = pattern.shortest_members(MEMBERS, budget)?;
            return match members.is_empty() {
                true => Err(explain("No member of this family was found".into())),
                false => Ok(members),
            };
        }
        let mut members = Vec::new();
        for n in 0..MEMBERS {
            let values = vec![n; pattern.variable_count()];
            word::check_length(pattern.length(&values))
                .map_err(|error| explain(error.to_string()))?;
            members.push(pattern.expanded(&values));
        }
        Ok(members)
    })
}

/// Draws the chart for one machine, or for two machines with their bars side by side.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    columns: &[&Column],
    words: &Same<Vec<Word>>,
    selection: &mut Selection,
) {
    let mut series = Vec::new();
    for column in columns {
        match column.outcomes(canvas.jobs, words) {
            Ok(outcomes) => series.push(outcomes),
            Err(missing) => return canvas.missing(area, &missing),
        }
    }
    let shows_probabilities = columns.iter().all(|column| column.shows_probabilities);
    let [chart, caption] = Layout::vertical([Fill(1), Length(1)]).areas(area);
    let [mut scale, mut chart] = Layout::horizontal([Length(SCALE_COLUMNS), Fill(1)]).areas(chart);
    scale.cut_right(1);
    canvas.put_right(scale.cut_bottom(1), 0, span("n", FAINT));
    // Use an odd height, so that there is a middle line to mark 1/2.
    let spare = 1 - scale.lines() % 2;
    scale.cut_top(spare);
    chart.cut_top(spare);
    let step = (chart.cols() / MEMBERS).min(WIDEST_MEMBER);
    draw_scale(canvas, scale, shows_probabilities);
    if shows_probabilities {
        let half = span("─".repeat(MEMBERS * step), FAINT);
        canvas.put(chart, 0, scale.lines() / 2, half);
    }

    for n in selection.window(words.len(), MEMBERS) {
        let mut member = chart.cut_left(step);
        canvas.on_click(member, Action::Row(n));
        let label = if n == selection.selected {
            span(format!("▸{n}"), SELECTED)
        } else {
            span(n.to_string(), FAINT)
        };
        canvas.put(member.cut_bottom(1), 0, 0, label);
        let thickness = step.saturating_sub(1) / series.len();
        for (outcomes, style) in series.iter().zip(STYLES) {
            let height = height(&outcomes[n], shows_probabilities);
            draw_bar(canvas, member.cut_left(thickness), &height, style);
        }
    }

    let n = selection.selected;
    let mut line = Line::from(span(
        format!(
            " {n}: {}",
            clip(
                &word::show(&columns[0].given.input, &words[n]),
                LABEL_COLUMNS
            )
        ),
        BOLD,
    ));
    for (side, (column, outcomes)) in columns.iter().zip(&series).enumerate() {
        let value = if shows_probabilities {
            outcomes[n].accepted().brief(FIGURE_COLUMNS)
        } else {
            outcomes[n].verdict.phrase().into()
        };
        let label = clip(&column.label, LABEL_COLUMNS);
        let name = match columns.len() {
            1 => format!("  {label} "),
            _ => format!("  {label} ({} bar) ", SIDES[side]),
        };
        line.push_span(span(name, STYLES[side]));
        line.push_span(span(value, BOLD));
    }
    canvas.put(caption, 0, 0, line);
}

fn height(outcome: &Outcome, shows_probabilities: bool) -> Prob {
    match outcome.verdict {
        _ if shows_probabilities => outcome.accept.clone(),
        Verdict::Accept => Prob::ONE,
        _ => Prob::ZERO,
    }
}

fn draw_scale(canvas: &mut Canvas, area: Rect, shows_probabilities: bool) {
    if shows_probabilities {
        canvas.put_right(area, 0, span("1", FAINT));
        canvas.put_right(area, area.lines() / 2, span("1/2", FAINT));
        canvas.put_right(area, area.lines().saturating_sub(1), span("0", FAINT));
    } else {
        canvas.put_right(area, 0, span("accept", FAINT));
    }
}

fn draw_bar(canvas: &mut Canvas, mut area: Rect, height: &Prob, style: Style) {
    let length = eighths(height, area.lines());
    for row in 0..length.div_ceil(8) {
        let cells = upright(length, row).repeat(area.cols());
        canvas.put(area.cut_bottom(1), 0, 0, span(cells, style));
    }
}
