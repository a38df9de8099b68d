//! Fills the fields of the report from an analysis.

use std::io::{self, Write};

use super::layout;
use super::schema::{self, BoundKind, FORMAT, Status};
use super::values::{ByName, Float, Floats, Fraction, Fractions, Lazy, Name, Nodes};
use crate::analysis::{
    Analysis, BestSet, Certificate, ComparedSet, Connection, Decomposition, Domination, Guarantee,
    LeastSeparator, Note, PackedSet, Packing, Point, Proof, Relaxation,
};
use crate::graph::{Network, Node, Value};

pub(crate) fn write(network: &Network, analysis: &Analysis, out: &mut dyn Write) -> io::Result<()> {
    layout::indented(&Writer { network, analysis }.report(), out)
}

fn status(optimal: bool) -> Status {
    if optimal {
        Status::Optimal
    } else {
        Status::Bounded
    }
}

fn arithmetic(floats: bool) -> &'static str {
    if floats { "float" } else { "exact" }
}

fn guarantee(guarantee: &Guarantee) -> schema::Guarantee<'_> {
    schema::Guarantee {
        ratio: (&guarantee.ratio).into(),
        ratio_exact: Fraction::of(&guarantee.ratio),
        reason: guarantee.reason.as_str().into(),
    }
}

fn note(note: &Note) -> schema::Note<'_> {
    schema::Note {
        section: note.section.into(),
        reason: note.reason.into(),
        message: note.message.as_str().into(),
    }
}

#[derive(Clone, Copy)]
struct Writer<'a> {
    network: &'a Network,
    analysis: &'a Analysis,
}

