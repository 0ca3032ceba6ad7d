//! The riq prover.

#[allow(dead_code)]
mod answer;
#[allow(dead_code)]
mod control;

pub use answer::{Bug, Certified, Outcome, Reason, Settings, Vacuity, Verdict};
pub use control::Control;
