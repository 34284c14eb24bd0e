//! Writes the generated questions on the stages of a construction as a LaTeX worksheet, with room
//! for the answers or with the solutions.

use std::fmt::Write;

use super::formula::typeset;
use super::latex::{CREDIT, document, given_diagram};
use super::tex::escape;
use crate::construct::Chain;
use crate::exercise::generate::{Fact, Question, questions};

/// A table's last column wraps if one of its cells is longer than this many characters.
const LONGEST_UNWRAPPED: usize = 60;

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
    for (index, stage) in chain.stages[..=last].iter().enumerate() {
        // The heading goes into the first question's box, so that no page ends between them.
        let mut heading = format!(
            "\\subsection*{{{}: {}}}\n{}\\par\\medskip\n",
            stage.name(),
            typeset(stage.outline.title),
            typeset(stage.outline.idea)
        );
        for question in questions(chain, index, sheet.seed) {
            number += 1;
            _ = writeln!(
                body,
                "\\begin{{minipage}}{{\\linewidth}}\\raggedright\\parskip=3pt\n{}\\textbf{{{number}.}} {}\\end{{minipage}}\\par\\bigskip",
                std::mem::take(&mut heading),
                question_text(&question, sheet.has_solutions)
            );
        }
    }
    let (kind, name_line) = match sheet.has_solutions {
        true => ("Solutions", ""),
        false => ("Worksheet", "\\hfill Name: \\rule{7cm}{0.4pt}"),
    };
    let opening = format!(
        "\\section*{{{kind}: {}}}\nVariant {}. M is the machine that a stage starts from, and at first \
         this one.{name_line}\\par\\medskip\n{}",
        typeset(&chain.loaded.machine.name.to_string()),
        sheet.seed,
        given_diagram(chain)
    );
    (number > 0).then(|| document(opening + &body + CREDIT, fragment))
}

fn question_text(question: &Question, has_solution: bool) -> String {
    let mut out = String::new();
    for fact in &question.facts {
        match fact {
            Fact::Sentence(sentence) => _ = writeln!(out, "{}\\par", escape(sentence)),
            Fact::Table(rows) => out += &table(rows),
        }
    }
    _ = writeln!(out, "\\emph{{{}}}\\par", escape(&question.ask));
    for choice in question.exercise.form.lettered_choices() {
        _ = writeln!(out, "\\quad {}\\par", escape(&choice));
    }
    if has_solution {
        let answer = escape(&question.exercise.answer_text().unwrap_or_default());
        _ = writeln!(
            out,
            "\\fbox{{{answer}}}\\quad {}.\\par",
            escape(&question.working)
        );
    } else {
        out += "\\vspace{14mm}\\hfill Answer: \\rule{4cm}{0.4pt}\\par\n";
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
