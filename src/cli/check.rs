//! `ppda check`

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::Result;
use serde_json::{Value, json};

use super::{CHECK_FAILED, Context, LIMIT_REACHED, output};
use crate::analysis::forms::Form;
use crate::format::{Diagnostic, Fix, Grade, Loaded, Place, Review, Severity, Source, Span};
use crate::machine::name::{clip, count};
use crate::machine::word;

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  ppda check brackets\n  ppda check anbn --json")]
pub struct Arguments {
    /// The machine
    file: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments, context: &Context) -> Result<u8> {
    let loaded = match context
        .origin(&arguments.file)
        .and_then(|origin| context.load_quietly(&origin))
    {
        Err(rejection) if arguments.json => {
            output::print_json(
                &json!({"ok": false, "problems": problems_json(&rejection.source, &rejection.problems), "tests": []}),
            )?;
            return Ok(super::status(&rejection.into()));
        }
        loaded => loaded?,
    };
    let review = output::with_progress("checking", &context.budget, || {
        Review::of(&loaded, &context.budget)
    })?;
    let forms = Form::survey(&loaded.machine, &loaded.reach);
    if arguments.json {
        output::print_json(&report_json(&loaded, &review, &forms))?;
    } else {
        output::print(&report(&loaded, &review, &forms))?;
    }
    Ok(match review.grade() {
        Grade::Passed => 0,
        Grade::Unsettled => LIMIT_REACHED,
        Grade::Failed => CHECK_FAILED,
    })
}

fn report(loaded: &Loaded, review: &Review, forms: &[(Form, bool)]) -> String {
    let (machine, source) = (&loaded.machine, &loaded.source);
    let mut out: String = review
        .problems
        .iter()
        .map(|problem| problem.render(source, 120) + "\n\n")
        .collect();
    _ = writeln!(
        out,
        "{}: {}, {}\n{}",
        machine.name,
        machine.kind.keyword(),
        machine.endmarkers.phrase(),
        machine.sizes()
    );
    out.extend(forms.iter().map(|(form, has)| {
        format!(
            "  {:3}  {}\n",
            if *has { "yes" } else { "no" },
            form.phrase()
        )
    }));
    for result in &review.tests {
        _ = writeln!(
            out,
            "{}  {}:{}  {}",
            match result.grade {
                Grade::Passed => "pass",
                Grade::Unsettled => "open",
                Grade::Failed => "FAIL",
            },
            source.name,
            source.line_of(result.test.span),
            result.summary
        );
    }
    let of = |severity| {
        review
            .problems
            .iter()
            .filter(|problem| problem.severity == severity)
            .count()
    };
    let passed = review
        .tests
        .iter()
        .filter(|result| result.grade == Grade::Passed)
        .count();
    let verdict = match review.grade() {
        Grade::Passed => "ok",
        Grade::Unsettled => "unsettled",
        Grade::Failed => "failed",
    };
    _ = writeln!(
        out,
        "{verdict}: {}, {}, {passed} of {} passed",
        count(of(Severity::Leak), "leak"),
        count(of(Severity::Warning), "warning"),
        count(review.tests.len(), "test")
    );
    out
}

fn fix_json(source: &Source, fix: &Fix) -> Value {
    json!({
        "line": source.line_of(fix.span),
        "column": source.column_of(fix.span),
        "old": source.text[fix.span.start as usize..fix.span.end as usize],
        "new": fix.replacement,
    })
}

fn problems_json(source: &Source, problems: &[Diagnostic]) -> Value {
    let excerpt = |span: Span| {
        clip(
            &source
                .line(source.line_of(span))
                .chars()
                .take(400)
                .collect::<String>(),
            300,
        )
    };
    let place = |Place { span, remark }: &Place| {
        json!({
            "line": source.line_of(*span),
            "column": source.column_of(*span),
            "excerpt": excerpt(*span),
            "remark": remark,
        })
    };
    let problem = |problem: &Diagnostic| {
        json!({
            "severity": problem.label(),
            "code": problem.code,
            "message": problem.message,
            "line": problem.span().map(|span| source.line_of(span)),
            "column": problem.span().map(|span| source.column_of(span)),
            "excerpt": problem.span().map(excerpt),
            "places": Value::from_iter(problem.places.iter().map(place)),
            "notes": problem.notes,
            "help": problem.help,
            "fix": problem.fix.as_ref().map(|fix| fix_json(source, fix)),
            "witness": problem.witness.as_ref().map(|witness| &witness.1),
        })
    };
    problems.iter().map(problem).collect()
}

fn report_json(loaded: &Loaded, review: &Review, forms: &[(Form, bool)]) -> Value {
    let (machine, sizes) = (&loaded.machine, loaded.machine.sizes());
    let tests = review.tests.iter().map(|result| {
        let mut value = output::outcome_json(
            &word::spell(&machine.input, &result.test.word),
            &result.outcome,
        );
        value["line"] = loaded.source.line_of(result.test.span).into();
        value["passed"] = (result.grade == Grade::Passed).into();
        if result.grade == Grade::Unsettled {
            value["unsettled"] = true.into();
        }
        value["message"] = result.summary.clone().into();
        value
    });
    json!({
        "ok": review.passes(),
        "name": machine.name.raw(),
        "kind": machine.kind.keyword(),
        "endmarkers": machine.endmarkers.keyword(),
        "sizes": {"states": sizes.states, "stack_symbols": sizes.stack, "push_size": sizes.push, "rules": sizes.rules},
        "forms": Value::from_iter(forms.iter().map(|(form, has)| (form.key(), *has))),
        "problems": problems_json(&loaded.source, &review.problems),
        "tests": Value::from_iter(tests),
    })
}
