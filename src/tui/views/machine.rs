//! View 1: a machine's diagram, rules, sizes and forms, and the checks of its file.

use ratatui::layout::Rect;
use ratatui::text::{self, Line};

use super::{MachineView, Request, Shared, refocus, step_stage};
use crate::analysis::forms::Form;
use crate::format::{Diagnostic, Grade, Review, Severity, Span, TestResult};
use crate::machine::RuleId;
use crate::tui::breakpoints::Breakpoint;
use crate::tui::canvas::{Canvas, Cursor, Cut, inset, span, wrap};
use crate::tui::jobs::{Job, Same};
use crate::tui::keys::Action;
use crate::tui::scene::Scene;
use crate::tui::theme::{BAD, FAINT, GOOD, MARK, PLAIN};
use crate::tui::widgets::diagram::{self, Marks};
use crate::tui::widgets::rules::{self, Emphasis};
use crate::tui::widgets::source;

const RULES: usize = 0;
const CHECKS: usize = 1;

#[derive(Default)]
pub struct Overview {
    /// Until the user chooses, it is on the checks if one of them fails.
    focus: Option<usize>,
    rules: Cursor,
    checks: Cursor,
}

enum Check {
    Problem(Diagnostic),
    Test(TestResult),
}

impl Check {
    fn is_unsettled(&self) -> bool {
        matches!(self, Self::Test(test) if test.grade == Grade::Unsettled)
    }

    fn fails(&self) -> bool {
        match self {
            Self::Problem(problem) => problem.severity != Severity::Warning,
            Self::Test(test) => test.grade == Grade::Failed,
        }
    }

    fn span(&self) -> Option<Span> {
        match self {
            Self::Problem(problem) => problem.span(),
            Self::Test(result) => Some(result.test.span),
        }
    }
}

/// Those that fail come first.
fn checks(shared: Shared) -> Job<Vec<Check>> {
    shared.jobs.get(
        "checking",
        Same(shared.scene.chain.loaded.clone()),
        |loaded, budget| {
            let Review { problems, tests } = Review::of(&loaded, budget)?;
            let mut checks: Vec<Check> = problems
                .into_iter()
                .map(Check::Problem)
                .chain(tests.into_iter().map(Check::Test))
                .collect();
            checks.sort_by_key(|check| !check.fails());
            Ok(checks)
        },
    )
}

fn grade_sign(grade: Grade) -> text::Span<'static> {
    match grade {
        Grade::Passed => span("✓ ", GOOD),
        Grade::Unsettled => span("? ", MARK),
        Grade::Failed => span("✗ ", BAD),
    }
}

impl Overview {
    pub fn select(&mut self, rule: RuleId) {
        (self.focus, self.rules.selected) = (Some(RULES), rule.index());
    }

    fn focus(&self, shared: Shared) -> usize {
        let failing =
            || checks(shared).is_ok_and(|checks| checks.first().is_some_and(Check::fails));
        self.focus
            .unwrap_or_else(|| if failing() { CHECKS } else { RULES })
    }

    fn with_check<T>(&self, shared: Shared, take: impl FnOnce(&Check) -> Option<T>) -> Option<T> {
        checks(shared)
            .ok()
            .filter(|_| self.focus(shared) == CHECKS)?
            .get(self.checks.selected)
            .and_then(take)
    }

    fn draw_rules(&mut self, canvas: &mut Canvas, area: Rect, shared: Shared) {
        let (scene, focused) = (shared.scene.whole(), self.focus(shared) == RULES);
        canvas.clicks.push((area, Action::Pane(RULES)));
        let ids = rules::matching(shared.jobs, &scene, shared.filter);
        let note = ids
            .as_ref()
            .map(|ids| rules::note(&self.rules, ids.len(), shared.filter));
        let area = canvas.pane(area, "Rules", note.unwrap_or_default(), focused);
        let emphasis = |id| match () {
            () if shared.breakpoints.has_rule(scene.machine(), id) => Emphasis::Breakpoint,
            () if scene.narrator().is_filler(id) => Emphasis::Faint,
            () => Emphasis::Plain,
        };
        match ids {
            Ok(ids) if ids.is_empty() && !shared.filter.is_empty() => canvas.text(
                inset(area),
                "No rule matches. Esc clears the filter.",
                FAINT,
            ),
            Ok(ids) => rules::draw(
                canvas,
                area,
                scene.machine(),
                &ids,
                &mut self.rules,
                focused,
                emphasis,
            ),
            Err(missing) => canvas.missing(area, &missing),
        }
    }

