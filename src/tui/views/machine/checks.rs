//! The pane that lists the file's problems, its tests, and the words that the machine gets wrong.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::words::{self, LanguageCheck};
use crate::analysis::evaluate::Detail;
use crate::analysis::evaluate::Verdict;
use crate::check::{Complaint, FileReport, Grade, TestResult};
use crate::format::{Diagnostic, Loaded, Severity, Source};
use crate::machine::formatting::count;
use crate::place::Place;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::component::Request;
use crate::tui::jobs::{Job, Same};
use crate::tui::language_check::{self, Checked};
use crate::tui::selection::Selection;
use crate::tui::session::Session;
use crate::tui::theme::{BAD, FAINT, GOOD, MARK, PLAIN};
use crate::tui::views::navigation;
use crate::tui::widgets::source;

#[derive(Clone)]
pub enum Check {
    Problem(Diagnostic),
    Test(TestResult),
    Word(Complaint),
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
            Self::Test(_) => true,
            Self::Word(complaint) => complaint.word.is_some(),
            Self::Language(_) => false,
        }
    }

    /// Opens the Run view on the given machine. For a problem, Run shows a path on which the
    /// problem occurs. For a test or a word, it shows why the word is accepted or not.
    pub fn run(self, session: &mut Session) -> Option<Request> {
        let on_page = |page: &str| Place {
            page: Some(page.into()),
            ..Place::default()
        };
        let (word, place) = match self {
            Self::Test(result) if doubts_acceptance(&result) => {
                (result.test.word, on_page("acceptance"))
            }
            Self::Test(result) => (result.test.word, on_page("causes")),
            Self::Word(check) if !check.is_member => (check.word?, on_page("acceptance")),
            Self::Word(check) => (check.word?, on_page("causes")),
            Self::Problem(problem) => {
                let (witness, _) = *problem.witness?;
                (
                    witness.word,
                    Place {
                        path: witness.moves,
                        ..Place::default()
                    },
                )
            }
            Self::Language(_) => return None,
        };
        session.go_to(0);
        Some(navigation::run(word, place, session))
    }

    /// Returns a styled sentence or two about this check. Returns `None` for a `Problem`, which has
    /// a report of its own.
    pub fn in_full(&self) -> Option<Span<'static>> {
        let text = match self {
            Self::Problem(_) => return None,
            Self::Test(result) => format!("Test {}. Enter shows why.", result.summary),
            Self::Word(word) if !self.can_run() => format!("It is wrong {}.", word.text),
            Self::Word(word) => format!("Tried {}. Enter shows why.", word.text),
            Self::Language(language) => language.in_full.clone(),
        };
        Some(span(text, sign(self.grade()).style))
    }

    fn headline(&self, file: &Source) -> Line<'static> {
        let text = match self {
            Self::Problem(problem) => return source::headline(file, problem),
            Self::Test(result) => &result.summary,
            Self::Word(word) => &word.text,
            Self::Language(language) => &language.headline,
        };
        vec![sign(self.grade()), span(text, PLAIN)].into()
    }
}

/// Whether the test fails and does not expect the verdict "accept". The machine may then accept
/// wrongly, so Run opens on the accepting paths.
fn doubts_acceptance(result: &TestResult) -> bool {
    let should_be_accepted = result.test.verdict == Some(Verdict::Accept);
    result.grade == Grade::Failed && !should_be_accepted
}

/// Returns all the checks of the open file, with the failing checks first.
pub fn all(session: &Session) -> Job<Vec<Check>> {
    let loaded = Same(session.scene().chain.loaded.clone());
    let key = (loaded, language_check::of(&session.jobs, session.scene())?);
    session
        .jobs
        .get("checking", key, |(loaded, checked), budget| {
            let FileReport { problems, tests } = FileReport::of(&loaded, Detail::Verdict, budget)?;
            let mut checks: Vec<Check> = problems.into_iter().map(Check::Problem).collect();
            checks.extend(tests.into_iter().map(Check::Test));
            match &*checked {
                Checked::NoClaim => {}
                Checked::Failed(problem) => checks.insert(0, Check::Problem(*problem.clone())),
                Checked::Done(language_report) => {
                    checks.extend(
                        loaded
                            .warning_of_like(&language_report.goal)
                            .map(Check::Problem),
                    );
                    let complaints =
                        language_report.complaints(&loaded.machine, words::MOST_LISTED);
                    checks.extend(complaints.into_iter().map(Check::Word));
                    checks.push(Check::Language(words::summary(&loaded, language_report)));
                }
            }
            checks.sort_by_key(|check| !check.fails());
            Ok(checks)
        })
}

/// Returns a sentence that says what the machine accepts, if it is wrong and that is known.
pub fn accepted(session: &Session) -> Option<String> {
    all(session).ok()?.iter().find_map(|check| match check {
        Check::Language(language) => language.accepted.clone(),
        _ => None,
    })
}

fn sign(grade: Grade) -> Span<'static> {
    match grade {
        Grade::Passed => span("✓ ", GOOD),
        Grade::Unsettled => span("? ", MARK),
        Grade::Failed => span("✗ ", BAD),
    }
}

/// The numbers of checks of each kind, for the summary in the pane's title.
#[derive(Default)]
struct Counts {
    /// The number of errors and failing tests. Wrong words are counted separately.
    failing: usize,
    warnings: usize,
    tests: usize,
    /// What has passed against the language: a proof, or so many words.
    language: Option<String>,
    wrong_words: usize,
}

impl Counts {
    fn of(checks: &[Check]) -> Self {
        let mut counts = Self::default();
        for check in checks {
            match check {
                Check::Word(_) => {}
                Check::Language(language) => {
                    counts.language = Some(match language.is_proved {
                        true => "proved".into(),
                        false => format!("{} tested", count(language.words, "word")),
                    });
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

/// Returns a short summary of the checks, such as "✓ 3 tests" or "✗ 1 failing".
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
    } else if let Some(passed) = both(some(counts.tests, "test"), counts.language) {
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
