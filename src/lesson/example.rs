//! Reads the example on a lesson's screen: loads its machine, and applies the construction steps.

use std::path::Path;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::place;
use crate::construct::{Chain, Step, parse_steps};
use crate::format::yaml::Node;
use crate::format::yaml::family::{self, Loop};
use crate::format::yaml::fields::{Fields, Text};
use crate::format::{Assignment, Code};
use crate::format::{
    Diagnostic, Loaded, Origin, Problems, ReadOptions, Rejection, gallery, quoted,
};
use crate::language::pattern;
use crate::limits::Budget;
use crate::machine::Name;
use crate::machine::Sizes;

use crate::machine::word::{self, Word};
use crate::place::{Place, View};

/// `Panel::Growth` shows at most this many members of a family.
const MOST_MEMBERS: usize = 20;

/// The panel that is shown under a screen's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panel {
    Diagram,
    Rules,
    Case,
    /// Only the picture of a construction's case.
    Picture,
    Run,
    Table,
    Sizes,
    /// The given machine beside the machine of the chosen stage.
    Both,
    /// The probabilities of the given machine, beside those of a wrong attempt to transform it.
    Shortcut,
    /// One run, with a row for each stage.
    Stages,
    /// The probabilities on one input word, listed for each lemma.
    Lemmas,
    /// The probability of accepting over a family of inputs.
    Plot,
    /// The fraction of random runs that accept, updated as more runs are made.
    Tally,
    /// The sizes of the members of a family of machines, before and after the steps.
    Growth,
    /// No panel. The machine only supplies the figures in the text, such as `{accept}`.
    Nothing,
}

impl Panel {
    /// Returns the view and the page that show the same in full, at this stage.
    fn in_full(self, stage: usize) -> (View, Option<&'static str>) {
        match self {
            Self::Case | Self::Picture => (View::Construct, None),
            Self::Rules if stage > 0 => (View::Construct, None),
            Self::Diagram | Self::Rules | Self::Shortcut | Self::Nothing => (View::Machine, None),
            Self::Run | Self::Tally => (View::Run, None),
            Self::Stages => (View::Run, Some("stages")),
            Self::Both | Self::Lemmas => (View::Compare, None),
            Self::Table => (View::Compare, Some("inputs")),
            Self::Plot => (View::Compare, Some("plot")),
            Self::Sizes | Self::Growth => (View::Compare, Some("sizes")),
        }
    }
}

const PANELS: &[(&str, Panel)] = &[
    ("diagram", Panel::Diagram),
    ("rules", Panel::Rules),
    ("case", Panel::Case),
    ("picture", Panel::Picture),
    ("run", Panel::Run),
    ("table", Panel::Table),
    ("sizes", Panel::Sizes),
    ("both", Panel::Both),
    ("shortcut", Panel::Shortcut),
    ("stages", Panel::Stages),
    ("lemmas", Panel::Lemmas),
    ("plot", Panel::Plot),
    ("tally", Panel::Tally),
    ("growth", Panel::Growth),
    ("nothing", Panel::Nothing),
];

/// The panels that may be shown while a question is unanswered, since they do not give away a
/// result.
const MEANWHILE: &[(&str, Panel)] = &[
    ("diagram", Panel::Diagram),
    ("rules", Panel::Rules),
    ("nothing", Panel::Nothing),
];

#[derive(Debug)]
pub struct Example {
    pub origin: Origin,
    pub chain: Arc<Chain>,
    /// Where the example is in the full view that matches its panel.
    pub place: Place,
    /// The stage and the input of `place`, which an example always has.
    pub stage: usize,
    pub word: Word,
    pub panel: Panel,
    /// What is shown of the given machine while a question waits for its answer.
    pub meanwhile: Panel,
    /// The words of a table, if the lesson chooses them.
    pub inputs: Option<Arc<Vec<Word>>>,
    /// The pattern whose members are plotted, such as `a^n b^n`.
    pub family: Option<String>,
    pub shortcut: Option<Shortcut>,
    /// The rows of `Panel::Growth`.
    pub members: Vec<Member>,
}

/// A second machine, which takes a shortcut where a construction would take care.
#[derive(Debug)]
pub struct Shortcut {
    pub origin: Origin,
    pub chain: Arc<Chain>,
    /// The example's input, in this machine's alphabet.
    pub word: Arc<Word>,
}

/// The sizes of one member of a family of machines.
#[derive(Debug)]
pub struct Member {
    /// The value that picks the member, such as "n = 3".
    pub label: String,
    pub given: Sizes,
    pub built: Sizes,
}

#[derive(Clone)]
struct Prepared {
    origin: Origin,
    chain: Arc<Chain>,
    steps: Vec<Step>,
}