    fn draw_checks(&mut self, canvas: &mut Canvas, mut area: Rect, shared: Shared) {
        let (file, focused, checks) = (
            &shared.scene.chain.loaded.source,
            self.focus(shared) == CHECKS,
            checks(shared),
        );
        let listed = checks.as_ref().map_or(0, |checks| checks.len()).max(2) + 2;
        if area.lines() >= listed + 6 {
            source::excerpt(
                canvas,
                area.cut_bottom(area.lines() - listed),
                file,
                self.line(shared),
            );
        }
        canvas.clicks.push((area, Action::Pane(CHECKS)));
        let note = checks.as_ref().map(|checks| {
            match checks.iter().filter(|check| check.fails()).count() {
                0 if checks.iter().any(Check::is_unsettled) => span("? unsettled", MARK),
                0 => span("✓ ok", GOOD),
                failing => span(format!("✗ {failing} failing"), BAD.bold()),
            }
        });
        let area = canvas.pane(
            area,
            "Checks of the file",
            note.unwrap_or_default(),
            focused,
        );
        match checks {
            Err(missing) => canvas.missing(area, &missing),
            Ok(checks) if checks.is_empty() => canvas.text(
                inset(area),
                "Every row that an input reaches sums to 1. The file has no `tests`.",
                FAINT,
            ),
            Ok(checks) => {
                canvas.list(
                    area,
                    &mut self.checks,
                    checks.len(),
                    focused,
                    |index| match &checks[index] {
                        Check::Problem(problem) => source::headline(file, problem),
                        Check::Test(test) => {
                            vec![grade_sign(test.grade), span(&test.summary, PLAIN)].into()
                        }
                    },
                )
            }
        }
    }

    /// The selection's line of the file, and what its names mean.
    fn footnote(&self, shared: Shared, width: usize) -> Vec<Line<'static>> {
        let (scene, mut lines) = (shared.scene.whole(), Vec::new());
        let test = self.with_check(shared, |check| {
            if let Check::Test(test) = check {
                Some(test.clone())
            } else {
                None
            }
        });
        if let Some(test) = test {
            let line = format!("Test {}. Enter shows why.", test.summary);
            lines.extend(wrap(&line, width, grade_sign(test.grade).style));
        } else if let Some((_, id)) = self.rule(shared).filter(|_| scene.index > 0) {
            lines.extend(rules::glossary(&scene, id, width, 2));
            lines.resize(2, Line::default());
        }
        let filler = self
            .rule(shared)
            .is_some_and(|(_, id)| scene.narrator().is_filler(id));
        lines.push(match self.line(shared) {
            Some(line) => source::line(&scene.chain.loaded.source, line, false),
            None => span(
                if filler {
                    "Added by `otherwise: reject`, for what the row lacks."
                } else {
                    ""
                },
                FAINT,
            )
            .into(),
        });
        lines
    }
}

fn summary(canvas: &mut Canvas, area: &mut Rect, scene: &Scene) {
    let machine = scene.machine();
    let kind = format!(
        "{}, {}",
        machine.kind.keyword(),
        machine.endmarkers.phrase()
    );
    *area = canvas.pane(*area, &machine.name.to_string(), span(kind, FAINT), false);
    let about = if scene.index == 0 {
        machine
            .description
            .chars()
            .take(1000)
            .collect::<String>()
            .trim()
            .replace('\n', " ")
    } else {
        String::new()
    };
    canvas.paragraph(area, &about, PLAIN, 3);
    let forms = canvas.jobs.get("surveying", scene.clone(), |scene, _| {
        Ok(Form::survey(scene.machine(), &scene.stage().built.reach))
    });
    let held = forms.map(|forms| {
        forms
            .iter()
            .filter(|(_, has)| *has)
            .map(|(form, _)| format!(" · ✓ {}", form.phrase()))
            .collect::<String>()
    });
    let held = held.map(|held| {
        if held.is_empty() {
            " · no normal form".into()
        } else {
            held
        }
    });
    canvas.paragraph(
        area,
        &format!("{}{}", machine.sizes(), held.unwrap_or_default()),
        FAINT,
        2,
    );
}

