//! The trusted checker for riq certificates.
//!
//! [`check`] is the whole interface. The hidden modules are shared with the prover of the same
//! release, and may change in any other.

#[doc(hidden)]
pub mod budget;
#[doc(hidden)]
pub mod claim;
#[doc(hidden)]
pub mod interpolation;
#[doc(hidden)]
pub mod kernel;
#[doc(hidden)]
pub mod logic;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod owl;
#[doc(hidden)]
pub mod table;

mod rejection;
mod statement;

pub use rejection::{Rejection, RejectionKind};

use budget::Budget;
use claim::{Audit, check_files};
use logic::Logic;
use riq_certs_format::{Certificate, Digest, Question, decode};

/// What to check besides the certificate itself. Ontologies are texts in functional syntax.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options<'a> {
    /// The ontology that the claim must be about. For an interpolant it serves as both sides.
    pub ontology: Option<&'a str>,
    /// The two ontologies of an interpolant. If only one is given, the other is empty.
    pub left: Option<&'a str>,
    pub right: Option<&'a str>,
    /// Refuse the admissible rules.
    pub pure: bool,
}

/// A certificate whose claim is true.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verified {
    pub certificate: Certificate,
    pub digest: Digest,
    /// How many of Lemma 9's entailments were checked.
    pub entailments: usize,
    /// Whether the claim was compared with an ontology.
    compared: bool,
}

/// Checks an encoded certificate.
pub fn check(bytes: &[u8], options: &Options) -> Result<Verified, Rejection> {
    let (certificate, digest) =
        decode(bytes).map_err(|error| Rejection::new(RejectionKind::Invalid, error))?;
    let two_sided = matches!(certificate.claim.question, Question::Interpolant { .. });
    let (left, right) = match (options.ontology, options.left, options.right) {
        (ontology, None, None) => (ontology, ontology.filter(|_| two_sided)),
        (None, left, right) if two_sided => (left, right),
        _ => {
            let reason = "--left and --right are for an interpolant, in place of --ontology";
            return Err(Rejection::new(RejectionKind::Usage, reason));
        }
    };
    let file_bytes: usize = left.iter().chain(&right).map(|text| text.len()).sum();
    let logic = Logic::load(&certificate, Budget::for_bytes(bytes.len() + file_bytes))?;
    let mut audit = Audit::run(&certificate, logic)?;
    if options.pure {
        audit.require_pure()?;
    }
    let compared = left.is_some() || right.is_some();
    if compared {
        check_files(&mut audit, left, right)?;
    }
    let entailments = audit.entailments;
    Ok(Verified {
        certificate,
        digest,
        entailments,
        compared,
    })
}
