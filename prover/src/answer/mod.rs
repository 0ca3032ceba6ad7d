//! From a question to a checked certificate.

mod outcome;

pub use outcome::{Bug, Certified, Outcome, Reason, Settings, Vacuity, Verdict};
