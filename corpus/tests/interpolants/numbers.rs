//! Numbers of the size that people write, which the rules of SI(O) alone cannot bear.

use crate::{define, interpolate, with};
use riq_certs_format::Answer;
use riq_prover::{Reason, Verdict};

#[track_caller]
fn gives(sub: &str, sup: &str, expected: &str) {
    for raw in [false, true] {
        let found = interpolate(["", ""], sub, sup, &with(|s| s.raw = raw));
        found.is_equivalent_to(expected);
    }
}

#[test]
fn one_count() {
    gives("r min 12 (A and L)", "r min 12 (A or R)", "r min 12 A");
    gives("r max 12 (A or L)", "r max 12 (A and R)", "r max 12 A");
    let sub = "r exactly 5 A and L";
    gives(sub, "r exactly 5 A or R", "r exactly 5 A");
}

#[test]
fn a_sum_on_each_side() {
    let sub = "r min 6 (A and L) and r min 6 (A and not L)";
    let sup = "r min 8 (A and R) or r min 5 (A and not R)";
    gives(sub, sup, "r min 12 A");
    let sub = "r max 4 (A and L) and r max 5 (A and not L)";
    let sup = "r max 6 (A and R) or r max 2 (A and not R)";
    gives(sub, sup, "r max 9 A");
}

#[test]
fn a_sum_below_another_restriction() {
    let sub = "s some (r min 7 L and r min 5 (not L))";
    let sup = "s some (r min 4 R or r min 9 (not R))";
    gives(sub, sup, "s some (r min 12)");
}

#[test]
fn a_definition_that_counts() {
    let axioms = "EquivalentClasses(:H ObjectIntersectionOf(:A :B))
        EquivalentClasses(:X ObjectIntersectionOf(
            ObjectExactCardinality(5 :r :H) ObjectMinCardinality(12 :s :H)))";
    let expected = "r exactly 5 (A and B) and s min 12 (A and B)";
    define(axioms, "A B", None, &with(|_| ())).is(expected);
    define(axioms, "A B", None, &with(|s| s.raw = true)).is_equivalent_to(expected);
}

#[test]
fn a_count_that_takes_in_the_thing_itself() {
    let sub = "B and s some (inverse s min 12 (not B))";
    let sup = "s some (inverse s min 7 R or inverse s min 7 (not R))";
    gives(sub, sup, "s some (inverse s min 13)");
}

#[test]
fn without_a_cut_a_large_sum_is_a_stated_limit() {
    let (sub, sup) = ("r min 12 L and r min 12 (not L)", "r min 24");
    let outcome = interpolate(["", ""], sub, sup, &with(|s| s.pure = true)).outcome;
    assert_eq!(outcome.verdict, Verdict::Unknown(Reason::Limit));
    assert!(outcome.explanation.unwrap().contains("count many"));
    let certificate = outcome.certified.unwrap().verified.certificate;
    assert_eq!(certificate.claim.answer, Answer::Entailed);
}
