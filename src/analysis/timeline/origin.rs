//! Where a packed set came from: the two steps under its prices, then what the search changed.

use serde_json::json;

use super::{ConnectRun, Costs, DominateRun, Step, Stretch, Timeline, Words, stretches};
use crate::analysis::{Oracle, PackedSet, Replay};
use crate::formats::counted;
use crate::graph::{Node, Number, Value};

const CODE: &[&str] = &[
    "dominate, then connect, with the round's prices as costs",
    "drop needless nodes, and swap nodes while the price falls",
];

/// A step of the run, as a step of one of its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OriginMoment {
    Dominate(usize),
    Connect(usize),
    Polish,
}

/// The timeline of a [`Replay`].
#[derive(Clone, Copy)]
pub(crate) struct OriginRun<'a> {
    pub dominate: DominateRun<'a>,
    pub connect: ConnectRun<'a>,
    pub set: &'a PackedSet,
}

impl<'a> OriginRun<'a> {
    pub fn new(words: Words<'a>, replay: &'a Replay, set: &'a PackedSet) -> Self {
        let costs = Costs::Prices(&replay.costs);
        Self {
            dominate: DominateRun {
                words,
                costs,
                run: &replay.domination,
            },
            connect: ConnectRun {
                words,
                costs,
                run: &replay.connection,
                best: None,
            },
            set,
        }
    }

    pub fn moment(&self, index: usize) -> OriginMoment {
        match index.checked_sub(self.dominate.steps()) {
            None => OriginMoment::Dominate(index),
            Some(rest) if rest < self.connect.steps() => OriginMoment::Connect(rest),
            Some(_) => OriginMoment::Polish,
        }
    }

    /// The nodes of the two steps that the packed set lacks, and the nodes that it has besides.
    pub fn difference(&self) -> (Vec<Node>, Vec<Node>) {
        let only = |these: &[Node], those: &[Node]| {
            let lacking = these.iter().filter(|v| those.binary_search(v).is_err());
            lacking.copied().collect()
        };
        let (plain, packed) = (&self.connect.run.nodes, &self.set.nodes);
        (only(plain, packed), only(packed, plain))
    }

    /// The price of the packed set.
    pub fn price(&self) -> Value {
        self.set
            .nodes
            .iter()
            .map(|&v| self.connect.costs.of(v))
            .sum()
    }

    fn polish(&self) -> Step {
        let (words, (removed, added)) = (self.connect.words, self.difference());
        let change = match (&removed[..], &added[..]) {
            ([], []) => "changes nothing".to_owned(),
            (_, []) => format!("drops {}", words.names(&removed)),
            ([], _) => format!("adds {}", words.names(&added)),
            _ => format!(
                "drops {} and adds {}",
                words.set(&removed),
                words.set(&added)
            ),
        };
        let lead = match self.set.oracle {
            Oracle::Rounding => "Local search".to_owned(),
            other => format!(
                "This set came from {}. Against the two steps, it",
                source(other)
            ),
        };
        Step {
            title: "The packed set".to_owned(),
            sentence: format!(
                "{lead} {change}: {} at price {}, where the two steps paid {}.",
                counted(self.set.nodes.len(), "node"),
                words.value(&self.price()),
                words.value(&self.connect.run.cost),
            ),
            line: 1,
            code: CODE,
            subject: added.first().or(removed.first()).copied(),
            values: json!({ "removed": words.data(&removed), "added": words.data(&added) }),
        }
    }

    /// What proposed the set.
    pub fn source(&self) -> &'static str {
        source(self.set.oracle)
    }
}

fn source(oracle: Oracle) -> &'static str {
    match oracle {
        Oracle::Rounding => "the paper's rounding",
        Oracle::Growth => "greedy growth",
        Oracle::Search => "local search on an earlier set",
        Oracle::Exact => "the exact search",
    }
}

impl Timeline for OriginRun<'_> {
    fn method(&self) -> &'static str {
        "replay"
    }

    fn phases(&self) -> Vec<Stretch> {
        [
            self.dominate.phases(),
            self.connect.phases(),
            stretches(&[("search", 1)]),
        ]
        .concat()
    }

    fn step(&self, index: usize) -> Step {
        match self.moment(index) {
            OriginMoment::Dominate(0) => {
                let caveat = match self.set.oracle {
                    Oracle::Rounding => "This is the run that made the set.".to_owned(),
                    other => format!(
                        "The set came from {}; this is what the paper's two steps do at the same prices.",
                        source(other)
                    ),
                };
                let sentence = format!(
                    "The prices of round {} are the costs now. {caveat}",
                    self.set.round + 1
                );
                Step {
                    sentence,
                    ..self.dominate.step(0)
                }
            }
            OriginMoment::Dominate(index) => self.dominate.step(index),
            OriginMoment::Connect(index) => self.connect.step(index),
            OriginMoment::Polish => self.polish(),
        }
    }

    fn changes(&self, node: Node) -> Vec<usize> {
        let (mut steps, offset) = (self.dominate.changes(node), self.dominate.steps());
        steps.extend(
            self.connect
                .changes(node)
                .into_iter()
                .map(|step| step + offset),
        );
        if self.set.nodes.contains(&node) != self.connect.run.nodes.contains(&node) {
            steps.push(self.steps() - 1);
        }
        steps
    }

    fn gamma_above(&self, limit: &Number) -> Vec<usize> {
        self.dominate.gamma_above(limit)
    }

    fn worst(&self) -> Option<usize> {
        self.dominate.worst()
    }
}
