//! `ppda check`

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::Result;
use serde_json::{Value, json};

use super::context::Context;
use super::progress::with_progress;
use super::status::Status;
use super::{audit, output};
use crate::analysis::evaluate::Detail;
use crate::analysis::forms::Form;
use crate::check::{Audit, Determinism, Grade, Review, TestResult};
use crate::format::{Annotation, Diagnostic, Fix, Loaded, Severity, Source, Span};
use crate::language::Extent;
use crate::limits::Interrupt;
use crate::machine::name::{clip, count};
use crate::machine::{RuleId, word};

/// Of a line that is quoted in JSON: the characters that are looked at, and the columns kept.
const EXCERPT_CHARACTERS: usize = 400;
const EXCERPT_WIDTH: usize = 300;

const EXAMPLES: &str = "\
Examples:
  ppda check brackets
  ppda check anbncn --up-to 6
  ppda check anbn --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The machine
    file: PathBuf,
    /// Try every word up to this length against `language` [default: what takes about a second]
    #[arg(long, value_name = "N")]
    up_to: Option<usize>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments, context: &Context) -> Result<Status> {
    let origin = context.origin(&arguments.file);
    let loaded = match origin.and_then(|origin| context.load_quietly(&origin)) {
        Ok(loaded) => loaded,
        Err(rejection) if arguments.json => {
            let problems = problems_json(&rejection.source, &rejection.problems);
            output::print_json(&json!({"ok": false, "problems": problems, "tests": []}))?;
            return Ok(Status::of(&rejection.into()));
        }
        Err(rejection) => return Err(rejection.into()),
    };
    let budget = &context.budget;
    let detail = if arguments.json {
        Detail::Probabilities
    } else {
        Detail::Verdict
    };
    let mut review = with_progress("checking", budget, || Review::of(&loaded, detail, budget))?;
    let goal = match loaded.goal(budget) {
        Ok(goal) => goal,
        Err(problem) => {
            review.problems.insert(0, *problem);
            None
        }
    };
    let audit = match goal {
        Some(goal) => {
            review.problems.extend(loaded.warning_of_like(&goal));
            let extent = arguments.up_to.map_or(Extent::ABOUT_A_SECOND, Extent::UpTo);
            let work = || -> Result<Audit, Interrupt> {
                let mut found = Audit::of(&loaded, goal, extent, budget)?;
                if arguments.json {
                    found.add_probabilities(&loaded.machine, audit::MOST_IN_JSON, budget)?;
                }
                Ok(found)
            };
            Some(with_progress("trying words", budget, work)?)
        }
        None => None,
    };
    if arguments.up_to.is_some() && loaded.claim.is_empty() {
        output::remark("warning: --up-to has no effect here: the file has no `language`");
    }
    let findings = Findings { review, audit };
    let forms = loaded.forms(budget)?;
    if arguments.json {
        output::print_json(&report_json(&loaded, &findings, &forms))?;
    } else {
        output::print(&report(&loaded, &findings, &forms))?;
    }
    Ok(findings.status())
}

struct Findings {
    review: Review,
    /// `None` unless the file has a claim that can be checked.
    audit: Option<Audit>,
}

impl Findings {
    fn grade(&self) -> Grade {
        let of_words = self.audit.as_ref().map_or(Grade::Passed, Audit::grade);
        self.review.grade().max(of_words)
    }

    fn status(&self) -> Status {
        // In a file that loads, only `like` can bring an error.
        match self.review.problems.first() {
            Some(problem) if problem.is_limit() => return Status::LimitReached,
            Some(problem) if problem.is_error() => return Status::BadInput,
            _ => {}
        }
        match self.grade() {
            Grade::Passed => Status::Done,
            Grade::Unsettled => Status::LimitReached,
            Grade::Failed => Status::CheckFailed,
        }
    }
}

fn report(loaded: &Loaded, findings: &Findings, forms: &[(Form, bool)]) -> String {
    let review = &findings.review;
    let machine = &loaded.machine;
    let source = &loaded.source;
    let mut out = String::new();
    for problem in &review.problems {
        out += &problem.render(source, Diagnostic::PRINTED_WIDTH);
        out += "\n\n";
    }
    let kind = machine.kind.keyword();
    let endmarkers = machine.endmarkers.phrase();
    _ = writeln!(out, "{}: {kind}, {endmarkers}", machine.name);
    if let Some(summary) = loaded.authored.grammar_summary() {
        _ = writeln!(out, "read with {summary}");
    }
    _ = writeln!(out, "{}", machine.sizes());
    out += &determinism_text(loaded);
    let held = forms.iter().filter(|(_, has)| *has);
    let held: Vec<&str> = held.map(|(form, _)| form.phrase()).collect();
    if !held.is_empty() {
        _ = writeln!(out, "normal forms: {}", held.join("; "));
    }
    for result in &review.tests {
        let mark = match result.grade {
            Grade::Passed => "pass",
            Grade::Unsettled => "open",
            Grade::Failed => "FAIL",
        };
        let line = source.line_of(result.test.span);
        _ = writeln!(out, "{mark}  {}:{line}  {}", source.name, result.summary);
    }
    if let Some(found) = &findings.audit {
        out += &audit::text(loaded, found);
    }
    out + &tally(findings)
}

