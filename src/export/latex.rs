//! Writes LaTeX: a machine's formal definition in the paper's notation, or a handout that explains
//! a chain of stages.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::formula::typeset;
use super::tex::escape;
use super::tikz;
use super::worksheet::table;
use crate::construct::Layered;
use crate::construct::{Case, Chain};
use crate::diagram::{Model, Naming};
use crate::exercise::generate::run_of_k;
use crate::machine::formatting::count;
use crate::machine::name::visible;
use crate::machine::{Answer, BOTTOM, Endmarkers, Machine, Name, Prob, Read, Rule, RuleId};

/// The maximum number of rules that a handout shows for each case of a construction. The format
/// `latex` lists all rules of a machine.
const RULES_PER_CASE: usize = 8;
/// The handout shows at most this many draws, the random choices of a stack cell's set in Lemma
/// 5.3. It omits a draw's matrix if that has more rows or columns than `LARGEST_MATRIX`.
const MOST_DRAWS: usize = 6;
const LARGEST_MATRIX: usize = 6;
const TERMS_PER_RULE: usize = 4;
/// A line break is allowed in a long fraction after each run of this many characters.
const DIGITS_PER_PIECE: usize = 40;

const INDENT: &str = "\\hangindent=4em \\hspace*{1.5em}";

pub const CREDIT: &str = "\\bigskip{\\footnotesize After T. Yamakami, \
    \\emph{The No Endmarker Theorem for One-Way Probabilistic Pushdown Automata}.}\\par\n";

pub fn document(body: String, fragment: bool) -> String {
    let body =
        format!("\\begingroup\n\\parindent=0pt \\parskip=2pt \\raggedright\n{body}\\endgroup\n");
    if fragment {
        return body;
    }
    let packages = if body.contains("{tikzpicture}") {
        "\\usepackage{tikz}\n"
    } else {
        ""
    };
    format!(
        "\\documentclass[a4paper]{{article}}\n\\usepackage[margin=2cm]{{geometry}}\n\
         {packages}\\begin{{document}}\n{body}\\end{{document}}\n"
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
        .chunks(DIGITS_PER_PIECE)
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
    let from = name(machine.state_name(rule.from));
    let top = name(machine.symbol_name(rule.top));
    let to = name(machine.state_name(rule.to));
    format!(
        "{INDENT}$\\delta$({from}, {read}, {top} $\\mid$ {to}, {word}) = {}",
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
        "$M = (Q, \\Sigma, {markers}\\Gamma, \\Theta_\\Gamma, \\delta, \
         q_0, Z_0, Q_{{acc}}, Q_{{rej}})$ is {}, where\\par\n",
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
        _ = writeln!(out, "{INDENT}${symbol} =$ {value}\\par");
    }
    _ = writeln!(
        out,
        "$\\Theta_\\Gamma \\subseteq \\Gamma^{{\\leq {}}}$ holds the words written below, \
         top first, and $\\delta$ is 0 except for\\par",
        machine.sizes().push
    );
    for rule in &machine.rules {
        _ = writeln!(out, "{}\\par", equation(machine, rule));
    }
    out
}

fn heading(machine: &Machine) -> String {
    let lines = machine
        .description
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty());
    let description = lines
        .map(|line| typeset(&visible(line)))
        .collect::<Vec<_>>()
        .join("\n");
    format!(
        "\\section*{{{}}}\n{description}\\par\\medskip\n",
        typeset(&machine.name.to_string())
    )
}

pub fn definition(machine: &Machine, fragment: bool) -> String {
    document(heading(machine) + &tuple(machine), fragment)
}

pub fn handout(chain: &Chain, last: usize, fragment: bool) -> String {
    let stages: String = (1..=last).map(|index| section(chain, index)).collect();
    let given = chain.source(0).machine();
    let body = heading(given) + &given_diagram(chain) + &tuple(given) + &stages + CREDIT;
    document(body, fragment)
}

/// Returns the diagram of the given machine, or nothing if it is too large to draw. A document that
/// includes a fragment without loading TikZ skips the diagram.
pub fn given_diagram(chain: &Chain) -> String {
    let model = Model {
        machine: &chain.loaded.machine,
        given: Some(&chain.loaded),
        naming: Naming::File,
    };
    let Ok(picture) = tikz::diagram(model, true) else {
        return String::new();
    };
    format!(
        "\\csname @\\ifdefined\\tikzpicture firstofone\\else gobble\\fi\\endcsname{{\n{picture}\\par\\medskip}}\n"
    )
}

