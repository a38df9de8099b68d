//! Results as text, JSON, tables and figures, and the checker of reports.

pub(crate) mod check;
#[cfg(feature = "cli")]
mod columns;
#[cfg(feature = "cli")]
pub(crate) mod export;
pub(crate) mod json;
#[cfg(feature = "cli")]
pub(crate) mod ranking;
#[cfg(feature = "cli")]
pub(crate) mod text;
#[cfg(feature = "cli")]
pub(crate) mod trace;
