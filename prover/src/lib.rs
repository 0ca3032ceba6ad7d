//! The riq prover.

#[allow(dead_code)]
mod answer;
mod concept_term;
#[allow(dead_code)]
mod control;
mod derive;
#[doc(hidden)]
pub mod input;
mod interpolate;
mod knowledge;
#[doc(hidden)]
pub mod output;
mod pure;
#[doc(hidden)]
pub mod report;
mod search;

pub use answer::{Bug, Certified, Outcome, Reason, Reasoner, Settings, Vacuity, Verdict};
pub use control::Control;
pub use knowledge::LeftOut;
