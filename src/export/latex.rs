//! A machine as the paper would define it, and a handout of a chain of stages.

use std::fmt::Write;

use super::formula::typeset;
use super::tex::escape;
use crate::construct::{Bound, Chain, Stage};
use crate::machine::name::count;
use crate::machine::{Answer, BOTTOM, Endmarkers, Machine, Name, Prob, Read, Rule};

/// A handout shows this many rules of each case; `latex` without steps lists a machine's rules in full.
const RULES_PER_CASE: usize = 8;

fn document(body: String, fragment: bool) -> String {
    let body =
        format!("\\begingroup\n\\parindent=0pt \\parskip=2pt \\raggedright\n{body}\\endgroup\n");
    if fragment {
        return body;
    }
    format!(
        "\\documentclass[a4paper]{{article}}\n\\usepackage[margin=2cm]{{geometry}}\n\\begin{{document}}\n{body}\\end{{document}}\n"
    )
}

fn name(name: &Name) -> String {
    format!("\\textsf{{{}}}", escape(&name.to_string()))
}

fn set<'a>(names: impl IntoIterator<Item = &'a Name>) -> String {
    let names: Vec<String> = names.into_iter().map(name).collect();
    if names.is_empty() {
        "$\\emptyset$".into()
    } else {
        format!("$\\{{${}$\\}}$", names.join(",\n"))
    }
}

fn fraction(p: &Prob) -> String {
    let digits: Vec<char> = p.to_string().chars().collect();
    digits
        .chunks(40)
        .map(String::from_iter)
        .collect::<Vec<_>>()
        .join("\\allowbreak\n")
}

fn equation(machine: &Machine, rule: &Rule) -> String {
    let read = if let Read::Letter(letter) = rule.read {
        name(&machine.input[letter.index()])
    } else {
        escape(&machine.read_text(rule.read))
    };
    let word: Vec<String> = rule
        .write
        .iter()
        .map(|&symbol| name(machine.symbol_name(symbol)))
        .collect();
    let word = if word.is_empty() {
        "$\\lambda$".into()
    } else {
        word.join("\n")
    };
    let [from, top, to] = [
        machine.state_name(rule.from),
        machine.symbol_name(rule.top),
        machine.state_name(rule.to),
    ]
    .map(name);
    format!(
        "\\hangindent=4em \\hspace*{{1.5em}}$\\delta$({from}, {read}, {top} $\\mid$ {to}, {word}) = {}",
        fraction(&rule.p)
    )
}

fn tuple(machine: &Machine) -> String {
    let markers = match machine.endmarkers {
        Endmarkers::Both => format!(
            "\\{{\\mbox{{{}}}, \\mbox{{{}}}\\}}, ",
            escape("¢"),
            escape("$")
        ),
        Endmarkers::Right => format!("\\{{\\mbox{{{}}}\\}}, ", escape("$")),
        Endmarkers::None => String::new(),
    };
    let mut out = format!(
        "$M = (Q, \\Sigma, {markers}\\Gamma, \\Theta_\\Gamma, \\delta, q_0, Z_0, Q_{{acc}}, Q_{{rej}})$ is {}, where\\par\n",
        machine.kind.keyword()
    );
    let answering = |answer: Answer| {
        let gives = |&state: &_| machine.final_answer(state) == Some(answer);
        set(machine
            .all_states()
            .filter(gives)
            .map(|state| machine.state_name(state)))
    };
    let components = [
        ("Q", set(&machine.states)),
        ("\\Sigma", set(&machine.input)),
        ("\\Gamma", set(&machine.stack)),
        ("q_0", name(machine.state_name(machine.start))),
        ("Z_0", name(machine.symbol_name(BOTTOM))),
        ("Q_{acc}", answering(Answer::Accept)),
        ("Q_{rej}", answering(Answer::Reject)),
    ];
    for (symbol, value) in components {
        _ = writeln!(
            out,
            "\\hangindent=4em \\hspace*{{1.5em}}${symbol} =$ {value}\\par"
        );
    }
    _ = writeln!(
        out,
        "$\\Theta_\\Gamma \\subseteq \\Gamma^{{\\leq {}}}$ holds the words written below, top first, and $\\delta$ is 0 except for\\par",
        machine.sizes().push
    );
    out.extend(
        machine
            .rules
            .iter()
            .map(|rule| equation(machine, rule) + "\\par\n"),
    );
    out
}

