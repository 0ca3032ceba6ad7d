//! Path witnesses. Each row is an antecedent and the atom to give, the path, and the outcome.

use crate::draft::OK;
use crate::rules::{ABSENT, UNEQUAL};

const NOT_GIVEN: &str = "the RBox does not have an inclusion of the path";
const NO_EDGE: &str = "an edge of the path is not in the antecedent";
const NOT_PUSHED: &str = "an atom that it has not pushed";

#[track_caller]
fn table(axioms: &str, rows: &[(&str, &str, &str)]) {
    for (conclusion, path, expected) in rows {
        let steps = format!("id-role {path}");
        crate::rules::table(axioms, &[(conclusion, &steps, expected)]);
    }
}

#[test]
#[rustfmt::skip]
fn edges_and_equalities() {
    table("", &[
        ("r(0,1) ⊢ r(0,1)", "r(0,1)", OK),
        ("r(0,1) ⊢ r(0,1)", "r⁻(1,0) name", OK),
        ("r(0,1), 2=0, 1=3, 4=3 ⊢ r(2,4)", "r(0,1) from 2 to 3 to 4", OK),
        ("r(0,1) ⊢ r(1,0)", "r(1,0)", NO_EDGE),
        ("⊢ r(0,1)", "r(0,1)", NO_EDGE),
        ("s(0,1) ⊢ r(0,1)", "r(0,1)", NO_EDGE),
        ("r(0,1), 1=2 ⊢ r(2,1)", "r(0,1) from 2", UNEQUAL),
        ("r(0,1), 0=2 ⊢ r(0,2)", "r(0,1) to 2", UNEQUAL),
        ("r(0,1), 1=2 ⊢ r(0,1)", "r(0,1) to 2", ABSENT),
        ("r(0,1) ⊢ r(0,1)", "r(0,1) r(0,1)", "the path gives more than one atom"),
        ("⊢ r(0,0)", "", NOT_PUSHED),
        ("⊢ r(0,0)", "from 0", NOT_PUSHED),
        ("⊢ r(0,0)", "to 0", NOT_PUSHED),
        ("⊢ r(0,0)", "name", NOT_PUSHED),
    ]);
}

#[test]
#[rustfmt::skip]
fn inclusions() {
    table("r ⊑ s; r∘s ⊑ t; t∘t ⊑ t; s⁻∘r∘r ⊑ u", &[
        ("r(0,1) ⊢ s(0,1)", "r(0,1) 1⊑s", OK),
        ("r(0,1) ⊢ s(0,1)", "r⁻(1,0) 1⊑s⁻", OK),
        ("r(0,1), s(1,2) ⊢ t(0,2)", "r(0,1) s(1,2) 2⊑t", OK),
        ("r(0,1), s(1,2) ⊢ t(0,2)", "s⁻(2,1) r⁻(1,0) 2⊑t⁻", OK),
        ("t(0,1), r(1,2), r(2,3) ⊢ t(0,3)", "t(0,1) r(1,2) r(2,3) 1⊑s 2⊑t 2⊑t", OK),
        ("r(0,1), 1=2, s(2,3) ⊢ t(0,3)", "r(0,1) s(2,3) from 1 2⊑t", OK),
        ("r(0,1), r(1,2) ⊢ u(1,2)", "r⁻(1,0) 1⊑s⁻ r(0,1) r(1,2) 3⊑u", OK),
        ("s(0,1) ⊢ r(0,1)", "s(0,1) 1⊑r", NOT_GIVEN),
        ("r(0,1) ⊢ s⁻(0,1)", "r(0,1) 1⊑s⁻", NOT_GIVEN),
        ("r'(0,1) ⊢ s(0,1)", "r'(0,1) 1⊑s", NOT_GIVEN),
        ("s(0,1), r(1,2) ⊢ t(0,2)", "s(0,1) r(1,2) 2⊑t", NOT_GIVEN),
        ("r(1,0), s(2,1) ⊢ t(2,0)", "r⁻(0,1) s⁻(1,2) 2⊑t⁻", NOT_GIVEN),
        ("r(0,1), r(1,2) ⊢ r(0,2)", "r(0,1) r(1,2) 2⊑r", NOT_GIVEN),
        ("r(0,1), r(1,2) ⊢ t(0,2)", "r(0,1) r(1,2) 2⊑t", NOT_GIVEN),
        ("r(0,1), s(2,3) ⊢ t(0,3)", "r(0,1) s(2,3) 2⊑t", "do not join"),
        ("s(1,0), r(1,2), r(3,4) ⊢ u(0,4)", "s⁻(0,1) r(1,2) r(3,4) 3⊑u", "do not join"),
        ("⊢ t(0,0)", "0⊑t", NOT_GIVEN),
        ("r(0,1) ⊢ t(0,1)", "r(0,1) 2⊑t", NOT_PUSHED),
        ("r(0,1) ⊢ t(0,1)", "r(0,1) 4294967295⊑t", NOT_PUSHED),
    ]);
}
