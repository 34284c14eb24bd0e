//! How much work and input is allowed, and how long work is watched and stopped.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

const MIB: usize = 1 << 20;

/// Rules in one machine, unless the user sets another limit.
pub const RULES: usize = 500_000;
/// Bytes in one file, at the default rule limit.
pub const FILE_BYTES: usize = 64 * MIB;
/// Mebibytes for one evaluation, unless the user sets another limit.
pub const MEMORY_MIB: usize = 2048;
/// Depth of YAML collections, XML elements and parentheses in a word.
pub const NESTING: usize = 32;
/// Values that YAML aliases may stand for in one file.
pub const ALIAS_VALUES: usize = 10_000_000;
/// Stack symbols written by all rules together, for each rule allowed.
pub const SYMBOLS_PER_RULE: usize = 16;
/// Characters in one written number, and the size of its exponent.
pub const DIGITS: usize = 10_000;
/// Bits in a probability that is computed.
pub const NUMBER_BITS: u64 = 1 << 24;
/// Symbols in one word once `^` is expanded, and in a batch of words.
pub const WORD_LENGTH: usize = 20_000_000;
/// Words in one batch.
pub const WORDS: usize = 1_000_000;
/// The length up to which two machines are compared.
pub const COMPARE_LENGTH: usize = 10_000;
/// Patterns in one `language`, and the characters in each.
pub const PATTERNS: usize = 100;
pub const PATTERN_LENGTH: usize = 1000;
/// Values of its variables that are tried in matching one word against a pattern.
pub const PATTERN_TRIES: usize = 1_000_000;
/// Moves in a path that is spelled out.
pub const PATH_MOVES: u64 = 1_000_000;

/// Why work ended without a result.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Interrupt {
    #[error("cancelled")]
    Cancelled,
    #[error("{0}")]
    Limit(String),
}

/// Who asked for the work. A message names the means that this caller has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Caller {
    /// The commands and the interface.
    Command,
    Library,
}

/// Advice that each caller follows in its own way.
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

/// The adjustable limits of one piece of work, with a line to whoever waits for it.
#[derive(Debug, Clone)]
pub struct Budget {
    pub rules: usize,
    pub memory_mib: usize,
    caller: Caller,
    watch: Arc<Watch>,
    reports: bool,
    deadline: Option<Instant>,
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
            deadline: None,
        }
    }

    pub fn for_caller(self, caller: Caller) -> Self {
        Self { caller, ..self }
    }

    /// The advice in words that the caller can follow.
    pub fn hint(&self, hint: Hint) -> &'static str {
        self.caller.hint(hint)
    }

    /// The same limits, for work that is watched and cancelled on its own.
    pub fn fresh(&self) -> Self {
        Self::new(self.rules, self.memory_mib).for_caller(self.caller)
    }

    /// For a part of this work: cancelled with it, but its progress is not the whole's.
    pub fn quiet(&self) -> Self {
        Self {
            reports: false,
            ..self.clone()
        }
    }

    /// For a part of this work that may be given up: after `time` it ends at a limit.
    pub fn within(&self, time: Duration) -> Self {
        Self {
            deadline: Instant::now().checked_add(time),
            ..self.quiet()
        }
    }

    pub fn is_overdue(&self) -> bool {
        self.deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// The rules a file may hold. A low `rules` limits what is built, not what is read.
    #[inline]
    pub fn file_rules(&self) -> usize {
        self.rules.max(RULES)
    }

    /// The texts, lists and mappings that a YAML file may hold.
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

    #[inline]
    pub fn check(&self) -> Result<(), Interrupt> {
        if self.watch.cancelled.load(Relaxed) {
            Err(Interrupt::Cancelled)
        } else if self.is_overdue() {
            Err(Interrupt::Limit("the time for this is up".into()))
        } else {
            Ok(())
        }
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
        let cure = self.hint(Hint::MoreMemory);
        Interrupt::Limit(format!(
            "this needs more than the limit of {limit} MiB of memory; {cure}"
        ))
    }

    pub fn check_rules(&self, rules: usize) -> Result<(), Interrupt> {
        if rules > self.rules {
            let limit = self.rules;
            let cure = self.hint(Hint::MoreRules);
            return Err(Interrupt::Limit(format!(
                "the result grows past the limit of {limit} rules; {cure}"
            )));
        }
        self.check()
    }

    /// Records progress. A `total` of 0 means that the end is not known.
    #[inline]
    pub fn report(&self, done: usize, total: usize) {
        if self.reports {
            self.watch.done.store(done as u64, Relaxed);
            self.watch.total.store(total as u64, Relaxed);
        }
    }

    pub fn progress(&self) -> (u64, u64) {
        (
            self.watch.done.load(Relaxed),
            self.watch.total.load(Relaxed),
        )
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
fn a_part_that_is_overdue_ends_at_a_limit_and_the_whole_goes_on() {
    let whole = Budget::default();
    let overdue = whole.within(Duration::ZERO).quiet();
    assert!(matches!(overdue.check(), Err(Interrupt::Limit(_))));
    assert_eq!(whole.check(), Ok(()));
    assert_eq!(whole.within(Duration::MAX).check(), Ok(()));
}