fn section(chain: &Chain, index: usize) -> String {
    let stage = &chain.stages[index];
    let title = typeset(stage.outline.title);
    let idea = typeset(stage.outline.idea);
    let mut out = format!("\\subsection*{{{}: {title}}}\n{idea}\\par\n", stage.name());
    if stage.lemma.is_extension() {
        out += "\\emph{This step is not in the paper. It is tested, not refereed.}\\par\n";
    }
    if let Some(caveat) = stage.built.keeps.caveat() {
        _ = writeln!(out, "It keeps {}.\\par", typeset(caveat));
    }
    for (place, (case, rules)) in stage.outline.cases.iter().zip(&stage.by_case).enumerate() {
        if stage.shows(place) {
            out += &case_heading(case);
            out += &case_rules(chain, index, rules);
        }
    }
    if let Some(layered) = stage.layered() {
        out += &draws(layered);
    }
    if let Some(run) = run_of_k(chain, index) {
        out += &format!(
            "\\medskip\\textbf{{K on a stack.}} {} {}\\par\n",
            escape(&run.ask),
            escape(&run.working.join(" "))
        );
    }
    if stage.whole && !stage.is_passed_over() {
        _ = writeln!(out, "\\medskip The result has {}.", stage.machine().sizes());
        if stage.ends_lemma()
            && let Some(bound) = stage.bound
        {
            let states = size(&bound.states.to_string());
            let symbols = size(&bound.stack.to_string());
            let source = if stage.lemma.is_extension() {
                "Its bound"
            } else {
                "The paper"
            };
            _ = writeln!(
                out,
                "{source} allows {states} states and {symbols} stack symbols."
            );
        }
    }
    out + "\\par\n"
}

/// Returns LaTeX for the first few draws (random choices of a cell's set) of Lemma 5.3. For each it
/// gives the matrix from which β is computed, β itself, and the sets that can be drawn.
fn draws(layered: Layered) -> String {
    let mut out = String::new();
    // A draw in which β is 0 everywhere has nothing to show.
    let mut telling = (0..layered.draws())
        .filter_map(|draw| layered.layering(draw))
        .filter(|layering| !layering.cut.beta.is_empty());
    for layering in telling.by_ref().take(MOST_DRAWS) {
        let (sets, machine) = (layering.sets, layering.sets.machine());
        let rows = layered.matrix(&layering);
        let title = format!(
            "Popping {}, above S = {}",
            machine.symbol_label(layering.popped),
            sets.spelled(layering.set)
        );
        _ = writeln!(out, "\\medskip {}:\\par\\nopagebreak", escape(&title));
        let columns = BTreeSet::from_iter(rows.iter().flat_map(|row| row.entries.keys().copied()));
        if !rows.is_empty() && rows.len().max(columns.len()) <= LARGEST_MATRIX {
            let names = columns.iter().map(|&column| layering.column_name(column));
            let mut cells = vec![
                ["from / to".into()]
                    .into_iter()
                    .chain(names)
                    .chain(["β".into()])
                    .collect(),
            ];
            for row in &rows {
                let entries = columns
                    .iter()
                    .map(|column| row.entries.get(column).unwrap_or(&Prob::ZERO));
                let numbers = entries
                    .chain([&row.beta])
                    .map(|p| p.brief(DIGITS_PER_PIECE));
                cells.push(
                    [machine.state_label(row.state).to_string()]
                        .into_iter()
                        .chain(numbers)
                        .collect(),
                );
            }
            out += &table(&cells);
        }
        _ = writeln!(
            out,
            "{INDENT}The layers are {}.\\par",
            escape(&sets.layers_text(layering.cut))
        );
    }
    let more = telling.count();
    if more > 0 {
        _ = writeln!(
            out,
            "\\emph{{and {} of a set}}\\par",
            count(more, "more draw")
        );
    }
    out
}

fn case_heading(case: &Case) -> String {
    let title = typeset(case.title);
    let line = escape(case.line);
    let schema = typeset(case.schema);
    let why = typeset(case.why);
    let repaired = match case.errata {
        [] => "",
        _ if case.corrects_paper() => "; corrected from the published paper",
        _ => "; the published paper has a slip or an omission here",
    };
    format!(
        "\\medskip\\textbf{{{title}}} ({line}{repaired})\\par\\nopagebreak\n\
         \\hspace*{{1.5em}}{schema}\\par\\nopagebreak\n\
         {why}\\par\n"
    )
}

fn case_rules(chain: &Chain, index: usize, rules: &[RuleId]) -> String {
    let machine = chain.stages[index].machine();
    let mut out = String::from("{\\small\n");
    for &id in rules.iter().take(RULES_PER_CASE) {
        out += &equation(machine, machine.rule(id));
        let sum = chain.calculation(index, id, TERMS_PER_RULE);
        // Show the calculation only if it is more than one number, which would just repeat the
        // rule's probability.
        if sum.contains(' ') {
            _ = write!(out, ", from {}", escape(&sum));
        }
        out += "\\par\n";
    }
    if rules.len() > RULES_PER_CASE {
        let more = count(rules.len() - RULES_PER_CASE, "more rule");
        _ = writeln!(
            out,
            "\\hspace*{{1.5em}}\\emph{{and {more} of this kind}}\\par"
        );
    }
    out + "}\n"
}

/// Typesets a number such as `≈2^2^10`, in which each exponent extends to the end of the text.
fn size(plain: &str) -> String {
    let opened = plain.replace('^', "^{").replace('≈', "\\approx ");
    let closing = "}".repeat(plain.matches('^').count());
    format!("${opened}{closing}$")
}
