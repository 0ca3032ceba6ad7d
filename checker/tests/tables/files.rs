//! A valid certificate against the ontology files that the user trusts.

use crate::draft::*;
use crate::models::BROKEN;
use crate::samples::*;
use riq_certs_format::*;
use riq_checker::{Options, RejectionKind};

const LACKS: &str = "the ontology does not have";

#[track_caller]
fn table(draft: impl Fn() -> Draft, rows: &[(&str, &str)]) {
    for (file, expected) in rows {
        let outcome = draft().check_against(file);
        let kind = outcome.as_ref().err().map(|error| error.kind);
        expect(outcome, expected, file);
        assert!(matches!(kind, None | Some(RejectionKind::Stale)), "{file}");
    }
}

#[test]
#[rustfmt::skip]
fn a_yes_needs_its_axioms_and_survives_others() {
    table(subsumption, &[
        ("A ⊑ B", OK),
        ("C ⊑ D; A ⊑ B; ClassAssertion(:A :a); Import(<i>)", OK),
        ("EquivalentClasses(:B :A)", OK),
        ("¬B ⊑ ¬A", OK),
        ("", "the ontology does not have the axiom SubClassOf(<t#A> <t#B>)"),
        ("B ⊑ A", LACKS),
        ("A ⊑ [<other#B>]", LACKS),
        ("Annotation(:p SubClassOf(:A :B))", LACKS),
    ]);
    let axioms = "EquivalentClasses(:A :B); r∘s ⊑ t; InverseObjectProperties(:r :u)";
    table(|| carrier().axioms(axioms), &[
        ("A ⊑ B; B ⊑ A; s⁻∘r⁻ ⊑ t⁻; r ⊑ u⁻; u⁻ ⊑ r", OK),
        ("A ⊑ B; r∘s ⊑ t; r ⊑ u⁻; u⁻ ⊑ r", "the axiom EquivalentClasses"),
        ("A ⊑ B; B ⊑ A; s∘r ⊑ t; r ⊑ u⁻; u⁻ ⊑ r", "the axiom SubObjectPropertyOf"),
        ("A ⊑ B; B ⊑ A; r∘s ⊑ t; r ⊑ u⁻", "the axiom InverseObjectProperties"),
        ("", "3 axioms, the first being EquivalentClasses"),
    ]);
    let error = carrier().axioms("A ⊑ B; B ⊑ C; C ⊑ D").check_against("B ⊑ C");
    let lost = ["SubClassOf(<t#A> <t#B>)", "SubClassOf(<t#C> <t#D>)"];
    assert_eq!(error.unwrap_err().axioms, lost);
}

#[test]
#[rustfmt::skip]
fn a_no_must_satisfy_every_axiom_of_the_file() {
    table(refutation, &[
        ("A ⊑ ∃r.B", OK),
        ("", OK),
        ("A ⊑ ∃r.B; C ⊑ D", OK),
        ("A ⊑ ∃r.B; B ⊑ C", "the model is not seen to satisfy the axiom SubClassOf(<t#B> <t#C>)"),
        ("r ⊑ s; A ⊑ ∀s.¬B", BROKEN),
        ("ReflexiveObjectProperty(:s)", BROKEN),
    ]);
    let hidden = || Draft::definition("A", "B", None).refute(Scope::Whole, "*(A B); *(A')");
    table(hidden, &[("B ⊑ B", OK), ("A ⊑ B", BROKEN)]);
}

#[test]
#[rustfmt::skip]
fn only_the_narrower_claim_may_leave_out_a_chain() {
    let draft = |scope, left_out: &str| {
        let mut draft = Draft::subsumption("∀t.⊥ ⊑ ⊥");
        draft.certificate.claim.left_out = draft.read_axioms(left_out);
        draft.refute(scope, "*(); 0 r 0")
    };
    let fails = "not seen to fail";
    for (scope, left_out, file, expected) in [
        (Scope::RiqPart, "r∘r ⊑ t", "r∘r ⊑ t", OK),
        (Scope::RiqPart, "", "r∘r ⊑ t", fails),
        (Scope::Whole, "r∘r ⊑ t", "r∘r ⊑ t", fails),
        (Scope::RiqPart, "r ⊑ t", "r ⊑ t", fails),
        (Scope::RiqPart, "⊤ ⊑ A", "⊤ ⊑ A", BROKEN),
    ] {
        table(|| draft(scope, left_out), &[(file, expected)]);
    }
}

