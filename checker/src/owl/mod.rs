//! OWL as terms of its functional syntax, and what those terms mean in RIQ.

mod terms;

pub use terms::{BOTTOM_PROPERTY, NOTHING, THING, TOP_DATA_PROPERTY, TOP_PROPERTY, Terms};
