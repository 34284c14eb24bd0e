//! Exports a machine for slides, papers and other programs. Every format escapes the user's names,
//! so that a name is never interpreted as markup.

mod dot;
mod formula;
mod jff;
mod latex;
mod picture;
mod svg;
#[cfg(test)]
mod tests;
mod tex;
mod tikz;
mod unfit;
mod worksheet;
mod xml;

use std::path::Path;

pub use unfit::ExportError;
pub use worksheet::Sheet;

use crate::construct::{Chain, ReversedAutomaton};
use crate::diagram::{Model, Naming};
use crate::format::save::Content;
use crate::format::{JFLAP, YAML, write};
use crate::limits::Budget;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Yaml,
    Dot,
    Svg,
    Tikz,
    Latex,
    /// A LaTeX document that explains every stage up to the chosen one.
    Handout,
    /// A LaTeX document with questions on every stage up to the chosen one.
    Worksheet(Sheet),
    Jff,
}

impl Format {
    pub fn content(self) -> Content {
        match self {
            Self::Yaml => Content::Machine(&YAML),
            Self::Svg => Content::Svg,
            Self::Dot => Content::Dot,
            Self::Tikz | Self::Latex | Self::Handout | Self::Worksheet(_) => Content::Tex,
            Self::Jff => Content::Machine(&JFLAP),
        }
    }
}

/// Returns a warning for the user if exporting this stage in this format loses information.
pub fn loss(chain: &Chain, stage: usize, format: Format) -> Option<&'static str> {
    let mut rules = chain.stages[stage].machine().rules.iter();
    let has_weights = !chain.loaded.has_uniform_weights && rules.any(|rule| !rule.p.is_one());
    (format == Format::Jff && has_weights)
        .then_some("the probabilities are left out, because JFLAP does not support them; the language is the same")
}

/// Returns one stage of a chain as text in `format`.
///
/// A stage that is only part of a machine is replaced by the next complete stage. The exception is
/// the stage that builds the automaton K of Lemma 5.3, for which the diagrams and LaTeX show K itself.
/// `fragment` omits the preamble of a LaTeX document. `file` is the path to which the text will be
/// written, if that is known.
pub fn export(
    chain: &Chain,
    stage: usize,
    format: Format,
    fragment: bool,
    file: Option<&Path>,
    budget: &Budget,
) -> Result<String, ExportError> {
    let k = chain.stages[stage]
        .exhibit::<ReversedAutomaton>()
        .map(ReversedAutomaton::as_machine);
    let stage = chain.whole(stage);
    let machine = chain.stages[stage].machine();
    let drawn = k.as_ref().unwrap_or(machine);
    let model = Model {
        machine: drawn,
        given: (stage == 0).then_some(&chain.loaded),
        naming: Naming::File,
    };
    Ok(match format {
        Format::Yaml if stage == 0 => write::file_text(&chain.loaded, file, budget)?,
        Format::Yaml => chain.machine_text(stage, file, budget)?,
        Format::Dot => dot::diagram(model),
        Format::Svg => svg::diagram(model)?,
        Format::Tikz => tikz::diagram(model, fragment)?,
        // The paper has no `otherwise: reject`, so list the rules that it stands for too.
        Format::Latex => match chain.loaded.completion().filter(|_| stage == 0) {
            Some(completion) => latex::definition(&completion.machine(budget)?, fragment),
            None => latex::definition(drawn, fragment),
        },
        Format::Handout => latex::handout(chain, stage, fragment),
        Format::Worksheet(sheet) => worksheet::worksheet(chain, stage, sheet, fragment).ok_or_else(|| {
            ExportError::Unsupported("these steps leave nothing to calculate on this machine, so there is no question to ask".into())
        })?,
        Format::Jff => jff::automaton(machine, &chain.stages[stage].built.reach)?,
    })
}
