//! `define --minimal`, `--max` and `--all`.

use crate::{FAMILY, Folder, iri};
use riq_certs_format::Question;
use serde_json::{Value, json};
use std::collections::BTreeSet;

/// X is fixed by A and B, by A and C, and by D.
const WAYS: &str = "
    EquivalentClasses(:X ObjectIntersectionOf(:A :B))
    EquivalentClasses(:X ObjectIntersectionOf(:A ObjectSomeValuesFrom(:r :C)))
    EquivalentClasses(:X ObjectSomeValuesFrom(:s ObjectSomeValuesFrom(:s :D)))
    SubClassOf(:X :E)";

/// No axiom defines Odd, Even or Number, though each is fixed by the other two.
const PARITY: &str = "
    SubClassOf(:Odd :Number) SubClassOf(:Even :Number) DisjointClasses(:Odd :Even)
    SubClassOf(:Number ObjectUnionOf(:Odd :Even))
    EquivalentClasses(:Successor ObjectSomeValuesFrom(:follows :Number))
    SubClassOf(:Prime :Number)";

fn local_names(iris: &Value) -> String {
    let local = |name: &Value| name.as_str().unwrap().replace(&iri(""), "");
    let names: Vec<String> = iris.as_array().unwrap().iter().map(local).collect();
    names.join(" ")
}

#[test]
fn a_minimal_vocabulary_may_need_a_longer_definition() {
    let folder = Folder::with(
        "EquivalentClasses(:X ObjectIntersectionOf(:A :B))
         EquivalentClasses(:B ObjectSomeValuesFrom(:r :A))",
    );
    folder.riq("define -i o.ofn X", 0).says("A and B");
    let run = folder.riq("define -i o.ofn X --minimal -c x.riqc", 0);
    run.says("A and r some A").says("Minimal vocabulary: A.");
    let question = folder.checked("x.riqc").certificate.claim.question;
    assert!(matches!(question, Question::Definition { classes, .. } if classes.len() == 1));
    let json = folder.riq("define -i o.ofn X --minimal --json", 0).json();
    assert_eq!(json["vocabulary"], json!([iri("A")]));
}

#[test]
fn max_gives_different_vocabularies_and_tells_whether_that_is_all() {
    let folder = Folder::with(WAYS);
    let run = folder.riq("define -i o.ofn X --max 9 --json -c certificates", 0);
    let json = run.json();
    let definitions = json["definitions"].as_array().unwrap();
    let found = definitions.iter().map(|d| local_names(&d["vocabulary"]));
    let expected = ["A B", "A C", "D"].map(String::from);
    assert_eq!(found.collect::<BTreeSet<_>>(), BTreeSet::from(expected));
    assert_eq!((definitions.len(), &json["complete"]), (3, &json!(true)));
    for definition in definitions {
        let file = definition["certificate"].as_str().unwrap();
        let digest = folder.checked(&format!("certificates/{file}")).digest;
        assert_eq!(definition["digest"], digest.to_string());
    }
    let run = folder.riq("define -i o.ofn X --max 2", 0);
    run.says("2 minimal vocabularies").says("There may be more");
}

#[test]
fn a_class_with_no_vocabulary_gets_the_certified_no() {
    let folder = Folder::with(PARITY);
    folder.riq("define -i o.ofn Prime --minimal -c p.riqc", 1);
    folder.checked("p.riqc");
    folder.riq("define -i o.ofn Prime --max 2 -c all", 1);
    folder.checked("all/Prime.riqc");
}

#[test]
fn the_sweep_marks_what_is_stated_nowhere_and_saves_every_definition() {
    let folder = Folder::with(PARITY);
    let run = folder.riq("define -i o.ofn --all -c all -o all.ofn", 0);
    run.says("Defined 4 of 5 classes. For 3 of them")
        .says("* Odd EquivalentTo Number and not Even")
        .says("  Successor EquivalentTo follows some Number");
    let saved = folder.read("all.ofn");
    assert_eq!(saved.matches("EquivalentClasses").count(), 4);
    for class in ["Even", "Number", "Odd", "Successor"] {
        let digest = folder.checked(&format!("all/{class}.riqc")).digest;
        assert!(saved.contains(&digest.to_string()));
    }
    let run = folder.riq("define -i o.ofn --all --without Even --json", 0);
    let json = run.json();
    let entry = |d: &Value| (d["class"].clone(), d["stated"].clone());
    let listed = json["definitions"].as_array().unwrap().iter().map(entry);
    let expected = [("Even", false), ("Successor", true)].map(|(c, s)| (json!(iri(c)), json!(s)));
    assert_eq!(listed.collect::<Vec<_>>(), expected);
}

#[test]
fn the_sweep_is_the_same_on_any_number_of_threads() {
    let folder = Folder::with(FAMILY);
    let on = |threads| {
        folder.riq(
            &format!("define -i o.ofn --all --json --threads {threads}"),
            0,
        )
    };
    assert_eq!(on(1).stdout, on(3).stdout);
}

#[test]
fn a_class_that_runs_out_of_time_is_listed_as_unknown() {
    let folder = Folder::with(PARITY);
    let run = folder.riq("define -i o.ofn --all --class-timeout 1e-12 --json", 3);
    let json = run.json();
    assert_eq!(json["reason"], "limit");
    assert_eq!(json["unknown"].as_array().unwrap().len(), 5);
    let run = folder.riq("define -i o.ofn --all --class-timeout 1e-12", 3);
    run.says("No answer for 5 classes:").says("Odd (limit)");
}

#[test]
fn flags_that_do_not_go_together_are_refused() {
    let folder = Folder::with(PARITY);
    for flags in [
        "",
        "Odd --all",
        "--all --max 2",
        "Odd --max 0",
        "Odd --class-timeout 1",
    ] {
        folder.riq(&format!("define -i o.ofn {flags}"), 2);
    }
    let run = folder.riq("define -i o.ofn --all -c o.ofn", 2);
    run.warns("-c names a folder");
    assert_eq!(folder.files(), ["o.ofn"]);
}
