//! The first-order method that finds good tolls.

use super::Game;
use crate::algo::budget::Budget;

/// Steps between two looks at the bound.
const EPOCH: usize = 100;

/// Projects onto the vectors that are not negative and add up to `total`.
fn project(values: &mut [f32], total: f32) {
    let (mut shift, mut count) = (f32::NEG_INFINITY, usize::MAX);
    loop {
        let (sum, above) = values.iter().fold((0.0f32, 0), |(sum, above), &x| {
            (
                sum + if x > shift { x } else { 0.0 },
                above + usize::from(x > shift),
            )
        });
        if above >= count || above == 0 {
            break;
        }
        (shift, count) = ((sum - total) / above as f32, above);
    }
    values.iter_mut().for_each(|x| *x = (*x - shift).max(0.0));
}

impl Game {
    /// The best tolls found. `ceiling` is the bound so far, which the root arcs share.
    pub(super) fn play(&self, ceiling: f32, budget: &mut Budget) -> Vec<f32> {
        let n = self.supply.len();
        let mut crossings = vec![1.0f32; self.arcs.len()];
        self.entering
            .iter()
            .flatten()
            .for_each(|&arc| crossings[arc as usize] += 1.0);
        let entries: usize = self.entering.iter().map(Vec::len).sum();
        let blocks = (0..n)
            .map(|v| (self.arcs.incoming(v), self.supply[v]))
            .chain([(self.arcs.root_arcs(), ceiling)]);
        let blocks: Vec<_> = blocks
            .map(|(arcs, total)| {
                (
                    1.0 / crossings[arcs.clone()].iter().copied().fold(1.0, f32::max),
                    arcs,
                    total,
                )
            })
            .collect();
        let toll_step = 1.0 / self.entering.iter().map(Vec::len).max().unwrap_or(1).max(1) as f32;

        let mut flow = vec![0.0f32; self.arcs.len()];
        let (mut ahead, mut paid) = (flow.clone(), flow.clone());
        let mut tolls = vec![n as f32 / self.regions.len() as f32; self.regions.len()];
        let mut best = (f64::INFINITY, tolls.clone());
        // How much longer the flow's steps are than the tolls'. It follows how far each has moved.
        let mut balance = 0.05f32;
        let (mut start, mut stale) = ((flow.clone(), tolls.clone()), 0);
        for epoch in 1usize.. {
            let mut mean = vec![0.0f32; tolls.len()];
            for _ in 0..EPOCH {
                if !budget.spend(entries + 20 * flow.len() + 10 * tolls.len()) {
                    return best.1;
                }
                ahead.copy_from_slice(&flow);
                for (step, arcs, total) in &blocks {
                    arcs.clone()
                        .for_each(|arc| flow[arc] += balance * step * paid[arc]);
                    project(&mut flow[arcs.clone()], *total);
                }
                ahead
                    .iter_mut()
                    .zip(&flow)
                    .for_each(|(ahead, now)| *ahead = 2.0 * now - *ahead);
                for (toll, arcs) in tolls.iter_mut().zip(&self.entering) {
                    *toll -= toll_step / balance
                        * (arcs.iter().map(|&arc| ahead[arc as usize]).sum::<f32>() - ceiling);
                }
                project(&mut tolls, n as f32);
                paid.fill(0.0);
                for ((toll, arcs), mean) in tolls
                    .iter()
                    .zip(&self.entering)
                    .zip(&mut mean)
                    .filter(|((toll, _), _)| **toll > 0.0)
                {
                    *mean += toll / EPOCH as f32;
                    arcs.iter().for_each(|&arc| paid[arc as usize] += toll);
                }
            }
            let bound = self.bound(&mean);
            stale = if bound < best.0 * (1.0 - 2e-4) {
                0
            } else {
                stale + 1
            };
            if bound < best.0 {
                best = (bound, mean);
            }
            if stale > 3 {
                break;
            }
            let distance = |a: &[f32], b: &[f32]| {
                a.iter()
                    .zip(b)
                    .map(|(a, b)| (a - b) * (a - b))
                    .sum::<f32>()
                    .sqrt()
            };
            let ratio = distance(&flow, &start.0) / distance(&tolls, &start.1);
            if ratio.is_normal() && epoch > 1 {
                balance = (balance * ratio).sqrt();
            }
            start = (flow.clone(), tolls.clone());
        }
        best.1
    }
}
