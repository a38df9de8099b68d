//! Stress minimization by stochastic gradient descent, started from pivot MDS.
//!
//! The stress of a drawing is the sum over pairs of nodes of (distance on the page − d)² / d²,
//! where d is their distance in the graph. Pivot MDS gives a first drawing from the distances to a
//! few pivots: Brandes and Pich, "Eigensolver Methods for Progressive Multidimensional Scaling of
//! Large Data" (2006). One pair at a time is then moved towards its distance: Zheng, Pawar and
//! Goodman, "Graph Drawing by Stochastic Gradient Descent" (2019). On a large graph the sum is
//! sparse. It has only the edges, some pairs with a common neighbour, and the pairs with a pivot.
//!
//! Guarantee: none, as it is a heuristic, but a graph always gets the same drawing.
//! Complexity: O(k(n + m)) for k pivots, and at most `WORK` steps of the descent.

use rand::seq::SliceRandom;

use super::plane::{self, Spot};
use crate::graph::{self, Graph, Node};

/// Up to this many nodes, every node is a pivot.
const ALL_PAIRS: usize = 400;
/// About how many steps the descent may take in all.
const WORK: usize = 20_000_000;

/// One term of the stress: two nodes, and how far apart they should be.
struct Term {
    ends: [u32; 2],
    length: f32,
    /// If the second end is a pivot, how many nodes near it the term stands for; the pivot then
    /// stays still. It is 0 for an ordinary pair, of which both ends move.
    represents: f32,
}

/// Positions for a connected graph, with edges about 1 long.
pub(super) fn layout(graph: &Graph) -> Vec<Spot> {
    let n = graph.node_count();
    if n <= 2 {
        return graph.nodes().map(|v| [v as f64, 0.0]).collect();
    }
    let count = if n <= ALL_PAIRS {
        n
    } else {
        (2_000_000 / n).clamp(12, 60)
    };
    let pivots = pivots(graph, count);
    let mut spots = pivot_mds(graph, &pivots[..count.min(60)]);
    let sweeps = (WORK / (n * count + 2 * graph.edge_count())).min(150);
    if sweeps >= 5 {
        descend(&mut spots, terms(graph, &pivots), sweeps);
    }
    plane::lay_flat(&mut spots);
    spots
}

/// Each pivot is the node farthest from the earlier ones. It comes with its distance to every node.
fn pivots(graph: &Graph, count: usize) -> Vec<(Node, Vec<u32>)> {
    let mut nearest = vec![u32::MAX; graph.node_count()];
    let next = |_| {
        let pivot = graph.nodes().max_by_key(|&v| nearest[v]).unwrap_or(0);
        let mut hops = vec![u32::MAX; graph.node_count()];
        hops[pivot] = 0;
        for u in graph.breadth_first(pivot) {
            nearest[u] = nearest[u].min(hops[u]);
            for &v in graph.neighbours(u) {
                hops[v] = hops[v].min(hops[u] + 1);
            }
        }
        (pivot, hops)
    };
    (0..count).map(next).collect()
}

