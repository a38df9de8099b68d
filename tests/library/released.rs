//! A program written against version 0.1.0. It must compile and pass for ever, unchanged.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::time::Duration;

use cdstui::{
    AnalysisError, LoadError, Network, NetworkBuilder, NetworkError, NodeSet, Number, NumberError,
    Options, Packing, Relaxation, Solution, Stage, WeightedSet, first_cds, solve,
};

/// Compiles only if each of the types has the auto traits, `Debug`, and the traits given.
macro_rules! have {
    ([$($traits:tt)*] $($type:ty),*) => {{
        fn check<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + $($traits)*>() {}
        $(check::<$type>();)*
    }};
}

const _: fn() = || {
    have!([Clone + Default] Options, NetworkBuilder);
    have!([Clone] Solution<'static>);
    have!([Clone + PartialEq] Network, NodeSet, Relaxation, Packing, WeightedSet);
    have!([Copy + Ord + Hash] Stage);
    have!([Clone + Default + Ord + Hash + Display + From<u32>] Number);
    have!([Clone + Eq + Error] AnalysisError, NetworkError, NumberError);
    have!([Error] LoadError);
};

/// Compiles only if a solution is covariant in its lifetime.
const _: for<'a> fn(Solution<'static>, &'a ()) -> Solution<'a> = |solution, _| solution;

#[test]
fn integer_literals_still_infer_their_type() {
    let mut builder = NetworkBuilder::default();
    builder.capacity("a", 3).cost("a", 4_000_000_000);
    let network = builder.build().unwrap();
    let cost = first_cds(&network).unwrap().total;
    assert_eq!(cost, 4_000_000_000.into());
    #[allow(clippy::unnecessary_fallible_conversions)]
    let Ok(six) = Number::try_from(6);
    let third: Number = "1/3".parse().unwrap();
    assert_eq!(&six * &third, Number::from(2));
    assert_eq!(([six, third].iter().sum::<Number>()).to_string(), "19/3");
}

#[test]
fn a_ring_is_built_solved_and_reported() -> Result<(), Box<dyn Error>> {
    let mut builder = NetworkBuilder::new();
    assert_eq!(builder.node("a"), 0);
    for (a, b) in [("a", "b"), ("b", "c"), ("c", "d"), ("d", "e"), ("e", "a")] {
        builder.edge(a, b).capacity(a, 3).cost(a, 2);
    }
    builder.terminals(&["a", "b", "c", "d", "e"]);
    let network: Network = builder.build()?;
    assert_eq!((network.node_count(), network.edge_count()), (5, 5));
    assert_eq!((network.name(2), network.find("c")), ("c", Some(2)));

    let options = Options::default().exact(true).seed(7);
    let solution = solve(&network, &options.time_limit(Duration::from_secs(3600)))?;
    assert!(solution.is_planar());
    assert_eq!(solution.separator().unwrap().total, 6.into());
    assert_eq!(solution.dominating_set().unwrap().total.to_f64(), 4.0);

    let cds: NodeSet = solution.cds().unwrap();
    let (nodes, bound): (Vec<usize>, f64) = (cds.nodes, cds.lower_bound);
    assert_eq!((nodes.len(), bound, cds.optimal), (3, 6.0, true));
    let lp: Relaxation = solution.lp().unwrap();
    assert_eq!((lp.value, lp.x, lp.optimal), (5.0, vec![0.5; 5], true));
    let packing: Packing = solution.packing().unwrap();
    assert_eq!((packing.size, packing.upper_bound), (5.0, 5.0));
    let WeightedSet { nodes, weight, .. } = &packing.sets[0];
    assert_eq!((nodes.len(), *weight, packing.optimal), (3, 1.0, true));

    let mut report = Vec::new();
    solution.write_json(&mut report)?;
    let report: serde_json::Value = serde_json::from_slice(&report)?;
    assert_eq!(report["packing"]["size"].as_f64(), Some(5.0));
    Ok(())
}

#[test]
fn errors_keep_their_variants() {
    let missing: LoadError = Network::load("no such file").unwrap_err();
    assert!(missing.to_string().starts_with("no such file: "));
    assert_eq!("-1".parse::<Number>(), Err(NumberError::Negative));
    assert_eq!(NetworkBuilder::new().build(), Err(NetworkError::Empty));

    let mut builder = NetworkBuilder::new();
    builder.edge("a", "b").node("c");
    let network = builder.build().unwrap();
    let error = solve(&network, &Options::default()).unwrap_err();
    assert!(matches!(error, AnalysisError::Disconnected { sizes, .. } if sizes == [2, 1]));
    let solution = solve(&network, &Options::default().only(&[Stage::DominatingSet])).unwrap();
    assert_eq!(solution.dominating_set().unwrap().nodes.len(), 2);
    assert_eq!(solution.cds(), None);
}