/// Whether it is deterministic, and if not, rules that show it.
fn determinism_text(loaded: &Loaded) -> String {
    let determinism = Determinism::of(loaded);
    let mut out = match determinism {
        Determinism::Holds => "it is deterministic\n",
        Determinism::HoldsButForWeights => {
            "it is deterministic in its rules, though not in the probabilities that we give them\n"
        }
        Determinism::Rivals(_) => "it makes choices, as between these:\n",
        Determinism::Coin(_) => "it tosses coins, as here:\n",
        Determinism::Unsettled => {
            "whether it is deterministic is unsettled: too many transitions begin alike\n"
        }
    }
    .to_owned();
    for &id in determinism.rules() {
        let line = loaded.line_of(id).unwrap_or_default();
        _ = writeln!(out, "  line {line}: {}", as_written(loaded, id));
    }
    out
}

fn determinism_json(loaded: &Loaded) -> Value {
    let determinism = Determinism::of(loaded);
    let holds = match determinism {
        Determinism::Holds | Determinism::HoldsButForWeights => Some(true),
        Determinism::Rivals(_) | Determinism::Coin(_) => Some(false),
        Determinism::Unsettled => None,
    };
    let rule_json =
        |&id: &RuleId| json!({"line": loaded.line_of(id), "rule": as_written(loaded, id)});
    json!({"holds": holds, "rules": Value::from_iter(determinism.rules().iter().map(rule_json))})
}

/// The rule, or the production or transition that it is part of.
fn as_written(loaded: &Loaded, id: RuleId) -> String {
    let machine = &loaded.machine;
    let Some(transition) = loaded.authored.transition_of(id) else {
        return machine.rule_text(machine.rule(id));
    };
    if loaded.authored.is_grammar() {
        return transition.label.clone();
    }
    let from = machine.state_name(transition.from);
    let to = machine.state_name(transition.to);
    format!("{from} → {to} on {}", transition.label)
}

fn tally(findings: &Findings) -> String {
    let review = &findings.review;
    let verdict = match findings.grade() {
        Grade::Passed => "ok",
        Grade::Unsettled => "unsettled",
        Grade::Failed => "failed",
    };
    let problems = |severity| {
        review
            .problems
            .iter()
            .filter(|problem| problem.severity == severity)
            .count()
    };
    let leaks = count(problems(Severity::Leak), "leak");
    let warnings = count(problems(Severity::Warning), "warning");
    let passed = review
        .tests
        .iter()
        .filter(|result| result.grade == Grade::Passed)
        .count();
    let mut text = format!("{verdict}: {leaks}, {warnings}");
    if !review.tests.is_empty() {
        _ = write!(
            text,
            ", {passed} of {} passed",
            count(review.tests.len(), "test")
        );
    }
    if let Some(audit) = &findings.audit {
        _ = write!(text, ", {}", audit.tally());
    }
    text + "\n"
}

fn report_json(loaded: &Loaded, findings: &Findings, forms: &[(Form, bool)]) -> Value {
    let review = &findings.review;
    let machine = &loaded.machine;
    let sizes = loaded.complete_sizes();
    json!({
        "ok": findings.grade() == Grade::Passed,
        "name": machine.name.raw(),
        "kind": machine.kind.keyword(),
        "endmarkers": machine.endmarkers.keyword(),
        "sizes": {
            "states": sizes.states,
            "stack_symbols": sizes.stack,
            "push_size": sizes.push,
            "rules": sizes.rules,
        },
        "grammar": loaded.authored.grammar_summary(),
        "deterministic": determinism_json(loaded),
        "forms": Value::from_iter(forms.iter().map(|(form, has)| (form.key(), *has))),
        "problems": problems_json(&loaded.source, &review.problems),
        "tests": Value::from_iter(review.tests.iter().map(|result| test_json(loaded, result))),
        "language": findings.audit.as_ref().map(|found| audit::json(loaded, found)),
    })
}

fn test_json(loaded: &Loaded, result: &TestResult) -> Value {
    let input = word::spell(&loaded.machine.input, &result.test.word);
    let mut value = output::outcome_json(&input, &result.outcome);
    value["line"] = loaded.source.line_of(result.test.span).into();
    value["passed"] = (result.grade == Grade::Passed).into();
    if result.grade == Grade::Unsettled {
        value["unsettled"] = true.into();
    }
    value["message"] = result.summary.clone().into();
    value
}

fn problems_json(source: &Source, problems: &[Diagnostic]) -> Value {
    problems
        .iter()
        .map(|problem| problem_json(source, problem))
        .collect()
}

fn problem_json(source: &Source, problem: &Diagnostic) -> Value {
    let places = problem.places.iter().map(|place| place_json(source, place));
    json!({
        "severity": problem.label(),
        "code": problem.code,
        "message": problem.message,
        "line": problem.span().map(|span| source.line_of(span)),
        "column": problem.span().map(|span| source.column_of(span)),
        "excerpt": problem.span().map(|span| excerpt(source, span)),
        "places": Value::from_iter(places),
        "notes": problem.notes,
        "help": problem.help,
        "fix": problem.fix.as_ref().map(|fix| fix_json(source, fix)),
        "witness": problem.witness.as_deref().map(|(_, typed)| typed),
    })
}

fn place_json(source: &Source, place: &Annotation) -> Value {
    json!({
        "line": source.line_of(place.span),
        "column": source.column_of(place.span),
        "excerpt": excerpt(source, place.span),
        "remark": place.remark,
    })
}

fn fix_json(source: &Source, fix: &Fix) -> Value {
    json!({
        "line": source.line_of(fix.span),
        "column": source.column_of(fix.span),
        "old": source.text[fix.span.range()],
        "new": fix.replacement,
    })
}

fn excerpt(source: &Source, span: Span) -> String {
    let line = source.line(source.line_of(span));
    let beginning: String = line.chars().take(EXCERPT_CHARACTERS).collect();
    clip(&beginning, EXCERPT_WIDTH)
}
