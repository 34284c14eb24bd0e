//! Tests that the suggestions in diagnostics work: after following one, the file must load without
//! the problem.
//!
//! The cases are in `tests/cases/suggestions.yaml`. If a diagnostic suggests replacement text, that
//! text is pasted in. If it gives advice in words, the case lists an edit for each alternative that
//! the advice offers.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::Value;

use crate::format::validate::lint;
use crate::format::{self, AcceptBy, Code, Diagnostic, Origin, ReadOptions, Source, gallery};
use crate::lesson::Lesson;
use crate::limits::{self, Budget};

const CASES: &str = include_str!("../../../tests/cases/suggestions.yaml");

/// The text of a file, with the encoding, name and options under which it is loaded.
#[derive(Clone, Debug)]
struct Trial {
    text: String,
    is_lesson: bool,
    options: ReadOptions,
    max_rules: usize,
    saved_as: String,
    name: String,
}

impl Trial {
    fn new(text: &str, is_lesson: bool) -> Self {
        Self {
            text: text.to_owned(),
            is_lesson,
            options: ReadOptions::default(),
            max_rules: limits::RULES,
            saved_as: "UTF-8".into(),
            name: "test".into(),
        }
    }

    /// Returns a copy with `changes` applied. An entry whose key names a setting changes that
    /// setting. Any other key is text in the file, which the entry's value replaces.
    fn with(&self, changes: &Value) -> Self {
        let mut trial = self.clone();
        for (old, new) in changes.as_object().unwrap() {
            let new = new.as_str().unwrap();
            match (old.as_str(), new) {
                ("--accept-by", "empty-stack") => {
                    trial.options.accept_by = Some(AcceptBy::EmptyStack)
                }
                ("--accept-by", _) => trial.options.accept_by = None,
                ("--max-rules", _) => trial.max_rules = new.parse().unwrap(),
                ("saved as", _) => trial.saved_as = new.to_owned(),
                ("named", _) => trial.name = new.to_owned(),
                ("whole file", "starter") => trial.text = gallery::STARTER.to_owned(),
                ("whole file", _) => trial.text = new.to_owned(),
                _ => {
                    assert!(trial.text.contains(old), "{old} is not in\n{}", trial.text);
                    trial.text = trial.text.replacen(old, new, 1);
                }
            }
        }
        trial
    }

    fn bytes(&self) -> Vec<u8> {
        match self.saved_as.as_str() {
            "Windows-1252" => encoding_rs::WINDOWS_1252.encode(&self.text).0.into(),
            "mixed" => [self.text.as_bytes(), b"# \xe9"].concat(),
            "UTF-32" => self
                .text
                .chars()
                .flat_map(|c| u32::from(c).to_le_bytes())
                .collect(),
            _ => self.text.clone().into(),
        }
    }

    fn problems(&self) -> Vec<Diagnostic> {
        let budget = Budget::new(self.max_rules, limits::MEMORY_MIB);
        let found = Source::decode(&self.name, &self.bytes())
            .map(Arc::new)
            .and_then(|source| {
                if self.is_lesson {
                    return Lesson::load(&source, None, self.options.clone(), &budget)
                        .map(|_| Vec::new());
                }
                let loaded = format::load(&source, self.options.clone(), &budget)?;
                let mut problems = lint::all_problems(&loaded, &budget).unwrap();
                problems.extend(loaded.goal(&budget).err().map(|problem| *problem));
                Ok(problems)
            });
        found.unwrap_or_else(|rejection| rejection.problems)
    }
}

struct Case {
    code: String,
    advice: String,
    trial: Trial,
    suggestions: Vec<Value>,
}

impl Case {
    fn problem_in(&self, trial: &Trial) -> Option<Diagnostic> {
        let is_meant = |problem: &Diagnostic| match &problem.help {
            Some(help) => !self.advice.is_empty() && help.contains(&self.advice),
            None => self.advice.is_empty(),
        };
        trial
            .problems()
            .into_iter()
            .find(|problem| problem.code.name() == self.code && is_meant(problem))
    }

