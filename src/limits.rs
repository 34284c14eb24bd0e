//! Limits on the size of inputs and on the amount of work, and `Budget`, through which a long
//! computation reports its progress and is cancelled.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use crate::platform::{IS_PAGE, threads};

const MIB: usize = 1 << 20;

/// The default limit on the number of rules in one machine.
pub const RULES: usize = 500_000;
/// The maximum size of a file, at the default rule limit. `Budget::file_bytes` scales it up.
pub const FILE_BYTES: usize = 64 * MIB;
/// The default limit on the memory for one evaluation, in mebibytes.
/// It is lower in a browser, since WebAssembly has 4 GiB in all.
pub const MEMORY_MIB: usize = if cfg!(target_family = "wasm") {
    512
} else {
    2048
};
/// The maximum nesting depth of YAML collections, of XML elements, and of groups in a word, a
/// pattern or a grammar. It also bounds a chain of `like` references.
pub const NESTING: usize = 32;
/// The maximum number of values to which the YAML aliases in one file may expand.
pub const ALIAS_VALUES: usize = 10_000_000;
/// Limits the total number of stack symbols that a file's rules write: it is at most this number
/// times the maximum number of rules in a file.
pub const SYMBOLS_PER_RULE: usize = 16;
/// The maximum number of characters in a number in a file, and the largest magnitude of its
/// exponent.
pub const DIGITS: usize = 10_000;
/// The maximum size of a computed probability, in bits.
pub const NUMBER_BITS: u64 = 1 << 24;
/// The maximum number of symbols in one word after `^` is expanded, and in a whole batch of words.
pub const WORD_LENGTH: usize = 20_000_000;
/// The maximum number of words in one batch.
pub const WORDS: usize = 1_000_000;
/// The largest word length up to which two machines can be compared.
pub const COMPARE_LENGTH: usize = 10_000;
/// The maximum number of patterns under a file's `language` key.
pub const PATTERNS: usize = 100;
/// The maximum number of characters in one pattern.
pub const PATTERN_LENGTH: usize = 1000;
/// The maximum number of assignments to variables that are tried when matching one word against a
/// pattern.
pub const PATTERN_TRIES: usize = 1_000_000;
/// The maximum length of a path that is listed move by move.
pub const PATH_MOVES: u64 = 1_000_000;

/// Why work ended without a result.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Interrupt {
    #[error("cancelled")]
    Cancelled,
    #[error("{0}")]
    Limit(String),
}

/// Who asked for the work. An error message suggests a flag to a user of the commands, and a
/// function to a user of the library.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Caller {
    /// The subcommands, and the interface in a terminal or in the page.
    Command,
    Library,
}

/// A suggestion in an error message, whose wording depends on the `Caller`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Hint {
    MoreRules,
    MoreMemory,
    AcceptByEmptyStack,
    WhereWordsEnd,
    FirstMachine,
}

impl Caller {
    pub fn hint(self, hint: Hint) -> &'static str {
        match self {
            Self::Command if IS_PAGE => match hint {
                Hint::MoreRules | Hint::MoreMemory => "only the installed ppda can go further",
                Hint::AcceptByEmptyStack => "press ? and type accept",
                Hint::WhereWordsEnd => "Run (3) shows where a word ends instead",
                Hint::FirstMachine => "o opens a list that offers a new machine",
            },
            Self::Command => match hint {
                Hint::MoreRules => "raise it with --max-rules",
                Hint::MoreMemory => "raise it with --max-memory",
                Hint::AcceptByEmptyStack => "pass --accept-by empty-stack",
                Hint::WhereWordsEnd => "`ppda run --explain` shows where a word ends instead",
                Hint::FirstMachine => "`ppda new FILE` writes a starter machine",
            },
            Self::Library => match hint {
                Hint::MoreRules => "raise it with `Limits::with_rules`",
                Hint::MoreMemory => "raise it with `Limits::with_memory_mib`",
                Hint::AcceptByEmptyStack => "pass `AcceptBy::EmptyStack` to `Machine::from_jflap`",
                Hint::WhereWordsEnd => "follow the rules on a word that should be accepted",
                Hint::FirstMachine => "a machine needs `input`, `start` and `rules`",
            },
        }
    }
}

/// The adjustable limits for one computation, together with its cancellation flag and its progress.
/// Clones share the flag and the progress, so another thread can watch or cancel the work.
#[derive(Debug, Clone)]
pub struct Budget {
    pub rules: usize,
    pub memory_mib: usize,
    caller: Caller,
    watch: Arc<Watch>,
    /// Whether `report` records progress. It is false for a subtask.
    reports: bool,
    /// How many more times `check` may be called, if that is limited.
    steps_left: Option<Arc<AtomicU64>>,
}

#[derive(Debug, Default)]
struct Watch {
    cancelled: AtomicBool,
    done: AtomicU64,
    total: AtomicU64,
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(RULES, MEMORY_MIB)
    }
}

impl Budget {
    /// A budget for a command.
    pub fn new(rules: usize, memory_mib: usize) -> Self {
        Self {
            rules,
            memory_mib,
            caller: Caller::Command,
            watch: Arc::default(),
            reports: true,
            steps_left: None,
        }
    }

    pub fn for_caller(self, caller: Caller) -> Self {
        Self { caller, ..self }
    }

