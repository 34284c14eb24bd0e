//! Groups the lines of a grammar's text into definitions, and finds its start symbol. A
//! *definition* is a left side with all the alternatives after its arrow. A *stray line* is one
//! that is not recognised as any part of a grammar.

use rustc_hash::FxHashSet;

use super::arrow::{Arrow, Sides};
use super::excerpt::{Excerpt, lines};
use super::names::{BARS, CLOSING_MARKS, is_in_angle_brackets};
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::number;
use crate::format::problems::Problems;

/// A left side with all its alternatives, as in `S -> aSb | ε`.
pub struct Definition<'a> {
    pub left: Excerpt<'a>,
    /// A weight or a serial number beside the left side, with its brackets.
    pub number: Option<Excerpt<'a>>,
    pub arrow: &'a str,
    /// The text after the arrow. It may run over several lines of the file.
    pub right: Excerpt<'a>,
    /// The first continuation line that was recognised by its indentation alone. The user may have
    /// meant such a line as a new alternative.
    pub indented_line: Option<Excerpt<'a>>,
}

/// A grammar's text, divided into definitions whose right sides are not yet parsed.
pub struct Outline<'a> {
    pub arrow: Arrow,
    /// The start symbol, if a line names it.
    pub start: Option<Excerpt<'a>>,
    /// Whether the text has the header that Python's NLTK library prints above a grammar.
    pub is_printed_by_nltk: bool,
    pub definitions: Vec<Definition<'a>>,
    /// The lines that were not recognised as any part of a grammar. Each is reported as an error.
    stray_lines: Vec<Excerpt<'a>>,
}

impl<'a> Outline<'a> {
    /// Groups the lines of `text`, from which comment lines must already be removed. Stops early
    /// once there are more than `most` definitions or more than `most` stray lines.
    pub fn of(text: &'a str, most: usize) -> Self {
        let filled = lines(text).filter(|line| !line.text.trim().is_empty());
        let mut outline = Self {
            arrow: Arrow::of(with_arrows_joined(text, filled.clone(), None).into_iter()),
            start: None,
            is_printed_by_nltk: false,
            definitions: Vec::new(),
            stray_lines: Vec::new(),
        };
        // The indentation of the definition that the next line may continue.
        let mut open_indentation = None;
        for line in with_arrows_joined(text, filled, Some(outline.arrow)) {
            open_indentation = outline.add(text, line, open_indentation);
            if outline.definitions.len().max(outline.stray_lines.len()) > most {
                break;
            }
        }
        outline.take_start_line();
        outline
    }

    /// Adds one line, which may continue the last definition. `open` is the indentation of that
    /// definition, or `None` if no definition can be continued. Returns `open` for the next line.
    fn add(&mut self, text: &'a str, line: Excerpt<'a>, open: Option<usize>) -> Option<usize> {
        let indentation = line.trimmed().at - line.at;
        let line = line.trimmed();
        let sides = self.arrow.split(line);
        if let (Some(last), Some(open_indentation)) = (self.definitions.last_mut(), open)
            && self.arrow != Arrow::Absent
        {
            let so_far = last.right.text.trim_end();
            let is_marked = so_far.ends_with('\\') || line.text.starts_with(BARS);
            let may_continue = sides.is_none() && start_directive(line).is_none();
            let is_expected = so_far.ends_with(BARS) || CLOSING_MARKS.contains(&line.text);
            let is_indented = indentation > open_indentation;
            if is_marked || (may_continue && (is_expected || is_indented)) {
                if !is_marked && !is_expected && !so_far.is_empty() {
                    last.indented_line.get_or_insert(line);
                }
                last.right.text = &text[last.right.at..line.end()];
                return open;
            }
        }
        if let Some(name) = start_directive(line) {
            self.start = Some(name);
        } else if let Some(name) = nltk_header(line) {
            self.start = Some(name);
            self.is_printed_by_nltk = true;
        } else if let Some(sides) = sides {
            self.definitions.push(Definition::new(sides));
            return Some(indentation);
        } else {
            self.stray_lines.push(line);
        }
        None
    }

    /// Takes the first stray line as the start symbol, if it holds just a defined nonterminal and
    /// precedes all definitions. Many courses name the start symbol that way, some with a weight:
    /// `TOP ; 1.0`.
    fn take_start_line(&mut self) {
        let (Some(line), Some(first)) = (self.stray_lines.first(), self.definitions.first()) else {
            return;
        };
        let (name, rest) = line.split_first_word();
        let weight = rest.text.trim_matches([' ', '\t', ';', ':', '[', ']']);
        let is_alone = weight.is_empty() || number::parse(weight).is_ok_and(|p| p.is_one());
        let is_defined = self
            .definitions
            .iter()
            .any(|one| one.left.text == name.text);
        if self.start.is_none() && line.at < first.left.at && is_alone && is_defined {
            self.start = Some(name);
            self.stray_lines.remove(0);
        }
    }

    /// Lines such as `Terminals = a b` above the productions do not count against them.
    pub fn is_mostly_productions(&self) -> bool {
        let first = self.definitions.first().map_or(0, |one| one.left.at);
        let is_heading = |line: &&Excerpt| {
            self.arrow == Arrow::Usual && line.at < first && line.text.contains(['=', ':'])
        };
        let strays = self.stray_lines.iter().filter(|line| !is_heading(line));
        self.definitions.len() > strays.count()
    }

