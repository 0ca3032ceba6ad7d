//! Whole certificates of interpolants and definitions, and Lemma 9.

use crate::draft::*;
use crate::samples::{by_axiom, definition, interpolant};
use riq_certs_format::*;

const OTHER: &str = "the derivation concludes another sequent";
const CROSSES: &str = "the derivation uses an axiom of the other side";

fn shortened(draft: Draft, left: u32, right: u32) -> Draft {
    draft.edit(|certificate| {
        if let Evidence::Interpolation { short, .. } = &mut certificate.evidence {
            *short = Some(Entailments { left, right });
        }
    })
}

#[test]
#[rustfmt::skip]
fn the_evidence_must_be_for_the_question_and_the_answer() {
    assert_eq!(interpolant().check().unwrap().entailments, 2);
    for (answer, proofs, expected) in [
        ("B ⊓ ⊤", [2, 0, 1], OK),
        ("¬B", [2, 0, 1], "the answer is not the interpolant"),
        ("B", [0, 0, 1], "the subsumption: the derivation concludes another sequent"),
        ("B", [2, 1, 0], "the left entailment: the derivation concludes another sequent"),
        ("B", [2, 0, 0], "the right entailment: the derivation concludes another sequent"),
        ("B", [2, 0, 3], "the right entailment: there is no such derivation"),
        ("B ⊓ (A ⊔ ⊤)", [2, 0, 1], "the answer may not have the name <t#A>"),
        ("B ⊓ (C ⊔ ⊤)", [2, 0, 1], "the answer may not have the name <t#C>"),
        ("B ⊓ (E ⊔ ⊤)", [2, 0, 1], "the answer may not have the name <t#E>"),
        ("B ⊓ ([ObjectHasSelf(:r)] ⊔ ⊤)", [2, 0, 1], "the answer is outside RIQ"),
    ] {
        expect(interpolant().answer(answer, proofs).check(), expected, answer);
    }
    let mut unsplit = interpolant().finish();
    unsplit.splits.clear();
    expect(check(&unsplit), "no such SI(O) derivation", "no SI(O)");
}

#[test]
fn the_partitions_must_be_those_of_the_question() {
    let steps = "axiom 0:A ⊑ B; ⊓ 0:A ⊓ ¬B; id 0:A; O; axiom' 0:B ⊑ C; ⊓ 0:B ⊓ ¬C; id 0:B; id 0:C";
    for (conclusion, expected) in [
        ("0:¬A │ 0:C", OK),
        ("0:C │ 0:¬A", "SI(O) concludes other partitions"),
        ("0:¬A, 0:C │ 0:C", "SI(O) concludes other partitions"),
        ("0:¬A │ 0:¬A, 0:C", "SI(O) concludes other partitions"),
    ] {
        let draft = interpolant().split(conclusion, &format!("O; {steps}"));
        expect(draft.answer("B", [2, 0, 1]).check(), expected, conclusion);
    }
}

#[test]
#[rustfmt::skip]
fn an_entailment_keeps_to_its_sides_axioms() {
    let draft = || {
        interpolant()
            .derive("0:¬A, 0:B", "axiom' 0:B ⊑ C; lemma 0 by 0")
            .derive("0:¬A, 0:B", "lemma 3 by 0")
            .derive("0:¬A, 0:B", "cut 0:E; lemma 4 by 0; lemma 0 by 0")
            .derive("0:¬B, 0:C", "axiom 0:A ⊑ B; lemma 1 by 0")
            .derive("0:¬B, 0:C", "cut 0:E; lemma 6 by 0; lemma 1 by 0")
            .derive("0:¬A, 0:B", "lemma 0 by 0")
            .derive("0:¬B, 0:C", "lemma 1 by 0")
    };
    for (left, right, expected) in [
        (8, 9, OK), (3, 1, CROSSES), (4, 1, CROSSES), (5, 1, CROSSES), (0, 6, CROSSES), (0, 7, CROSSES),
    ] {
        let case = format!("{left}, {right}");
        expect(draft().answer("B", [2, left, right]).check(), expected, &case);
        expect(shortened(draft(), left, right).check(), expected, &case);
    }
}

#[test]
fn a_short_form_has_its_own_entailments() {
    let draft = || {
        interpolant()
            .derive(
                "0:¬A, 0:B ⊔ ∃r.⊥ ⊔ (B ⊓ ∃r.B)",
                "⊔ 0:B ⊔ (B ⊓ ∃r.B); lemma 0 by 0",
            )
            .derive(
                "0:¬(B ⊔ (B ⊓ ∃r.B)), 0:C",
                "⊓ 0:¬B ⊓ ¬(B ⊓ ∃r.B); lemma 1 by 0; ⊔ 0:¬(B ⊓ ∃r.B); lemma 1 by 0",
            )
            .answer("B ⊔ (B ⊓ ∃r.B)", [2, 0, 1])
    };
    assert_eq!(shortened(draft(), 3, 4).check().unwrap().entailments, 4);
    let expected = "the short form: the left entailment";
    expect(shortened(draft(), 0, 4).check(), expected, "left");
    expect(shortened(draft(), 3, 1).check(), OTHER, "right");
}

#[test]
fn the_roots_interpolant_must_be_a_shared_concept() {
    let draft = Draft::interpolant("⊤ ⊑ ⊤").derive("0:⊤", "⊤ 0");
    let draft = draft.axioms("⊤ ⊑ A").right_axioms("A ⊑ ⊥");
    let elsewhere = draft.split("│ 0:⊤", "axiom' 1:¬A; O; axiom 1:A; id 1:¬A");
    let outcome = elsewhere.answer("⊤", [0; 3]).check();
    expect(outcome, "not about the root label alone", "label 1");

    let draft = Draft::interpolant("⊥ ⊑ ⊤").derive("0:⊤", "⊤ 0");
    let draft = draft.split("0:⊤ │", "O ⇒ false; ⊤ 0").answer("⊥", [0; 3]);
    expect(draft.check(), OK, "the interpolant ⊥");
}

