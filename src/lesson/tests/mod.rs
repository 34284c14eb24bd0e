mod numbers;

use std::collections::HashSet;
use std::sync::Arc;

use super::{BuiltIn, Lesson, Piece};
use crate::exercise::Form;
use crate::format::{ReadOptions, Rejection, Source};
use crate::limits::Budget;

fn load(text: &str) -> Result<Lesson, Rejection> {
    Lesson::load(
        &Arc::new(Source::new("talk", text)),
        None,
        ReadOptions::default(),
        &Budget::default(),
    )
}

#[test]
fn the_built_in_lesson_covers_the_paper() {
    let lesson = BuiltIn::Full
        .load()
        .unwrap_or_else(|rejection| panic!("{rejection}"));
    assert!(lesson.screens.len() >= 30);
    for result in [
        "Theorem 1.1",
        "Proposition 1.3",
        "Proposition 1.4",
        "Proposition 4.4",
        "Lemma 4.1",
        "Lemma 4.2",
        "Lemma 5.1",
        "Lemma 5.2",
        "Lemma 5.3",
        "Lemma 5.4",
    ] {
        assert!(
            lesson
                .screens
                .iter()
                .any(|screen| screen.title.contains(result)),
            "{result}"
        );
    }
}

#[test]
fn a_bad_lesson_says_where_and_why() {
    let cases = [
        ("machine: anbm", "cannot be used"),
        (
            "machine: anbn, steps: ideal-shap",
            "did you mean `ideal-shape`",
        ),
        ("machine: anbn, steps: 5.4", "`remove-left`"),
        (
            "machine: anbn, steps: 5.1, stage: 4.2a",
            "the stages are M, 5.1a, 5.1b",
        ),
        ("machine: anbn, steps: 5.1, case: 9", "no case"),
        ("machine: anbn, rule: down a", "as in (open, ¢"),
        ("machine: anbn, steps: 5.1, draw: A", "sets are drawn in"),
        (
            "machine: coin-per-cell, steps: direct, draw: B",
            "a number from 1 to",
        ),
        ("machine: anbn, input: abc", "position 3"),
        ("machine: anbn, show: diagramm", "did you mean `diagram`"),
        ("machine: anbn, text: \"{acept}\"", "did you mean `accept`"),
        ("text: \"{accept}\"", "no value for `accept`"),
        ("machine: anbn, show: shortcut", "`shortcut` is missing"),
        ("machine: anbn, shortcut: nowhere", "cannot be used"),
        ("machine: anbn, shortcut: wavers, input: ab", "position 2"),
        (
            "machine: anbn, text: \"{shortcut.accept}\"",
            "and a `shortcut`",
        ),
        ("ask: why", "`answer` is missing"),
    ];
    for (fields, cause) in cases {
        let told = load(&format!("screens:\n  - {{title: t, {fields}}}"))
            .unwrap_err()
            .to_string();
        assert!(
            told.contains(cause) && told.contains("talk:2"),
            "{fields}: {told}"
        );
    }
    assert!(
        load("format: 2\nscreens: []")
            .unwrap_err()
            .to_string()
            .contains("format `2`")
    );
    assert_eq!(
        load("screens: [{title: t, text: '{p, q}'}]")
            .unwrap()
            .screens[0]
            .text[1],
        Piece::Words("{p, q}".into())
    );
}

#[test]
fn a_shortcut_fails_before_each_lemma() {
    let lesson = BuiltIn::Full.load().unwrap();
    for lemma in ["4.1", "4.2", "5.1", "5.2", "5.3", "5.4"] {
        let mut screens = lesson.screens.iter();
        let fails = screens.any(|screen| {
            let has_shortcut = screen.example.iter().any(|own| own.shortcut.is_some());
            screen.title.contains(lemma) && has_shortcut && screen.exercise().is_some()
        });
        assert!(fails, "Lemma {lemma}");
        assert!(screens.any(|screen| screen.title.starts_with(&format!("Lemma {lemma}"))));
    }
}

#[test]
fn the_right_choice_cannot_be_told_by_its_length_or_its_letter() {
    for built_in in BuiltIn::ALL {
        // For each question: the place of the right choice, and how many choices are longer.
        let (mut places, mut ranks) = (HashSet::new(), HashSet::new());
        for screen in built_in.load().unwrap().screens {
            if let Some(exercise) = screen.exercise()
                && let Form::Choice(choices) = &exercise.form
            {
                let right = exercise.answer_text().unwrap();
                places.insert(choices.iter().position(|own| *own == right));
                ranks.insert(choices.iter().filter(|own| own.len() > right.len()).count());
            }
        }
        assert!(places.len() > 1 && ranks.len() > 1, "{built_in:?}");
    }
}

#[test]
fn our_own_steps_work_in_a_lesson() {
    for (machine, step) in [
        ("binary-fraction", "direct"),
        ("anbn", "guess-end"),
        ("growing-loop", "tame-loops"),
    ] {
        let text =
            format!("screens: [{{title: t, machine: {machine}, steps: {step}, show: case}}]");
        let lesson = load(&text).unwrap_or_else(|rejection| panic!("{rejection}"));
        let example = lesson.screens[0].example.as_ref().unwrap();
        assert!(
            example.chain.stages[example.stage].lemma.is_extension(),
            "{step}"
        );
    }
}
