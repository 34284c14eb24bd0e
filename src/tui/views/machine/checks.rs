//! The pane of the file's problems, tests and wrong words.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::words::{self, LanguageCheck, WordCheck};
use crate::analysis::evaluate::Detail;
use crate::analysis::evaluate::Verdict;
use crate::format::{Diagnostic, Grade, Loaded, Review, Severity, Source, TestResult};
use crate::machine::name::count;
use crate::sorting;
use crate::tui::audit::{self, Audited};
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
    Word(WordCheck),
    Language(LanguageCheck),
}

impl Check {
    fn grade(&self) -> Grade {
        match self {
            Self::Problem(problem) if problem.severity == Severity::Warning => Grade::Passed,
            Self::Problem(_) => Grade::Failed,
            Self::Test(result) => result.grade,
            Self::Word(word) => word.grade,
            Self::Language(language) => language.grade,
        }
    }

    pub fn fails(&self) -> bool {
        self.grade() == Grade::Failed
    }

    pub fn line(&self, loaded: &Loaded) -> Option<usize> {
        let span = match self {
            Self::Problem(problem) => problem.span()?,
            Self::Test(result) => result.test.span,
            Self::Word(_) | Self::Language(_) => loaded.claim.span,
        };
        Some(loaded.source.line_of(span))
    }

    pub fn can_run(&self) -> bool {
        match self {
            Self::Problem(problem) => problem.witness.is_some(),
            Self::Test(_) | Self::Word(_) => true,
            Self::Language(_) => false,
        }
    }

    /// Opens a problem's witness, or the causes of a word's answer, on the given machine.
    pub fn run(self, session: &mut Session) -> Option<Request> {
        let (word, spot) = match self {
            Self::Test(result) if doubts_acceptance(&result) => {
                (result.test.word, Spot::Acceptance)
            }
            Self::Test(result) => (result.test.word, Spot::Causes),
            Self::Word(check) if check.should_be_rejected => (check.word, Spot::Acceptance),
            Self::Word(check) => (check.word, Spot::Causes),
            Self::Problem(problem) => {
                let (witness, _) = *problem.witness?;
                (witness.word, Spot::Path(witness.moves))
            }
            Self::Language(_) => return None,
        };
        let request = navigation::run(word, spot, session);
        session.go_to(0);
        Some(request)
    }

    /// A sentence or two on a check that is no problem, and its style.
    pub fn in_full(&self) -> Option<Span<'static>> {
        let text = match self {
            Self::Problem(_) => return None,
            Self::Test(result) => format!("Test {}. Enter shows why.", result.summary),
            Self::Word(word) => format!("Tried {}. Enter shows why.", word.complaint),
            Self::Language(language) => language.in_full.clone(),
        };
        Some(span(text, sign(self.grade()).style))
    }

    fn headline(&self, file: &Source) -> Line<'static> {
        let text = match self {
            Self::Problem(problem) => return source::headline(file, problem),
            Self::Test(result) => &result.summary,
            Self::Word(word) => &word.complaint,
            Self::Language(language) => &language.headline,
        };
        vec![sign(self.grade()), span(text, PLAIN)].into()
    }
}

/// Whether the test fails, and not for a verdict that should have been accept.
fn doubts_acceptance(result: &TestResult) -> bool {
    let should_be_accepted = result.test.verdict == Some(Verdict::Accept);
    result.grade == Grade::Failed && !should_be_accepted
}

/// Those that fail come first.
pub fn all(session: &Session) -> Job<Vec<Check>> {
    let loaded = Same(session.scene().chain.loaded.clone());
    let key = (loaded, audit::of(&session.jobs, session.scene())?);
    session
        .jobs
        .get("checking", key, |(loaded, audited), budget| {
            let Review { problems, tests } = Review::of(&loaded, Detail::Verdict, budget)?;
            let mut checks: Vec<Check> = problems.into_iter().map(Check::Problem).collect();
            checks.extend(tests.into_iter().map(Check::Test));
            match &*audited {
                Audited::NoClaim => {}
                Audited::Failed(problem) => checks.insert(0, Check::Problem(*problem.clone())),
                Audited::Done(audit) => {
                    checks.extend(loaded.warning_of_like(&audit.goal).map(Check::Problem));
                    checks.extend(words::listed(&loaded, audit).into_iter().map(Check::Word));
                    checks.push(Check::Language(words::summary(&loaded, audit)));
                }
            }
            sorting::by_key(&mut checks, |check| !check.fails());
            Ok(checks)
        })
}

fn sign(grade: Grade) -> Span<'static> {
    match grade {
        Grade::Passed => span("✓ ", GOOD),
        Grade::Unsettled => span("? ", MARK),
        Grade::Failed => span("✗ ", BAD),
    }
}

/// What the checks come to.
#[derive(Default)]
struct Counts {
    /// Problems and tests.
    failing: usize,
    warnings: usize,
    tests: usize,
    words: usize,
    wrong_words: usize,
}

impl Counts {
    fn of(checks: &[Check]) -> Self {
        let mut counts = Self::default();
        for check in checks {
            match check {
                Check::Word(_) => {}
                Check::Language(language) => {
                    counts.words = language.words;
                    counts.wrong_words = language.wrong;
                }
                _ if check.fails() => counts.failing += 1,
                Check::Problem(_) => counts.warnings += 1,
                Check::Test(_) => counts.tests += 1,
            }
        }
        counts
    }
}

/// "✓ 3 tests", or what is wrong.
pub fn tally(checks: &[Check]) -> Span<'static> {
    let counts = Counts::of(checks);
    let some = |number, noun| (number > 0).then(|| count(number, noun));
    let failing = (counts.failing > 0).then(|| format!("{} failing", counts.failing));
    if let Some(faults) = both(failing, some(counts.wrong_words, "wrong word")) {
        span(format!("✗ {faults}"), BAD.bold())
    } else if checks.iter().any(|check| check.grade() == Grade::Unsettled) {
        span("? unsettled", MARK)
    } else if let Some(warnings) = some(counts.warnings, "warning") {
        span(format!("⚠ {warnings}"), MARK)
    } else if let Some(passed) = both(some(counts.tests, "test"), some(counts.words, "word")) {
        span(format!("✓ {passed}"), GOOD)
    } else {
        span("✓ no problem", GOOD)
    }
}

fn both(first: Option<String>, second: Option<String>) -> Option<String> {
    match (first, second) {
        (Some(first), Some(second)) => Some(format!("{first}, {second}")),
        (first, second) => first.or(second),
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
