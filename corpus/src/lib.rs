//! Example ontologies, suites and runners.

pub mod brute;
pub mod random;
pub mod trials;
