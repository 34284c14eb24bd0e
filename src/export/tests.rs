use std::collections::{HashSet, VecDeque};

use proptest::prelude::any;

use super::*;
use crate::analysis::evaluate::Verdict;
use crate::machine::{Kind, word};
use crate::testing::random::{Loops, Recipe};
use crate::testing::{chain, load, on_letters, seeded};

fn exported(text: &str, format: Format) -> Result<String, ExportError> {
    export(
        &Chain::build(&load(text), &[], &Budget::default()),
        0,
        format,
        false,
        None,
        &Budget::default(),
    )
}

/// Decides acceptance as JFLAP does, by breadth-first search for a final state with all input read.
/// It shares no code with this crate's JFLAP reader.
fn jflap_accepts(xml: &str, input: &str) -> bool {
    let document = roxmltree::Document::parse(xml).unwrap();
    let tagged = |tag: &'static str| {
        document
            .descendants()
            .filter(move |node| node.has_tag_name(tag))
    };
    let field = |node: roxmltree::Node, tag: &str| {
        node.children()
            .find(|child| child.has_tag_name(tag))
            .unwrap()
            .text()
            .unwrap_or("")
            .to_owned()
    };
    let marked = |tag| {
        tagged(tag)
            .map(|node| node.parent().unwrap().attribute("id").unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    let rules: Vec<[String; 5]> = tagged("transition")
        .map(|node| ["from", "to", "read", "pop", "push"].map(|tag| field(node, tag)))
        .collect();
    let finals = marked("final");
    let mut seen = HashSet::new();
    let mut queue = VecDeque::from([(marked("initial").remove(0), input, "Z".to_owned())]);
    while let Some((state, rest, stack)) = queue.pop_front() {
        if rest.is_empty() && finals.contains(&state) {
            return true;
        }
        for [_, to, read, pop, push] in rules.iter().filter(|rule| rule[0] == state) {
            if let (Some(rest), Some(below)) = (rest.strip_prefix(read), stack.strip_prefix(pop)) {
                let next = (to.clone(), rest, format!("{push}{below}"));
                if seen.insert(next.clone()) {
                    queue.push_back(next);
                }
            }
        }
    }
    false
}

#[test]
fn jff_keeps_the_language() {
    seeded(200, any::<u64>(), |seed| {
        let kind = if seed % 2 == 0 {
            Kind::Deterministic
        } else {
            Kind::Nondeterministic
        };
        let text = Recipe {
            kind,
            ..Recipe::new(seed / 2, Loops::None)
        }
        .text();
        let machine = load(&text).machine.clone();
        let xml = exported(&text, Format::Jff).unwrap();
        for word in word::up_to(2, 3).unwrap() {
            let accepts = on_letters(&machine, &word).verdict == Verdict::Accept;
            assert_eq!(
                jflap_accepts(&xml, &word::spell(&machine.input, &word)),
                accepts,
                "{word:?}\n{text}"
            );
        }
    });
}

#[test]
fn jff_refuses_what_jflap_cannot_express() {
    assert!(
        exported("binary-fraction", Format::Jff)
            .unwrap_err()
            .to_string()
            .contains("no probabilities")
    );
    let words = "kind: nondeterministic\ninput: [if]\nstart: s\nrules: []";
    assert!(
        exported(words, Format::Jff)
            .unwrap_err()
            .to_string()
            .contains("`if`")
    );
}

#[test]
fn names_stay_text() {
    let text = include_str!("../../tests/cases/awkward-names.yaml");
    assert!(
        exported(text, Format::Dot)
            .unwrap()
            .contains(r#"label="\\N \"q\" &amp;amp; <b>""#)
    );
    let latex = exported(text, Format::Latex).unwrap();
    assert!(latex.is_ascii() && latex.contains(r"a\_\&\%\#") && !latex.contains(r"\input"));
    assert!(exported(text, Format::Tikz).unwrap().is_ascii());
    assert!(jflap_accepts(&exported(text, Format::Jff).unwrap(), "<&"));
    let yaml = exported(text, Format::Yaml).unwrap();
    assert_eq!(load(&yaml).machine.parts(), load(text).machine.parts());
    assert!(
        [Format::Dot, Format::Latex, Format::Jff, Format::Yaml]
            .iter()
            .all(|&format| !exported(text, format).unwrap().contains('\u{1b}'))
    );
}

#[test]
fn a_handout_has_every_stage() {
    let chain = chain("anbn", "1.4");
    let handout = export(
        &chain,
        chain.stages.len() - 1,
        Format::Handout,
        true,
        None,
        &Budget::default(),
    )
    .unwrap();
    assert_eq!(handout.matches("\\subsection*").count(), 12);
    assert!(
        !handout.contains("\\documentclass") && !handout.contains("U+"),
        "{handout}"
    );
}

#[test]
fn an_svg_is_well_formed_and_holds_each_name_as_text() {
    let text = include_str!("../../tests/cases/awkward-names.yaml");
    let hostile = "input: ['<']\nstart: '</text><script>'\naccept: 'a&b'\notherwise: reject
rules: [{from: '</text><script>', read: ¢, to: 'a&b'}]";
    for text in [text, hostile] {
        let budget = Budget::default();
        let chain = Chain::build(&crate::testing::load(text), &[], &budget);
        let svg = export(&chain, 0, Format::Svg, false, None, &budget).unwrap();
        let document = roxmltree::Document::parse(&svg).unwrap();
        assert!(
            !document
                .descendants()
                .any(|node| node.has_tag_name("script"))
        );
        let machine = &chain.loaded.machine;
        let start = machine.state_name(machine.start).to_string();
        assert!(
            document
                .descendants()
                .any(|node| node.text().is_some_and(|text| text.ends_with(&start)))
        );
    }
}