pub struct ExampleReader<'r> {
    folder: Option<&'r Path>,
    options: ReadOptions,
    pub budget: &'r Budget,
    /// A cache of the machines and stages built so far, since many screens use the same ones. The
    /// key is the machine, its parameters and the steps, as text.
    prepared: FxHashMap<[String; 3], Prepared>,
    pub machine_warnings: IndexSet<String>,
}

impl<'r> ExampleReader<'r> {
    pub fn new(folder: Option<&'r Path>, options: ReadOptions, budget: &'r Budget) -> Self {
        Self {
            folder,
            options,
            budget,
            prepared: FxHashMap::default(),
            machine_warnings: IndexSet::new(),
        }
    }

    /// Returns the screen's example, or `None` if the screen has no machine or has an error.
    pub fn read(
        &mut self,
        screen: &Node,
        fields: &Fields,
        problems: &mut Problems,
    ) -> Option<Example> {
        let machine = problems.optional_text(fields, "machine")?;
        let typed_steps = problems.optional_text(fields, "steps");
        let parameters = family::parameters::read(screen, &Assignment::default(), problems)?;
        let Prepared {
            origin,
            chain,
            steps,
        } = problems.unless_failed(self.prepare(machine, &parameters, typed_steps))?;
        let selected = place::read(&chain, fields, problems)?;
        let stage = selected.stage?;
        let cases = chain.stages[stage].outline.cases.len();
        let word = read_input(&chain, fields, problems)?;
        let panel = if fields.has("show") {
            problems.keyword(fields, "show", PANELS)?
        } else if fields.has("shortcut") {
            Panel::Shortcut
        } else {
            Panel::Diagram
        };
        let shortcut = if panel == Panel::Shortcut || fields.has("shortcut") {
            Some(self.read_shortcut(fields, problems)?)
        } else {
            None
        };
        if matches!(panel, Panel::Case | Panel::Picture) && cases == 0 {
            let problem = error(machine, "this stage has no cases to show");
            problems.add(problem.help("add `steps`, or choose a later `stage`"));
            return None;
        }
        if panel == Panel::Tally && !chain.loaded.shows_probabilities() {
            let problem = error(
                machine,
                "this machine tosses no coins, so there is nothing to tally",
            );
            problems.add(problem.help("use `show: run`"));
        }
        let mut members = Vec::new();
        if panel == Panel::Growth {
            let head = problems.required(
                fields,
                "for",
                "say which members to show, as in `for: n in 1..8`",
            )?;
            members =
                problems.unless_failed(self.members(machine, &parameters, typed_steps, head))?;
        }
        let (view, page) = panel.in_full(stage);
        let alphabet = &chain.loaded.machine.input;
        Some(Example {
            meanwhile: problems
                .keyword(fields, "meanwhile", MEANWHILE)
                .unwrap_or(Panel::Diagram),
            inputs: read_inputs(alphabet, fields, problems).map(Arc::new),
            family: read_family(alphabet, fields, problems),
            place: Place {
                view: Some(view),
                page: page.map(String::from),
                steps: Some(steps).filter(|steps| !steps.is_empty()),
                input: Some(word::spell(alphabet, &word)),
                seed: read_seed(fields, problems),
                ..selected
            },
            origin,
            chain,
            stage,
            word,
            panel,
            shortcut,
            members,
        })
    }

    fn read_shortcut(&mut self, fields: &Fields, problems: &mut Problems) -> Option<Shortcut> {
        let help = "name the machine that stands beside the given one";
        let named = problems.required(fields, "shortcut", help)?;
        let machine = problems.text(named)?;
        let Prepared { origin, chain, .. } =
            problems.unless_failed(self.prepare(machine, &Assignment::default(), None))?;
        Some(Shortcut {
            word: Arc::new(read_input(&chain, fields, problems)?),
            origin,
            chain,
        })
    }

    /// Loads a further machine that a screen names.
    pub fn load(&mut self, machine: Text) -> Result<Arc<Loaded>, Box<Diagnostic>> {
        Ok(self
            .prepare(machine, &Assignment::default(), None)?
            .chain
            .loaded
            .clone())
    }

