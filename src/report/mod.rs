//! Results as text, JSON, tables and figures, and the checker of reports.

pub(crate) mod check;
mod columns;
pub(crate) mod export;
pub(crate) mod json;
pub(crate) mod ranking;
pub(crate) mod text;
pub(crate) mod trace;