impl<'a> Writer<'a> {
    fn name(self, v: Node) -> Name<'a> {
        Name(self.network.name(v).into())
    }

    fn names(self, nodes: impl AsRef<[Node]> + 'a) -> Nodes<'a> {
        Lazy::new(move || nodes.as_ref().iter().map(|&v| self.name(v)).collect())
    }

    /// The nonzero values by name, as floats and, if all are exact, as fractions.
    fn by_node(
        self,
        values: impl Iterator<Item = Value> + Clone + 'a,
    ) -> (Floats<'a>, Option<Fractions<'a>>) {
        let exact = values.clone().all(|value| value.exact().is_some());
        let nonzero = values.enumerate().filter(|(_, value)| !value.is_zero());
        let float = move |(v, value)| (self.name(v), Float::from(&value));
        let fraction = move |(v, value)| Some((self.name(v), Fraction::of(&value)?));
        let (floats, fractions) = (nonzero.clone().map(float), nonzero.filter_map(fraction));
        (
            Lazy::new(move || ByName(floats.clone().collect())),
            exact.then(|| Lazy::new(move || ByName(fractions.clone().collect()))),
        )
    }

    fn report(self) -> schema::Report<'a> {
        let found = self.analysis;
        schema::Report {
            format: FORMAT,
            notes: found.notes.iter().map(note).collect(),
            graph: self.graph(),
            separator: found.separator.as_ref().map(|least| self.separator(least)),
            lp: found.lp.as_ref().map(|lp| schema::Lp {
                cap_over_k: self.cap_over_k(),
                ..self.lp(lp)
            }),
            dominating_set: found
                .dominating_set
                .as_ref()
                .map(|run| self.dominating_set(run)),
            cds: found.cds.as_ref().map(|best| schema::BestSet {
                two_steps: found.connection.as_ref().map(|tree| self.two_steps(tree)),
                ..self.best_set(best)
            }),
            packing: found.packing.as_ref().map(|packing| self.packing(packing)),
            decomposition: found
                .decomposition
                .as_ref()
                .map(|parts| self.decomposition(parts)),
            comparison: found
                .comparison
                .as_ref()
                .map(|table| table.iter().map(|line| self.comparison(line)).collect()),
            supporting_lps: self.supporting_lps(),
        }
    }

    fn supporting_lps(self) -> Option<schema::SupportingLps<'a>> {
        let found = self.analysis;
        let decomposed = found.decomposition.as_ref().map(|parts| parts.point);
        let needed = found.comparison.is_some() || decomposed == Some(Point::Optimum);
        let [dominating_set, cds] = found
            .hidden_lps
            .each_ref()
            .map(|lp| lp.as_deref().filter(|_| needed));
        dominating_set.or(cds).map(|_| schema::SupportingLps {
            dominating_set: dominating_set.map(|lp| self.lp(lp)),
            cds: cds.map(|lp| self.lp(lp)),
        })
    }

    fn graph(self) -> schema::Graph<'a> {
        let (graph, facts) = (&self.network.graph, &self.analysis.facts);
        schema::Graph {
            name: self.network.title.as_deref().map(Into::into),
            nodes: graph.node_count(),
            edges: graph.edge_count(),
            planar: facts.planar,
            components: Some(facts.components.len()),
            max_degree: Some(facts.max_degree),
            degeneracy: Some(facts.degeneracy),
            terminals: graph
                .is_steiner()
                .then(|| self.names(Vec::from_iter(graph.terminals()))),
        }
    }

    fn separator(self, least: &'a LeastSeparator) -> Option<schema::Separator<'a>> {
        let separator = least.separator()?;
        Some(schema::Separator {
            status: Some(status(least.proven)),
            capacity: Float(separator.capacity.to_f64()),
            capacity_exact: Some(Fraction(separator.capacity.clone())),
            nodes: self.names(&separator.nodes),
            flows: least.flows,
        })
    }

    fn lp(self, lp: &'a Relaxation) -> schema::Lp<'a> {
        let (x, x_exact) = self.by_node(lp.x.iter().cloned());
        let rows = lp.rows.iter().filter(|row| !row.dual.is_zero());
        let rows = rows.map(|row| schema::Row {
            dual: (&row.dual).into(),
            dual_exact: Fraction::of(&row.dual),
            dominates: row.dominates.map(|v| self.name(v).0),
            nodes: self.names(&row.nodes),
        });
        schema::Lp {
            status: status(lp.optimal),
            value: (&lp.value).into(),
            value_exact: Fraction::of(&lp.value),
            x: Some(x),
            x_exact,
            rounds: lp.rounds.len(),
            row_count: lp.rows.len(),
            rows: Some(rows.collect()),
            cap_over_k: None,
        }
    }

    fn cap_over_k(self) -> Option<schema::CapOverK<'a>> {
        let least = self.analysis.separator.as_deref()?;
        let cost = self.analysis.cap_over_k_cost(self.network)?;
        let capacities = self.network.capacities.iter();
        let shares = capacities.filter_map(|capacity| least.share(capacity));
        let (x, x_exact) = self.by_node(shares.map(Value::from));
        Some(schema::CapOverK {
            cost: (&cost).into(),
            cost_exact: Fraction::of(&cost),
            x,
            x_exact,
        })
    }

    fn dominating_set(self, run: &'a Domination) -> schema::DominatingSet<'a> {
        let lp = self.analysis.dominating_lp.as_deref();
        let least = self.analysis.least_dominating_set.as_deref();
        let ratio = lp.and_then(|lp| run.cost.over(&lp.value));
        let (dual, dual_exact) = self.by_node(run.dual.iter().cloned());
        schema::DominatingSet {
            algorithm: run.method.name().into(),
            status: status(run.optimal),
            nodes: self.names(&run.nodes),
            cost: (&run.cost).into(),
            cost_exact: Fraction::of(&run.cost),
            lower_bound: (&run.lower_bound).into(),
            lower_bound_exact: Fraction::of(&run.lower_bound),
            dual_value: Some((&run.dual_value).into()),
            dual_value_exact: Fraction::of(&run.dual_value),
            dual,
            dual_exact,
            guarantee: run.guarantee.as_ref().map(guarantee),
            ratio_to_lp: ratio.as_ref().map(Float::from),
            ratio_to_lp_exact: ratio.as_ref().and_then(Fraction::of),
            iterations: run.iterations.len(),
            arithmetic: arithmetic(run.floats).into(),
            lp: lp.map(|lp| self.lp(lp)),
            least: least.map(|best| self.best_set(best)),
        }
    }

    fn best_set(self, best: &'a BestSet) -> schema::BestSet<'a> {
        schema::BestSet {
            status: status(best.optimal),
            nodes: self.names(&best.nodes),
            cost: Float(best.cost.to_f64()),
            cost_exact: Some(Fraction(best.cost.clone())),
            lower_bound: (&best.lower_bound).into(),
            lower_bound_exact: Fraction::of(&best.lower_bound),
            proof: match best.proof {
                Proof::Duals => "duals".into(),
                Proof::Degrees => "degrees".into(),
                Proof::Search => "search".into(),
            },
            branches: best.branches,
            two_steps: None,
        }
    }

    fn two_steps(self, tree: &'a Connection) -> schema::TwoSteps<'a> {
        let start = tree.nodes.iter().copied().filter(|&v| tree.is_given(v));
        schema::TwoSteps {
            connect: tree.method.name().into(),
            cost: (&tree.cost).into(),
            cost_exact: Fraction::of(&tree.cost),
            nodes: self.names(&tree.nodes),
            dominating_set: self.names(Vec::from_iter(start)),
            connector_cost: (&tree.connector_cost).into(),
            connector_cost_exact: Fraction::of(&tree.connector_cost),
            dual_value: (&tree.dual_value).into(),
            dual_value_exact: Fraction::of(&tree.dual_value),
            guarantee: tree.guarantee.as_ref().map(guarantee),
            arithmetic: arithmetic(tree.floats).into(),
            moats: (!tree.dual_value.is_zero()).then(|| self.moats(tree)),
        }
    }

    /// Each node is listed once, under the first moat that held it.
    fn moats(self, tree: &'a Connection) -> Vec<schema::Moat<'a>> {
        let mut listed = vec![Vec::new(); tree.moats.len()];
        for (v, first) in tree.first_moat.iter().enumerate() {
            first.iter().for_each(|&moat| listed[moat].push(v));
        }
        let moats = tree.moats.iter().zip(listed);
        let moats = moats.map(|(moat, nodes)| schema::Moat {
            dual: (&moat.dual).into(),
            dual_exact: Fraction::of(&moat.dual),
            parent: moat.parent,
            nodes: self.names(nodes),
        });
        moats.collect()
    }

    fn sets(self, sets: &'a [PackedSet]) -> Vec<schema::WeightedSet<'a>> {
        let sets = sets.iter().map(|set| schema::WeightedSet {
            weight: (&set.weight).into(),
            weight_exact: Fraction::of(&set.weight),
            nodes: self.names(&set.nodes),
        });
        sets.collect()
    }

    fn packing(self, packing: &'a Packing) -> schema::Packing<'a> {
        let promise = &packing.promise;
        let (usage, usage_exact) = self.by_node(packing.usage.iter().cloned());
        let (prices, prices_exact) = self.by_node(packing.prices.iter().cloned());
        schema::Packing {
            status: status(packing.optimal),
            size: (&packing.size).into(),
            size_exact: Fraction::of(&packing.size),
            upper_bound: (&packing.upper_bound).into(),
            upper_bound_exact: Fraction::of(&packing.upper_bound),
            floor: packing.floor.as_ref().map(Float::from),
            floor_exact: packing.floor.as_ref().and_then(Fraction::of),
            guarantee: promise.guarantee.as_ref().map(guarantee),
            oracle: Some(schema::Oracle {
                class: promise.class.name().into(),
                dominate: promise.dominate.name().into(),
                connect: promise.connect.name().into(),
            }),
            rounds: packing.rounds.len(),
            sets: self.sets(&packing.sets),
            usage,
            usage_exact,
            prices: Some(prices),
            prices_exact,
            bound: Some(self.bound(packing)),
        }
    }

    fn bound(self, packing: &'a Packing) -> schema::Bound<'a> {
        let (kind, nodes, prices, tolls) = match &packing.certificate {
            Certificate::Bottleneck(nodes) => (BoundKind::Bottleneck, Some(nodes), None, None),
            Certificate::Prices(prices) => (
                BoundKind::Prices,
                None,
                Some(prices),
                packing.tolls.as_ref(),
            ),
        };
        let (prices, prices_exact) = prices
            .map(|prices| self.by_node(prices.iter().cloned()))
            .unzip();
        let toll = |(nodes, toll): &'a (Vec<Node>, f64)| schema::Toll {
            toll: Float(*toll),
            toll_exact: None,
            nodes: self.names(nodes),
        };
        schema::Bound {
            kind,
            nodes: nodes.map(|nodes| self.names(nodes)),
            prices,
            prices_exact: prices_exact.flatten(),
            roots: tolls.map(|tolls| self.names(&tolls.roots)),
            tolls: tolls.map(|tolls| tolls.regions.iter().map(toll).collect()),
        }
    }

    fn decomposition(self, parts: &'a Decomposition) -> schema::Decomposition<'a> {
        let (x, x_exact) = self.by_node(parts.x.iter().cloned());
        let (load, load_exact) = self.by_node(parts.load.iter().cloned());
        schema::Decomposition {
            point: parts.point.name().into(),
            ratio: (&parts.ratio).into(),
            ratio_exact: Fraction::of(&parts.ratio),
            sets: self.sets(&parts.sets),
            x,
            x_exact,
            load,
            load_exact,
        }
    }

    fn comparison(self, line: &'a ComparedSet) -> schema::Comparison<'a> {
        schema::Comparison {
            dominate: line.dominate.name().into(),
            connect: line.connect.map(|method| method.name().into()),
            cost: (&line.cost).into(),
            cost_exact: Fraction::of(&line.cost),
            ratio_to_lp: line.ratio.as_ref().map(Float::from),
            ratio_to_lp_exact: line.ratio.as_ref().and_then(Fraction::of),
            guarantee: line.guarantee.as_ref().map(guarantee),
            nodes: self.names(&line.nodes),
        }
    }
}
