//! Each way in which a definition is made easier to read.

use crate::{define, interpolate, with};
use riq_certs_format::Evidence;

/// Asserts what X is defined as, where the ontology says that it is `body`.
#[track_caller]
fn shortens(body: &str, axioms: &str, expected: &str) {
    let mut desk = crate::Desk::new();
    let body = desk.read(body);
    let body = desk.terms.print(body, usize::MAX);
    let axioms = format!("EquivalentClasses(:X {body}) {axioms}");
    define(&axioms, "A B C D N", None, &with(|_| ())).is(expected);
}

#[test]
fn what_the_ontology_makes_redundant_is_dropped() {
    shortens("A and B and C", "SubClassOf(:A :B)", "A and C");
    shortens("A or B or C", "SubClassOf(:A :B)", "B or C");
    let axioms = "ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r :B)";
    shortens("A and r some (B and C)", axioms, "r some C");
}

#[test]
fn common_parts_are_factored_out() {
    shortens("(A and B) or (A and C)", "", "A and (B or C)");
    shortens("r some A or r some B", "", "r some (A or B)");
    shortens("r only A and r only B", "", "r only (A and B)");
    let functional = "FunctionalObjectProperty(:r)";
    shortens("r some A and r some B", functional, "r some (A and B)");
}

#[test]
fn an_allowed_class_stands_for_what_it_names() {
    let names = "EquivalentClasses(:N ObjectIntersectionOf(:A ObjectSomeValuesFrom(:s :B)))";
    shortens("A and s some B", names, "N");
    shortens("A and C and s some B", names, "C and N");
    shortens("r only (A and s some B)", names, "r only N");
    shortens("r exactly 2 (A and s some B)", names, "r exactly 2 N");
    let union = "EquivalentClasses(:N ObjectUnionOf(:A :B :C))";
    shortens("r some (A or B or C or D)", union, "r some (D or N)");
}

#[test]
fn a_hidden_class_is_unfolded() {
    let hidden = "EquivalentClasses(:H ObjectIntersectionOf(:A ObjectSomeValuesFrom(:s :K)))
        EquivalentClasses(:K ObjectUnionOf(:B :C))";
    shortens("r min 2 H", hidden, "r min 2 (A and s some (B or C))");
}

#[test]
fn roles_are_written_as_the_ontology_names_them() {
    let inverse = "InverseObjectProperties(:r :s)";
    shortens("inverse r some A", inverse, "s some A");
    let transitive = "TransitiveObjectProperty(:t)";
    shortens("t only A and t only (t only A)", transitive, "t only A");
    shortens("t some (A or t some A)", transitive, "t some A");
}

#[test]
fn counts_and_complements_are_written_plainly() {
    shortens("r min 1 A and r max 1 A", "", "r exactly 1 A");
    shortens("r max 0 (not A)", "", "r only A");
    shortens("r min 3 Thing", "", "r min 3");
    shortens("r only (not A and not B)", "", "r only (not (A or B))");
}

#[test]
fn an_interpolant_may_lose_on_each_side_only_what_that_side_allows() {
    let (sub, sup) = ("A and B and L", "(A and B) or R");
    let known = "SubClassOf(:A :B)";
    interpolate([known, ""], sub, sup, &with(|_| ())).is("A and B");
    interpolate(["", known], sub, sup, &with(|_| ())).is("A");
}

#[test]
fn the_short_form_has_its_own_derivations_beside_the_raw_ones() {
    let axioms = "EquivalentClasses(:X ObjectUnionOf(
        ObjectSomeValuesFrom(:r :A) ObjectSomeValuesFrom(:r :B)))";
    for raw in [false, true] {
        let found = define(axioms, "A B", None, &with(|s| s.raw = raw));
        let certificate = found.outcome.certified.unwrap().verified.certificate;
        let Evidence::Interpolation { short, .. } = certificate.evidence else {
            panic!("no interpolation");
        };
        assert_eq!(short.is_some(), !raw);
        assert!(!certificate.splits.is_empty());
    }
}
