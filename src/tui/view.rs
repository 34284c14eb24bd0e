//! The names by which the command line, the keys and other views refer to a view.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum View {
    Machine,
    Construct,
    Run,
    Compare,
    Lesson,
}

impl View {
    /// Every view, in the order of the tabs.
    pub const ALL: [Self; 5] = [
        Self::Machine,
        Self::Construct,
        Self::Run,
        Self::Compare,
        Self::Lesson,
    ];
}
