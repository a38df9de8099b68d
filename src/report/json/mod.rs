//! The JSON report. docs/report.md describes every field; none may be renamed or removed.

mod print;
mod tree;

use std::io::{self, Write};

pub(super) use tree::Json;

use crate::analysis::{
    Analysis, BestSet, Ceiling, Connection, Contender, Decomposition, Domination, Facts, Guarantee,
    LeastSeparator, PackedSet, Packing, Proof, Relaxation,
};
use crate::graph::{Network, Node, Value};

/// The version of the report's format.
pub(super) const FORMAT: usize = 1;

pub(crate) fn write(network: &Network, analysis: &Analysis, out: &mut dyn Write) -> io::Result<()> {
    let writer = Writer { network, analysis };
    Json::object()
        .with("format", FORMAT)
        .with("graph", writer.graph(&analysis.facts))
        .maybe(
            "separator",
            analysis
                .separator
                .as_deref()
                .map(|least| writer.separator(least)),
        )
        .maybe(
            "lp",
            analysis
                .lp
                .as_deref()
                .map(|lp| writer.lp(lp).maybe("cap_over_k", writer.cap_over_k())),
        )
        .maybe(
            "dominating_set",
            analysis
                .dominating_set
                .as_deref()
                .map(|run| writer.dominating_set(run)),
        )
        .maybe("cds", analysis.cds.as_deref().map(|best| writer.cds(best)))
        .maybe(
            "packing",
            analysis
                .packing
                .as_deref()
                .map(|packing| writer.packing(packing)),
        )
        .maybe(
            "decomposition",
            analysis
                .decomposition
                .as_deref()
                .map(|parts| writer.decomposition(parts)),
        )
        .maybe(
            "comparison",
            analysis
                .comparison
                .as_deref()
                .map(|table| Json::list(table.iter().map(move |line| writer.contender(line)))),
        )
        .write(out, 4)?;
    writeln!(out)
}

fn status(optimal: bool) -> &'static str {
    if optimal { "optimal" } else { "bounded" }
}

fn arithmetic(floats: bool) -> &'static str {
    if floats { "float" } else { "exact" }
}

fn guarantee<'a>(guarantee: Option<&Guarantee>) -> Json<'a> {
    guarantee
        .map(|guarantee| {
            Json::object()
                .number("ratio", &guarantee.ratio)
                .with("reason", guarantee.reason.clone())
        })
        .into()
}

#[derive(Clone, Copy)]
struct Writer<'a> {
    network: &'a Network,
    analysis: &'a Analysis,
}

