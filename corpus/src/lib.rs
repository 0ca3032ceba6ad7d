//! Example ontologies, suites and runners.

pub mod brute;
pub mod census;
pub mod random;
pub mod trials;
