//! The namespaces that OWL reserves, and small functions on IRIs and literals.

use riq_certs_format::{Term, TermId};
use riq_checker::owl::Terms;

pub(crate) const OWL: &str = "http://www.w3.org/2002/07/owl#";
pub(crate) const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub(crate) const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
pub(crate) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
pub(super) const OBO: &str = "http://purl.obolibrary.org/obo/";
pub(super) const LABEL: &str = "http://www.w3.org/2000/01/rdf-schema#label";
pub(super) const PREFERRED_LABEL: &str = "http://www.w3.org/2004/02/skos/core#prefLabel";
pub(super) const STRING: &str = "http://www.w3.org/2001/XMLSchema#string";

/// Whether an IRI is in a reserved namespace, and so needs no declaration.
pub(crate) fn is_built_in(iri: &str) -> bool {
    [OWL, RDF, RDFS, XSD].iter().any(|ns| iri.starts_with(ns))
}

/// Whether an IRI is a datatype without being declared one.
pub(super) fn is_built_in_datatype(iri: &str) -> bool {
    let in_rdf = ["PlainLiteral", "XMLLiteral", "langString", "HTML", "JSON"];
    iri.starts_with(XSD)
        || iri.strip_prefix(RDFS) == Some("Literal")
        || matches!(iri.strip_prefix(OWL), Some("real" | "rational"))
        || iri.strip_prefix(RDF).is_some_and(|l| in_rdf.contains(&l))
}

/// What follows the last `#`, or else the last `/` or `:`.
pub(super) fn local_name(iri: &str) -> &str {
    let iri = iri.trim_end_matches(['/', '#']);
    let separator = iri.rfind('#').or(iri.rfind('/')).or(iri.rfind(':'));
    separator.map_or(iri, |at| &iri[at + 1..])
}

/// A literal. `tag` is a datatype IRI, or `@` and a language.
pub(super) fn literal(terms: &mut Terms, form: &str, tag: &str) -> TermId {
    let is_plain = tag.strip_prefix(RDF) == Some("PlainLiteral");
    let (form, tag) = match form.rfind('@') {
        Some(at) if is_plain => form.split_at(at),
        None if is_plain => (form, STRING),
        _ => (form, tag),
    };
    let tag = match tag.strip_prefix('@') {
        Some("") => STRING.to_owned(),
        Some(_) => tag.to_ascii_lowercase(),
        None => tag.to_owned(),
    };
    terms.intern(Term::Literal(form.into(), tag.as_str().into()))
}
