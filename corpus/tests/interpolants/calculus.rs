//! The cases that the paper's rules get wrong, and those that need a role set.

use crate::{Found, define, interpolate, with};
use riq_corpus::census::has_role_set;
use riq_prover::{Reason, Verdict};

const BELOW_R: &str = "SubObjectPropertyOf(:s :r) SubObjectPropertyOf(:t :r)";

/// Asserts the interpolant up to equivalence: raw and shortened, with role sets and without.
#[track_caller]
fn gives(axioms: &str, sub: &str, sup: &str, expected: &str) {
    for (raw, role_sets) in [(true, false), (true, true), (false, false), (false, true)] {
        let settings = with(|s| (s.raw, s.role_sets) = (raw, role_sets));
        interpolate([axioms, ""], sub, sup, &settings).is_equivalent_to(expected);
    }
}

#[test]
fn the_repair_of_rule_at_least_keeps_the_equality() {
    gives("", "r some B and r some (not B)", "r min 2", "r min 2");
}

#[test]
fn fresh_labels_with_different_concepts_are_not_pooled() {
    let sup = "r max 2 or r min 2 (not A)";
    gives("", "r max 1 A", sup, "r max 1 A");
    // Either side will do. The rules give the left one, and the right one is shorter.
    let (sub, sup) = ("r max 1 A and r max 1 B", "r max 2 (A or B)");
    for (raw, expected) in [(true, sub), (false, sup)] {
        interpolate(["", ""], sub, sup, &with(|s| s.raw = raw)).is_equivalent_to(expected);
    }
}

#[test]
fn a_fresh_label_may_equal_an_older_one() {
    let sup = "r some (inverse r min 2)";
    gives("", "B and r some (inverse r some (not B))", sup, sup);
}

#[test]
fn an_edge_is_not_named_by_a_role_that_is_not_simple() {
    let axioms = "SubObjectPropertyOf(:s :u) SubObjectPropertyOf(:r :u)
        SubObjectPropertyOf(:s :t) TransitiveObjectProperty(:t)";
    let sup = "r only A or u min 2 or t some (not A)";
    gives(axioms, "s some Thing", sup, "s some Thing");
}

#[test]
fn owned_edges_give_the_common_super_role() {
    gives(BELOW_R, "s some B and t some (not B)", "r min 2", "r min 2");
}

#[track_caller]
fn needs_a_role_set(ask: impl Fn(&riq_prover::Settings) -> Found) {
    for raw in [false, true] {
        let plain = ask(&with(|s| s.raw = raw)).outcome;
        assert_eq!(plain.verdict, Verdict::Unknown(Reason::NoRiqConcept));
        assert!(plain.explanation.unwrap().contains("--role-sets"));
        let with_sets = ask(&with(|s| (s.raw, s.role_sets) = (raw, true))).outcome;
        assert_eq!(with_sets.verdict, Verdict::Yes);
        assert!(has_role_set(&with_sets));
    }
}

#[test]
fn a_subsumption_may_have_no_interpolant_in_riq() {
    let (sub, sup) = (
        "s some B and t some (not B)",
        "s some (not E) or t some (not E) or r min 2 E",
    );
    needs_a_role_set(|settings| interpolate([BELOW_R, ""], sub, sup, settings));
}

#[test]
fn a_definable_class_may_have_no_definition_in_riq() {
    let file = include_str!("../../cases/no-riq-definition.ofn");
    let is_axiom = |line: &&str| line.starts_with("Sub");
    let axioms: String = file.lines().filter(is_axiom).collect();
    let inverted = axioms.replace(":t ", "ObjectInverseOf(:t) ");
    assert_ne!(axioms, inverted);
    for axioms in [axioms, inverted] {
        needs_a_role_set(|settings| define(&axioms, "", None, settings));
    }
}

#[test]
fn a_role_set_gives_way_to_counts_that_say_enough() {
    // The left says that `t ∖ s` is not empty. All that the right needs of it is room in r.
    let sub = "t some (not L) and s only L";
    let sup = "s max 1 or r min 2 R or r min 2 (not R)";
    let raw = with(|s| (s.raw, s.role_sets) = (true, true));
    assert!(has_role_set(
        &interpolate([BELOW_R, ""], sub, sup, &raw).outcome
    ));
    for role_sets in [false, true] {
        let settings = with(|s| s.role_sets = role_sets);
        interpolate([BELOW_R, ""], sub, sup, &settings).is_equivalent_to("s max 1 or r min 3");
    }
}
