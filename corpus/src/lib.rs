//! Example ontologies, suites and runners.
