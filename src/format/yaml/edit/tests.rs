//! Applies fixes and tests to files that are written in all the styles of YAML.

use std::cell::Cell;
use std::sync::Arc;

use fastrand::Rng;

use super::*;
use crate::check::{LanguageReport, Suspect};
use crate::format::load::is_safe_edit;
use crate::format::{Loaded, ReadOptions, Source, Span, TextEdit};
use crate::language::Extent;
use crate::limits::Budget;
use crate::testing::{load, on, seeded, try_load};

/// The rules of a machine for a^n b^2n, each with its keys and their values.
const RULES: [&[(&str, &[&str])]; 5] = [
    &[
        ("from", &["open"]),
        ("read", &["¢"]),
        ("top", &["Z0"]),
        ("to", &["up"]),
    ],
    &[
        ("from", &["up"]),
        ("read", &["a"]),
        ("top", &["Z0"]),
        ("to", &["up"]),
        ("push", &["A", "A"]),
    ],
    &[
        ("from", &["up"]),
        ("read", &["a"]),
        ("top", &["A"]),
        ("to", &["up"]),
        ("replace", &["A", "A", "A"]),
    ],
    &[
        ("from", &["up", "down"]),
        ("read", &["b"]),
        ("top", &["A"]),
        ("to", &["down"]),
        ("pop", &["true"]),
    ],
    &[
        ("from", &["up", "down"]),
        ("read", &["$"]),
        ("top", &["Z0"]),
        ("to", &["yes"]),
    ],
];
/// A rule, one of its keys, and a wrong value. The last two are typos that keep the file from
/// loading.
const FAULTS: [(usize, &str, &[&str]); 7] = [
    (1, "to", &["down"]),
    (1, "push", &["A"]),
    (2, "replace", &["A", "A"]),
    (3, "to", &["up"]),
    (4, "from", &["down"]),
    (4, "to", &["yess"]),
    (2, "to", &["upp"]),
];
const HEAD: &str = "input: [a, b]\nstates: [open, up, down, yes, no]\nstart: open\naccept: yes\n\
                    reject: no\notherwise: reject\nlanguage: a^n b^2n\n";
const TEST: &str = "{input: \"abab\", verdict: reject}";

/// Writes the machine with a fault, in a random style.
struct Writer {
    rng: Rng,
    comments: usize,
    anchors: Vec<&'static [&'static str]>,
    uses_aliases: bool,
}

impl Writer {
    fn comment(&mut self) -> String {
        if self.rng.u8(..3) > 0 {
            return String::new();
        }
        self.comments += 1;
        format!("  # note {}: it's \"(a, b)\" ]", self.comments)
    }

    /// Returns what follows a key's colon. `indent` is that of the key, and `None` inside braces.
    fn value(&mut self, names: &'static [&'static str], indent: Option<&str>) -> String {
        let mut text = String::new();
        if self.uses_aliases && self.rng.u8(..3) == 0 {
            if let Some(anchor) = self.anchors.iter().position(|own| *own == names) {
                return format!(" *n{anchor} ");
            }
            text = format!(" &n{}", self.anchors.len());
            self.anchors.push(names);
        }
        let typed = match (names, indent, self.rng.u8(..5)) {
            ([name], Some(indent), 0) => {
                return format!("{text} >-{}\n{indent}  {name}", self.comment());
            }
            ([name], _, 1) => format!(" \"{name}\""),
            ([name], _, 2) => format!(" '{name}'"),
            ([name], ..) => format!(" {name}"),
            (_, Some(indent), 0..3) => {
                let indent = format!("{indent}{}", if self.rng.bool() { "  " } else { "" });
                String::from_iter(
                    names
                        .iter()
                        .map(|name| format!("{}\n{indent}- {name}", self.comment())),
                )
            }
            _ => format!(" [{}]", names.join(", ")),
        };
        text + &typed + &indent.map_or(String::new(), |_| self.comment())
    }

    fn rule(&mut self, keys: &[(&str, &'static [&'static str])], indent: &str) -> String {
        let inside = format!("{indent}  ");
        let is_flow = self.rng.bool();
        let mut entries = Vec::new();
        for &(key, names) in keys {
            let value = match key {
                "pop" => " true".into(),
                _ => self.value(names, (!is_flow).then_some(&inside)),
            };
            entries.push(format!("{key}:{value}"));
        }
        let rule = match (is_flow, self.rng.u8(..4)) {
            (true, 0) => {
                let last = entries.pop().unwrap();
                format!(
                    " {{{},{}\n{inside}{last}}}",
                    entries.join(", "),
                    self.comment()
                )
            }
            (true, _) => format!(" {{{}}}{}", entries.join(", "), self.comment()),
            (false, 0) => format!("\n{inside}{}", entries.join(&format!("\n{inside}"))),
            (false, _) => format!(" {}", entries.join(&format!("\n{inside}"))),
        };
        format!("{indent}-{rule}\n{}\n", self.comment().trim_start())
    }

    fn file(&mut self) -> String {
        let indent = if self.rng.bool() { "  " } else { "" };
        let (faulty, wrong_key, wrong) = self.rng.choice(FAULTS).unwrap();
        let mut rules = format!("rules:{}\n", self.comment());
        for (index, keys) in RULES.iter().enumerate() {
            let mut keys = keys.to_vec();
            if let Some(entry) = keys
                .iter_mut()
                .find(|own| (index, own.0) == (faulty, wrong_key))
            {
                entry.1 = wrong;
            }
            rules += &self.rule(&keys, indent);
        }
        let tests = [
            "",
            "tests:\n",
            "tests: []  # note on none\n",
            "tests: [{input: b, verdict: 'reject'}]  # note on one\n",
            "tests:\n-\n  input: b\n  verdict: \"reject\"  # note on it\n# note below\n",
            "tests:\n  - &t {input: b, verdict: reject}\n  - <<: *t\n    input: bb\n",
            "tests:\n  - &t {input: b, verdict: reject}\n  - input: bb\n    <<: *t\n",
            "tests:\n  - verdict: reject\n    input: >-\n      b\n\n",
        ];
        let tests = self.rng.choice(tests).unwrap();
        let mut parts = [
            HEAD,
            &rules,
            tests,
            "description: |\n  Two b # for each a.\n\n  - Really.\n",
        ];
        self.rng.shuffle(&mut parts);
        let text = parts.concat() + self.rng.choice(["", "...\n", "---\n"]).unwrap();
        let mut saved = String::from(self.rng.choice(["", "\u{feff}"]).unwrap());
        for line in text.lines() {
            // A carriage return and a line feed that follows it would be one line end.
            let ends: &[&str] = if saved.ends_with('\r') && line.is_empty() {
                &["\r\n"]
            } else {
                &["\n", "\r\n", "\r"]
            };
            saved += &format!("{line}{}", self.rng.choice(ends).unwrap());
        }
        if self.rng.bool() {
            saved
        } else {
            saved.trim_end().into()
        }
    }
}