impl<'a> Writer<'a> {
    fn names(self, nodes: &'a [Node]) -> Json<'a> {
        Json::list(nodes.iter().map(move |&v| self.network.name(v)))
    }

    /// Adds a map of the nonzero values by name and, if all are exact, one of their fractions.
    fn by_node(
        self,
        object: Json<'a>,
        key: &'a str,
        values: impl Iterator<Item = Value> + Clone + 'a,
    ) -> Json<'a> {
        let exact = values.clone().all(|value| value.exact().is_some());
        let map = |show: fn(Value) -> Json<'a>| {
            let nonzero = values
                .clone()
                .enumerate()
                .filter(|(_, value)| !value.is_zero());
            Json::Map(Box::new(nonzero.map(move |(v, value)| {
                (self.network.name(v).into(), show(value))
            })))
        };
        let fractions = exact.then(|| map(|value| value.exact().map(ToString::to_string).into()));
        object
            .with(key, map(|value| value.to_f64().into()))
            .maybe(format!("{key}_exact"), fractions)
    }

    fn graph(self, facts: &'a Facts) -> Json<'a> {
        let graph = &self.network.graph;
        Json::object()
            .maybe("name", self.network.title.as_deref())
            .with("nodes", graph.node_count())
            .with("edges", graph.edge_count())
            .with("planar", facts.planar)
            .with("components", facts.components.len())
            .with("max_degree", facts.max_degree)
            .with("degeneracy", facts.degeneracy)
            .maybe(
                "terminals",
                graph
                    .is_steiner()
                    .then(|| Json::list(graph.terminals().map(move |v| self.network.name(v)))),
            )
    }

    fn separator(self, least: &'a LeastSeparator) -> Json<'a> {
        let Some(separator) = least.separator() else {
            return Json::Null;
        };
        Json::object()
            .with("status", status(least.proven))
            .number("capacity", &(&separator.capacity).into())
            .with("nodes", self.names(&separator.nodes))
            .with("flows", least.flows)
    }

    fn lp(self, lp: &'a Relaxation) -> Json<'a> {
        let rows = lp
            .rows
            .iter()
            .filter(|row| !row.dual.is_zero())
            .map(move |row| {
                let dominates = row.dominates.map(|v| self.network.name(v));
                Json::object()
                    .number("dual", &row.dual)
                    .maybe("dominates", dominates)
                    .with("nodes", self.names(&row.nodes))
            });
        let head = Json::object()
            .with("status", status(lp.optimal))
            .number("value", &lp.value);
        self.by_node(head, "x", lp.x.iter().cloned())
            .with("rounds", lp.rounds.len())
            .with("row_count", lp.rows.len())
            .with("rows", Json::list(rows))
    }

    fn cap_over_k(self) -> Option<Json<'a>> {
        let least = self.analysis.separator.as_deref()?;
        let cost = self.analysis.cap_over_k_cost(self.network)?;
        let x = self
            .network
            .capacities
            .iter()
            .filter_map(|capacity| least.share(capacity))
            .map(Value::from);
        Some(self.by_node(Json::object().number("cost", &cost), "x", x))
    }

    fn dominating_set(self, run: &'a Domination) -> Json<'a> {
        let lp = self.analysis.dominating_lp.as_deref();
        let head = Json::object()
            .with("algorithm", run.method.name())
            .with("status", status(run.optimal))
            .with("nodes", self.names(&run.nodes))
            .number("cost", &run.cost)
            .number("lower_bound", &run.lower_bound)
            .number("dual_value", &run.dual_value);
        self.by_node(head, "dual", run.dual.iter().cloned())
            .with("guarantee", guarantee(run.guarantee.as_ref()))
            .maybe_number(
                "ratio_to_lp",
                lp.and_then(|lp| run.cost.over(&lp.value)).as_ref(),
            )
            .with("iterations", run.iterations.len())
            .with("arithmetic", arithmetic(run.floats))
            .maybe("lp", lp.map(|lp| self.lp(lp)))
            .maybe(
                "least",
                self.analysis
                    .least_dominating_set
                    .as_deref()
                    .map(|best| self.best(best)),
            )
    }

    fn best(self, best: &'a BestSet) -> Json<'a> {
        Json::object()
            .with("status", status(best.optimal))
            .with("nodes", self.names(&best.nodes))
            .number("cost", &(&best.cost).into())
            .number("lower_bound", &best.lower_bound)
            .with(
                "proof",
                if best.proof == Proof::Duals {
                    "duals"
                } else {
                    "search"
                },
            )
            .with("branches", best.branches)
    }

    fn cds(self, best: &'a BestSet) -> Json<'a> {
        self.best(best).maybe(
            "two_steps",
            self.analysis
                .connection
                .as_deref()
                .map(|tree| self.two_steps(tree)),
        )
    }

    fn two_steps(self, tree: &'a Connection) -> Json<'a> {
        let held = tree
            .first_moat
            .iter()
            .enumerate()
            .filter(|_| !tree.dual_value.is_zero());
        let mut own: Vec<(usize, Node)> =
            held.filter_map(|(v, moat)| Some(((*moat)?, v))).collect();
        own.sort_unstable();
        let start = tree.nodes.iter().copied().filter(|&v| tree.is_given(v));
        let mut own = own.into_iter().peekable();
        let moats = tree.moats.iter().enumerate().map(move |(m, moat)| {
            let names: Vec<&str> = std::iter::from_fn(|| own.next_if(|&(first, _)| first == m))
                .map(|(_, v)| self.network.name(v))
                .collect();
            Json::object()
                .number("dual", &moat.dual)
                .with("parent", moat.parent)
                .with("nodes", Json::list(names.into_iter()))
        });
        Json::object()
            .with("connect", tree.method.name())
            .number("cost", &tree.cost)
            .with("nodes", self.names(&tree.nodes))
            .with(
                "dominating_set",
                Json::list(start.map(move |v| self.network.name(v))),
            )
            .number("connector_cost", &tree.connector_cost)
            .number("dual_value", &tree.dual_value)
            .with("guarantee", guarantee(tree.guarantee.as_ref()))
            .with("arithmetic", arithmetic(tree.floats))
            .maybe(
                "moats",
                (!tree.dual_value.is_zero()).then(|| Json::list(moats)),
            )
    }

    fn sets(self, sets: &'a [PackedSet]) -> Json<'a> {
        Json::list(sets.iter().map(move |set| {
            Json::object()
                .number("weight", &set.weight)
                .with("nodes", self.names(&set.nodes))
        }))
    }

    fn packing(self, packing: &'a Packing) -> Json<'a> {
        let promise = &packing.promise;
        let oracle = Json::object()
            .with("class", promise.class.name())
            .with("dominate", promise.dominate.name())
            .with("connect", promise.connect.name());
        let bound = match &packing.ceiling {
            Ceiling::Bottleneck(nodes) => Json::object()
                .with("kind", "bottleneck")
                .with("nodes", self.names(nodes)),
            Ceiling::Prices(prices) => {
                let tolls = packing.tolls.as_deref();
                let toll = move |(nodes, toll): &'a (Vec<Node>, f64)| {
                    Json::object()
                        .with("toll", *toll)
                        .with("nodes", self.names(nodes))
                };
                self.by_node(
                    Json::object().with("kind", "prices"),
                    "prices",
                    prices.iter().cloned(),
                )
                .maybe("roots", tolls.map(|tolls| self.names(&tolls.roots)))
                .maybe(
                    "tolls",
                    tolls.map(|tolls| Json::list(tolls.regions.iter().map(toll))),
                )
            }
        };
        let head = Json::object()
            .with("status", status(packing.optimal))
            .number("size", &packing.size)
            .number("upper_bound", &packing.upper_bound)
            .maybe_number("floor", packing.floor.as_ref())
            .with("guarantee", guarantee(promise.guarantee.as_ref()))
            .with("oracle", oracle)
            .with("rounds", packing.rounds.len())
            .with("sets", self.sets(&packing.sets));
        let with_usage = self.by_node(head, "usage", packing.usage.iter().cloned());
        self.by_node(with_usage, "prices", packing.prices.iter().cloned())
            .with("bound", bound)
    }

    fn decomposition(self, parts: &'a Decomposition) -> Json<'a> {
        let head = Json::object()
            .with("point", parts.point.name())
            .number("ratio", &parts.ratio)
            .with("sets", self.sets(&parts.sets));
        self.by_node(
            self.by_node(head, "x", parts.x.iter().cloned()),
            "load",
            parts.load.iter().cloned(),
        )
    }

    fn contender(self, line: &'a Contender) -> Json<'a> {
        Json::object()
            .with("dominate", line.dominate.name())
            .with("connect", line.connect.map(|method| method.name()))
            .number("cost", &line.cost)
            .maybe_number("ratio_to_lp", line.ratio.as_ref())
            .with("guarantee", guarantee(line.guarantee.as_ref()))
            .with("nodes", self.names(&line.nodes))
    }
}
