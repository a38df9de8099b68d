//! One open graph: the document, the choices, the results and the view.

use std::sync::Arc;

use super::results::Results;
use super::{Document, Opened, Tab, View};
use crate::analysis::timeline::{Timeline, Words};
use crate::analysis::{Analysis, Settings};
use crate::graph::{Network, layout::Spot};

pub(crate) struct Session {
    pub document: Document,
    pub settings: Settings,
    /// Whether the user has stopped an exact search, so that the Gap tab starts none by itself.
    pub declined_exact: bool,
    pub results: Results,
    pub view: View,
}

impl Session {
    pub fn new(document: Document, settings: Settings, view: View) -> Self {
        Self {
            document,
            settings,
            declined_exact: false,
            results: Results::default(),
            view,
        }
    }

    pub fn network(&self) -> &Network {
        self.document.network()
    }

    /// Where the nodes are drawn, once that is known.
    pub fn spots(&self) -> Option<&Arc<Vec<Spot>>> {
        match self.view.structural {
            true => self.results.structural.as_ref(),
            false => self.document.spots(),
        }
    }

    pub fn analysis(&self) -> Option<&Analysis> {
        self.results.analysis.as_ref()
    }

    pub fn words(&self) -> Words<'_> {
        Words {
            network: self.network(),
            decimals: self.view.decimals,
            labels: Some(&self.document.origin.labels),
        }
    }

    /// The current step of the current tab's timeline.
    pub fn step(&self, timeline: &dyn Timeline) -> usize {
        self.view.place().step.min(timeline.steps() - 1)
    }

    /// The replay of a packed set, if that is what the screen shows.
    pub fn replay(&self) -> Option<&Opened> {
        self.view
            .opened
            .as_deref()
            .filter(|_| self.view.tab == Tab::Packing)
    }

    pub fn is_disconnected(&self) -> bool {
        self.analysis()
            .is_some_and(|found| found.facts.components.len() > 1)
    }
}
