//! The pane of the file's problems and tests.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::format::{Diagnostic, Grade, Review, Severity, Source, TestResult};
use crate::machine::name::count;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::component::{Request, Spot};
use crate::tui::jobs::{Job, Same};
use crate::tui::selection::Selection;
use crate::tui::session::Session;
use crate::tui::theme::{BAD, FAINT, GOOD, MARK, PLAIN};
use crate::tui::views::navigation;
use crate::tui::widgets::source;

#[derive(Clone)]
pub enum Check {
    Problem(Diagnostic),
    Test(TestResult),
}

impl Check {
    fn is_unsettled(&self) -> bool {
        matches!(self, Self::Test(result) if result.grade == Grade::Unsettled)
    }

    pub fn fails(&self) -> bool {
        match self {
            Self::Problem(problem) => problem.severity != Severity::Warning,
            Self::Test(result) => result.grade == Grade::Failed,
        }
    }

    pub fn line(&self, file: &Source) -> Option<usize> {
        let span = match self {
            Self::Problem(problem) => problem.span()?,
            Self::Test(result) => result.test.span,
        };
        Some(file.line_of(span))
    }

    pub fn can_run(&self) -> bool {
        match self {
            Self::Problem(problem) => problem.witness.is_some(),
            Self::Test(_) => true,
        }
    }

    /// Opens a problem's witness, or the causes of a test's answer, on the given machine.
    pub fn run(self, session: &mut Session) -> Option<Request> {
        let request = match self {
            Self::Test(result) => navigation::run(result.test.word, Spot::Causes, session),
            Self::Problem(problem) => {
                let witness = &problem.witness.as_ref()?.0;
                let path = Spot::Path(witness.moves.clone());
                navigation::run(witness.word.clone(), path, session)
            }
        };
        session.go_to(0);
        Some(request)
    }

    fn headline(&self, file: &Source) -> Line<'static> {
        match self {
            Self::Problem(problem) => source::headline(file, problem),
            Self::Test(result) => vec![sign(result.grade), span(&result.summary, PLAIN)].into(),
        }
    }
}

/// Those that fail come first.
pub fn all(session: &Session) -> Job<Vec<Check>> {
    let loaded = Same(session.scene().chain.loaded.clone());
    session.jobs.get("checking", loaded, |loaded, budget| {
        let Review { problems, tests } = Review::of(&loaded, budget)?;
        let mut checks: Vec<Check> = problems.into_iter().map(Check::Problem).collect();
        checks.extend(tests.into_iter().map(Check::Test));
        checks.sort_by_key(|check| !check.fails());
        Ok(checks)
    })
}

pub fn sign(grade: Grade) -> Span<'static> {
    match grade {
        Grade::Passed => span("✓ ", GOOD),
        Grade::Unsettled => span("? ", MARK),
        Grade::Failed => span("✗ ", BAD),
    }
}

/// "✓ 3 tests", or what is wrong.
pub fn tally(checks: &[Check]) -> Span<'static> {
    let failing = checks.iter().filter(|check| check.fails()).count();
    let is_test = |check: &&Check| matches!(check, Check::Test(_));
    let tests = checks.iter().filter(is_test).count();
    let warnings = checks.len() - tests;
    if failing > 0 {
        span(format!("✗ {failing} failing"), BAD.bold())
    } else if checks.iter().any(Check::is_unsettled) {
        span("? unsettled", MARK)
    } else if warnings > 0 {
        span(format!("⚠ {}", count(warnings, "warning")), MARK)
    } else if tests > 0 {
        span(format!("✓ {}", count(tests, "test")), GOOD)
    } else {
        span("✓ no problem", GOOD)
    }
}

pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    session: &Session,
    selection: &mut Selection,
    focused: bool,
) {
    let checks = all(session);
    let mut note = Line::default();
    if let Ok(checks) = &checks {
        note.push_span(tally(checks));
        if checks.len() >= area.lines() {
            note.push_span(span(format!(" · {}", selection.place(checks.len())), FAINT));
        }
    }
    let area = canvas.pane(area, "Checks of the file", note, focused);
    let checks = match checks {
        Ok(checks) => checks,
        Err(missing) => return canvas.missing(area, &missing),
    };
    if checks.is_empty() {
        let text = "No problem was found, and the file has no tests.";
        return canvas.text(inset(area), text, FAINT);
    }
    let file = &session.scene().chain.loaded.source;
    canvas.list(area, selection, checks.len(), focused, |index| {
        checks[index].headline(file)
    });
}
