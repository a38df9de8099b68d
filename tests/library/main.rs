//! The library, used from outside as a program would use it.

mod networks;
#[cfg(feature = "cli")]
mod networkx;
mod reading;
mod released;
mod solving;
#[cfg(feature = "cli")]
#[path = "../support/mod.rs"]
pub mod support;
