//! The claim against its evidence, and the tables that both are written in.

use crate::draft::*;
use crate::samples::{self, by_axiom};
use riq_certs_format::*;

#[test]
#[rustfmt::skip]
fn a_valid_derivation_of_another_claim_is_rejected() {
    let other = "the subsumption: the derivation concludes another sequent";
    for (question, conclusion, expected) in [
        ("A ⊑ B", "0:B, 0:¬A", OK),
        ("B ⊑ A", "0:¬A, 0:B", other),
        ("A ⊑ C", "0:¬A, 0:B", other),
        ("C ⊑ B", "0:¬A, 0:B", other),
        ("A ⊑ B", "0:¬A, 0:B, 1:B", other),
        ("A ⊑ B", "r(0,0) ⊢ 0:¬A, 0:B", other),
    ] {
        let draft = Draft::subsumption(question).axioms("A ⊑ B");
        let draft = draft.derive(conclusion, &by_axiom("axiom", "A", "B"));
        expect(draft.check(), expected, &format!("{question} / {conclusion}"));
    }
    expect(Draft::subsumption("A ⊑ A").check(), "there is no such derivation", "none");
    let one_sided = carrier().right_axioms("A ⊑ B");
    expect(one_sided.check(), "only an interpolant has right axioms", "right");
}

#[test]
fn evidence_supports_only_its_own_kind_of_answer() {
    let all = samples::all().map(Draft::finish);
    for (index, sample) in all.iter().enumerate() {
        for other in &all {
            let mut mixed = [sample.clone(), sample.clone()];
            mixed[0].evidence = other.evidence.clone();
            mixed[1].claim.answer = other.claim.answer.clone();
            for mixed in mixed.iter().filter(|&mixed| mixed != sample) {
                let error = check(mixed).unwrap_err().reason;
                let unsuited = error.contains("not of one kind") || error.contains("needs SI(O)");
                assert!(unsuited, "sample {index}: {error}");
            }
        }
    }
    let mut plain = samples::interpolant().finish();
    plain.claim.right_axioms.clear();
    plain.derivations.clear();
    let (sub, sup) = (TermId(0), TermId(0));
    plain.claim.question = Question::Subsumption { sub, sup };
    expect(check(&plain), "needs SI(O)", "a concept for a subsumption");
}

#[test]
fn nothing_goes_unchecked() {
    let split = carrier().split("│ 0:A", "⊤ 0");
    expect(split.check(), "needs SI(O)", "a stray derivation");
    let mut atom = carrier();
    atom.read_interpolant("0:A");
    expect(atom.check(), "needs SI(O)", "a stray interpolant");
}

#[test]
fn every_term_of_the_claim_is_in_the_table() {
    const FAR: TermId = TermId(u32::MAX);
    let changes: [fn(&mut Certificate); 8] = [
        |c| c.claim.axioms.push(FAR),
        |c| c.claim.right_axioms.push(FAR),
        |c| c.claim.left_out.push(FAR),
        |c| c.labels.push((FAR, "far".into())),
        |c| c.claim.answer = Answer::Concept(FAR),
        |c| c.claim.question = Question::Hierarchy { classes: vec![FAR] },
        |c| {
            c.claim.question = Question::Definition {
                class: TermId(0),
                classes: vec![],
                properties: Some(vec![FAR]),
            };
        },
        |c| {
            c.claim.answer = Answer::Hierarchy {
                links: vec![(TermId(0), FAR)],
                unsatisfiable: vec![],
                scope: Scope::Whole,
            };
        },
    ];
    for (index, change) in changes.into_iter().enumerate() {
        let outcome = carrier().edit(change).check();
        expect(outcome, "a term is not in the table", &index.to_string());
    }
}

const ABNORMAL: &str = "it is repeated or not in normal form";

#[test]
#[rustfmt::skip]
fn terms_are_in_normal_form() {
    let whole = carrier().finish();
    let itself = whole.terms.len() as u32;
    let apply = |word: &str, ids: &[u32]| Term::Apply(word.into(), ids.iter().map(|&id| TermId(id)).collect());
    let spoof = "a character that would end it in print";
    for (term, expected) in [
        (apply("ObjectUnionOf", &[0, 1]), OK),
        (apply("SubClassOf", &[1, 0]), OK),
        (Term::Iri("t#(x)".into()), OK),
        (Term::Literal("\")>".into(), "t#(x)".into()), OK),
        (apply("ObjectUnionOf", &[1, 0]), ABNORMAL),
        (whole.terms[0].clone(), ABNORMAL),
        (apply("ObjectComplementOf", &[itself]), "a term is not in the table"),
        (Term::Iri("t#A> <t#B".into()), spoof),
        (apply("SubClassOf(<t#A> <t#B>) F", &[]), spoof),
        (Term::Blank("x)".into()), spoof),
        (Term::Literal("x".into(), "@en)".into()), spoof),
        (Term::Literal("x".into(), "t#A> <t#B".into()), spoof),
    ] {
        let mut certificate = whole.clone();
        certificate.terms.push(term.clone());
        expect(check(&certificate), expected, &format!("{term:?}"));
    }
}

#[test]
#[rustfmt::skip]
fn concepts_are_in_normal_form() {
    let mut draft = carrier();
    let [r, compound] = ["r", "[F()]"].map(|role| draft.parser(role).role().0);
    let whole = draft.finish();
    let itself = 2 * whole.concepts.len() as u32;
    let and = |ids: &[u32]| Concept::And(ids.iter().map(|&id| ConceptId(id)).collect());
    let at_least = |n, also, filler| {
        Concept::AtLeast(n, RoleSet { role: r, also: vec![], not: also }, ConceptId(filler))
    };
    let far = Name { term: TermId(u32::MAX), copy: false };
    for (concept, expected) in [
        (and(&[2, 5]), OK),
        (at_least(u64::MAX, vec![r], 0), OK),
        (and(&[5, 2]), ABNORMAL),
        (and(&[2, 2, 4]), ABNORMAL),
        (and(&[2, 3]), ABNORMAL),
        (and(&[0, 2, 4]), ABNORMAL),
        (and(&[1, 2]), ABNORMAL),
        (and(&[2]), ABNORMAL),
        (Concept::Top, ABNORMAL),
        (at_least(0, vec![], 0), ABNORMAL),
        (at_least(1, vec![], 1), ABNORMAL),
        (and(&[2, itself]), "a concept is not in the table"),
        (at_least(1, vec![], itself), "a concept is not in the table"),
        (at_least(1, vec![compound], 0), "a role is not named by an IRI"),
        (Concept::Class(far), "a term is not in the table"),
    ] {
        let mut certificate = whole.clone();
        certificate.concepts.push(concept.clone());
        expect(check(&certificate), expected, &format!("{concept:?}"));
    }
    let mut headless = whole;
    headless.concepts.remove(0);
    expect(check(&headless), "concept 0: it is repeated or not", "no ⊤");
    headless.concepts.clear();
    expect(check(&headless), "concept 0 is missing", "nothing");
}