fn suspects(loaded: &Loaded) -> Vec<Suspect> {
    let budget = Budget::default();
    let goal = loaded.goal(&budget).unwrap().unwrap();
    LanguageReport::of(loaded, goal, Extent::UpTo(6), &budget)
        .unwrap()
        .suspects
}

/// Returns the edits that `F` would offer first.
fn offered(saved: &str) -> Option<Vec<TextEdit>> {
    match try_load(saved) {
        Err(rejection) => Some(vec![*rejection.problems[0].fix.clone()?]),
        Ok(loaded) => {
            let fixes = suspects(&loaded).into_iter().filter_map(|own| own.fix);
            fixes.map(|own| own.edits).find(|edits| !edits.is_empty())
        }
    }
}

/// Makes the edits, and asserts that the notes and all the lines outside the edits stay.
fn edited(saved: &str, edits: &[TextEdit]) -> String {
    let source = Source::new("test", saved);
    let options = ReadOptions::default();
    assert!(
        is_safe_edit(&source, edits, &options, &Budget::default()),
        "{edits:?} in\n{}",
        source.text
    );
    let new = apply_to_saved(saved, &source, edits).unwrap();
    let notes = |text: &str| {
        let lines = text.split(['\r', '\n']);
        Vec::from_iter(lines.filter_map(|line| Some(line.split_once("# note")?.1.to_owned())))
    };
    assert_eq!(notes(&new), notes(saved));
    let (mut old_rest, mut new_rest) = (saved, new.as_str());
    for (number, line) in (1..).zip(source.text.split('\n')) {
        let length = old_rest.find(line).unwrap() + line.len();
        let line_end = if old_rest[length..].starts_with("\r\n") {
            2
        } else {
            1
        };
        let (whole, later) = old_rest.split_at((length + line_end).min(old_rest.len()));
        old_rest = later;
        let is_edited = |edit: &TextEdit| {
            let end = Span {
                start: edit.span.end,
                ..edit.span
            };
            (source.line_of(edit.span)..=source.line_of(end)).contains(&number)
        };
        if !edits.iter().any(is_edited) {
            new_rest = new_rest.split_once(whole).expect("a line has changed").1;
        }
    }
    new
}

