//! What only drawing finds out, and `update` needs to know.

use std::collections::HashMap;

/// The name under which the text of a dialog is surveyed.
pub(crate) const DIALOG: &str = "dialog";

#[derive(Default)]
pub(crate) struct Survey {
    /// For each text that was drawn, by the name of its pane, how many rows did not fit.
    pub hidden_rows: HashMap<&'static str, usize>,
}

impl Survey {
    /// How many positions a text can be scrolled to.
    pub fn positions(&self, name: &str) -> usize {
        1 + self.hidden_rows.get(name).unwrap_or(&0)
    }
}
