//! Reports on a checked certificate, for people and for programs.

use crate::Bug;
use riq_checker::Verified;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Format {
    /// The claim, the axioms used and the argument, in plain text.
    #[default]
    Text,
    /// The same, in Markdown.
    Markdown,
    /// One printable page, with the derivations and any countermodel drawn.
    Html,
    /// A document with proof trees.
    Latex,
    /// The whole certificate.
    Json,
}

/// The report on a certificate. The same certificate always gives the same text.
pub fn explain(_verified: &Verified, format: Format) -> Result<String, Bug> {
    Err(Bug(format!("no report is written as {format:?} yet")))
}

/// A few plain lines on what the certificate's countermodel shows, if it has one.
pub fn describe_countermodel(_verified: &Verified) -> Option<String> {
    None
}
