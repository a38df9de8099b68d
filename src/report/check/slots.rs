//! The claims about a packing that keeps rules: whole slots, or at most so many sets.

use super::audit::Audit;
use super::packing_bound;
use super::stated::{Stated, required, show};
use super::verdict::{Checked, Work, each, ensure, not_rechecked};
use crate::graph::{Graph, Node, Number};
use crate::report::json::schema::{Packing, Status};

/// The search below holds a set of nodes in one of these.
type Bits = u128;
/// It looks at each slot by itself, so it takes no more than this many.
const MOST_SLOTS: usize = 256;

/// Checks that the sets keep the rules, and returns the length of a slot if there is one.
pub(super) fn rules(section: &Packing) -> Checked<Option<Number>> {
    let most = section.max_sets.unwrap_or(usize::MAX);
    ensure!(
        section.sets.len() <= most,
        "it has {} sets",
        section.sets.len()
    );
    let Some(slot) = Stated::optional(section.slot_length, &section.slot_length_exact) else {
        return Ok(None);
    };
    let slot = slot?.value;
    ensure!(!slot.is_zero(), "a slot has length 0");
    each(
        "sets",
        section.sets.iter().filter(|_| section.unlimited.is_none()),
        |set| {
            let weight = Stated::new(set.weight, &set.weight_exact)?;
            ensure!(
                (&weight.value / &slot).is_integer(),
                "{weight} is not a whole number of slots"
            );
            Ok(())
        },
    )?;
    Ok(Some(slot))
}

pub(super) fn gap(audit: &Audit, section: &Packing, gap: Stated) -> Checked {
    let fractional = required(&section.fractional, "fractional")?;
    let [over, under] =
        [&**fractional, section].map(|packing| Stated::new(packing.size, &packing.size_exact));
    let (over, under) = (over?, under?);
    let agrees =
        !under.value.is_zero() && gap.is_near(&(&over.value / &under.value), audit.rounding());
    ensure!(agrees, "{over} over {under} is not {gap}");
    Ok(())
}

/// No packing in whole slots uses the part of a capacity that is less than a slot. So the certificate is
/// for the capacities rounded down, and its bound is rounded down too. A lower bound than that needs a
/// search. `size` is what the sets pack within the capacities.
pub(super) fn bound(
    audit: &Audit,
    section: &Packing,
    slot: &Number,
    sets: &[Vec<Node>],
    size: &Stated,
) -> Checked {
    let stated = Stated::new(section.upper_bound, &section.upper_bound_exact)?;
    let meets = match section.status {
        Status::Optimal => size.value == stated.value,
        Status::Bounded => size.value <= stated.value,
    };
    ensure!(meets, "it has size {size} against a bound of {stated}");
    let slots = |amount: &Number| Number::from_big((amount / slot).big().floor());
    let mut rounded = audit.network.clone();
    for capacity in rounded
        .capacities
        .iter_mut()
        .filter(|capacity| !capacity.is_infinite())
    {
        *capacity = &slots(capacity) * slot;
    }
    let certificate = required(&section.bound, "bound")?;
    let relaxed = Stated::new(
        *required(&certificate.value, "bound.value")?,
        &certificate.value_exact,
    )?;
    let proven = packing_bound::proven_by(&mut audit.of(&rounded), certificate, sets, relaxed)?;
    let wanted = slots(&stated.value) + Number::ONE;
    if wanted > slots(&proven) {
        return Ok(());
    }
    let count = |amount: &Number| {
        amount
            .floor()
            .map_or(usize::MAX, |count| count.min(1 << 30) as usize)
    };
    let mut search = Search {
        graph: audit.graph,
        room: Vec::from_iter(
            rounded
                .capacities
                .iter()
                .map(|capacity| count(&slots(capacity))),
        ),
        around: Vec::new(),
        work: audit
            .work("no certificate proves it, and the checker's own search would take too long"),
    };
    ensure!(
        !search.fits(count(&wanted))?,
        "there is a packing of size {}",
        show(&(&wanted * slot))
    );
    Ok(())
}