#[test]
fn fixes_and_tests_change_only_what_they_say_in_any_style() {
    let (cases, fixes) = (Cell::new(0), Cell::new(0));
    seeded(150, 0..u64::MAX, |seed| {
        let mut writer = Writer {
            rng: Rng::with_seed(seed),
            comments: 0,
            anchors: Vec::new(),
            uses_aliases: seed % 2 == 0,
        };
        let mut saved = writer.file();
        cases.set(cases.get() + 1);
        if let Some(edits) = offered(&saved) {
            fixes.set(fixes.get() + 1);
            saved = edited(&saved, &edits);
            let machine = &load(&saved).machine;
            for word in [
                "", "abb", "aabbbb", "a", "ab", "abbb", "aabb", "aabbb", "ababbb",
            ] {
                let n = word.len() / 3;
                let is_member = word == "a".repeat(n) + &"bb".repeat(n);
                assert_eq!(
                    on(machine, word).accept.is_one(),
                    is_member,
                    "{word} in\n{saved}"
                );
            }
        }
        let Ok(before) = try_load(&saved) else {
            assert!(offered(&saved).is_none() && writer.uses_aliases, "{saved}");
            return;
        };
        let editor = Editor::new(&before.source, &Budget::default()).unwrap();
        let after = load(&edited(&saved, &[editor.append("tests", TEST).unwrap()]));
        assert_eq!(after.tests.len(), before.tests.len() + 1);
        let rules = |loaded: &Loaded| {
            Vec::from_iter(
                loaded
                    .machine
                    .all_rules()
                    .map(|(id, _)| loaded.rule_as_written(id)),
            )
        };
        assert_eq!(rules(&after), rules(&before));
    });
    assert!(2 * fixes.get() > cases.get(), "{fixes:?} of {cases:?}");
}

fn with_second_and_third_rule(rules: &str) -> Arc<Loaded> {
    load(&format!(
        "{HEAD}rules:\n- {{from: open, read: ¢, top: &bottom Z0, to: up}}\n{rules}\n\
         - {{from: [up, down], read: b, top: A, to: down, pop: true}}\n\
         - {{from: [up, down], read: $, top: Z0, to: yes}}"
    ))
}

#[test]
fn a_fix_that_would_touch_an_alias_or_lose_a_comment_is_given_in_words() {
    for rules in [
        "- {from: up, read: a, top: *bottom, to: down, push: &two [A, A]}\n\
         - {from: up, read: a, top: A, to: up, push: *two}",
        "- &first {from: up, read: a, top: Z0, to: up, push: [A, A]}\n\
         - {<<: *first, top: A, to: down}",
        "- {from: up, read: a, top: Z0, to: up, push: [A, A]}\n\
         - from: up\n  read: a\n  top: A\n  to: up\n  replace:\n  - A # upper\n  - A # lower",
    ] {
        let suspects = suspects(&with_second_and_third_rule(rules));
        let fix = suspects[0].fix.as_ref().unwrap();
        assert!(
            fix.edits.is_empty() && fix.in_words.starts_with("changing line"),
            "{fix:?}"
        );
    }
}

#[test]
fn an_edit_that_does_more_than_it_says_fails_the_check() {
    let text = "input: [a]\nstart: &s s\naccept: t\nendmarkers: none\notherwise: reject\n\
                rules:\n- {from: *s, read: a, # why\n   to: t}";
    let source = Source::new("test", text);
    let passes = |edits: &[(&str, &str)]| {
        let edits = Vec::from_iter(edits.iter().map(|(old, new)| {
            let at = text.find(old).unwrap();
            TextEdit {
                span: Span::new(at..at + old.len()),
                replacement: new.to_string(),
            }
        }));
        is_safe_edit(&source, &edits, &ReadOptions::default(), &Budget::default())
    };
    assert!(passes(&[("to: t", "to: s")]));
    assert!(!passes(&[("&s s", "&s u")]), "the alias changes too");
    assert!(!passes(&[("a, # why\n  ", "a,")]), "the comment is lost");
    assert!(!passes(&[("read: a", "read: b")]), "it does not load");
    assert!(!passes(&[("to: t", "to: [t")]), "it is not YAML");
    assert!(!passes(&[("to: t", "to: s"), ("t}", "s}")]), "they overlap");
}

#[test]
fn a_rule_is_put_in_quotes_without_its_comment() {
    let head = "input: [a, \"#\"]\nstack: [\"#\"]\nstart: s\naccept: s\nendmarkers: none\n\
                otherwise: reject\nrules:\n- ";
    for rule in [
        "δ(s, #, Z0) = (s, Z0)",
        "δ(s, #, Z0 | s, # Z0) = 1",
        "δ(s, a, #) = {(s, # #)}",
    ] {
        for comment in ["", "  # skip", " # see (1) # and (2)", "\t#tight"] {
            let text = format!("{head}{rule}{comment}\n");
            let fixed = apply(&text, &offered(&text).unwrap());
            assert_eq!(fixed, format!("{head}\"{rule}\"{comment}\n"));
        }
    }
    let other_fault = try_load(&format!("{head}δ(s, a) = (s, Z0) # see (1)")).unwrap_err();
    assert_eq!(other_fault.problems[0].code.name(), "delta");
}

#[test]
fn a_test_is_added_to_a_file_that_is_one_mapping_in_braces() {
    let text = "{\"input\": [\"a\", \"b\"], \"start\": \"s\", \"accept\": \"s\", \"endmarkers\": \"none\",\n \
                \"otherwise\": \"reject\", \"rules\": [] # note\n}\n";
    let source = Source::new("test", text);
    let editor = Editor::new(&source, &Budget::default()).unwrap();
    let new = edited(text, &[editor.append("tests", TEST).unwrap()]);
    assert_eq!(load(&new).tests.len(), 1);
}
