//! Hierarchies under A ⊑ B, B ⊑ C and D ⊑ ⊥: every link must hold, and no other.

use crate::draft::*;
use crate::models::BROKEN;
use crate::samples::{hierarchy, hierarchy_of};
use riq_certs_format::*;

const CLASSES: &str = "A: 0; B: 1; C: 2; D:";
const LINKS: &str = "A ⊑ B: 0; B ⊑ C: 1";
const MODEL: &str = "*(A B C); *(B C); *(C)";

#[test]
#[rustfmt::skip]
fn a_link_can_be_neither_removed_nor_added() {
    let other = "the derivation concludes another sequent";
    for (links, empty, expected) in [
        (LINKS, "D: 2", OK),
        ("A ⊑ B: 0; B ⊑ C: 1; D ⊑ A: 2", "D: 2", OK),
        ("A ⊑ B: 0", "D: 2", "no link or witness settles <t#A> ⊑ <t#C>"),
        ("B ⊑ C: 1", "D: 2", "no link or witness settles <t#A> ⊑ <t#B>"),
        ("A ⊑ B: 0; B ⊑ C: 1; C ⊑ B: 1", "D: 2", "link 2: the derivation concludes another"),
        ("A ⊑ B: 0; B ⊑ C: 1; A ⊑ D: 2", "D: 2", other),
        ("A ⊑ B: 0; B ⊑ C: 1; D ⊑ E: 2", "D: 2", "a link has an unlisted class"),
        ("A ⊑ B: 0; B ⊑ C: 1; C ⊑ A:", "D: 2", "one entry for each link and class"),
        (LINKS, "", "no witness shows a member of <t#D>"),
        (LINKS, "D: 2; A: 0", "unsatisfiable class 1: the derivation concludes another"),
        (LINKS, "D: 2; A:", "one entry for each link and class"),
    ] {
        let draft = hierarchy_of(CLASSES, links, empty, MODEL);
        expect(draft.check(), expected, &format!("{links} / {empty}"));
    }
}

#[test]
#[rustfmt::skip]
fn witnesses_refute_every_other_link() {
    let (open, no_member) = ("no link or witness settles", "no witness shows a member");
    for (classes, model, expected) in [
        ("A: 0; B: 0 1; C: 2 1; D:", MODEL, OK),
        ("A: 0; B: 1; C: 2; D:; ⊤: 3", "*(A B C); *(B C); *(C); *()", OK),
        ("A: 0; B: 1; C: 2; D:", "*(A B C E); *(A' B C); *(C)", OK),
        ("A: 0; B: 0; C: 2; D:", MODEL, "no link or witness settles <t#B> ⊑ <t#A>"),
        ("A: 0; B: 1; C: 2; D:; ⊤: 2", MODEL, open),
        ("A: 0; B: 1; C: 2; D:; ⊤:", MODEL, no_member),
        ("A: 0; B: 2; C: 2; D:", MODEL, no_member),
        ("A: 0; B: 1 2; C: 2; D:", MODEL, no_member),
        ("A: 1; B: 1; C: 2; D:", "*(A B C); *(A' B C); *(C)", no_member),
        ("A: 0; B: 1; C: 3; D:", MODEL, "a witness is no node"),
        ("A: 0; B: 1; C: 2; D:", "", "a witness is no node"),
        ("A: 0; B: 1; C: 2; D:", "*(A B); *(B C); *(C)", BROKEN),
        ("A: 0; B: 1; C: 2; D:; ⊥: 3", "*(A B C); *(B C); *(C); *([owl:Nothing])", no_member),
        ("A: 0; B: 1; C: 2; D:; ∃r.A: 0", MODEL, "a class of the hierarchy is not named"),
    ] {
        let draft = hierarchy_of(classes, LINKS, "D: 2", model);
        expect(draft.check(), expected, &format!("{classes} / {model}"));
    }
    expect(hierarchy_of("D:", "", "D: 2", "").check(), OK, "nothing to show");
    let unwitnessed = hierarchy().edit(|certificate| {
        if let Evidence::Hierarchy { witnesses, .. } = &mut certificate.evidence {
            witnesses.truncate(2);
        }
    });
    expect(unwitnessed.check(), "one entry for each link and class", "short");
}