    /// Builds each member of the family that a loop such as `n in 1..8` selects, and returns their
    /// sizes. `head` is the YAML value that holds the loop.
    fn members(
        &mut self,
        machine: Text,
        parameters: &Assignment,
        steps: Option<Text>,
        head: &Node,
    ) -> Result<Vec<Member>, Box<Diagnostic>> {
        let rounds = Loop::read(head, &Assignment::default())?;
        if !(1..=MOST_MEMBERS).contains(&rounds.rounds()) {
            let message = format!("a screen shows from 1 to {MOST_MEMBERS} members");
            return Err(Diagnostic::error(Code::Lesson, message)
                .at(head.span)
                .into());
        }
        let mut members = Vec::new();
        for value in rounds.values() {
            let mut own = Assignment::default();
            own.set(rounds.variable, value);
            let chain = self.prepare(machine, &parameters.with(&own), steps)?.chain;
            let (given, built) = (chain.sizes(0), chain.sizes(chain.stages.len() - 1));
            members.push(Member {
                label: own.to_string(),
                given,
                built,
            });
        }
        Ok(members)
    }

    fn prepare(
        &mut self,
        machine: Text,
        parameters: &Assignment,
        typed_steps: Option<Text>,
    ) -> Result<Prepared, Box<Diagnostic>> {
        let steps = match typed_steps {
            Some(typed) => parse_steps(typed.text).map_err(|unknown| {
                error(typed, unknown.to_string()).help("separate steps by commas")
            })?,
            None => Vec::new(),
        };
        let steps_text = typed_steps.map_or("", |typed| typed.text);
        let key = [
            machine.text.into(),
            parameters.to_string(),
            steps_text.into(),
        ];
        if let Some(prepared) = self.prepared.get(&key) {
            return Ok(prepared.clone());
        }
        let unusable = |rejection| unusable(machine, &rejection);
        let origin = self.find(machine.text).map_err(unusable)?;
        let mut options = self.options.clone();
        options.parameters = options.parameters.with(parameters);
        let loaded = origin.load(options, self.budget).map_err(unusable)?;
        parameters
            .check_names(&loaded.parameters)
            .map_err(|message| error(machine, message))?;
        if matches!(origin, Origin::File(_)) {
            self.machine_warnings.extend(loaded.warnings());
        }
        let chain = Arc::new(Chain::build(&loaded, &steps, self.budget));
        if let Some(obstacle) = chain.obstacle_text() {
            let message = "these steps cannot be taken on this machine";
            return Err(error(typed_steps.unwrap_or(machine), message)
                .help(obstacle)
                .into());
        }
        let prepared = Prepared {
            origin,
            chain,
            steps,
        };
        self.prepared.insert(key, prepared.clone());
        Ok(prepared)
    }

    fn find(&self, name: &str) -> Result<Origin, Rejection> {
        if let Some(folder) = self.folder {
            return Origin::find_in(folder, Path::new(name));
        }
        // A file that happens to be in the current folder must not change the built-in lesson.
        match gallery::built_in(name) {
            Some((name, text)) => Ok(Origin::BuiltIn(name, text)),
            None => Origin::find(Path::new(name)),
        }
    }
}

pub fn error(at: Text, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::Lesson, message).at(at.span)
}

fn unusable(machine: Text, rejection: &Rejection) -> Diagnostic {
    let cause = rejection
        .problems
        .first()
        .map(|problem| problem.located_message(&rejection.source));
    let message = format!("the machine {} cannot be used", quoted(machine.text));
    error(machine, message).help(cause.unwrap_or_default())
}

fn read_word(alphabet: &[Name], typed: Text, problems: &mut Problems) -> Option<Word> {
    let parsed = word::parse(alphabet, typed.text)
        .map_err(|fault| Box::new(error(typed, fault.to_string()).help("correct the word")));
    problems.unless_failed(parsed)
}

fn read_input(chain: &Chain, fields: &Fields, problems: &mut Problems) -> Option<Word> {
    match problems.optional_text(fields, "input") {
        Some(typed) => read_word(&chain.loaded.machine.input, typed, problems),
        None => Some(Word::default()),
    }
}

fn read_inputs(alphabet: &[Name], fields: &Fields, problems: &mut Problems) -> Option<Vec<Word>> {
    let typed = problems.texts(fields.get("inputs")?);
    let words = typed
        .iter()
        .filter_map(|&typed| read_word(alphabet, typed, problems));
    Some(words.collect()).filter(|words: &Vec<Word>| !words.is_empty())
}

fn read_family(alphabet: &[Name], fields: &Fields, problems: &mut Problems) -> Option<String> {
    let typed = problems.optional_text(fields, "family")?;
    if let Err(fault) = pattern::parse(alphabet, typed.text) {
        problems.add(error(typed, fault.to_string()).help("correct the word"));
    }
    Some(typed.text.into())
}

fn read_seed(fields: &Fields, problems: &mut Problems) -> Option<u64> {
    let typed = problems.optional_text(fields, "seed")?;
    let not_whole = |_| error(typed, "a seed is a whole number, such as 3").into();
    problems.unless_failed(typed.text.parse().map_err(not_whole))
}