impl MachineView for Overview {
    fn draw(&mut self, canvas: &mut Canvas, mut area: Rect, shared: Shared) {
        let (scene, file) = (shared.scene.whole(), &shared.scene.chain.loaded.source);
        let (machine, width) = (scene.machine(), area.cols().saturating_sub(2));
        let rule = self.rule(shared).map(|(_, id)| id);
        let marks = Marks {
            state: rule.map_or(machine.start, |id| machine.rule(id).from),
            rule,
        };
        let report = self.with_check(shared, |check| {
            if let Check::Problem(problem) = check {
                Some(source::report(file, problem, width))
            } else {
                None
            }
        });
        let lists = if shared.zoom {
            2
        } else {
            5.max(area.lines() / 3 - 2)
        };
        if let Some(report) = report {
            let top = area.cut_top(
                (report.len() + 1)
                    .max(area.lines() / 2)
                    .min(area.lines().saturating_sub(lists)),
            );
            let inside = canvas.pane(top, "Cause and cure", "", false);
            canvas.lines(inset(inside), report);
        } else {
            if !shared.zoom {
                summary(canvas, &mut area, &scene);
                let footnote = self.footnote(shared, width);
                canvas.lines(inset(area.cut_bottom(footnote.len())), footnote);
            }
            let most = area.lines().saturating_sub(lists).min(
                if machine.states.len() > diagram::MOST_STATES && !shared.zoom {
                    area.lines() / 2 + 2
                } else {
                    usize::MAX
                },
            );
            diagram::pane(canvas, &mut area, most, &scene, marks, shared.zoom);
        }
        let all = rules::matching(shared.jobs, &scene, "");
        let needed = all
            .map_or(0, |ids| rules::width(machine, &ids))
            .max((area.cols() * 2 / 5).min(44));
        match self.focus(shared) {
            _ if needed + 30 <= area.cols() => {
                let columns =
                    (needed + if area.cols() > 100 { 12 } else { 2 }).min(area.cols() - 30);
                let left = canvas.divide(&mut area, columns);
                self.draw_rules(canvas, left, shared);
                self.draw_checks(canvas, area, shared);
            }
            RULES => self.draw_rules(canvas, area, shared),
            _ => self.draw_checks(canvas, area, shared),
        }
    }

    fn act(&mut self, action: Action, shared: Shared) -> Option<Request> {
        let focus = self.focus(shared);
        if let Some(next) =
            refocus(focus, 2, action).or((action == Action::Filter).then_some(RULES))
        {
            self.focus = Some(next);
        } else if [&mut self.rules, &mut self.checks][focus].act(action) {
            self.focus = Some(focus);
        }
        match action {
            Action::Enter if focus == RULES => self
                .rule(shared)
                .filter(|(stage, _)| *stage > 0)
                .map(|(stage, rule)| Request::Rule(stage, rule)),
            Action::Enter => self.with_check(shared, |check| match check {
                Check::Test(result) => Some(Request::Run {
                    stage: 0,
                    word: Same::new(result.test.word.clone()),
                    moves: None,
                }),
                Check::Problem(problem) => problem.witness.as_ref().map(|found| Request::Run {
                    stage: 0,
                    word: Same::new(found.0.word.clone()),
                    moves: Some(found.0.moves.clone()),
                }),
            }),
            Action::Breakpoint => self
                .rule(shared)
                .map(|(_, id)| Request::Toggle(Breakpoint::rule(shared.scene.machine(), id))),
            _ => step_stage(action, shared.scene),
        }
    }

    fn offers(&self, action: Action, shared: Shared) -> bool {
        match action {
            Action::Enter => {
                self.with_check(shared, |check| {
                    Some(!matches!(
                        check,
                        Check::Problem(Diagnostic { witness: None, .. })
                    ))
                }) == Some(true)
            }
            Action::Play | Action::Faster => false,
            _ => true,
        }
    }

    fn rule(&self, shared: Shared) -> Option<(usize, RuleId)> {
        let scene = shared.scene.whole();
        let ids = rules::matching(shared.jobs, &scene, shared.filter)
            .ok()
            .filter(|_| self.focus(shared) == RULES)?;
        Some((scene.index, *ids.get(self.rules.selected).or(ids.last())?))
    }

    fn line(&self, shared: Shared) -> Option<usize> {
        let of_check = self
            .with_check(shared, Check::span)
            .map(|span| shared.scene.chain.loaded.source.line_of(span));
        of_check.or_else(|| {
            self.rule(shared)
                .and_then(|(stage, rule)| shared.scene.chain.line_of(stage, rule))
        })
    }
}
