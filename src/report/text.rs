//! The report for people. Long lists are cut short; the JSON report holds them whole.

use std::io::{self, Write};

use super::columns::{aligned, both};

use crate::analysis::{
    Analysis, BestSet, Certificate, ComparedSet, Decomposition, DominateMethod, Domination,
    Guarantee, LeastSeparator, PackedSet, Packing, Relaxation, Stage,
};
use crate::formats::{counted, printable};
use crate::graph::{Network, Node, Side, Value};

/// The most names in a list, and the most rows in a table.
const NAMES: usize = 40;
const ROWS: usize = 60;

pub(crate) fn write(network: &Network, analysis: &Analysis, out: &mut dyn Write) -> io::Result<()> {
    let mut page = Page {
        network,
        analysis,
        lines: Vec::new(),
    };
    page.graph();
    for stage in Stage::ALL {
        page.stage(stage);
    }
    if let Some(parts) = &analysis.decomposition {
        page.decomposition(parts);
    }
    if let Some(table) = &analysis.comparison {
        page.comparison(table);
    }
    page.notes();
    page.lines
        .iter()
        .try_for_each(|line| writeln!(out, "{}", line.trim_end()))
}

/// A blank line and an indented table, cut short after `ROWS`.
fn table(header: &[&str], rows: impl ExactSizeIterator<Item = Vec<String>>) -> Vec<String> {
    let more = rows.len().saturating_sub(ROWS);
    let header = header.iter().map(|&title| title.to_owned()).collect();
    let lines = aligned(&Vec::from_iter([header].into_iter().chain(rows.take(ROWS))));
    let rest = (more > 0).then(|| format!("and {more} more; --json lists all"));
    [String::new()]
        .into_iter()
        .chain(lines)
        .chain(rest)
        .map(|line| format!("  {line}"))
        .collect()
}

/// As `both`, but a decimal that stands alone is rounded outwards.
fn bound(value: &Value, side: Side) -> String {
    if value.is_written_as(&value.to_string()) {
        both(value)
    } else {
        side.bound(value)
    }
}

fn promised(guarantee: Option<&Guarantee>) -> String {
    guarantee.map_or("none".to_owned(), |guarantee| {
        format!(
            "{} = {}",
            Side::Up.bound(&guarantee.ratio),
            guarantee.reason
        )
    })
}

fn verdict(best: &BestSet) -> String {
    let proof = if best.optimal {
        "optimal".to_owned()
    } else {
        format!(
            "none costs less than {}",
            Side::Down.bound(&best.lower_bound)
        )
    };
    format!(
        "cost {}, {}; {proof}",
        both(&(&best.cost).into()),
        counted(best.nodes.len(), "node")
    )
}

fn lp_value(lp: &Relaxation) -> String {
    if lp.optimal {
        format!("{}, optimal", both(&lp.value))
    } else {
        format!(
            "at least {} (not solved to the end)",
            Side::Down.bound(&lp.value)
        )
    }
}

struct Page<'a> {
    network: &'a Network,
    analysis: &'a Analysis,
    lines: Vec<String>,
}

