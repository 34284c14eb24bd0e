//! Finds the parts of a file that most likely cause its wrong words. The `language` module ranks
//! the machine's rules and searches for fixes; this module translates between those rules and the
//! lines that the author wrote.

use std::sync::Arc;

use indexmap::IndexMap;

use super::{file_report, notation};
use crate::format::yaml::edit;
use crate::format::{self, JFLAP, Loaded, Source, Span, TextEdit, YAML};
use crate::language::{Change, Extent, FixSearch, Goal, Original, Ranking, Site, WordReport};
use crate::limits::{Budget, Interrupt};
use crate::machine::formatting::count;
use crate::machine::{Machine, RuleId, State};

/// The maximum number of suspects that are reported.
const MOST_SUSPECTS: usize = 3;

#[derive(Clone, Debug)]
pub struct Suspect {
    /// A rule of the suspect line, transition or production. It is `None` if the suspicion is that a
    /// rule is missing.
    pub rule: Option<RuleId>,
    /// The suspect's line number in the file. For a missing rule, it is the line of an existing
    /// rule near which the new one would belong.
    pub line: usize,
    /// The suspect in its author's notation, such as "q0 → q0 on a, λ ; AAA".
    pub text: String,
    /// The evidence, for example "used by 5 of 5 wrong words and 0 of 40 right ones".
    pub grounds: String,
    /// The changes after which the whole check passes, if any were found.
    pub fix: Option<Fix>,
}

#[derive(Clone, Debug)]
pub struct Fix {
    /// The changes in words, such as "adding S → λ".
    pub in_words: String,
    /// The same changes as edits to the text, if it can be edited.
    pub edits: Vec<TextEdit>,
    /// The new text of the suspect's line, if replacing that line in a YAML file is all it takes.
    pub replacement: Option<String>,
}

impl Suspect {
    /// Returns the suspect's text, preceded by its line number. The number is omitted for a missing
    /// rule, and for a JFLAP file, whose author never sees its lines.
    pub fn headline(&self, loaded: &Loaded) -> String {
        match self.rule.and_then(|rule| loaded.place_of(rule)) {
            Some(place) if *loaded.format != JFLAP => format!("{place}: {}", self.text),
            _ => self.text.clone(),
        }
    }
}

/// Returns the suspects, the likeliest first. A fix must pass a check of this extent.
pub fn suspects(
    loaded: &Loaded,
    goal: &Goal,
    word_report: &WordReport,
    extent: Extent,
    budget: &Budget,
) -> Result<Vec<Suspect>, Interrupt> {
    if word_report.wrong_trials.is_empty() {
        return Ok(Vec::new());
    }
    let lines = lines(loaded);
    let ranking = Ranking::by_use(
        &loaded.machine,
        &lines,
        word_report,
        &budget.within(extent.steps()),
    )?;
    let ranked_lines = Vec::from_iter(ranking.users.keys().filter_map(|site| match site {
        Site::Line(line) => Some(lines[*line].clone()),
        Site::Gap(_) => None,
    }));
    let written = Original {
        machine: &loaded.machine,
        has_uniform_weights: loaded.has_uniform_weights,
        can_write: &|change| notation::can_write(loaded, change),
    };
    let reload = &|changes: &[Change]| {
        let changed = reload(loaded, written, changes, budget)?;
        let holds = file_report::holds_for(loaded, &changed, &budget.within(extent.steps()));
        (holds == Ok(true)).then_some(changed)
    };
    let search = FixSearch {
        written,
        reload,
        goal,
        word_report,
        lines: &ranked_lines,
        extent,
        budget,
        counterexamples: Default::default(),
        whole_checks: Default::default(),
    };
    let finder = Finder {
        loaded,
        lines: &lines,
        ranking: &ranking,
        budget,
    };
    let mut suspects = Vec::new();
    for fix in search.fixes()? {
        suspects.extend(fix.iter().map(|change| finder.changed(change, &fix)));
    }
    suspects.extend(ranking.suspects().map(|site| finder.used(site)));
    let mut distinct = IndexMap::new();
    for suspect in suspects {
        // One suspicion that a rule is missing is enough.
        distinct.entry(suspect.rule).or_insert(suspect);
    }
    Ok(distinct.into_values().take(MOST_SUSPECTS).collect())
}

/// Groups the rules by the line, transition or production that they were written as.
pub fn lines(loaded: &Loaded) -> Vec<Vec<RuleId>> {
    let authored = &loaded.authored;
    if *loaded.format != YAML {
        let groups = authored
            .transitions
            .iter()
            .map(|transition| transition.rules.clone());
        let is_written = |ids: &Vec<RuleId>| {
            !ids.is_empty() && (!authored.is_grammar() || authored.is_production(ids[0]))
        };
        return groups.filter(is_written).collect();
    }
    let is_helper = |state| authored.helper(state).is_some();
    let mut lines: IndexMap<Span, Vec<RuleId>> = IndexMap::new();
    for (id, rule) in loaded.machine.all_rules() {
        if let Some(span) = loaded.span_of(id)
            && !is_helper(rule.from)
            && !is_helper(rule.to)
        {
            lines.entry(span).or_default().push(id);
        }
    }
    lines.into_values().collect()
}