/// Projects the nodes on the two principal axes of the doubly centred matrix of their squared
/// distances to the pivots.
fn pivot_mds(graph: &Graph, pivots: &[(Node, Vec<u32>)]) -> Vec<Spot> {
    let (n, k) = (graph.node_count(), pivots.len());
    let square = |hops: u32| f64::from(hops).powi(2);
    let mean = |hops: &[u32]| hops.iter().map(|&h| square(h)).sum::<f64>() / n as f64;
    let means: Vec<f64> = pivots.iter().map(|(_, hops)| mean(hops)).collect();
    let row = |v: Node| {
        let mut row = Vec::from_iter((0..k).map(|p| square(pivots[p].1[v]) - means[p]));
        let middle = row.iter().sum::<f64>() / k as f64;
        row.iter_mut().for_each(|entry| *entry -= middle);
        row
    };
    let mut gram = vec![vec![0.0; k]; k];
    for row in graph.nodes().step_by(n / 20_000 + 1).map(row) {
        for (sums, a) in gram.iter_mut().zip(&row) {
            sums.iter_mut().zip(&row).for_each(|(sum, b)| *sum += a * b);
        }
    }
    let first = leading_eigenvector(&gram, &vec![0.0; k], 0);
    let second = leading_eigenvector(&gram, &first, 1);
    let place = |row: Vec<f64>| [dot(&row, &first), dot(&row, &second)];
    let spots: Vec<Spot> = graph.nodes().map(row).map(place).collect();

    let lengths = graph
        .edges()
        .map(|(u, v)| plane::distance(spots[u], spots[v]));
    let scale = graph.edge_count() as f64 / lengths.sum::<f64>().max(1e-9);
    let spread = |v: Node| plane::towards(spots[v].map(|c| c * scale), plane::scattered(v), 0.1);
    graph.nodes().map(spread).collect()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Power iteration for the leading eigenvector that is at right angles to `other`.
fn leading_eigenvector(matrix: &[Vec<f64>], other: &[f64], start: usize) -> Vec<f64> {
    let mut axis = Vec::from_iter((0..matrix.len()).map(|i| plane::scattered(i + 1)[start]));
    for _ in 0..100 {
        axis = matrix.iter().map(|row| dot(row, &axis)).collect();
        let along = dot(&axis, other);
        axis.iter_mut()
            .zip(other)
            .for_each(|(a, o)| *a -= along * o);
        let norm = dot(&axis, &axis).sqrt().max(1e-9);
        axis.iter_mut().for_each(|a| *a /= norm);
    }
    axis
}

fn terms(graph: &Graph, pivots: &[(Node, Vec<u32>)]) -> Vec<Term> {
    let term = |u: Node, v: Node, hops: u32, represents: f32| Term {
        ends: [u as u32, v as u32],
        length: hops as f32,
        represents,
    };
    let n = graph.node_count();
    let mut terms = Vec::new();
    if pivots.len() == n {
        for (u, hops) in pivots {
            terms.extend((0..*u).map(|v| term(*u, v, hops[v], 0.0)));
        }
        return terms;
    }
    terms.extend(graph.edges().map(|(u, v)| term(u, v, 1, 0.0)));
    for around in graph.nodes().map(|v| graph.neighbours(v)) {
        let siblings = around.iter().zip(around.iter().skip(around.len() / 2));
        let apart = siblings.filter(|&(&u, &v)| u != v && !graph.adjacent(u, v));
        terms.extend(apart.map(|(&u, &v)| term(u, v, 2, 0.0)));
    }
    let region = n as f32 / pivots.len() as f32;
    for (pivot, hops) in pivots {
        let far = graph.nodes().filter(|&v| hops[v] > 1);
        terms.extend(far.map(|v| term(v, *pivot, hops[v], region.min(hops[v] as f32))));
    }
    terms
}

/// Stochastic gradient descent, with a step size that falls exponentially from sweep to sweep.
fn descend(spots: &mut [Spot], mut terms: Vec<Term>, sweeps: usize) {
    const LAST_RATE: f64 = 0.01;
    let longest = terms.iter().map(|s| s.length).fold(1.0, f32::max);
    let first_rate = f64::from(longest.min(8.0)).powi(2);
    let mut random = graph::random(0);
    for sweep in 0..sweeps {
        if sweep == 0 || spots.len() <= ALL_PAIRS {
            terms.shuffle(&mut random);
        }
        let rate = first_rate * (LAST_RATE / first_rate).powf(sweep as f64 / (sweeps - 1) as f64);
        for term in &terms {
            let [u, v] = term.ends.map(|end| end as usize);
            let wanted = f64::from(term.length);
            let along = plane::between(spots[u], spots[v]);
            let excess = 1.0 - wanted / plane::length(along).max(1e-9);
            let weight = f64::from(term.represents.max(1.0)) / (wanted * wanted);
            let pull = (rate * weight).min(1.0) * excess / 2.0;
            spots[u] = plane::towards(spots[u], along, pull);
            if term.represents == 0.0 {
                spots[v] = plane::towards(spots[v], along, -pull);
            }
        }
    }
}
