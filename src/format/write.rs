//! Machine files as `ppda` writes them: the same bytes on every run, and read back unchanged.

use std::borrow::Cow;
use std::fmt::Write;

use super::yaml::{entry, scalar};
use super::{Expectation, Loaded};
use crate::limits::{Budget, DIGITS, Interrupt, SYMBOLS_PER_RULE};
use crate::machine::{Answer, Effect, Kind, Machine, Name, Read, Symbol, word};

/// What a file says beside the machine's rules.
#[derive(Default)]
struct Extras<'a> {
    otherwise_reject: bool,
    shares_evenly: bool,
    tests: &'a [Expectation],
}

/// Every rule with its probability.
pub fn machine_text(machine: &Machine, budget: &Budget) -> Result<String, Interrupt> {
    text(machine, &Extras::default(), budget)
}

/// A loaded file as its author gave it: with its tests, and without the rules that `otherwise` adds.
pub fn file_text(loaded: &Loaded, budget: &Budget) -> Result<String, Interrupt> {
    let Loaded {
        otherwise_reject,
        shares_evenly,
        ..
    } = *loaded;
    text(
        &loaded.written,
        &Extras {
            otherwise_reject,
            shares_evenly,
            tests: &loaded.tests,
        },
        budget,
    )
}

fn spelled(names: &[Name]) -> Vec<Cow<'_, str>> {
    names.iter().map(|name| scalar(name.raw())).collect()
}

fn text(machine: &Machine, extras: &Extras, budget: &Budget) -> Result<String, Interrupt> {
    let unloadable = |what: String| {
        Err(Interrupt::Limit(format!(
            "the result would not load again: it has {what}"
        )))
    };
    let (states, stack, input) = (
        spelled(&machine.states),
        spelled(&machine.stack),
        spelled(&machine.input),
    );
    let mut out = format!("format: 1\n{}", entry("name", machine.name.raw()));
    if !machine.description.is_empty() {
        out += &entry("description", &machine.description);
    }
    _ = writeln!(
        out,
        "kind: {}\nendmarkers: {}",
        machine.kind.keyword(),
        machine.endmarkers.keyword()
    );
    _ = writeln!(
        out,
        "input: [{}]\nstates: [{}]\nstack: [{}]",
        input.join(", "),
        states.join(", "),
        stack.join(", ")
    );
    _ = writeln!(
        out,
        "bottom: {}\nstart: {}",
        stack[0],
        states[machine.start.index()]
    );
    for answer in [Answer::Accept, Answer::Reject] {
        let listed: Vec<&str> = states
            .iter()
            .zip(&machine.answers)
            .filter(|(_, own)| **own == Some(answer))
            .map(|(name, _)| &**name)
            .collect();
        if !listed.is_empty() {
            _ = writeln!(out, "{}: [{}]", answer.keyword(), listed.join(", "));
        }
    }
    _ = writeln!(
        out,
        "otherwise: {}",
        if extras.otherwise_reject {
            "reject"
        } else {
            "error"
        }
    );
    if machine.open_alphabet {
        out += "foreign: reject\n";
    }
    out += if machine.rules.is_empty() {
        "rules: []\n"
    } else {
        "rules:\n"
    };
    let [lambda, begin, end] =
        [Read::Lambda, Read::Begin, Read::End].map(|read| machine.read_text(read));
    let list = |word: &[Symbol]| {
        word.iter()
            .map(|symbol| &*stack[symbol.index()])
            .collect::<Vec<_>>()
            .join(", ")
    };
    for rule in &machine.rules {
        let read: &str = match rule.read {
            Read::Letter(letter) => &input[letter.index()],
            Read::Lambda => &lambda,
            Read::Begin => &begin,
            Read::End => &end,
        };
        let (from, top, to) = (
            &states[rule.from.index()],
            &stack[rule.top.index()],
            &states[rule.to.index()],
        );
        out.extend([
            "  - {from: ",
            from,
            ", read: ",
            read,
            ", top: ",
            top,
            ", to: ",
            to,
        ]);
        match rule.effect() {
            Effect::Stay => {}
            Effect::Pop => out += ", pop: true",
            Effect::Push(&[symbol]) => out.extend([", push: ", &stack[symbol.index()]]),
            Effect::Push(word) => out.extend([", push: [", &list(word), "]"]),
            Effect::Replace(word) => out.extend([", replace: [", &list(word), "]"]),
        }
        // A nondeterministic file with no `p` at all would be given new probabilities when read.
        if !extras.shares_evenly && (machine.kind == Kind::Nondeterministic || !rule.p.is_one()) {
            let before = out.len() + ", p: ".len();
            _ = write!(out, ", p: {}", rule.p);
            if out.len() - before > DIGITS {
                return unloadable(format!("a probability past the limit of {DIGITS} digits"));
            }
        }
        out += "}\n";
        if out.len() > budget.file_bytes() {
            return unloadable(format!(
                "more than the limit of {} MiB; raise it with --max-rules",
                budget.file_bytes() >> 20
            ));
        }
    }
    if machine
        .rules
        .iter()
        .map(|rule| rule.write.len())
        .sum::<usize>()
        / SYMBOLS_PER_RULE
        > budget.file_rules()
    {
        return unloadable("more pushed symbols than the limit; raise it with --max-rules".into());
    }
    Ok(out + &tests_text(machine, extras.tests))
}

fn tests_text(machine: &Machine, tests: &[Expectation]) -> String {
    let mut out = String::from(if tests.is_empty() { "" } else { "tests:\n" });
    for test in tests {
        _ = write!(
            out,
            "  - {{input: {}",
            scalar(&word::spell(&machine.input, &test.word))
        );
        out.extend(test.accept.iter().map(|p| format!(", accept: {p}")));
        out.extend(test.reject.iter().map(|p| format!(", reject: {p}")));
        out.extend(
            test.verdict
                .iter()
                .map(|verdict| format!(", verdict: {verdict}")),
        );
        out += "}\n";
    }
    out
}
