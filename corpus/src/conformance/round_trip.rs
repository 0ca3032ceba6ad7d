//! Each file of `riq/`, written by ROBOT in other syntaxes, must read back to the same axioms.

use super::trial::Trial;
use super::{Case, Judgement};
use crate::data::{self, ROBOT_VARIABLE};
use anyhow::{Context, Result, ensure};
use riq_checker::owl::Terms;
use riq_prover::input::{LoadOptions, load, logical_form};
use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

/// RDF/XML, Turtle, OWL/XML and Manchester syntax.
const FORMATS: [&str; 4] = ["owl", "ttl", "owx", "omn"];

pub fn cases(data: &Path) -> Result<Vec<Case>> {
    let Some(jar) = data::robot_jar() else {
        println!("skipped robot: set {ROBOT_VARIABLE} to the path of robot.jar");
        return Ok(Vec::new());
    };
    let mut cases = Vec::new();
    for ontology in data::files(&data.join("riq"), &["ofn"])? {
        let jar = jar.clone();
        cases.push(Case::new(data::stem(&ontology), move |trial| {
            round_trip(trial, &jar, &ontology)
        }));
    }
    Ok(cases)
}

fn round_trip(trial: &Trial, jar: &Path, ontology: &Path) -> Result<Judgement> {
    // A chain of conversions parses the file once, and starts Java once.
    let mut robot = Command::new("java");
    robot
        .arg("-jar")
        .arg(jar)
        .args(["merge", "-i"])
        .arg(ontology);
    let path = |format| trial.path(&format!("converted.{format}"));
    for format in FORMATS {
        robot.args(["convert", "-o"]).arg(path(format));
    }
    let output = robot.output().context("cannot run java")?;
    let said = [output.stdout, output.stderr].concat();
    ensure!(
        output.status.success(),
        "ROBOT: {}",
        String::from_utf8_lossy(&said)
    );

    let original = axioms(ontology)?;
    for format in FORMATS {
        let read = axioms(&path(format))?;
        let lost = original.difference(&read).map(|axiom| ("loses", axiom));
        let gained = read.difference(&original).map(|axiom| ("gains", axiom));
        if let Some((verb, axiom)) = lost.chain(gained).next() {
            let file = path(format).display().to_string();
            return Ok(Judgement::Wrong(format!("{file} {verb} {axiom}")));
        }
    }
    Ok(Judgement::Right)
}

fn axioms(path: &Path) -> Result<BTreeSet<String>> {
    let mut terms = Terms::default();
    let ontology = load(&mut terms, &[path.to_owned()], &LoadOptions::default())?;
    let unmapped = &ontology.unmapped;
    ensure!(
        unmapped.is_empty(),
        "{} has {}",
        path.display(),
        unmapped[0]
    );
    Ok(logical_form(&terms, &ontology))
}
