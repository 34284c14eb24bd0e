//! The limits that a program can set.

use crate::limits::{Budget, Caller, MEMORY_MIB, RULES};

/// How much a machine may build and hold before it gives an error of kind
/// [`Limit`](crate::ErrorKind::Limit). The defaults are those of the `ppda` command.
///
/// ```
/// use ppda::{ErrorKind, Limits, Machine, Step};
///
/// let tight = Limits::default().with_rules(20);
/// let machine = Machine::open("binary-fraction")?.with_limits(tight);
/// let error = machine.transform(&[Step::RemoveEndmarkers]).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Limit);
/// # Ok::<(), ppda::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The maximum number of rules in each machine that a step builds. A value above the default
    /// also allows larger files to be loaded.
    pub rules: usize,
    /// The maximum estimated memory use of one evaluation or construction, in mebibytes.
    pub memory_mib: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            rules: RULES,
            memory_mib: MEMORY_MIB,
        }
    }
}

impl Limits {
    /// Sets [`rules`](Self::rules).
    #[must_use]
    pub fn with_rules(self, rules: usize) -> Self {
        Self { rules, ..self }
    }

    /// Sets [`memory_mib`](Self::memory_mib).
    #[must_use]
    pub fn with_memory_mib(self, memory_mib: usize) -> Self {
        Self { memory_mib, ..self }
    }

    pub(super) fn budget(self) -> Budget {
        Budget::new(self.rules, self.memory_mib).for_caller(Caller::Library)
    }
}
