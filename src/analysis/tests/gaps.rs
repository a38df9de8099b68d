//! The search for gaps.

use super::enumerate::{is_cds, least, minimal, neighbourhoods, separates};
use super::*;

fn worst(network: &Network, objective: Objective) -> Find {
    worst_costs(network, objective, 8, 0, &Control::default()).unwrap()
}

#[test]
fn a_wheel_has_no_gap_until_its_hub_is_dear() {
    // Eight nodes are listed whole; sixteen are searched.
    for (spokes, gap) in [(7, "10/7"), (15, "26/15")] {
        let wheel = family(Family::Wheel, &[spokes]);
        let found = analyse(
            &wheel,
            &Settings {
                exact: true,
                ..only(&[Stage::Lp, Stage::Cds])
            },
        );
        assert_eq!(found.lp.unwrap().value, (&found.cds.unwrap().cost).into());
        assert_eq!(worst(&wheel, Objective::Cds).gap, fraction(gap));
    }
}

#[test]
fn the_antiprism_with_hubs_has_the_gap_that_the_manual_proves() {
    let settings = Settings {
        exact: true,
        ..only(&[Stage::Lp, Stage::Cds])
    };
    for m in [6, 9, 12, 15, 18] {
        let found = analyse(&family(Family::AntiprismHubs, &[m]), &settings);
        let (lp, cds) = (found.lp.unwrap(), found.cds.unwrap());
        assert!(lp.optimal && cds.optimal);
        assert_eq!(lp.value, Value::ratio(m, 2));
        assert!(cds.cost >= Number::ratio(20 * m - 33, 18), "m = {m}");
        assert!(m % 9 != 0 || cds.cost == Number::ratio(10 * m - 9, 9));

        let found = analyse(&family(Family::AntiprismWeighted, &[m]), &settings);
        assert_eq!(found.lp.unwrap().value, Value::ratio(7 * m, 6));
        assert_eq!(found.cds.unwrap().cost, Number::ratio(8 * m - 12, 3));
    }
}

#[test]
fn a_reported_gap_is_the_true_gap_of_its_costs() {
    let mut above_one = 0;
    for seed in 0..60 {
        let network = sample(seed, 10, seed % 5 == 4);
        let (graph, find) = (&network.graph, worst(&network, Objective::Cds));
        assert_eq!(
            Some(&find.integral),
            least(&minimal(graph, is_cds), &find.costs).as_ref(),
            "seed {seed}"
        );
        assert_close(
            &find.fractional,
            enumerate::packing(
                &[minimal(graph, separates), neighbourhoods(graph)].concat(),
                &find.costs,
            ),
            seed,
        );
        above_one += usize::from(find.gap > Value::ONE);
    }
    assert!(above_one > 8, "{above_one}");
}

#[test]
fn the_other_objectives() {
    let square = family(Family::Cycle, &[4]);
    assert_eq!(
        worst(&square, Objective::DominatingSet).gap,
        fraction("3/2")
    );
    let path = family(Family::Path, &[5]);
    assert_eq!(worst(&path, Objective::DominatingSet).gap, Value::ONE);
    assert!(worst(&path, Objective::PrimalDual).gap > Value::ONE);
}

#[test]
fn shrinking_a_wheel_with_a_dear_hub_leaves_its_rim() {
    let mut wheel = family(Family::Wheel, &[7]);
    wheel.costs = worst(&wheel, Objective::Cds).costs;
    let (rim, find) = shrink(&wheel, Objective::Cds, None, &Control::default()).unwrap();
    assert_eq!(
        (rim.node_count(), rim.edge_count(), find.gap),
        (7, 7, fraction("10/7"))
    );
    assert!(shrink(&rim, Objective::Cds, None, &Control::default()).is_none());
}