    /// Follows each suggestion of the case's diagnostic, and returns an error if a problem remains.
    fn follow_advice(&self) -> Result<(), String> {
        let Some(problem) = self.problem_in(&self.trial) else {
            return Err(format!("it is not among {:?}", self.trial.problems()));
        };
        let mut results: Vec<Trial> = self
            .suggestions
            .iter()
            .map(|suggestion| self.trial.with(suggestion))
            .collect();
        if let Some(fix) = &problem.fix {
            assert!(
                problem
                    .help
                    .as_ref()
                    .unwrap()
                    .contains(&format!("`{}`", fix.replacement))
            );
            let mut pasted = self.trial.clone();
            pasted
                .text
                .replace_range(fix.span.range(), &fix.replacement);
            results.push(pasted);
        }
        if results.is_empty() && problem.help.is_some() {
            return Err("no fix is tried".into());
        }
        for result in results {
            let is_left = |left: &Diagnostic| {
                left.code.name() == self.code || left.severity == format::Severity::Error
            };
            if let Some(left) = result.problems().into_iter().find(is_left) {
                return Err(format!("`{}` is left in\n{}", left.message, result.text));
            }
        }
        Ok(())
    }
}

fn cases() -> Vec<Case> {
    let groups: Vec<Value> = serde_yaml::from_str(CASES).unwrap();
    let mut cases = Vec::new();
    for group in &groups {
        let sound = Trial::new(group["file"].as_str().unwrap(), group["kind"] == "lesson");
        assert!(sound.problems().is_empty(), "{:?}", sound.problems());
        for case in group["cases"].as_array().unwrap() {
            cases.push(Case {
                code: case["code"].as_str().unwrap().to_owned(),
                advice: case["advice"].as_str().unwrap_or_default().to_owned(),
                trial: sound.with(&case["mistake"]),
                suggestions: case["fixes"].as_array().cloned().unwrap_or_default(),
            });
        }
    }
    cases.push(too_many_rules());
    cases
}

/// Builds the case for the limit on rules. Its file is too long to keep among the other cases.
fn too_many_rules() -> Case {
    let side = limits::RULES.isqrt() + 1;
    let names: Vec<String> = (0..side).map(|index| format!("n{index}")).collect();
    let names = names.join(", ");
    let text = format!(
        "input: [a]\nstart: s\nrules: [{{from: [{names}], read: a, top: [{names}], to: s}}]"
    );
    Case {
        code: "limit".into(),
        advice: "--max-rules".into(),
        trial: Trial::new(&text, false),
        suggestions: vec![serde_json::json!({"--max-rules": (side * side).to_string()})],
    }
}

fn sources(path: &Path) -> Vec<PathBuf> {
    if path.file_stem().is_some_and(|stem| stem == "tests") {
        return Vec::new();
    }
    match path.read_dir() {
        Ok(entries) => entries
            .flat_map(|entry| sources(&entry.unwrap().path()))
            .collect(),
        Err(_) => vec![path.to_owned()],
    }
}

/// Returns the string literals that directly follow `call` in the source of `format` and `lesson`.
fn literals_after(call: &str) -> BTreeSet<String> {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut literals = BTreeSet::new();
    for file in [sources(&src.join("format")), sources(&src.join("lesson"))].concat() {
        for after in std::fs::read_to_string(file).unwrap().split(call).skip(1) {
            if let Some(literal) = after.trim_start().strip_prefix('"') {
                literals.extend(literal.split(['"', '\\']).next().map(str::to_owned));
            }
        }
    }
    assert!(!literals.is_empty(), "nothing calls {call}");
    literals
}

#[test]
fn every_suggestion_works() {
    let mut failures = Vec::new();
    for case in cases() {
        if let Err(failure) = case.follow_advice() {
            failures.push(format!("[{}: {}] {failure}", case.code, case.advice));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn every_code_and_every_fixed_piece_of_advice_has_a_case() {
    let cases = cases();
    let mut codes = BTreeSet::from_iter(Code::ALL.iter().map(|code| code.name()));
    // With these codes there is no file to edit. The next test covers the suggestion for the first.
    for code in [Code::Unreadable, Code::NoAnswer, Code::Internal] {
        codes.remove(code.name());
    }
    codes.retain(|code| cases.iter().all(|case| case.code != *code));
    assert!(codes.is_empty(), "no case has the codes {codes:?}");

    let given: Vec<String> = cases
        .iter()
        .filter_map(|case| case.problem_in(&case.trial)?.help)
        .collect();
    let mut advice = literals_after(".help(");
    advice.retain(|advice| !given.iter().any(|help| help.starts_with(advice)));
    assert!(advice.is_empty(), "no case follows the advice {advice:#?}");
}

#[test]
fn the_suggested_built_in_machine_exists() {
    let rejection = Origin::find(Path::new("anbm")).unwrap_err();
    let suggested = rejection.problems[0]
        .help
        .as_ref()
        .unwrap()
        .split('`')
        .nth(1)
        .unwrap();
    assert!(Origin::find(Path::new(suggested)).is_ok());
}
