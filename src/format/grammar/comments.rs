//! Removes comment lines and block comments from a grammar's text.
//!
//! Comments are overwritten with spaces, so every other character keeps its offset. A line comment
//! after a production may hold its weight, so it is left for the module `pieces`.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::arrow::{Arrow, usual_prefix};
use super::excerpt::{Excerpt, lines};
use super::lines::start_directive;
use super::names::BARS;

/// The marks that begin a comment in every file.
pub const USUAL_MARKS: [&str; 2] = ["#", "//"];
/// Marks that begin a comment only in a file where some line starts with them.
const OTHER_MARKS: [&str; 4] = [";", "%", "--", "!"];
const BLOCKS: [(&str, &str); 2] = [("/*", "*/"), ("(*", "*)")];

pub struct Uncommented {
    pub text: String,
    /// Those of `OTHER_MARKS` that begin a comment line in this file.
    pub other_marks: Vec<&'static str>,
}

pub fn remove(text: &str) -> Uncommented {
    let mut other_marks = OTHER_MARKS.to_vec();
    // A `;` alone on a line may close a production, so it is no evidence of a comment mark.
    other_marks.retain(|mark| {
        lines(text).any(|line| is_comment_line(line, mark) && line.text.trim() != ";")
    });
    let marks = [&USUAL_MARKS[..], &other_marks].concat();
    let blocks = Blocks::new(text);
    let mut comments: Vec<Range<usize>> = Vec::new();
    let mut follows_backslash = false;
    for line in lines(text) {
        let covered = comments.last().map_or(0, |last| last.end);
        if covered >= line.end() {
            continue;
        }
        let line = line.after(covered.saturating_sub(line.at));
        // After a `\`, the line continues a production, in which `;` or `%` is a terminal.
        let marks = if follows_backslash {
            &USUAL_MARKS[..]
        } else {
            &marks
        };
        if marks.iter().any(|mark| is_comment_line(line, mark)) {
            comments.push(line.at..line.end());
        } else {
            blocks.find_in(line, &mut comments);
            follows_backslash = line.text.trim_end().ends_with('\\');
        }
    }
    Uncommented {
        text: blanked(text, &comments),
        other_marks,
    }
}

fn is_comment_line(line: Excerpt, mark: &str) -> bool {
    let Some(rest) = line.trimmed().strip_prefix(mark).map(Excerpt::trimmed) else {
        return false;
    };
    if start_directive(line).is_some() || Arrow::Usual.begins(line.text.trim_start()) {
        return false;
    }
    // Grammars of natural language often name the nonterminal for a punctuation mark after the mark
    // itself. So `# -> '#'` is a production, and not a comment.
    let is_tag = usual_prefix(rest.text).is_some_and(|arrow| {
        let (symbol, _) = rest.after(arrow.len()).split_first_word();
        symbol.text.trim_matches(['\'', '"']) == mark
    });
    !is_tag
}

fn blanked(text: &str, comments: &[Range<usize>]) -> String {
    let mut result = String::with_capacity(text.len());
    for comment in comments {
        result += &text[result.len()..comment.start];
        let bytes = text[comment.clone()].bytes();
        result.extend(bytes.map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
    }
    result += &text[result.len()..];
    result
}

/// Finds block comments: `/* … */` and `(* … *)`.
struct Blocks<'a> {
    text: &'a str,
    left_sides: FxHashSet<&'a str>,
    /// The offsets in the text of every `*/`, and of every `*)`, in the order of `BLOCKS`.
    closings: [Vec<usize>; 2],
}

impl<'a> Blocks<'a> {
    fn new(text: &'a str) -> Self {
        let productions = lines(text).filter_map(|line| Arrow::Usual.split(line));
        let offsets = |close| text.match_indices(close).map(|(at, _)| at).collect();
        Self {
            text,
            left_sides: productions.map(|sides| sides.left.text).collect(),
            closings: BLOCKS.map(|(_, close)| offsets(close)),
        }
    }

    /// Adds to `comments` the block comments that open in this line.
    fn find_in(&self, line: Excerpt, comments: &mut Vec<Range<usize>>) {
        let mut searched = line.at;
        let mut is_in_quotes = false;
        let mut previous = ' ';
        for (offset, c) in line.text.char_indices() {
            let at = line.at + offset;
            if at < searched {
                continue;
            }
            is_in_quotes ^= c == '"' && previous != '\'' && previous != '\\';
            let may_open = !is_in_quotes && (previous.is_whitespace() || previous == ';');
            previous = c;
            if may_open && let Some(block) = self.block_at(at) {
                searched = block.end;
                previous = ' ';
                if self.is_comment(line, &block) {
                    comments.push(block);
                }
            }
        }
    }

    /// If a block opens at this offset, returns its range, up to and including the next closing
    /// sign.
    fn block_at(&self, at: usize) -> Option<Range<usize>> {
        let mut kinds = BLOCKS.iter().zip(&self.closings);
        let ((open, close), closings) =
            kinds.find(|((open, _), _)| self.text[at..].starts_with(open))?;
        let next = closings.partition_point(|&closing| closing < at + open.len());
        Some(at..closings.get(next)? + close.len())
    }

    /// Returns whether the block really is a comment. In a grammar that describes comments, such as
    /// `C -> /* Text */`, the opening and closing signs are terminals.
    fn is_comment(&self, line: Excerpt, block: &Range<usize>) -> bool {
        let before = line.before(block.start - line.at).text.trim_end();
        if before.is_empty() {
            return true;
        }
        if block.end > line.end() {
            let next_line = lines(&self.text[line.end() + 1..]).next();
            return next_line.is_none_or(|next| Arrow::Usual.split(next).is_none());
        }
        let inside = &self.text[block.start + "/*".len()..block.end - "*/".len()];
        let begins_alternative = before.ends_with(BARS) || before.ends_with(['>', '→', '=']);
        let holds_symbols = inside
            .split_whitespace()
            .all(|word| self.left_sides.contains(word));
        !(begins_alternative && holds_symbols && !inside.trim().is_empty())
    }
}
