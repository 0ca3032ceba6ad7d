//! The riq prover.