/// Returns the machine after the changes. A file that can be edited is edited and loaded
/// again, so that what is tested is what the user would get.
fn reload(
    loaded: &Loaded,
    written: Original,
    changes: &[Change],
    budget: &Budget,
) -> Option<Arc<Machine>> {
    let Some(edits) = notation::edits(loaded, changes, budget) else {
        return written.with(changes).map(Arc::new);
    };
    let text = edit::apply(&loaded.source.text, &edits);
    let source = Arc::new(Source::new(&loaded.source.name, &text));
    let mut reloaded = format::load(&source, loaded.options.clone(), budget).ok()?;
    reloaded.add_letters(&loaded.machine.input);
    (reloaded.machine.input == loaded.machine.input).then_some(reloaded.machine)
}

struct Finder<'a> {
    loaded: &'a Loaded,
    lines: &'a [Vec<RuleId>],
    ranking: &'a Ranking,
    budget: &'a Budget,
}

impl Finder<'_> {
    /// Returns the suspect for a site that wrong words use. A site is a line of the file, or a
    /// situation for which the machine has no rule.
    fn used(&self, site: Site) -> Suspect {
        let machine = &self.loaded.machine;
        let (users, all) = (self.ranking.users[&site], self.ranking.words);
        let by = format!(
            "by {} of {} and {} of {}",
            users.wrong,
            count(all.wrong, "wrong word"),
            users.right(),
            count(all.right(), "right one"),
        );
        match site {
            Site::Line(line) => {
                let id = self.ranking.worst_of(&self.lines[line]);
                Suspect {
                    rule: Some(id),
                    line: self.loaded.line_of(id).unwrap_or_default(),
                    text: self.loaded.rule_as_written(id),
                    grounds: format!("used {by}"),
                    fix: None,
                }
            }
            Site::Gap((state, top, next)) => Suspect {
                rule: None,
                line: self.line_near(state),
                text: format!("a missing rule for {}", machine.row_text(state, next, top)),
                grounds: format!("that place is reached {by}"),
                fix: None,
            },
        }
    }

    /// Returns the suspect for one of the changes of a fix.
    fn changed(&self, change: &Change, fix: &[Change]) -> Suspect {
        let loaded = self.loaded;
        let mut suspect = match (
            self.lines.iter().position(|ids| *ids == change.old),
            &change.new,
        ) {
            (None, Some(line)) => Suspect {
                rule: None,
                line: self.line_near(line.from[0]),
                text: format!(
                    "a missing {}, such as {}",
                    notation::unit(loaded),
                    notation::text(loaded, line).unwrap_or_default()
                ),
                grounds: "a wrongly rejected word can use it".into(),
                fix: None,
            },
            (line, _) => self.used(Site::Line(line.unwrap_or_default())),
        };
        let edits = notation::edits(loaded, fix, self.budget);
        let replacement = match fix {
            [only] if !only.old.is_empty() && edits.is_some() => {
                notation::changed_text(loaded, only, self.budget)
            }
            _ => None,
        };
        suspect.fix = Some(Fix {
            in_words: Vec::from_iter(fix.iter().map(|change| self.in_words(change))).join(", and "),
            edits: edits.unwrap_or_default(),
            replacement,
        });
        suspect
    }

    fn in_words(&self, change: &Change) -> String {
        let loaded = self.loaded;
        let old = change.old.first().map(|&id| match loaded.place_of(id) {
            Some(place) if *loaded.format == YAML => place,
            _ => format!("[{}]", loaded.rule_as_written(id)),
        });
        let new = notation::changed_text(loaded, change, self.budget);
        let new = new.map(|text| {
            if *loaded.format == YAML {
                text
            } else {
                format!("[{text}]")
            }
        });
        match (old, new) {
            (Some(old), Some(new)) => format!("changing {old} to {new}"),
            (None, new) => format!("adding {}", new.unwrap_or_default()),
            (Some(old), None) => format!("removing {old}"),
        }
    }

    /// Returns the line of the last rule that leaves the state, or else of the last rule of all.
    fn line_near(&self, state: State) -> usize {
        let rules = self.lines.iter().map(|ids| ids[0]);
        let own = rules
            .clone()
            .rfind(|&id| self.loaded.machine.rule(id).from == state);
        own.or(rules.clone().next_back())
            .and_then(|id| self.loaded.line_of(id))
            .unwrap_or(1)
    }
}
