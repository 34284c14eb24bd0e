//! The kinds of problem that a file can have.

macro_rules! codes {
    ($($variant:ident $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code {
            $($variant,)*
        }

        impl Code {
            #[cfg(test)]
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Returns the name that JSON gives. Scripts rely on it, so it never changes.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

codes! {
    AcceptBy "accept-by",
    AcceptsNothing "accepts-nothing",
    BothAnswers "both-answers",
    BottomMarker "bottom-marker",
    Clash "clash",
    DeadEnd "dead-end",
    DecimalComma "decimal-comma",
    Delta "delta",
    DerivesNothing "derives-nothing",
    Empty "empty",
    Encoding "encoding",
    Endmarker "endmarker",
    EqualRules "equal-rules",
    Expression "expression",
    Format "format",
    HaltingState "halting-state",
    IgnoredOption "ignored-option",
    Indentation "indentation",
    Internal "internal",
    JflapType "jflap-type",
    Keyword "keyword",
    LambdaLoop "lambda-loop",
    Leak "leak",
    Lesson "lesson",
    Like "like",
    Limit "limit",
    LiteralSymbol "literal-symbol",
    Loop "loop",
    MissingKey "missing-key",
    Name "name",
    NeverPushed "never-pushed",
    NoAnswer "no-answer",
    NoFinalState "no-final-state",
    NoInitialState "no-initial-state",
    NoWeight "no-weight",
    NotContextFree "not-context-free",
    OtherFormat "other-format",
    Pattern "pattern",
    Probability "probability",
    Range "range",
    RepeatedKey "repeated-key",
    RepeatedName "repeated-name",
    RoundedRow "rounded-row",
    RowSum "row-sum",
    SerialNumbers "serial-numbers",
    Shape "shape",
    StackAction "stack-action",
    StateId "state-id",
    Syntax "syntax",
    TwoReadings "two-readings",
    TypedZ0 "typed-z0",
    UndefinedNonterminal "undefined-nonterminal",
    UnknownKey "unknown-key",
    UnknownName "unknown-name",
    UnreachableAccept "unreachable-accept",
    UnreachableRule "unreachable-rule",
    UnreachableState "unreachable-state",
    UnreadEndmarker "unread-endmarker",
    Unreadable "unreadable",
    UnusedNonterminal "unused-nonterminal",
    Weights "weights",
    Word "word",
}
