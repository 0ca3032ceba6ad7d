//! The riq prover.

#[allow(dead_code)]
mod answer;
#[allow(dead_code)]
mod control;
#[doc(hidden)]
pub mod report;

pub use answer::{Bug, Certified, Outcome, Reason, Settings, Vacuity, Verdict};
pub use control::Control;
