//! `riq test`.

use crate::{FAMILY, Folder, iri};

const SUITE: &str = r#"
input = "o.ofn"

[[question]]
name = "parent"
define = "Parent"
terms = ["Person"]

[[question]]
name = "mothers"
prove = ["Mother", "Parent"]
answer = "yes"

[[question]]
name = "men"
prove = ["Man", "Father"]

[[question]]
name = "hierarchy"
classify = true

[[question]]
name = "between"
interpolate = ["A and B", "B or C"]
"#;

fn stored() -> Folder {
    let folder = Folder::with(FAMILY);
    folder.write("s.toml", SUITE);
    folder.riq("test s.toml --update", 0).says("5 updated");
    folder
}

#[test]
fn answers_must_be_stored_before_they_pass() {
    let folder = Folder::with(FAMILY);
    folder.write("s.toml", SUITE);
    folder
        .riq("test s.toml", 1)
        .says("no snapshot is stored")
        .says("--update");
    assert_eq!(folder.files(), ["o.ofn", "s.toml"]);
    let folder = stored();
    folder.riq("test s.toml", 0).says("5 passed, 0 failed\n");
    folder
        .riq("test s.toml --update", 0)
        .says("5 passed, 0 failed\n");
    folder.checked("s.snapshots/parent.riqc");
}

#[test]
fn a_changed_answer_fails_with_a_diff_and_the_axiom_to_blame() {
    let folder = stored();
    folder.ontology("o.ofn", &format!("{FAMILY} SubClassOf(:Man :Father)"));
    let run = folder.riq("test s.toml --junit r.xml", 1);
    let run = run
        .says("- answer: no\n")
        .says("+ answer: yes\n")
        .says("  Man SubClassOf Father\n");
    run.says(&format!("+ {}\t{}", iri("Man"), iri("Father")));
    let xml = folder.read("r.xml");
    assert!(
        xml.contains(r#"tests="5" failures="2" errors="0""#),
        "{xml}"
    );
    assert_eq!(xml.matches("<failure ").count(), 2);
    folder.riq("test s.toml --update", 0);
    folder.riq("test s.toml", 0);
}

#[test]
fn a_definition_may_be_reworded_but_not_changed() {
    let folder = stored();
    let store = |concept: &str| {
        let snapshot = format!("answer: yes\r\nconcept: old\r\nconcept_ofn: {concept}\r\n");
        folder.write("s.snapshots/parent.txt", &snapshot);
    };
    let (person, child) = (iri("Person"), iri("hasChild"));
    store(&format!(
        "ObjectIntersectionOf(<{person}> ObjectMinCardinality(1 <{child}> <{person}>))"
    ));
    folder.riq("test s.toml", 0).says("provably the same");
    for other in [
        &format!("<{person}>"),
        "owl:Nothing",
        "Nonsense(",
        "Nonsense()",
    ] {
        store(other);
        folder.riq("test s.toml", 1).says("- concept: old");
    }
}

#[test]
fn an_edited_question_gets_a_certificate_of_its_own() {
    let folder = stored();
    folder.write(
        "s.toml",
        &SUITE.replace(r#""Mother", "Parent""#, r#""Father", "Parent""#),
    );
    folder.riq("test s.toml", 0).says("about another question");
    folder.riq("test s.toml --update", 0).says("1 updated");
    assert!(
        folder
            .checked("s.snapshots/mothers.riqc")
            .statement()
            .contains("Father")
    );
}

#[test]
fn an_update_never_overrides_a_demanded_answer() {
    let folder = stored();
    folder.ontology(
        "o.ofn",
        &FAMILY.replace("ObjectUnionOf(:Mother :Father)", ":Father"),
    );
    (folder.riq("test s.toml --update", 1)).says("the suite demands yes");
    assert_eq!(folder.read("s.snapshots/mothers.txt"), "answer: yes\n");
}

#[test]
fn a_damaged_certificate_or_a_lost_class_fails_only_its_own_test() {
    let folder = stored();
    folder.write("s.snapshots/men.riqc", "damaged");
    folder.write("s.toml", &SUITE.replace("\"Mother\"", "\"Aunt\""));
    let run = folder.riq("test s.toml", 1).says("3 passed, 2 failed");
    run.says("certificate is invalid").says("Aunt");
}

#[test]
fn the_shards_cover_the_suite_once() {
    let folder = stored();
    let mut names = Vec::new();
    for shard in 1..=3 {
        let reply = folder
            .riq(&format!("test s.toml --json --shard {shard}/3"), 0)
            .json();
        let tests = reply["tests"].as_array().unwrap();
        names.extend(
            tests
                .iter()
                .map(|test| test["name"].as_str().unwrap().to_owned()),
        );
    }
    names.sort();
    assert_eq!(names, ["between", "hierarchy", "men", "mothers", "parent"]);
    for shard in ["0/3", "4/3", "3"] {
        folder.riq(&format!("test s.toml --shard {shard}"), 2);
    }
}

#[test]
fn a_malformed_suite_is_bad_input() {
    let folder = Folder::with(FAMILY);
    for (old, new, cause) in [
        ("terms", "trems", "trems"),
        ("\"men\"", "\"Parent\"", "another question has this name"),
        ("\"men\"", "\"../men\"", "question 3"),
        ("classify = true", "", "just one of"),
        (
            "classify = true",
            "classify = true\nwithout = [\"Man\"]",
            "go with `define`",
        ),
        (
            "classify = true",
            "classify = true\ntimeout = -1",
            "above 0",
        ),
        ("\"yes\"", "\"true\"", "`answer` must be"),
        ("input = \"o.ofn\"", "", "needs an `input`"),
        ("o.ofn", "absent.ofn", "absent.ofn"),
    ] {
        folder.write("s.toml", &SUITE.replace(old, new));
        folder.riq("test s.toml", 2).warns(cause);
    }
}