#[test]
#[rustfmt::skip]
fn a_hierarchy_must_settle_the_files_classes() {
    table(hierarchy, &[
        (HIERARCHY_AXIOMS, OK),
        ("A ⊑ B; B ⊑ C; D ⊑ ⊥; A ⊑ C", OK),
        ("A ⊑ B; D ⊑ ⊥", LACKS),
        ("A ⊑ B; B ⊑ C; D ⊑ ⊥; C ⊑ B", BROKEN),
        ("A ⊑ B; B ⊑ C; D ⊑ ⊥; Declaration(Class(:E))", "does not settle <t#E>"),
        ("A ⊑ B; B ⊑ C; D ⊑ ⊥; E ⊑ A", "does not settle <t#E>"),
    ]);
    // Of the axioms that it lists, a hierarchy needs only those that its derivations use.
    let draft = |path: &str| {
        let draft = hierarchy().axioms("A ⊑ B; B ⊑ C; D ⊑ ⊥; A ⊑ C; r ⊑ s; t ⊑ u");
        draft.derive("r(0,1) ⊢ s(0,1)", &format!("id-role {path}"))
    };
    for path in ["r(0,1) 1⊑s", "r⁻(1,0) 1⊑s⁻"] {
        table(|| draft(path), &[("A ⊑ B; B ⊑ C; D ⊑ ⊥; r ⊑ s", OK), (HIERARCHY_AXIOMS, LACKS)]);
    }
}

#[test]
#[rustfmt::skip]
fn each_side_of_an_interpolant_has_its_own_file() {
    for (left, right, expected) in [
        (Some("A ⊑ B"), Some("B ⊑ C"), OK),
        (Some("B ⊑ C"), Some("A ⊑ B"), "does not have 2 axioms"),
        (Some("A ⊑ B; B ⊑ C"), None, LACKS),
        (None, Some("A ⊑ B; B ⊑ C"), LACKS),
        (Some("A ⊑ B"), Some("B ⊑ C; SubClassOf(:B"), "the right ontology: line"),
    ] {
        expect(interpolant().check_between(left, right), expected, &format!("{left:?} {right:?}"));
    }
    table(interpolant, &[("A ⊑ B; B ⊑ C", OK), ("A ⊑ B", LACKS)]);
    table(|| definition("B"), &[("A ⊑ B; B ⊑ A", OK), ("A ⊑ B", LACKS)]);

    // The certificate's own declarations cannot make a class shared between the files.
    let declared = "Declaration(Class(:E))";
    let draft = || split_carrier(|d| d.axioms(declared).right_axioms(declared)).answer("E ⊔ ¬E", [0; 3]);
    expect(draft().check_between(Some(declared), Some(declared)), OK, "shared");
    expect(draft().check_between(Some(declared), Some("")), "may not have the name", "not shared");
}

#[test]
#[rustfmt::skip]
fn a_file_that_does_not_suit_is_bad_usage() {
    let bytes = encode(&interpolant().finish()).unwrap();
    let mut both = Options::default();
    (both.ontology, both.left) = (Some("Ontology()"), Some("Ontology()"));
    for (outcome, expected) in [
        (riq_checker::check(&bytes, &both), "in place of --ontology"),
        (subsumption().check_between(Some("A ⊑ B"), None), "are for an interpolant"),
        (subsumption().check_against("SubClassOf(x:A :B)"), "the ontology: line 2, column 12"),
        (subsumption().check_against("SubClassOf(Odd() :B)"), "Odd() is not a class expression"),
        (refutation().check_against("Import(<i>)"), "merge them with `riq convert`"),
    ] {
        assert_eq!(outcome.as_ref().unwrap_err().kind, RejectionKind::Usage);
        expect(outcome, expected, "usage");
    }
    let classes: String = (0..4000).map(|n| format!(":C{n} ")).collect();
    let wide = subsumption().check_against(&format!("DisjointClasses({classes})"));
    assert_eq!(wide.unwrap_err().kind, RejectionKind::Limit);
}