impl Page<'_> {
    fn heading(&mut self, title: &str, summary: String) {
        self.lines
            .extend([String::new(), format!("{title}: {summary}")]);
    }

    fn detail(&mut self, label: &str, text: String) {
        self.lines.push(format!("  {label:<11} {text}"));
    }

    fn name(&self, v: Node) -> String {
        let name = printable(self.network.name(v));
        if name.is_empty() || name.contains([' ', '"']) {
            format!("\"{}\"", name.replace('"', "\"\""))
        } else {
            name.into_owned()
        }
    }

    fn listed(nodes: &[Node], show: impl Fn(Node) -> String) -> String {
        let more = (nodes.len() > NAMES).then(|| format!("and {} more", nodes.len() - NAMES));
        nodes
            .iter()
            .take(NAMES)
            .map(|&v| show(v))
            .chain(more)
            .collect::<Vec<_>>()
            .join(" ")
    }

    fn names(&self, nodes: &[Node]) -> String {
        format!("{{{}}}", Self::listed(nodes, |v| self.name(v)))
    }

    /// Writes the section of a stage, if the stage has run.
    fn stage(&mut self, stage: Stage) -> Option<()> {
        let found = self.analysis;
        match stage {
            Stage::Separator => self.separator(found.separator.as_ref()?),
            Stage::Lp => self.lp(found.lp.as_ref()?),
            Stage::DominatingSet => self.dominating_set(found.dominating_set.as_ref()?),
            Stage::Cds => self.cds(found.cds.as_ref()?),
            Stage::Packing => self.packing(found.packing.as_ref()?),
        }
        Some(())
    }

    fn notes(&mut self) {
        let notes = &self.analysis.notes;
        if !notes.is_empty() {
            self.heading("Not run to the end", counted(notes.len(), "method"));
            self.lines
                .extend(notes.iter().map(|note| format!("  {}", note.message)));
        }
    }

    fn graph(&mut self) {
        let (graph, facts) = (&self.network.graph, &self.analysis.facts);
        let title = self
            .network
            .title
            .as_deref()
            .map_or("Graph".into(), printable);

        let mut parts = vec![
            counted(graph.node_count(), "node"),
            counted(graph.edge_count(), "edge"),
            facts.planarity().to_owned(),
        ];
        parts.extend(
            (facts.components.len() > 1).then(|| counted(facts.components.len(), "component")),
        );
        parts.extend(
            graph
                .is_steiner()
                .then(|| counted(graph.terminal_count(), "terminal")),
        );
        self.lines.push(format!("{title}: {}", parts.join(", ")));
    }

    fn separator(&mut self, least: &LeastSeparator) {
        let Some(separator) = least.separator() else {
            let why = if self.network.graph.is_steiner() {
                "all terminals are adjacent"
            } else {
                "the graph is complete"
            };
            return self.heading("Least separator", format!("none, since {why}"));
        };
        let k = both(&(&separator.capacity).into());
        self.heading(
            "Least separator",
            if least.proven {
                format!("k = {k}")
            } else {
                format!("k is at most {k} (the search was cut short)")
            },
        );
        self.detail("nodes", self.names(&separator.nodes));
        let sides = separator.sides(&self.network.graph);
        self.detail("cuts off", self.names(&sides[0]));
        let capacities = &self.network.capacities;
        if let Some(v) = self.analysis.facts.weakest_cut_vertex(capacities) {
            let (name, capacity) = (self.name(v), Value::from(&capacities[v]));
            self.detail("cut vertex", format!("every backbone needs {name}, so this node caps the lifetime at its capacity, {capacity}"));
        }
    }

    fn lp(&mut self, lp: &Relaxation) {
        self.heading("CDS LP", lp_value(lp));
        let carrying = lp.rows.iter().filter(|row| !row.dual.is_zero()).count();
        self.detail(
            "work",
            format!(
                "{}, {}, {carrying} with a dual",
                counted(lp.rounds.len(), "round"),
                counted(lp.rows.len(), "row")
            ),
        );
        if lp.optimal {
            let support: Vec<Node> = self
                .network
                .graph
                .nodes()
                .filter(|&v| !lp.x[v].is_zero())
                .collect();
            self.detail(
                "x",
                Self::listed(&support, |v| format!("{}={}", self.name(v), lp.x[v])),
            );
        }
        if let Some(cost) = self.analysis.cap_over_k_cost(self.network) {
            self.detail(
                "cap/k",
                format!("is feasible too, and costs {}", both(&cost)),
            );
        }
    }

    fn dominating_set(&mut self, run: &Domination) {
        let least = self.analysis.least_dominating_set.as_deref();
        let optimal = if run.optimal { "; optimal" } else { "" };
        self.heading(
            &format!("Dominating set ({})", run.method.name()),
            format!(
                "cost {}, {}{optimal}",
                both(&run.cost),
                counted(run.nodes.len(), "node")
            ),
        );
        self.detail("nodes", self.names(&run.nodes));
        let dropped = run
            .deletions
            .iter()
            .filter(|deletion| deletion.witness.is_none())
            .count();
        let floats = if run.floats {
            "; in floats, since fractions were too dear"
        } else {
            ""
        };
        if run.method != DominateMethod::Exact {
            self.detail(
                "run",
                format!(
                    "{}; reverse delete dropped {dropped}{floats}",
                    counted(run.iterations.len(), "iteration")
                ),
            );
        }
        self.detail("dual", bound(&run.dual_value, Side::Down));
        if let Some(lp) = &self.analysis.dominating_lp {
            let ratio = run.cost.over(&lp.value).map_or(String::new(), |ratio| {
                format!("; the set costs {} times that", ratio.decimal())
            });
            self.detail("LP", lp_value(lp) + &ratio);
        }
        self.detail("guarantee", promised(run.guarantee.as_ref()));
        if let Some(least) = least.filter(|least| !least.optimal || least.nodes != run.nodes) {
            self.detail("least", verdict(least));
            self.detail("", self.names(&least.nodes));
        }
    }

    fn cds(&mut self, best: &BestSet) {
        self.heading("Connected dominating set", verdict(best));
        self.detail("nodes", self.names(&best.nodes));
        if let Some(tree) = &self.analysis.connection {
            let floats = if tree.floats { ", in floats" } else { "" };
            let (cost, connectors, method) = (&tree.cost, &tree.connector_cost, tree.method.name());
            self.detail("two steps", format!("the paper's rounding costs {cost}, of which {connectors} to connect ({method}{floats})"));
        }
    }

    fn sets(&mut self, weight: &str, sets: &[PackedSet]) {
        let rows: Vec<Vec<String>> = sets
            .iter()
            .map(|set| vec![set.weight.readable().to_string(), self.names(&set.nodes)])
            .collect();
        self.lines
            .extend(table(&[weight, "nodes"], rows.into_iter()));
    }

    fn packing(&mut self, packing: &Packing) {
        let optimal = if packing.optimal { "; optimal" } else { "" };
        self.heading(
            "Packing",
            format!(
                "size {}, {}{optimal}",
                both(&packing.size),
                counted(packing.sets.len(), "set")
            ),
        );
        let why = match &packing.certificate {
            Certificate::Bottleneck(nodes) => {
                format!("every set holds one of {}", self.names(nodes))
            }
            Certificate::Prices(_) if packing.upper_bound.is_zero() => {
                "every set holds a node of capacity 0".to_owned()
            }
            Certificate::Prices(_) => {
                "by node prices under which no set costs less than 1".to_owned()
            }
        };
        self.detail(
            "at most",
            format!(
                "{}: {why}",
                if packing.optimal {
                    both(&packing.size)
                } else {
                    bound(&packing.upper_bound, Side::Up)
                }
            ),
        );
        if let Some(floor) = &packing.floor {
            self.detail("floor", format!("k/r = {}", bound(floor, Side::Down)));
        }
        let class = packing.promise.class.name();
        self.detail(
            "r",
            packing
                .promise
                .guarantee
                .as_ref()
                .map_or("none is known with terminals".to_owned(), |r| {
                    format!("{class} graph: {}", promised(Some(r)))
                }),
        );
        if packing.sets.is_empty() {
            return;
        }
        self.sets("weight", &packing.sets);
        let capacity = |v: Node| Value::from(&self.network.capacities[v]);
        let share = |v: Node| {
            packing
                .share_used(&self.network.capacities, v)
                .map_or(0.0, |share| share.to_f64())
        };
        let mut nodes: Vec<(f64, Node)> =
            self.network.graph.nodes().map(|v| (share(v), v)).collect();
        nodes.sort_by_key(|&(share, v)| {
            std::cmp::Reverse(((share * 1e6).round() as u64, !packing.prices[v].is_zero()))
        });
        let row = |&(share, v): &(f64, Node)| {
            vec![
                self.name(v),
                packing.usage[v].readable().to_string(),
                capacity(v).to_string(),
                format!("{:.0}%", 100.0 * share),
                packing.prices[v].to_string(),
            ]
        };

        self.lines.extend(table(
            &["node", "use", "capacity", "used", "price"],
            nodes.iter().map(row),
        ));
    }

    fn decomposition(&mut self, parts: &Decomposition) {
        self.heading(
            &format!("Decomposition of x ({})", parts.point.name()),
            format!(
                "r = {}, {}",
                both(&parts.ratio),
                counted(parts.sets.len(), "set")
            ),
        );
        self.sets("λ", &parts.sets);
        let support = self
            .network
            .graph
            .nodes()
            .filter(|&v| !parts.x[v].is_zero());
        let row = |v: Node| {
            vec![
                self.name(v),
                parts.x[v].to_string(),
                parts.load[v].to_string(),
                (&parts.ratio * &parts.x[v]).to_string(),
            ]
        };
        let rows: Vec<Vec<String>> = support.map(row).collect();
        self.lines
            .extend(table(&["node", "x", "load", "r·x"], rows.into_iter()));
    }

    fn comparison(&mut self, lines: &[ComparedSet]) {
        self.heading(
            "Comparison",
            "each rounding that finished, against its LP".to_owned(),
        );
        let or_dash = |value: Option<&Value>| value.map_or("-".to_owned(), Value::decimal);
        let row = |line: &ComparedSet| {
            let connect = line.connect.map_or("-", |method| method.name());
            let ratios = [
                line.ratio.as_ref(),
                line.guarantee.as_ref().map(|guarantee| &guarantee.ratio),
            ]
            .map(or_dash);
            [
                line.dominate.name().to_owned(),
                connect.to_owned(),
                line.cost.to_string(),
            ]
            .into_iter()
            .chain(ratios)
            .collect()
        };
        self.lines.extend(table(
            &["dominate", "connect", "cost", "ratio", "guarantee"],
            lines.iter().map(row),
        ));
    }
}
