//! Certificates rechecked through the public accessors alone, and the control of a run.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};

use cdstui::{
    AnalysisError, ConnectMethod, DominateMethod, Network, Number, Options, Stage, solve,
};

fn example(name: &str) -> Network {
    Network::load(format!("example:{name}")).unwrap()
}

fn closed_neighbourhood(network: &Network, v: usize) -> Vec<usize> {
    let mut nodes = Vec::from_iter(network.neighbours(v).chain([v]));
    nodes.sort_unstable();
    nodes
}

fn total(values: &[Number], nodes: &[usize]) -> Number {
    nodes.iter().map(|&v| &values[v]).sum()
}

#[test]
fn the_primal_dual_takes_the_steps_that_were_worked_by_hand() {
    let network = example("worked-example");
    let names = |nodes: Vec<usize>| String::from_iter(nodes.iter().map(|&v| network.name(v)));
    let solution = solve(&network, &Options::default()).unwrap();
    let run = solution.dominating_run().unwrap();
    let rows = run.iterations().map(|it| {
        let witnesses = Vec::from_iter(it.kept().into_iter().map(|w| names(it.witnesses(w))));
        format!(
            "{} A={} ε={} tight={} X={} W={} witnesses={} γ={}",
            it.number(),
            names(it.active()),
            it.epsilon_exact().unwrap(),
            names(it.joined()),
            names(it.chosen()),
            names(it.kept()),
            witnesses.join(","),
            it.gamma(),
        )
    });
    let by_hand = [
        "1 A=abcdefg ε=1/2 tight=f X=f W=aef witnesses=a,eg,df γ=10/7",
        "2 A=aeg ε=1/4 tight=eg X=efg W=ae witnesses=a,eg γ=1",
        "3 A=a ε=1/4 tight=a X=aefg W=a witnesses=a γ=1",
    ];
    assert_eq!(Vec::from_iter(rows), by_hand);
    assert_eq!(run.set().total, 6.into());
    assert_eq!(run.dual(), [1.0, 0.5, 0.5, 0.5, 0.75, 0.5, 0.75]);
    for it in run.iterations() {
        let witnessed = (0..7).filter(|&v| !it.witnesses(v).is_empty());
        assert!(witnessed.eq(it.kept()));
    }
}

#[test]
fn the_rows_and_duals_prove_both_lps() {
    let network = example("planar50");
    let options = Options::default().only(&[Stage::Lp, Stage::DominatingSet]);
    let solution = solve(&network, &options).unwrap();
    assert_eq!(solution.lp().unwrap().value_exact, "313/7".parse().ok());
    for lp in [solution.lp().unwrap(), solution.dominating_lp().unwrap()] {
        let (x, value) = (lp.x_exact.unwrap(), lp.value_exact.unwrap());
        let (mut duals, mut loads) = (Number::default(), vec![Number::default(); x.len()]);
        for row in lp.rows {
            let dual = row.dual_exact.unwrap();
            assert_eq!((dual.to_f64(), total(&x, &row.nodes)), (row.dual, 1.into()));
            row.nodes.iter().for_each(|&v| loads[v] += &dual);
            duals += &dual;
            let mut rest = network.to_petgraph();
            rest.retain_nodes(|_, v| !row.nodes.contains(&v.index()));
            match row.dominates {
                Some(v) => assert_eq!(row.nodes, closed_neighbourhood(&network, v)),
                None => assert!(petgraph::algo::connected_components(&rest) > 1),
            }
        }
        assert!((0..x.len()).all(|v| loads[v] <= *network.cost(v)));
        let cost: Number = (0..x.len()).map(|v| network.cost(v) * &x[v]).sum();
        assert_eq!((&cost, &duals), (&value, &value));
    }
}

