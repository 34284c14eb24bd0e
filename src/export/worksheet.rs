//! Writes the generated questions on the stages of a construction as a LaTeX worksheet, with room
//! for the answers or with the solutions.

use std::fmt::Write;

use super::formula::typeset;
use super::latex::{CREDIT, document, given_diagram};
use super::tex::escape;
use crate::construct::Chain;
use crate::exercise::generate::{self, Fact, Question, Section};

/// A table's last column wraps if one of its cells is longer than this many characters.
const LONGEST_UNWRAPPED: usize = 60;
/// The student gets this many millimetres for each line of the solution, and at least for a few.
const ROOM_PER_LINE: usize = 7;
const LEAST_LINES: usize = 3;

const CONVENTIONS: &str = "Show your working, with exact fractions. In each question, M is the machine \
    that the stage starts from: the given one, after any earlier stages. Those may have marked its \
    names, as in q' or A(x); treat a mark as part of the name. A λ-move reads nothing. “push B C” \
    leaves B on top, and “replace B C” first removes the old top.";

/// The options of a worksheet: the seed that picks its questions, and whether it shows solutions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sheet {
    pub seed: u64,
    pub has_solutions: bool,
}

/// Returns the sheet on the stages up to `last`, or `None` if they give no question.
pub fn worksheet(chain: &Chain, last: usize, sheet: Sheet, fragment: bool) -> Option<String> {
    let mut body = String::new();
    let mut number = 0;
    for section in generate::sheet(chain, last, sheet.seed) {
        // The heading goes into the first question's box, so that no page ends between them.
        let mut heading = format!("\\subsection*{{{}}}\n", heading(chain, &section));
        for question in &section.questions {
            number += 1;
            _ = writeln!(
                body,
                "\\begin{{minipage}}{{\\linewidth}}\\raggedright\\parskip=3pt\n{}\\textbf{{{number}.}} {}\\end{{minipage}}\\par\\bigskip",
                std::mem::take(&mut heading),
                question_text(question, sheet.has_solutions)
            );
        }
    }
    (number > 0).then(|| document(opening(chain, sheet) + &body + CREDIT, fragment))
}

fn opening(chain: &Chain, sheet: Sheet) -> String {
    let (kind, name_line) = match sheet.has_solutions {
        true => ("Solutions", ""),
        false => ("Worksheet", "\\hfill\\mbox{Name: \\rule{6cm}{0.4pt}}"),
    };
    format!(
        "\\section*{{{kind}: {}}}\nVariant {}{name_line}\\par\\medskip\n{}{}\\par\\bigskip\n",
        typeset(&chain.loaded.machine.name.to_string()),
        sheet.seed,
        given_diagram(chain),
        escape(CONVENTIONS)
    )
}

fn heading(chain: &Chain, section: &Section) -> String {
    match section.stage.map(|index| &chain.stages[index]) {
        Some(stage) => format!("{}: {}", stage.name(), typeset(stage.outline.title)),
        None if section.questions.len() > 1 => "One word, before and after".into(),
        None => "The probability of a word".into(),
    }
}

fn question_text(question: &Question, has_solution: bool) -> String {
    let mut out = String::new();
    for fact in &question.facts {
        match fact {
            Fact::Sentence(sentence) => _ = writeln!(out, "{}\\par", escape(sentence)),
            Fact::Table(rows) => out += &table(rows),
        }
    }
    _ = writeln!(out, "\\textbf{{{}}}\\par", escape(&question.ask));
    if has_solution {
        for line in &question.working {
            _ = writeln!(out, "\\quad {}\\par", escape(line));
        }
        let answer = escape(&question.exercise.answer_text().unwrap_or_default());
        _ = writeln!(out, "\\hfill Answer: \\fbox{{{answer}}}\\par");
    } else {
        let room = ROOM_PER_LINE * question.working.len().max(LEAST_LINES);
        _ = writeln!(
            out,
            "\\vspace{{{room}mm}}\\hfill Answer: \\rule{{4cm}}{{0.4pt}}\\par"
        );
    }
    out
}

/// Returns the rows as a LaTeX table. The first row is the heading.
pub fn table(rows: &[Vec<String>]) -> String {
    let is_long = |row: &Vec<String>| {
        row.last()
            .is_some_and(|cell| cell.chars().count() > LONGEST_UNWRAPPED)
    };
    let last = if rows.iter().any(is_long) {
        "p{0.7\\linewidth}"
    } else {
        "l"
    };
    let mut out = format!(
        "\\quad\\begin{{tabular}}[t]{{{}{last}}}\n",
        "l".repeat(rows[0].len() - 1)
    );
    for (index, row) in rows.iter().enumerate() {
        // The braces keep a cell that begins with `[` from being read as an option of `\\`.
        let cells = Vec::from_iter(row.iter().map(|cell| format!("{{{}}}", escape(cell))));
        _ = writeln!(
            out,
            "{}\\\\{}",
            cells.join(" & "),
            if index == 0 { "\\hline" } else { "" }
        );
    }
    out + "\\end{tabular}\\par\\smallskip\n"
}
