//! The riq prover.

#[allow(dead_code)]
mod answer;
#[allow(dead_code)]
mod control;
#[doc(hidden)]
#[allow(dead_code)]
pub mod input;
#[doc(hidden)]
pub mod output;
#[allow(dead_code, unused_imports)]
mod pure;
#[doc(hidden)]
pub mod report;

pub use answer::{Bug, Certified, Outcome, Reason, Settings, Vacuity, Verdict};
pub use control::Control;
