//! What the checker says that it has checked.

use crate::draft::*;
use crate::samples;
use riq_certs_format::*;

fn statement(draft: Draft) -> String {
    draft.check().unwrap().statement()
}

#[test]
fn a_definition_is_stated_in_full() {
    let expected = "\
The axioms entail that C is equivalent to I, which has only allowed names.
  C = <t#A>
  I = <t#B>
Allowed classes: 2
  <t#B>
  <t#C>
Allowed properties: all
Axioms: 1
  EquivalentClasses(<t#A> <t#B>)
Checked 19 steps and 2 entailments of Lemma 9.
No ontology was given, so the claim is only about its own axioms.";
    assert_eq!(statement(samples::definition("B C")), expected);
}

#[test]
#[rustfmt::skip]
fn each_kind_of_claim_has_its_words() {
    let proved = |draft: Draft| draft.derive("0:⊤", "⊤ 0");
    let definition = |properties| Draft::definition("A", "B", properties);
    for (draft, words, narrower) in [
        (samples::subsumption(), "axioms entail that C is below D.\n  C = <t#A>\n  D = <t#B>", false),
        (samples::refutation(), "do not entail that C is below D", false),
        (samples::refutation().refute(Scope::RiqPart, "*(A); (B); 0 r 1"), "outside RIQ", true),
        (samples::interpolant(), "Axioms on the right: 1\n  SubClassOf(<t#B> <t#C>)", false),
        (samples::interpolant(), "the left axioms entail that C is below I", false),
        (proved(Draft::interpolant("A ⊑ ⊤")), "it gives no interpolant", true),
        (proved(Draft::definition("⊤", "", Some("r"))), "it gives no definition", true),
        (definition(None).refute(Scope::Whole, "*(A)"), "names do not define C", false),
        (definition(Some("r")).refute(Scope::Whole, "*(A)"), "properties: 1\n  <t#r>", false),
        (definition(Some("")).refute(Scope::Whole, "*(A)"), "Allowed properties: 0\n", false),
        (samples::hierarchy(), "Links: 2\nUnsatisfiable classes: 1\n  <t#D>", false),
        (samples::hierarchy(), "below just those that its links lead to", false),
    ] {
        let text = statement(draft);
        assert!(text.contains(words), "{text}");
        assert_eq!(text.contains("narrower than the question"), narrower, "{text}");
    }
    let compared = samples::subsumption().check_against("A ⊑ B").unwrap();
    assert!(compared.statement().ends_with("also holds for the ontology given."));
}

#[test]
fn nothing_printed_can_steer_a_terminal() {
    let class = "[<t#é\u{1b}c\u{202e}\r>]";
    let shown = "<t#é\\u{1b}c\\u{202e}\\r>";
    let draft = || Draft::subsumption(&format!("{class} ⊑ ⊤")).derive("0:⊤", "⊤ 0");
    assert!(statement(draft()).contains(shown));
    let stale = draft().axioms(&format!("A ⊑ {class}")).check_against("");
    expect(stale, shown, "in a reason");
}

#[test]
fn terms_print_as_they_are_read() {
    let axiom = r#"F(_:x 7 "a\"\\"@en "b"^^<t#d> (<t#A>) G())"#;
    assert!(statement(carrier().axioms(axiom)).contains(axiom));
    let mut draft = Draft::new();
    let term = draft.term("[F(<é>)]");
    let printed = [7, 6, 4].map(|limit| draft.logic.terms.print(term, limit));
    assert_eq!(printed, ["F(<é>)", "F(<é>…", "F(<…"]);
}

#[test]
fn long_lists_are_cut() {
    for (count, is_cut) in [(100, false), (101, true)] {
        let axioms: String = (0..count).map(|n| format!("A ⊑ C{n};")).collect();
        let text = statement(carrier().axioms(&axioms));
        assert!(text.contains(&format!("Axioms: {count}\n")) && text.contains("<t#C99>"));
        assert_eq!(text.contains('…'), is_cut);
        assert!(!text.contains("<t#C100>"));
    }
}
