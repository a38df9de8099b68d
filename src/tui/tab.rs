//! The names of the tabs. Each describes itself in its own file of `tabs/`.

/// The tabs follow the order of the paper.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Tab {
    #[default]
    Overview,
    Separators,
    Lp,
    Dominate,
    Connect,
    Packing,
    Gap,
}

impl Tab {
    pub const ALL: [Self; 7] = [
        Self::Overview,
        Self::Separators,
        Self::Lp,
        Self::Dominate,
        Self::Connect,
        Self::Packing,
        Self::Gap,
    ];
}