    /// Returns the suggestion, worded for this budget's caller.
    pub fn hint(&self, hint: Hint) -> &'static str {
        self.caller.hint(hint)
    }

    /// Returns a budget with the same limits on rules and memory, and no limit on steps of work. It
    /// has its own cancellation flag and progress.
    pub fn fresh(&self) -> Self {
        Self::new(self.rules, self.memory_mib).for_caller(self.caller)
    }

    /// Returns a budget for a subtask, which is cancelled together with this one but reports no
    /// progress.
    pub fn quiet(&self) -> Self {
        Self {
            reports: false,
            ..self.clone()
        }
    }

    /// Returns a budget for a subtask of bounded effort. It is like `quiet`, but `check` fails with
    /// `Interrupt::Limit` once it has been called `steps` times. Every loop of a long computation
    /// calls `check`, so this bounds the work, and it does so alike on every computer.
    pub fn within(&self, steps: u64) -> Self {
        Self {
            steps_left: Some(Arc::new(AtomicU64::new(steps))),
            ..self.quiet()
        }
    }

    /// Returns the number of steps that are left, or `None` if they are not counted.
    pub fn steps_left(&self) -> Option<u64> {
        self.steps_left.as_ref().map(|left| left.load(Relaxed))
    }

    pub fn is_spent(&self) -> bool {
        self.steps_left() == Some(0)
    }

    /// Returns the maximum number of rules in a file. It is never below the default, because a low
    /// `rules` is meant to limit what is constructed and not what is read.
    #[inline]
    pub fn file_rules(&self) -> usize {
        self.rules.max(RULES)
    }

    /// Returns the maximum number of scalars, lists and mappings in a YAML file.
    #[inline]
    pub fn file_values(&self) -> usize {
        self.file_rules().saturating_mul(2 * SYMBOLS_PER_RULE)
    }

    pub fn file_bytes(&self) -> usize {
        FILE_BYTES.saturating_mul(self.file_rules().div_ceil(RULES))
    }

    pub fn cancel(&self) {
        self.watch.cancelled.store(true, Relaxed);
    }

    /// Counts one step of work. Fails if the work has been cancelled or has no step left.
    #[inline]
    pub fn check(&self) -> Result<(), Interrupt> {
        self.spend(1)
    }

    /// Counts several steps at once, and fails as `check` does.
    #[inline]
    pub fn spend(&self, steps: u64) -> Result<(), Interrupt> {
        if self.watch.cancelled.load(Relaxed) || threads::is_preempted() {
            return Err(Interrupt::Cancelled);
        }
        let Some(counter) = &self.steps_left else {
            return Ok(());
        };
        // A separate load and store are safe here, because work with a limit on its steps runs on
        // only one thread.
        let left = counter.load(Relaxed);
        counter.store(left.saturating_sub(steps), Relaxed);
        if left < steps {
            return Err(Interrupt::Limit(
                "this takes more work than the limit for a check allows".into(),
            ));
        }
        Ok(())
    }

    #[inline]
    pub fn check_memory(&self, bytes: usize) -> Result<(), Interrupt> {
        if bytes / MIB >= self.memory_mib {
            return Err(self.out_of_memory());
        }
        self.check()
    }

    #[cold]
    fn out_of_memory(&self) -> Interrupt {
        let limit = self.memory_mib;
        let suggestion = self.hint(Hint::MoreMemory);
        Interrupt::Limit(format!(
            "this needs more than the limit of {limit} MiB of memory; {suggestion}"
        ))
    }

    pub fn check_rules(&self, rules: usize) -> Result<(), Interrupt> {
        if rules > self.rules {
            let limit = self.rules;
            let suggestion = self.hint(Hint::MoreRules);
            return Err(Interrupt::Limit(format!(
                "the result grows past the limit of {limit} rules; {suggestion}"
            )));
        }
        self.check()
    }

    /// Records progress. A `total` of 0 means that the total is unknown.
    #[inline]
    pub fn report(&self, done: usize, total: usize) {
        if self.reports {
            self.watch.done.store(done as u64, Relaxed);
            self.watch.total.store(total as u64, Relaxed);
        }
    }

    /// Returns the `done` and `total` that were last reported.
    pub fn progress(&self) -> (u64, u64) {
        (
            self.watch.done.load(Relaxed),
            self.watch.total.load(Relaxed),
        )
    }
}

/// Turns the error for reaching a limit into `None`, for work whose result is welcome but not needed.
pub fn unless_limit<T>(result: Result<T, Interrupt>) -> Result<Option<T>, Interrupt> {
    match result {
        Err(Interrupt::Limit(_)) => Ok(None),
        result => result.map(Some),
    }
}

pub fn check_bits(bits: u64) -> Result<(), Interrupt> {
    if bits > NUMBER_BITS {
        return Err(Interrupt::Limit(format!(
            "an exact probability here is longer than the limit of {NUMBER_BITS} bits"
        )));
    }
    Ok(())
}

#[test]
fn a_part_that_has_spent_its_steps_ends_at_a_limit_and_the_whole_goes_on() {
    let whole = Budget::default();
    let part = whole.within(1);
    assert_eq!(part.quiet().check(), Ok(()));
    assert!(part.is_spent() && matches!(part.check(), Err(Interrupt::Limit(_))));
    assert_eq!(whole.check(), Ok(()));
}
