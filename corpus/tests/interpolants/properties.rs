//! Definitions that may use only some properties.

use crate::{Found, define, with};
use riq_prover::{Reason, Verdict};

fn over(properties: &str, axioms: &str) -> Found {
    define(axioms, "A", Some(properties), &with(|_| ()))
}

#[test]
fn an_inverse_stands_in() {
    let axioms = "EquivalentClasses(:X ObjectSomeValuesFrom(:r :A)) InverseObjectProperties(:r :s)";
    over("s", axioms).is("inverse s some A");
}

#[test]
fn a_property_above_or_below_stands_in() {
    let above = "SubObjectPropertyOf(:s :r) SubClassOf(:X ObjectMinCardinality(2 :s :A))
        SubClassOf(ObjectMinCardinality(2 :r :A) :X)";
    over("r", above).is("r min 2 A");
    let below = "SubObjectPropertyOf(:s :r) SubClassOf(:X ObjectAllValuesFrom(:r :A))
        SubClassOf(ObjectAllValuesFrom(:s :A) :X)";
    over("s", below).is("s only A");
}

#[test]
fn a_chain_stands_in() {
    let axioms = "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)
        SubClassOf(:X ObjectAllValuesFrom(:t :A))
        SubClassOf(ObjectAllValuesFrom(:r ObjectAllValuesFrom(:s :A)) :X)";
    over("r s", axioms).is("r only (s only A)");
}

#[test]
fn no_answer_counts_over_a_property_that_is_not_simple() {
    // X is `t min 2`, and t is transitive.
    let axioms = "SubObjectPropertyOf(:s :t) TransitiveObjectProperty(:t)
        SubClassOf(:X ObjectIntersectionOf(
            ObjectSomeValuesFrom(:s :B) ObjectSomeValuesFrom(:s ObjectComplementOf(:B))))
        SubClassOf(ObjectMinCardinality(2 :t) :X)";
    for (raw, role_sets) in [(false, false), (false, true), (true, true)] {
        let settings = with(|s| (s.raw, s.role_sets) = (raw, role_sets));
        let outcome = define(axioms, "", Some("t"), &settings).outcome;
        assert_eq!(outcome.verdict, Verdict::Unknown(Reason::NoRiqConcept));
        assert!(!outcome.explanation.unwrap().contains("--role-sets"));
    }
}

#[test]
fn a_property_that_nothing_stands_in_for_gives_a_countermodel() {
    let axioms = "EquivalentClasses(:X ObjectSomeValuesFrom(:s :A)) SubObjectPropertyOf(:s :r)";
    assert_eq!(over("r", axioms).outcome.verdict, Verdict::No);
}
