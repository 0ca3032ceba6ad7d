//! One valid certificate of each kind, for the cases to alter.

use crate::draft::*;
use riq_certs_format::*;

/// The steps that close `x:¬sub, x:sup` by an axiom between two classes.
pub fn by_axiom(rule: &str, sub: &str, sup: &str) -> String {
    let (first, second) = (sub.min(sup), sub.max(sup));
    format!("{rule} 0:{sub} ⊑ {sup}; ⊓ 0:{sub} ⊓ ¬{sup}; id 0:{first}; id 0:{second}")
}

pub fn subsumption() -> Draft {
    let draft = Draft::subsumption("A ⊑ B").axioms("A ⊑ B");
    draft.derive("0:¬A, 0:B", &by_axiom("axiom", "A", "B"))
}

pub fn refutation() -> Draft {
    let draft = Draft::subsumption("A ⊑ B").axioms("A ⊑ ∃r.B");
    draft.refute(Scope::Whole, "*(A); (B); 0 r 1")
}

/// B lies between A and C. The S(O) derivations are the two entailments, then the subsumption.
pub fn interpolant() -> Draft {
    Draft::interpolant("A ⊑ C")
        .axioms("A ⊑ B")
        .right_axioms("B ⊑ C")
        .derive("0:¬A, 0:B", &by_axiom("axiom", "A", "B"))
        .derive("0:¬B, 0:C", &by_axiom("axiom'", "B", "C"))
        .derive("0:¬A, 0:C", "cut 0:B; lemma 0 by 0; lemma 1 by 0")
        .split(
            "0:¬A │ 0:C",
            "axiom' 0:B ⊑ C ⇒ 0:B; ⊓ 0:B ⊓ ¬C; O; axiom 0:A ⊑ B; ⊓ 0:A ⊓ ¬B; id 0:A; id 0:¬B;
             id 0:C",
        )
        .answer("B", [2, 0, 1])
}

/// A is defined as B, if the question allows the `classes`.
pub fn definition(classes: &str) -> Draft {
    let back = "axiom' 0:B ⊑ A'; ⊓ 0:B ⊓ ¬A'";
    let forth = by_axiom("axiom", "A", "B").replace("id 0:B", "id 0:¬B");
    Draft::definition("A", classes, None)
        .axioms("EquivalentClasses(:A :B)")
        .derive("0:¬A, 0:B", &forth)
        .derive("0:¬B, 0:A'", &format!("{back}; id 0:B; id 0:A'"))
        .derive("0:¬A, 0:A'", "cut 0:B; lemma 0 by 0; lemma 1 by 0")
        .split("0:¬A │ 0:A'", &format!("{back}; O; {forth}; id 0:A'"))
        .answer("B", [2, 0, 1])
}

pub const HIERARCHY_AXIOMS: &str = "A ⊑ B; B ⊑ C; D ⊑ ⊥";

/// A hierarchy under `HIERARCHY_AXIOMS`. Derivations 0 to 2 prove those axioms. `links` and
/// `empty` end in their derivation, and `classes` in their witnesses, as in `A: 0 1; B: 2`.
pub fn hierarchy_of(classes: &str, links: &str, empty: &str, model: &str) -> Draft {
    let mut draft = Draft::new()
        .axioms(HIERARCHY_AXIOMS)
        .derive("0:¬A, 0:B", &by_axiom("axiom", "A", "B"))
        .derive("0:¬B, 0:C", &by_axiom("axiom", "B", "C"))
        .derive("0:¬D", "axiom 0:¬D; id 0:D")
        .derive("0:⊤", "⊤ 0");
    let rows = |text| {
        let rows = items(text, ';').map(|row| row.rsplit_once(':').unwrap());
        rows.map(|(item, numbers)| (item, items(numbers, ' ').map(|n| n.parse().unwrap())))
    };
    let (classes, witnesses) = rows(classes)
        .map(|(c, n)| (draft.term(c), n.collect()))
        .unzip();
    let (pairs, proofs): (_, Vec<Vec<u32>>) = rows(links)
        .map(|(l, n)| (draft.pair(l), n.collect()))
        .unzip();
    let (unsatisfiable, refutations): (_, Vec<Vec<u32>>) = rows(empty)
        .map(|(c, n)| (draft.term(c), n.collect()))
        .unzip();
    draft.certificate.evidence = Evidence::Hierarchy {
        links: proofs.concat(),
        unsatisfiable: refutations.concat(),
        model: (!model.is_empty()).then(|| draft.model(model)),
        witnesses,
    };
    draft.certificate.claim.question = Question::Hierarchy { classes };
    draft.certificate.claim.answer = Answer::Hierarchy {
        links: pairs,
        unsatisfiable,
        scope: Scope::Whole,
    };
    draft
}

pub fn hierarchy() -> Draft {
    let (links, model) = ("A ⊑ B: 0; B ⊑ C: 1", "*(A B C); *(B C); *(C)");
    hierarchy_of("A: 0; B: 1; C: 2; D:", links, "D: 2", model)
}

pub fn all() -> [Draft; 5] {
    [
        subsumption(),
        refutation(),
        interpolant(),
        definition("B"),
        hierarchy(),
    ]
}

#[test]
fn the_samples_are_valid() {
    for (index, sample) in all().into_iter().enumerate() {
        expect(sample.check(), OK, &format!("sample {index}"));
    }
}
