//! The tabs.

/// In the paper's order.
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

    pub fn title(self) -> &'static str {
        [
            "Overview",
            "Separators",
            "LP",
            "Dominate",
            "Connect",
            "Packing",
            "Gap",
        ][self as usize]
    }
}