#[test]
fn the_weights_usage_and_prices_of_a_packing_agree() {
    let network = example("wheel");
    let solution = solve(&network, &Options::default().exact(true)).unwrap();
    let packing = solution.packing().unwrap();
    let size: Number = "12/5".parse().unwrap();
    let prices = packing.prices_exact.unwrap();
    let mut usage = vec![Number::default(); network.node_count()];
    for set in &packing.sets {
        let weight = set.weight_exact.as_ref().unwrap();
        set.nodes.iter().for_each(|&v| usage[v] += weight);
        // Complementary slackness: a set in an optimal packing has a price of exactly 1.
        assert_eq!(total(&prices, &set.nodes), 1.into());
    }
    let worth = (0..prices.len()).map(|v| network.capacity(v) * &prices[v]);
    assert_eq!(worth.sum::<Number>(), size);
    assert_eq!(packing.usage_exact, Some(usage));
    assert_eq!(packing.size_exact.as_ref(), Some(&size));
    assert_eq!(packing.upper_bound_exact, Some(size));
}

#[test]
fn the_chosen_methods_run_and_give_a_feasible_dual() {
    use {ConnectMethod::*, DominateMethod::*};
    let network = example("worked-example");
    for (dominate, connect, names) in [
        (PrimalDual, Spiders, ["primal-dual", "spiders"]),
        (Greedy, Moats, ["greedy", "moats"]),
        (Random, Spiders, ["random", "spiders"]),
        (Iterated, Moats, ["iterated", "moats"]),
        (Exact, Spiders, ["exact", "spiders"]),
    ] {
        let options = Options::default().dominate(dominate).connect(connect);
        let solution = solve(&network, &options).unwrap();
        let mut bytes = Vec::new();
        solution.write_json(&mut bytes).unwrap();
        let report: serde_json::Value = serde_json::from_slice(&bytes).unwrap();
        assert_eq!(report["dominating_set"]["algorithm"], names[0]);
        assert_eq!(report["cds"]["two_steps"]["connect"], names[1]);

        let run = solution.dominating_run().unwrap();
        let y = run.dual_exact().unwrap();
        let load = |v| total(&y, &closed_neighbourhood(&network, v));
        assert!((0..y.len()).all(|v| load(v) <= *network.cost(v)));
        let first = run.iterations().next().unwrap();
        assert_eq!(first.epsilon().is_some(), dominate == PrimalDual);
    }
}

#[test]
fn effort_bounds_the_search_and_must_be_a_number() {
    let network = example("planar50");
    let cds = |effort| {
        let options = Options::default().only(&[Stage::Cds]).effort(effort);
        solve(&network, &options).map(|solution| solution.cds().unwrap())
    };
    assert!(!cds(0.0).unwrap().optimal);
    assert_eq!(cds(1.0).unwrap().total, 60.into());
    for effort in [-1.0, f64::NAN, f64::INFINITY] {
        assert_eq!(cds(effort), Err(AnalysisError::Effort));
    }
}

#[test]
fn a_listener_can_cancel_the_run_that_it_hears() {
    let network = example("planar50");
    let (flag, (sender, tasks)) = (Arc::new(AtomicBool::new(false)), mpsc::channel());
    let options = Options::default().exact(true).cancel_flag(flag.clone());
    let cancelling = options.clone().on_progress({
        let flag = flag.clone();
        move |progress| {
            sender.send(progress.task().to_owned()).unwrap();
            flag.fetch_or(progress.task() == "packing", Ordering::Relaxed);
        }
    });
    let solution = solve(&network, &cancelling).unwrap();
    assert!(tasks.try_iter().any(|task| task == "separator"));
    let packing = solution.packing().unwrap();
    assert!(solution.separator().unwrap().optimal && !packing.optimal);
    assert!(packing.size <= 17.5 && packing.upper_bound >= 17.5);

    flag.store(false, Ordering::Relaxed);
    let packing = solve(&network, &options).unwrap().packing().unwrap();
    assert_eq!((packing.size, packing.optimal), (17.5, true));
}