    /// Returns whether the text looks like a grammar, rather than a list of settings (`port = 80`)
    /// or a table of numbers. Any of these is enough: a usual arrow, a left side in angle brackets,
    /// a bar, a closing `;`, or a left side that also occurs on a right side.
    pub fn has_signs_of_a_grammar(&self) -> bool {
        let mut definitions = self.definitions.iter();
        if self.arrow == Arrow::Usual || definitions.any(|one| is_in_angle_brackets(one.left.text))
        {
            return true;
        }
        let lefts: FxHashSet<&str> = self.definitions.iter().map(|one| one.left.text).collect();
        self.definitions.iter().any(|one| {
            let mut words = one
                .right
                .text
                .split(|c: char| c.is_whitespace() || ",;".contains(c));
            one.right.text.contains(BARS)
                || one.right.text.ends_with(';')
                || words.any(|word| lefts.contains(word))
        })
    }

    pub fn report_errors(&self, problems: &mut Problems) {
        if let Some(name) = self.start.filter(|name| name.text.is_empty()) {
            let problem = Diagnostic::error(Code::Syntax, "`%start` names no symbol")
                .at(name.span())
                .help("name one, as in `%start S`, or remove the line");
            problems.add(problem);
        }
        let lacks = match self.arrow {
            Arrow::Usual => "it has no arrow".to_owned(),
            Arrow::Sign(sign) => format!("it has no name and `{sign}`, as the other lines have"),
            Arrow::Absent => "it has no weight and left side, as the other lines have".to_owned(),
        };
        for line in &self.stray_lines {
            let message = format!("{} is not a production: {lacks}", quoted(line.text));
            let problem = Diagnostic::error(Code::Syntax, message)
                .at(line.span())
                .help(
                    "write it as the other productions, or begin a comment with #; \
                 to name the start symbol, write `%start S`",
                );
            problems.add(problem);
        }
    }
}

impl<'a> Definition<'a> {
    fn new(sides: Sides<'a>) -> Self {
        let is_number = |word: Excerpt| number::is_number(without_brackets(word).text);
        let (first, after_first) = sides.left.split_first_word();
        let (before_last, last) = sides.left.split_last_word();
        let (left, number) = if after_first.text.is_empty() {
            (sides.left, None)
        } else if is_number(first) {
            (after_first, Some(first))
        } else if is_number(last) {
            (before_last, Some(last))
        } else {
            (sides.left, None)
        };
        Self {
            left,
            number,
            arrow: sides.arrow,
            right: sides.right,
            indented_line: None,
        }
    }
}

/// Strips the brackets and punctuation from a number such as `[0.4]`, `(2)`, `0.4:` or `1.`.
pub fn without_brackets(word: Excerpt<'_>) -> Excerpt<'_> {
    let rest = word.after(word.text.len() - word.text.trim_start_matches(['[', '(']).len());
    rest.before(
        rest.text
            .trim_end_matches([']', ')', ':', ';', ',', '.'])
            .len(),
    )
}

/// Returns the lines, with each lone name joined to the next line if that begins with an arrow.
/// Yacc files often put a left side on one line and its `:` on the next. If `arrow` is `None`, the
/// file's arrow is not yet known, and every possible arrow counts.
fn with_arrows_joined<'a>(
    text: &'a str,
    lines: impl Iterator<Item = Excerpt<'a>>,
    arrow: Option<Arrow>,
) -> Vec<Excerpt<'a>> {
    let begins_with_arrow = |line: &str| match arrow {
        Some(arrow) => arrow.begins(line),
        None => line.starts_with([':', '=']) || Arrow::Usual.begins(line),
    };
    let mut joined: Vec<Excerpt> = Vec::new();
    for line in lines {
        match joined.last_mut() {
            Some(last) if is_lone_name(*last) && begins_with_arrow(line.trimmed().text) => {
                last.text = &text[last.at..line.end()];
            }
            _ => joined.push(line),
        }
    }
    joined
}

fn is_lone_name(line: Excerpt) -> bool {
    let name = line.text.trim();
    is_in_angle_brackets(name)
        || name
            .chars()
            .all(|c| c.is_alphanumeric() || "_-".contains(c))
}

/// Returns the name in a line `%start S` or `% start S`, or `None` for any other line. The name is
/// empty if nothing follows `%start`.
pub fn start_directive(line: Excerpt<'_>) -> Option<Excerpt<'_>> {
    let rest = line.trimmed().strip_prefix("%")?;
    let is_spaced = rest.text.starts_with(char::is_whitespace);
    let rest = rest.trimmed().strip_prefix("start")?;
    let comments = ["#", "//"]
        .into_iter()
        .filter_map(|mark| rest.text.find(mark));
    let name = rest
        .before(comments.min().unwrap_or(rest.text.len()))
        .trimmed();
    // After `% `, require `start` and exactly one more word, because `% start of the verbs` and
    // `% starters` are comments.
    let is_one_name = name.at > rest.at && name.text.split_whitespace().count() == 1;
    (!is_spaced || is_one_name).then_some(name)
}

/// Returns the start symbol in NLTK's header, `Grammar with 2 productions (start state = S)`.
fn nltk_header(line: Excerpt<'_>) -> Option<Excerpt<'_>> {
    let (_count, rest) = line.strip_prefix("Grammar with ")?.split_first_word();
    rest.strip_prefix("productions (start state = ")?
        .strip_suffix(")")
}