/// A backtracking search for sets of one slot each. Each set has the nodes that it *may* still hold, and
/// among them those that it *keeps*. A node that too many sets may hold is either kept by one more of
/// them or given up by it. It takes exponential time in the worst case, and so counts its work.
struct Search<'a> {
    graph: &'a Graph,
    room: Vec<usize>,
    /// For each node, its closed neighbourhood.
    around: Vec<Bits>,
    work: Work,
}

fn bits(nodes: impl Iterator<Item = Node>) -> Bits {
    nodes.fold(0, |bits, v| bits | 1 << v)
}

fn members(mut bits: Bits) -> impl Iterator<Item = Node> {
    std::iter::from_fn(move || {
        let v = (bits != 0).then(|| bits.trailing_zeros() as Node)?;
        bits &= bits - 1;
        Some(v)
    })
}

impl Search<'_> {
    fn fits(&mut self, count: usize) -> Checked<bool> {
        let graph = self.graph;
        if graph.node_count() > Bits::BITS as usize || count > MOST_SLOTS {
            return not_rechecked(self.work.excuse);
        }
        self.around = graph.nodes().map(|v| bits(graph.closed(v))).collect();
        let needs = [
            bits(graph.terminals()),
            bits(graph.always_on().iter().copied()),
        ];
        let mut stack = vec![vec![[bits(graph.nodes()), 0]; count]];
        while let Some(mut sets) = stack.pop() {
            let Some(contested) = self.propagate(&mut sets, needs)? else {
                continue;
            };
            // A node among settled ones leads soonest to a contradiction.
            let settled = |&v: &Node| {
                (self.around[v] & !contested).count_ones() * 256 / self.around[v].count_ones()
            };
            let Some(v) = members(contested).max_by_key(settled) else {
                return Ok(true);
            };
            let open = sets
                .iter()
                .position(|[may, keeps]| (may & !keeps) >> v & 1 == 1)
                .unwrap_or(0);
            // Sets that are alike so far can trade places, so if the first gives the node up, all do.
            let without =
                |&set: &[Bits; 2]| [set[0] & !(Bits::from(set == sets[open]) << v), set[1]];
            stack.push(sets.iter().map(without).collect());
            sets[open][1] |= 1 << v;
            stack.push(sets);
        }
        Ok(false)
    }

    /// Takes each node whose room is used up from the sets that do not keep it, and makes each set keep
    /// the nodes that it cannot do without. Returns the nodes that too many sets may still hold, or none
    /// if some set is left without a solution.
    fn propagate(&mut self, sets: &mut [[Bits; 2]], needs: [Bits; 2]) -> Checked<Option<Bits>> {
        loop {
            let (mut contested, mut changed) = (0, false);
            for (v, &room) in self.room.iter().enumerate() {
                let [may, keep] =
                    [0, 1].map(|i| sets.iter().filter(|set| set[i] >> v & 1 == 1).count());
                if keep > room {
                    return Ok(None);
                } else if keep == room {
                    sets.iter_mut()
                        .for_each(|[may, keeps]| *may &= *keeps | !(1 << v));
                } else if may > room {
                    contested |= 1 << v;
                }
            }
            for [may, keeps] in sets.iter_mut() {
                let open = contested & *may & !*keeps;
                self.work
                    .spend(self.room.len() * (2 + open.count_ones() as usize) / 2)?;
                if !self.holds_solution(*may, needs) {
                    return Ok(None);
                }
                let needed =
                    bits(members(open).filter(|v| !self.holds_solution(*may & !(1 << v), needs)));
                (*keeps, changed) = (*keeps | needed, changed || needed != 0);
            }
            if !changed {
                return Ok(Some(contested));
            }
        }
    }

    /// Whether one component of `nodes` dominates the terminals and holds the always-on nodes.
    fn holds_solution(&self, mut nodes: Bits, [terminals, always_on]: [Bits; 2]) -> bool {
        while nodes != 0 {
            let (mut component, mut dominated, mut fresh) = (0, 0, nodes & nodes.wrapping_neg());
            while fresh != 0 {
                component |= fresh;
                dominated = members(fresh).fold(dominated, |all, v| all | self.around[v]);
                fresh = dominated & nodes & !component;
            }
            if terminals & !dominated == 0 && always_on & !component == 0 {
                return true;
            }
            nodes &= !component;
        }
        false
    }
}
