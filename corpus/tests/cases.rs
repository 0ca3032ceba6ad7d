//! Every case of `cases/` gets its right answer, with a certificate that fits its ontology.

use std::fs;
use std::path::Path;
use std::process::Command;

/// The runner's exit code, and its counts of right, unknown and wrong answers.
fn conformance(data: &Path, arguments: &[&str]) -> (Option<i32>, Vec<usize>) {
    let mut runner = Command::new(env!("CARGO_BIN_EXE_riq-corpus"));
    runner.arg("conformance").arg(data).args(arguments);
    let output = runner.output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    println!("{text}{}", String::from_utf8_lossy(&output.stderr));
    let cells = text.lines().last().unwrap().split_whitespace();
    let counts = cells.skip(1).take(3).map(|cell| cell.parse().unwrap());
    (output.status.code(), counts.collect())
}

#[test]
fn every_small_case_is_right() {
    let no_data = tempfile::tempdir().unwrap();
    for (kind, number) in [
        ("prove/", 199),
        ("interpolate/", 60),
        ("reported/", 20),
        ("crosscheck/", 3),
    ] {
        let found = conformance(no_data.path(), &["cases", "--only", kind]);
        assert_eq!(found, (Some(0), vec![number, 0, 0]), "{kind}");
    }
}

fn ontology(axioms: &str) -> String {
    format!("Prefix(:=<t:>) Ontology({axioms})")
}

#[test]
fn a_table_that_differs_fails_the_run() {
    let data = tempfile::tempdir().unwrap();
    let folder = data.path().join("riq");
    fs::create_dir(&folder).unwrap();
    for (name, table) in [
        ("same", "t:A\tt:B\n"),
        ("less", ""),
        ("more", "t:A\tt:B\nt:B\tt:A\n"),
    ] {
        let path = folder.join(name);
        fs::write(path.with_extension("ofn"), ontology("SubClassOf(:A :B)")).unwrap();
        fs::write(path.with_extension("tsv"), table).unwrap();
    }
    assert_eq!(conformance(data.path(), &["riq"]), (Some(1), vec![1, 0, 2]));
}

const EDGES: &str = "ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :a :c)";

/// What is added to `EDGES`, a conclusion, and whether it follows.
const ENTAILMENTS: [(&str, &str, bool); 19] = [
    (
        "AsymmetricObjectProperty(:r)",
        "NegativeObjectPropertyAssertion(:r :b :a)",
        true,
    ),
    (
        "IrreflexiveObjectProperty(:r)",
        "DifferentIndividuals(:a :b)",
        true,
    ),
    (
        "IrreflexiveObjectProperty(:r)",
        "DifferentIndividuals(:a :d)",
        false,
    ),
    ("", "SameIndividual(:b :c)", false),
    (
        "FunctionalObjectProperty(:r)",
        "SameIndividual(:b :c)",
        true,
    ),
    ("", "DifferentIndividuals(:b :c)", false),
    ("", "ClassAssertion(ObjectMinCardinality(2 :r) :a)", false),
    (
        "DifferentIndividuals(:b :c)",
        "ClassAssertion(ObjectMinCardinality(2 :r) :a)",
        true,
    ),
    ("", "ObjectPropertyAssertion(:r :b :a)", false),
    (
        "SymmetricObjectProperty(:r)",
        "ObjectPropertyAssertion(:r :b :a)",
        true,
    ),
    (
        "ClassAssertion(:B :b)",
        "ObjectPropertyAssertion(:r :a _:x) ClassAssertion(:B _:x)",
        true,
    ),
    (
        "ClassAssertion(:B :a)",
        "ObjectPropertyAssertion(:r :a _:x) ClassAssertion(:B _:x)",
        false,
    ),
    ("", "TransitiveObjectProperty(:r)", false),
    (
        "SubObjectPropertyOf(ObjectPropertyChain(:r :r) :r)",
        "TransitiveObjectProperty(:r)",
        true,
    ),
    (
        "SubObjectPropertyOf(:r :s)",
        "EquivalentObjectProperties(:r :s)",
        false,
    ),
    (
        "ObjectPropertyRange(:r :B)",
        "ObjectPropertyDomain(:r :B)",
        false,
    ),
    (
        "ObjectPropertyRange(:r :B)",
        "ObjectPropertyDomain(ObjectInverseOf(:r) :B)",
        true,
    ),
    (
        "DisjointUnion(:A :B :C)",
        "DisjointClasses(:B :C) SubClassOf(:B :A)",
        true,
    ),
    (
        "EquivalentClasses(:A ObjectUnionOf(:B :C))",
        "DisjointUnion(:A :B :C)",
        false,
    ),
];

/// Runs cases in the W3C's layout. Each is a test type, a premise and a conclusion.
fn w3c(cases: &[(&str, String, &str)]) -> Vec<usize> {
    let data = tempfile::tempdir().unwrap();
    let mut index = "id\tstatus\ttest_types\tkeywords\n".to_owned();
    for (number, (test, premise, conclusion)) in cases.iter().enumerate() {
        index += &format!("{number}\t-\t{test}\t-\n");
        let folder = data.path().join(format!("w3c-owl2/cases/{number}"));
        fs::create_dir_all(&folder).unwrap();
        fs::write(folder.join("premise.ofn"), ontology(premise)).unwrap();
        for name in ["conclusion.ofn", "nonconclusion.ofn"] {
            fs::write(folder.join(name), ontology(conclusion)).unwrap();
        }
    }
    fs::write(data.path().join("w3c-owl2/index.tsv"), index).unwrap();
    conformance(data.path(), &["w3c-owl2"]).1
}

#[test]
fn entailments_about_individuals_and_roles_are_put_rightly() {
    let cases = |inverted: bool| {
        ENTAILMENTS.map(|(more, conclusion, follows)| {
            let test = match follows != inverted {
                true => "PositiveEntailmentTest",
                false => "NegativeEntailmentTest",
            };
            (test, format!("{EDGES} {more}"), conclusion)
        })
    };
    assert_eq!(w3c(&cases(false)), [ENTAILMENTS.len(), 0, 0]);
    assert_eq!(w3c(&cases(true)), [0, 0, ENTAILMENTS.len()]);
}

#[test]
fn a_cycle_of_individuals_is_never_called_consistent_on_a_guess() {
    // No two colours fit a triangle, though they fit the tree that it unravels to.
    let triangle = "ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :b :c)
        ObjectPropertyAssertion(:r :c :a) SubClassOf(:A ObjectAllValuesFrom(:r :B))
        SubClassOf(:B ObjectAllValuesFrom(:r :A)) DisjointUnion(owl:Thing :A :B)";
    assert_eq!(w3c(&[("InconsistencyTest", triangle.to_owned(), "")])[2], 0);
}
