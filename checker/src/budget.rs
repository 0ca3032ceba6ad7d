//! A bound on the checker's work, and with that on its memory.

use crate::rejection::{Checked, Rejection, RejectionKind};
use std::cell::Cell;

/// Units of work that any certificate may use.
const BASE: usize = 20_000_000;
/// Further units for each byte of the certificate and of the ontologies given.
const PER_BYTE: usize = 200;
/// The price of one stored formula, concept or member. Reading one costs 1.
const STORE: usize = 16;

#[derive(Debug)]
pub struct Budget(Cell<usize>);

impl Budget {
    pub fn for_bytes(bytes: usize) -> Budget {
        Budget(Cell::new(
            bytes.saturating_mul(PER_BYTE).saturating_add(BASE),
        ))
    }

    /// Pays for reading this many items.
    pub fn spend(&self, items: usize) -> Checked<()> {
        let reason = "checking needs more work than a certificate of this size is allowed";
        let left = self.0.get().checked_sub(items);
        self.0
            .set(left.ok_or_else(|| Rejection::new(RejectionKind::Limit, reason))?);
        Ok(())
    }

    /// Pays for keeping this many items.
    pub fn store(&self, items: usize) -> Checked<()> {
        self.spend(items.saturating_mul(STORE))
    }
}
