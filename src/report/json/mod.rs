//! The JSON report: its fields, their encoding and layout, and the writer.

mod layout;
pub(super) mod schema;
pub(super) mod values;
mod write;

pub(super) use layout::one_line;
pub(crate) use write::write;
