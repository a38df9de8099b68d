//! From positions in the plane to dots on the screen, at one scale for both axes.

use std::f64::consts::TAU;

use ratatui::layout::Rect;

use crate::graph::layout::{Bounds, Spot};
use crate::graph::{Graph, Network, Node};
use crate::tui::state::{Drag, Lens, View};

/// Dots kept free at the sides, for labels, and at the top and the bottom.
const MARGIN: [f64; 2] = [5.0, 2.0];
/// The most nodes in a neighbourhood.
const NEARBY: usize = 40;

/// The place of each node among the dots of `canvas`, which has this `size` in dots, or beyond them,
/// and the map that put it there.
pub(super) fn project(
    network: &Network,
    spots: &[Spot],
    view: &View,
    canvas: Rect,
    size: [f64; 2],
) -> (Vec<Option<Spot>>, Lens) {
    let mut placed: Vec<Option<Spot>> = vec![None; spots.len()];
    if view.camera.neighbourhood {
        let nearby = rings(&network.graph, spots, view.selected);
        let located =
            !view.structural && nearby.iter().all(|&(v, _)| network.positions[v].is_some());
        for (v, on_ring) in nearby {
            placed[v] = Some(if located { spots[v] } else { on_ring });
        }
    } else {
        placed = spots.iter().copied().map(Some).collect();
    }
    let bounds = Bounds::of(placed.iter().flatten().copied());
    let room = [0, 1].map(|axis| (size[axis] - 2.0 * MARGIN[axis]).max(1.0));
    let extent = bounds.size();
    let fit = (room[0] / extent[0]).min(room[1] / extent[1]);
    let scale = if fit.is_normal() {
        fit * view.camera.zoom
    } else {
        1.0
    };

    let followed = placed[view.selected].filter(|_| view.camera.follow);
    let aim = followed.unwrap_or_else(|| view.camera.aim(bounds));
    // The drawing slides only as far as keeps the screen full.
    let centre = [0, 1].map(|axis| {
        let slack = ((extent[axis] - room[axis] / scale) / 2.0).max(0.0);
        let middle = bounds.middle()[axis];
        aim[axis].max(middle - slack).min(middle + slack)
    });
    if let Some(Drag::Node(_, _, v, Some(to))) = view.drag {
        placed[v] = Some(to);
    }
    for [x, y] in placed.iter_mut().flatten() {
        *x = size[0] / 2.0 + (*x - centre[0]) * scale;
        *y = size[1] / 2.0 - (*y - centre[1]) * scale;
    }
    let lens = Lens {
        canvas,
        centre,
        scale,
        bounds,
    };
    (placed, lens)
}

/// The node, its neighbours on a ring round it, and theirs on a second ring if they are few.
fn rings(graph: &Graph, spots: &[Spot], centre: Node) -> Vec<(Node, Spot)> {
    let bearing =
        |v: &Node| (spots[*v][1] - spots[centre][1]).atan2(spots[*v][0] - spots[centre][0]);
    let mut first: Vec<Node> = graph
        .neighbours(centre)
        .iter()
        .copied()
        .take(NEARBY)
        .collect();
    first.sort_by(|a, b| bearing(a).total_cmp(&bearing(b)));
    let mut second: Vec<Node> = Vec::new();
    for &v in first.iter().flat_map(|&u| graph.neighbours(u)) {
        if v != centre && !graph.adjacent(centre, v) && !second.contains(&v) {
            second.push(v);
        }
        if first.len() + second.len() > NEARBY {
            second.clear();
            break;
        }
    }
    let ring = |nodes: Vec<Node>, radius: f64| {
        let turn = TAU / nodes.len() as f64;
        nodes.into_iter().enumerate().map(move |(i, v)| {
            let (sin, cos) = (turn * (i as f64 + 0.5)).sin_cos();
            (v, [-radius * cos, -radius * sin])
        })
    };
    let all = std::iter::once((centre, [0.0; 2])).chain(ring(first, 1.0));
    all.chain(ring(second, 1.9)).collect()
}
