//! Times `first_cds` on a graph in memory, for `benches/peers/run.py`, which sets networkx beside it.
//!
//! Usage: `first_cds GRAPH CALLS`. Prints the size of the set and the least seconds of a call, as JSON.

use std::time::Instant;

use cdstui::{Network, first_cds};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, graph, calls] = &Vec::from_iter(std::env::args())[..] else {
        eprintln!("This is a part of `python3 benches/peers/run.py one_cds`.");
        return Ok(());
    };
    let network = Network::load(graph)?;
    let (mut size, mut least) = (0, f64::INFINITY);
    for _ in 0..calls.parse()? {
        let start = Instant::now();
        size = first_cds(&network)?.nodes.len();
        least = least.min(start.elapsed().as_secs_f64());
    }
    println!("{}", serde_json::json!({ "value": size, "seconds": least }));
    Ok(())
}