#[test]
fn a_definition_has_only_allowed_names() {
    expect(definition("B").check(), OK, "B allowed");
    expect(definition("B C").check(), OK, "more allowed");
    // With B hidden, the copy's axiom is about B', and with A allowed, it is about A.
    expect(definition("C").check(), "no axiom of that side", "B hidden");
    expect(
        definition("A B").check(),
        "no axiom of that side",
        "A allowed",
    );
    let hidden = definition("B").answer("B ⊔ (A ⊓ ⊥)", [2, 0, 1]);
    expect(hidden.check(), "may not have the name <t#A>", "hidden");
    let itself = shortened(definition("B").answer("A", [2, 0, 1]), 0, 1);
    expect(itself.check(), "may not have the name <t#A>", "itself");
}

#[test]
fn a_definition_has_only_allowed_properties() {
    for (properties, expected) in [
        (None, OK),
        (Some("r"), OK),
        (Some("s"), "may not have the name <t#r>"),
        (Some(""), "may not have the name <t#r>"),
    ] {
        let draft = Draft::definition("⊤", "", properties).derive("0:⊤", "⊤ 0");
        let draft = draft.split("│ 0:⊤", "⊤ 0").answer("∀r⁻.⊤", [0; 3]);
        expect(draft.check(), expected, &format!("{properties:?}"));
    }
    for (properties, expected) in [(Some("r"), OK), (Some("s"), OTHER)] {
        let draft = Draft::definition("∃r.⊤", "", properties);
        let draft = draft.derive("0:∀r.⊥, 0:∃r.⊤", "id 0:∃r.⊤");
        expect(draft.check(), expected, &format!("{properties:?}"));
    }
}

/// The copy is a mark on a name, so no IRI that an ontology might use can stand for it.
#[test]
fn no_class_collides_with_the_renamed_copy() {
    for twin in ["[<t#A'>]", "[<t#A_copy>]"] {
        let draft = Draft::definition("A", twin, None).axioms(&format!("A ⊑ {twin}"));
        let steps = format!("axiom 0:A ⊑ {twin}; ⊓ 0:A ⊓ ¬{twin}; id 0:A; id 0:{twin}");
        let outcome = draft.derive(&format!("0:¬A, 0:{twin}"), &steps).check();
        expect(outcome, OTHER, twin);
    }
    let draft = Draft::definition("A", "B", None).axioms("A ⊑ B");
    let outcome = draft
        .derive("0:¬A, 0:B", &by_axiom("axiom", "A", "B"))
        .check();
    expect(outcome, OTHER, "an allowed class for the copy");
}

/// `A ⊑ A`, with a further SI(O) derivation whose steps state Lemma 9 by `entailments`.
pub fn every_step(entailments: &[&[u32]]) -> Draft {
    let draft = Draft::interpolant("A ⊑ A")
        .right_axioms("⊤ ⊑ B")
        .derive("0:¬A, 0:A", "id 0:A")
        .derive("1:¬A, 1:A", "id 1:A")
        .derive("r(0,1) ⊢ r(0,1)", "id r(0,1)")
        .derive("r(0,1) ⊢ 0:∃r.A, 1:¬A", "∃ 0:∃r.A by r(0,1); id 1:A")
        .derive("1:¬A, 1:A", "axiom' 0:B; id 1:A")
        .split(
            "0:∃r.A │ r(0,1) ⊢ 1:¬A",
            "O; ∃ 0:∃r.A by r(0,1) ⇒ r(0,1) ∧ 1:A; id 1:A",
        )
        .split("0:¬A │ 0:A", "id 0:A")
        .answer("A", [0; 3]);
    draft.edit(|certificate| {
        certificate.splits[0].entailments = entailments.iter().map(|e| e.to_vec()).collect();
        certificate.splits[1].entailments = vec![vec![0, 0]];
        if let Evidence::Interpolation { every_step, .. } = &mut certificate.evidence {
            *every_step = true;
        }
    })
}

#[test]
#[rustfmt::skip]
fn every_step_needs_each_entailment() {
    let complete: &[&[u32]] = &[&[3, 1, 2], &[1, 2, 3], &[1, 1]];
    assert_eq!(every_step(complete).check().unwrap().entailments, 12);
    let each = "not one entailment for each member and each orthogonal member";
    let rows: [(&[&[u32]], &str); 9] = [
        (&[&[3, 4, 2], &[4, 2, 3], &[4, 1]], OK),
        (&[&[3, 1, 2], &[1, 2, 3], &[1, 4]], "step 2, rule id: entailment 1: the derivation uses"),
        (&[&[3, 1], &[1, 2, 3], &[1, 1]], each),
        (&[&[3, 1, 2], &[1, 2, 3], &[]], each),
        (&[&[3, 1, 2], &[1, 2, 3, 3], &[1, 1]], each),
        (&[&[3, 2, 1], &[1, 2, 3], &[1, 1]], "step 0, rule O: entailment 1: the derivation concl"),
        (&[&[3, 1, 2], &[1, 2, 3], &[3, 1]], OTHER),
        (&[&[3, 1, 2], &[1, 2, 3]], "differ in length"),
        (&[], "differ in length"),
    ];
    for (entailments, expected) in rows {
        expect(every_step(entailments).check(), expected, &format!("{entailments:?}"));
    }
    let unannounced = every_step(complete).answer("A", [0; 3]);
    expect(unannounced.check(), "differ in length", "entailments that would go unchecked");
}
