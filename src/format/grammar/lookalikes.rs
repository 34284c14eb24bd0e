//! Refuses a symbol that may have been meant as something else, since the two readings are different
//! grammars. For example, in `S -> aSb | e` the `e` may be a terminal, or stand for ε. A terminal in
//! quotes is never in doubt.

use rustc_hash::FxHashSet;

use super::marks::bar_or_terminal;
use super::names::{is_capital, is_in_angle_brackets, is_in_word};
use super::productions::{Grammar, GrammarSymbol, Production, START};
use super::symbols::{Role, Spelled, Spelling, Style, Symbol};
use super::usefulness::{productive, reached};
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::empty_word::{Likeness, likeness};
use crate::format::problems::Problems;
use crate::machine::Name;
use crate::machine::word::has;

/// The alphabets that exercises usually use, along with the digits. A word that stays within one of
/// them, such as `abb`, is more likely a string of symbols than a keyword.
const USUAL_ALPHABETS: [&str; 4] = ["abcde", "pqrs", "uvwxyz", "αβγδ"];
/// A word with fewer different letters is not taken for prose.
const FEWEST_LETTERS_OF_PROSE: usize = 4;
/// What people put between alternatives in place of a bar.
const SEPARATORS: [&str; 6] = ["/", ",", ";", "∪", "\\", "or"];
/// Names of the start symbol, in small letters.
const START_NAMES: [&str; 7] = ["s", "s0", "s₀", "s'", "start", "root", "top"];
/// Words that head a list of symbols above the productions, in small letters.
const HEADINGS: [&str; 5] = [
    "variables",
    "nonterminals",
    "non-terminals",
    "terminals",
    "alphabet",
];

/// A grammar as it was read. `grammar` was built from `productions`, in the same order.
pub struct Reading<'r> {
    pub productions: &'r [Spelled<'r>],
    pub spelling: &'r Spelling<'r>,
    pub grammar: &'r Grammar,
    pub text: &'r str,
    /// Symbols that are known to be terminals.
    pub terminals: &'r [Name],
    /// Whether a line such as `%start S` names the start symbol.
    pub names_start: bool,
}

