//! The searches against enumeration, each forced in turn.

use rand::RngExt;

use super::model::Formulation::{DirectedCuts, Separators};
use super::*;
use crate::algo::{budget::Budget, control::Control, problem::Problem};
use crate::graph::{Graph, Number, random};

#[test]
fn each_search_finds_the_least_cost_with_forbidden_and_free_nodes() {
    let mut branched = [0; 4];
    for seed in 0..400 {
        let mut rng = random(seed);
        let n = rng.random_range(8..14);
        let chords: Vec<_> = (0..rng.random_range(0..n))
            .map(|_| (rng.random_range(0..n), rng.random_range(0..n)))
            .collect();
        let mut graph = Graph::new(n, (0..n).map(|v| (v, (v + 1) % n)).chain(chords));
        if seed % 3 == 2 {
            graph = graph.with_terminals(&[0, 2, n / 2, n - 2]);
        }
        let equal = seed % 3 == 0;
        let costs: Vec<Number> = (0..n)
            .map(|_| if equal { 3 } else { rng.random_range(0..40u32) })
            .map(Number::from)
            .collect();
        let allowed: Vec<bool> = (0..n).map(|_| rng.random_ratio(14, 15)).collect();
        let below = &Number::ratio(if equal { 24 } else { 900 }, 1);
        let query = Query {
            graph: &graph,
            problem: Problem::Connected,
            costs: &costs,
            allowed: &allowed,
            below,
            any: false,
        };
        let subsets = (0..1usize << n).filter_map(|bits| {
            Problem::Connected.solution_within(&graph, |v| bits >> v & 1 == 1 && allowed[v])
        });
        let least = subsets
            .map(|nodes| query.cost(&nodes))
            .fold(below.clone(), Number::min);

        assert!(
            degrees::degree_bound(&graph, &costs).min(below.clone()) <= least,
            "seed {seed}"
        );

        let budget = &mut Budget::unlimited(&Control::default());
        let fixed = reduce::fix(&query, budget);
        let mut answers = vec![
            branch_and_cut::run(&query, &fixed, Separators, budget),
            branch_and_cut::run(&query, &fixed, DirectedCuts, budget),
        ];
        if equal
            && !graph
                .nodes()
                .any(|v| crate::algo::problem::is_a_set_alone(&graph, v))
        {
            let start = || bits::Start::<2>::new(&query, &fixed);
            answers.push(bitset::search(&query, start(), &costs[0], budget));
            answers.push(subgradient::search(&query, start(), &costs[0], budget));
        }
        for (answer, branched) in answers.iter().zip(&mut branched) {
            let found = answer
                .sets
                .last()
                .map_or(below.clone(), |nodes| query.cost(nodes));
            assert_eq!((&found, &answer.lower), (&least, &least), "seed {seed}");
            *branched += usize::from(answer.branches > 1);
        }
    }
    assert!(branched.iter().all(|&count| count > 0), "{branched:?}");
}
