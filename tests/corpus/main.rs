//! The program on public graph files, against values computed with other programs.
//!
//! The files are in the folder that `CDSTUI_CORPUS` names. Without it these tests count as ignored,
//! which the built-in harness cannot decide at run time.

mod files;
mod index;
mod results;
#[path = "../support/mod.rs"]
pub mod support;

use std::path::PathBuf;

use libtest_mimic::{Arguments, Trial};

fn trial(name: &str, test: fn(&[index::Entry])) -> Trial {
    let folder = std::env::var_os("CDSTUI_CORPUS").map(PathBuf::from);
    let absent = folder.is_none();
    let run = move || {
        test(&index::read(&folder.ok_or("CDSTUI_CORPUS is not set")?));
        Ok(())
    };
    Trial::test(name, run).with_ignored_flag(absent)
}

macro_rules! trials {
    ($($test:path),* $(,)?) => { vec![$(trial(stringify!($test), $test)),*] };
}

fn main() -> std::process::ExitCode {
    let trials = trials![
        files::files_without_edges_load_with_their_flags,
        files::files_with_edges_have_their_size_planarity_and_k,
        results::every_lp_is_solved_to_its_reference_value,
        results::every_default_packing_is_within_a_tenth_and_every_exact_one_is_the_optimum,
        results::every_least_dominating_set_is_proven,
        results::every_least_cds_lies_between_the_bounds_and_the_smaller_ones_are_proven,
    ];
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}