fn opening(machine: &Machine) -> String {
    let lines = machine
        .description
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty());
    let description = lines
        .map(|line| typeset(&crate::machine::name::visible(line)))
        .collect::<Vec<_>>()
        .join("\n");
    format!(
        "\\section*{{{}}}\n{description}\\par\\medskip\n{}",
        typeset(&machine.name.to_string()),
        tuple(machine)
    )
}

pub fn definition(machine: &Machine, fragment: bool) -> String {
    document(opening(machine), fragment)
}

pub fn handout(chain: &Chain, last: usize, fragment: bool) -> String {
    let stages: String = chain.stages[1..=last]
        .iter()
        .map(|stage| section(chain, stage))
        .collect();
    let credit = "\\bigskip{\\footnotesize After T. Yamakami, \\emph{The No Endmarker Theorem for One-Way Probabilistic Pushdown Automata}.}\\par\n";
    document(opening(&chain.loaded.machine) + &stages + credit, fragment)
}

fn section(chain: &Chain, stage: &Stage) -> String {
    let (machine, previous) = (stage.machine(), chain.stages[stage.previous].machine());
    let mut out = format!(
        "\\subsection*{{{}: {}}}\n{}\\par\n",
        stage.name(),
        typeset(stage.outline.title),
        typeset(stage.outline.idea)
    );
    for (case, rules) in stage.outline.cases.iter().zip(&stage.by_case) {
        let repaired = if case.errata.is_empty() {
            ""
        } else {
            "; differs from the print"
        };
        _ = writeln!(
            out,
            "\\medskip\\textbf{{{}}} ({}{repaired})\\par\\nopagebreak",
            typeset(case.title),
            escape(case.line)
        );
        _ = writeln!(
            out,
            "\\hspace*{{1.5em}}{}\\par\\nopagebreak\n{}\\par\n{{\\small",
            typeset(case.schema),
            typeset(case.why)
        );
        for &id in rules.iter().take(RULES_PER_CASE) {
            let terms = stage.built.terms(id);
            let sum: Vec<String> = terms
                .iter()
                .take(4)
                .map(|term| term.arithmetic(previous))
                .collect();
            let sum = sum.join(" + ") + if terms.len() > 4 { " + …" } else { "" };
            let working = if sum.contains(' ') {
                format!(" = {}", escape(&sum))
            } else {
                String::new()
            };
            _ = writeln!(out, "{}{working}\\par", equation(machine, machine.rule(id)));
        }
        if rules.len() > RULES_PER_CASE {
            _ = writeln!(
                out,
                "\\hspace*{{1.5em}}\\emph{{and {} of this kind}}\\par",
                count(rules.len() - RULES_PER_CASE, "more rule")
            );
        }
        out += "}\n";
    }
    if let Some(exhibit) = &stage.exhibit {
        for line in exhibit.lines(2 * RULES_PER_CASE) {
            _ = writeln!(out, "{{\\small\\hangindent=4em {}\\par}}", escape(&line));
        }
    }
    if stage.whole {
        _ = writeln!(out, "\\medskip The result has {}.", machine.sizes());
        if let Some(Bound { states, stack, .. }) = stage.bound.filter(|_| stage.ends_lemma()) {
            let power = |size: String| {
                format!(
                    "${}{}$",
                    size.replace('^', "^{").replace('≈', "\\approx "),
                    "}".repeat(size.matches('^').count())
                )
            };
            _ = writeln!(
                out,
                "The paper allows {} states and {} stack symbols.",
                power(states.to_string()),
                power(stack.to_string())
            );
        }
    }
    out + "\\par\n"
}