impl Reading<'_> {
    /// Reports the first kind of doubt that the grammar has. One mistake often raises several kinds.
    pub fn refuse_doubts(&self, problems: &mut Problems) {
        for refuse in [
            Self::refuse_separators,
            Self::refuse_stand_ins,
            Self::refuse_lambda_as_letter,
            Self::refuse_set_notation,
            Self::refuse_joined_letters,
            Self::refuse_prose,
            Self::refuse_tokens,
            Self::refuse_headings,
            Self::refuse_other_start,
        ] {
            if problems.errors == 0 {
                refuse(self, problems);
            }
        }
        self.warn_of_proper_noun(problems);
    }

    fn symbols(&self) -> impl Iterator<Item = &Symbol<'_>> {
        self.productions.iter().flat_map(|one| &one.symbols)
    }

    /// Refuses a sign that may be meant as `|`, as in `S -> aSb / ab`. Since such signs are also
    /// common terminals, that takes a nonterminal's only production, and further evidence.
    fn refuse_separators(&self, problems: &mut Problems) {
        let groups = self.grammar.by_left();
        let productive = productive(self.grammar, &[]);
        let has_no_choice = groups.iter().all(|group| group.len() <= 1);
        let has_undefined = groups.iter().any(Vec::is_empty);
        for (spelled, production) in self.productions.iter().zip(&self.grammar.productions) {
            // Where each letter is a symbol, as in `aSb or ab`, nobody puts spaces round just these two.
            if self.spelling.style == Style::Letters
                && self.text[spelled.span.range()].contains(" or ")
            {
                problems.add(bar_or_terminal("or").at(spelled.span));
                continue;
            }
            let inner = spelled
                .symbols
                .get(1..spelled.symbols.len().saturating_sub(1));
            let mut inner = inner.unwrap_or_default().iter();
            let Some(sign) =
                inner.find(|symbol| SEPARATORS.iter().any(|sign| symbol.is_bare(sign)))
            else {
                continue;
            };
            // In `D -> 0, 1, 2`, every other symbol is the sign.
            let is_list = production.right.len() > 3
                && production.nonterminals().next().is_none()
                && spelled
                    .symbols
                    .iter()
                    .skip(1)
                    .step_by(2)
                    .all(|one| one.is_bare(&sign.name));
            let is_endless = !productive[production.left] && !has_undefined;
            if groups[production.left].len() == 1 && (has_no_choice || is_endless || is_list) {
                problems.add(bar_or_terminal(&sign.name).at(sign.span));
            }
        }
    }

    /// Refuses an alternative such as `e`, `#` or `<empty>` that may be meant as ε.
    fn refuse_stand_ins(&self, problems: &mut Problems) {
        let grammar = self.grammar;
        let groups = grammar.by_left();
        let long_rights = grammar.productions.iter().filter(|one| one.right.len() > 1);
        let used_inside: FxHashSet<&GrammarSymbol> =
            long_rights.flat_map(|one| &one.right).collect();
        let mut suspects = Vec::new();
        for (index, production) in grammar.productions.iter().enumerate() {
            // A symbol that also occurs in a longer right side, as in `S -> eS | e`, is no ε.
            let is_ordinary = matches!(&production.right[..], [only] if used_inside.contains(only));
            if !is_ordinary
                && production.nonterminals().all(|one| groups[one].is_empty())
                && let Some(typed) = self.one_bare_piece(&self.productions[index])
                && !has(self.terminals, typed)
                && let Some(likeness) = likeness(typed)
            {
                suspects.push((index, typed, likeness));
            }
        }
        let ends_otherwise = productive(grammar, &Vec::from_iter(suspects.iter().map(|one| one.0)));
        let spells_lambda = self.symbols().any(|symbol| symbol.role == Role::EmptyWord);
        let has_nonterminal = |one: &&Production| one.nonterminals().next().is_some();
        let is_phrase =
            Vec::from_iter(groups.iter().map(|group| group.iter().any(has_nonterminal)));
        for (index, typed, likeness) in suspects {
            let Production {
                left, right, span, ..
            } = &grammar.productions[index];
            let ends_recursion =
                is_phrase[*left] && groups[*left].len() > 1 && !ends_otherwise[*left];
            let is_only_end = groups[*left].len() == 1 && !ends_otherwise[START];
            // `e` is a letter in `Vowel -> a | e | i`.
            let is_among_letters = !is_phrase[*left] && groups[*left].len() != 2;
            let is_in_doubt = match (typed, likeness) {
                ("e" | "E", _) => !spells_lambda && (is_only_end || !is_among_letters),
                ("_", _) => !spells_lambda && (is_only_end || ends_recursion),
                (_, Likeness::Possible) => right.len() > 1 || (!spells_lambda && ends_recursion),
                (_, Likeness::Likely) => true,
            };
            if is_in_doubt {
                let problem =
                    Diagnostic::two_readings(&quoted(typed), "the empty word", "a symbol")
                        .help("for the empty word, write ε or eps; put a terminal in quotes");
                problems.add(problem.at(*span));
            }
        }
    }

    /// Returns the right side as it was typed, if it has neither quotes nor spaces.
    fn one_bare_piece(&self, production: &Spelled) -> Option<&str> {
        let symbols = &production.symbols;
        let typed =
            &self.text[symbols.first()?.span.start as usize..symbols.last()?.span.end as usize];
        let is_bare = |one: &Symbol| matches!(one.role, Role::BareTerminal | Role::Nonterminal);
        (symbols.iter().all(is_bare) && !typed.contains(char::is_whitespace)).then_some(typed)
    }

    /// Refuses a λ or ε beside other symbols, where the empty word has no use. In `E -> λx.E` it is
    /// the letter, and in `S -> aSb + ε` a bar is missing. `LAMBDA` may also be a token among others.
    fn refuse_lambda_as_letter(&self, problems: &mut Problems) {
        let is_token =
            |symbol: &Symbol| symbol.role == Role::BareTerminal && is_in_capitals(&symbol.name);
        let has_tokens = self.symbols().any(is_token);
        for production in self.productions {
            let is_lambda = |symbol: &&Symbol| symbol.role == Role::EmptyWord;
            let Some(lambda) = production.symbols.iter().find(is_lambda) else {
                continue;
            };
            if production.symbols.len() > 1 || (has_tokens && lambda.name == "LAMBDA") {
                let problem = Diagnostic::two_readings(&quoted(&lambda.name), "the empty word", "a terminal")
                    .help("the empty word is an alternative by itself, as in `| ε`; put a terminal in quotes");
                problems.add(problem.at(lambda.span));
            }
        }
    }

    /// Refuses a power such as `a^2`, and an alternative `{}` in a grammar that has no other braces.
    fn refuse_set_notation(&self, problems: &mut Problems) {
        let is_empty_set = |one: &&Spelled| self.one_bare_piece(one) == Some("{}");
        let braces = self
            .symbols()
            .filter(|symbol| symbol.name.contains('{'))
            .count();
        let empty_sets = Vec::from_iter(self.productions.iter().filter(is_empty_set));
        if let Some(first) = empty_sets.first().filter(|_| braces == empty_sets.len()) {
            let problem = Diagnostic::two_readings("`{}`", "the empty word", "two terminals")
                .help("for the empty word, write ε or eps; put a terminal in quotes");
            problems.add(problem.at(first.span));
        }
        for symbol in self.symbols().filter(|one| one.role == Role::BareTerminal) {
            let Some(at) = symbol
                .name
                .find('^')
                .map(|at| symbol.span.start as usize + at)
            else {
                continue;
            };
            let before = self.text.get(..at).unwrap_or_default();
            let after = self
                .text
                .get(at + 1..)
                .unwrap_or_default()
                .trim_start_matches(['(', '{']);
            if before.ends_with(|c: char| c.is_alphanumeric() || c == ')')
                && after.starts_with(|c: char| c.is_ascii_digit() || ('i'..='n').contains(&c))
            {
                let problem = Diagnostic::two_readings("`^`", "a power", "a terminal")
                    .help("write a power out, as in aa; put a terminal in quotes");
                problems.add(problem.at(symbol.span));
            }
        }
    }

    /// Refuses a terminal such as `ab` that may be meant as two, in a file that separates symbols by
    /// spaces.
    fn refuse_joined_letters(&self, problems: &mut Problems) {
        let grammar = self.grammar;
        let mut seen = FxHashSet::default();
        let words = Vec::from_iter(self.symbols().filter(|symbol| {
            symbol.role == Role::BareTerminal
                && symbol.name.chars().count() > 1
                && symbol.name.chars().all(is_in_word)
                && seen.insert(&symbol.name)
        }));
        let is_terminal = |c: char| grammar.terminals.contains_key(&c.to_string());
        // Where every letter is a terminal, as for identifiers, every keyword is made of terminals.
        let has_all_letters = ('a'..='z').all(is_terminal);
        let is_plainly_joined = |word: &str| {
            let mut capitals = word
                .match_indices(char::is_uppercase)
                .filter(|&(at, _)| at > 0);
            let hides_nonterminal = capitals.any(|(at, capital)| {
                grammar.nonterminals.contains_key(capital)
                    || grammar.nonterminals.contains_key(&word[at..])
            });
            (word.chars().all(is_terminal) && !has_all_letters)
                || word.chars().all(|c| word.starts_with(c))
                || (hides_nonterminal && !word.starts_with(char::is_uppercase))
        };
        // If the file has keywords such as `sub` or `id`, then `add` and `10` are single terminals
        // too, although their characters come from one of `USUAL_ALPHABETS`.
        let is_keyword =
            |word: &&Symbol| !is_plainly_joined(&word.name) && !has_usual_alphabet(&word.name);
        let has_keywords = words.iter().any(is_keyword);
        for word in words {
            if is_plainly_joined(&word.name) || !has_keywords {
                problems.add(word.one_or_several());
            }
        }
    }

    /// Refuses a word of prose in a file where each letter is a symbol, as in `S -> aSb | ab (base case)`.
    fn refuse_prose(&self, problems: &mut Problems) {
        let is_prose = |word: &&str| {
            FxHashSet::from_iter(word.chars()).len() >= FEWEST_LETTERS_OF_PROSE
                && !has_usual_alphabet(word)
        };
        for production in self
            .productions
            .iter()
            .filter(|_| self.spelling.style == Style::Letters)
        {
            let typed = &self.text[production.span.range()];
            let mut words = typed
                .split([' ', '(', ')'])
                .filter(|word| word.chars().all(char::is_lowercase));
            if let Some(word) = words
                .find(is_prose)
                .filter(|word| word.len() < typed.len() && production.weight.is_none())
            {
                let problem = Diagnostic::two_readings(&quoted(word), "a word", "a terminal for each letter")
                    .help("put `//` before a remark, quotes round one terminal, and spaces between several");
                problems.add(problem.at(production.span));
            }
        }
    }

    /// Refuses a name that has no production and may be a terminal, as `NUM` in `Expr -> NUM '+' NUM`.
    /// A name that is formed like the file's left sides is a nonterminal, if terminals have quotes.
    fn refuse_tokens(&self, problems: &mut Problems) {
        let form = |name: &str| (name.starts_with(char::is_uppercase), is_in_capitals(name));
        let groups = self.grammar.by_left();
        let names = || self.grammar.nonterminals.iter().zip(&groups);
        let defined = names().filter(|(_, group)| !group.is_empty());
        let forms = FxHashSet::from_iter(defined.map(|((name, _), _)| form(name)));
        for ((name, &span), _) in names().filter(|(_, group)| group.is_empty()) {
            let is_like_others = forms.contains(&form(name));
            let is_nonterminal = is_in_angle_brackets(name)
                || (is_like_others && (is_capital(name) || self.spelling.style != Style::Words));
            if !is_nonterminal && self.spelling.style != Style::Letters {
                let reading = "a nonterminal that has no production";
                let problem = Diagnostic::two_readings(&quoted(name), "a terminal", reading)
                    .help("put a terminal in quotes; for a nonterminal, correct the name or add a production");
                problems.add(problem.at(span));
            }
        }
    }

    /// Refuses a line such as `Terminals -> a b`, which has the form of a production.
    fn refuse_headings(&self, problems: &mut Problems) {
        let used = FxHashSet::from_iter(
            self.grammar
                .productions
                .iter()
                .flat_map(Production::nonterminals),
        );
        for (index, (name, &span)) in self.grammar.nonterminals.iter().enumerate() {
            if HEADINGS.contains(&&*name.to_lowercase()) && !used.contains(&index) {
                let problem = Diagnostic::two_readings(&quoted(name), "a heading", "a nonterminal")
                    .help("the symbols need no list, so remove the line or begin it with #; rename a nonterminal");
                problems.add(problem.at(span));
            }
        }
    }

    /// Refuses a grammar whose first left side may not be its start symbol, because it never leads to
    /// `S`, or to a nonterminal that stands above all others.
    fn refuse_other_start(&self, problems: &mut Problems) {
        let grammar = self.grammar;
        let is_start_name =
            |name: &str| START_NAMES.contains(&name.to_lowercase().trim_matches(['<', '>']));
        let Some((first, _)) = grammar.nonterminals.first().filter(|_| !self.names_start) else {
            return;
        };
        if is_start_name(first) {
            return;
        }
        let from_first = reached(grammar, START);
        let mut is_used = vec![false; from_first.len()];
        for production in &grammar.productions {
            for used in production
                .nonterminals()
                .filter(|&used| used != production.left)
            {
                is_used[used] = true;
            }
        }
        let names = grammar.nonterminals.keys();
        let mut unreached = (0..from_first.len()).filter(|&index| !from_first[index]);
        let named = unreached
            .clone()
            .find(|&index| is_start_name(&names[index]));
        let above = unreached.find(|&index| !is_used[index]);
        let above = above.filter(|&index| !is_capital(first) && reached(grammar, index)[START]);
        if let Some(other) = named.or(above) {
            let readings = [
                format!("{}, the first left side", quoted(first)),
                quoted(&names[other]),
            ];
            let problem = Diagnostic::two_readings("the start symbol", &readings[0], &readings[1])
                .help("name it in a line such as `%start S`");
            problems.add(problem.at(grammar.nonterminals[other]));
        }
    }

    /// Warns of the first terminal such as `Ann` in `Name -> Ann`. It may be a misspelt nonterminal.
    fn warn_of_proper_noun(&self, problems: &mut Problems) {
        let is_proper_noun = |symbol: &&Symbol| {
            symbol.role == Role::BareTerminal && symbol.name.starts_with(char::is_uppercase)
        };
        if let Some(noun) = self
            .symbols()
            .find(is_proper_noun)
            .filter(|_| self.spelling.has_capital_names)
        {
            let message = format!(
                "{} has no production, so it and words like it are read as terminals",
                quoted(&noun.name)
            );
            let problem = Diagnostic::warning(Code::UndefinedNonterminal, message)
                .at(noun.span)
                .help(
                    "if it is a nonterminal, give it a production; a terminal may stand in quotes",
                );
            problems.add(problem);
        }
    }
}

/// Returns whether the name is a word in capitals, as the tokens of a parser generator are.
fn is_in_capitals(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && !name.contains(char::is_lowercase) && !is_capital(name)
}

fn has_usual_alphabet(word: &str) -> bool {
    let fits = |alphabet: &&str| {
        word.chars()
            .all(|c| c.is_ascii_digit() || alphabet.contains(c))
    };
    USUAL_ALPHABETS.iter().any(fits)
}
