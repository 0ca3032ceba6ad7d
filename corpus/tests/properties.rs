//! Random ontologies with chains, inverses and counting. Every answer passes the checker, which
//! `trials::run` sees to, and none contradicts a search for small models.

use quickcheck::{Gen, QuickCheck};
use riq_certs_format::{Answer, Certificate, Evidence, Model, encode};
use riq_corpus::brute::{countermodel, read_class};
use riq_corpus::random::{Case, Class, Rng};
use riq_corpus::trials::{Task, run};
use riq_prover::{Outcome, Settings, Verdict};

fn holds_for(cases: u64, property: fn(u64) -> bool) {
    let seeded = QuickCheck::new().rng(Gen::from_size_and_seed(100, 7));
    seeded.tests(cases).quickcheck(property);
}

fn ask(case: &Case, task: Task) -> Outcome {
    let mut settings = Settings::default();
    settings.role_sets = true;
    run(case, task, &settings).unwrap()
}

fn certificate(outcome: Outcome) -> Certificate {
    outcome.certified.unwrap().verified.certificate
}

/// The answer, unless it has a role set.
fn concept(outcome: Outcome) -> Option<Class> {
    let certificate = certificate(outcome);
    match certificate.claim.answer {
        Answer::Concept(term) => read_class(&certificate.terms, term),
        other => panic!("{other:?} is no concept"),
    }
}

#[test]
fn each_question_gets_a_checked_yes_or_a_checked_no() {
    holds_for(600, |seed| {
        let case = Case::from_seed(seed);
        match ask(&case, Task::Prove).verdict {
            Verdict::Yes => countermodel(&case.axioms(), &case.sub, &case.sup).is_none(),
            other => other == Verdict::No,
        }
    });
}

#[test]
fn the_search_for_small_models_finds_most_that_the_prover_does() {
    let cases = (0..100).map(Case::from_seed);
    let refuted: Vec<Case> = cases
        .filter(|c| ask(c, Task::Prove).verdict == Verdict::No)
        .collect();
    let found = refuted
        .iter()
        .filter(|c| countermodel(&c.axioms(), &c.sub, &c.sup).is_some());
    assert!((30..80).contains(&refuted.len()));
    assert!(found.count() * 2 > refuted.len());
}

#[test]
fn an_interpolant_lies_between_the_two_sides() {
    holds_for(400, |seed| {
        let case = Case::from_seed(seed);
        let outcome = ask(&case, Task::Interpolate);
        if outcome.verdict != Verdict::Yes {
            return outcome.verdict == ask(&case, Task::Prove).verdict;
        }
        // The right side may use the left one's RBox, but none of its class axioms.
        let is_role_axiom = |axiom: &&_| matches!(axiom, riq_corpus::random::Axiom::SubRole(..));
        let rbox = case.left.iter().filter(is_role_axiom);
        let right: Vec<_> = rbox.chain(&case.right).cloned().collect();
        concept(outcome).is_none_or(|middle| {
            countermodel(&case.left, &case.sub, &middle).is_none()
                && countermodel(&right, &middle, &case.sup).is_none()
        })
    });
}

#[test]
fn a_definition_is_equivalent_to_its_class() {
    holds_for(150, |seed| {
        let case = Case::from_seed(seed);
        let outcome = ask(&case, Task::Define);
        if outcome.verdict != Verdict::Yes {
            return outcome.verdict == Verdict::No;
        }
        let (axioms, class) = (case.with_definition(), Class::Named(0));
        concept(outcome).is_none_or(|definition| {
            countermodel(&axioms, &class, &definition).is_none()
                && countermodel(&axioms, &definition, &class).is_none()
        })
    });
}

#[test]
fn each_link_of_a_hierarchy_holds_in_small_models() {
    holds_for(300, |seed| {
        let case = Case::from_seed(seed);
        let certificate = certificate(ask(&case, Task::Classify));
        let Answer::Hierarchy { links, .. } = &certificate.claim.answer else {
            return false;
        };
        let class = |term| read_class(&certificate.terms, term).unwrap();
        let holds =
            |&(sub, sup): &_| countermodel(&case.axioms(), &class(sub), &class(sup)).is_none();
        links.iter().all(holds)
    });
}

fn alter(model: &mut Model, rng: &mut Rng) {
    let nodes = model.nodes.len();
    let (node, other) = (rng.below(nodes), rng.below(nodes));
    let edge = rng.below(model.edges.len().max(1));
    match (rng.below(7), model.edges.get_mut(edge)) {
        (0, Some(edge)) => edge.child = other as u32,
        (1, Some(edge)) => edge.parent = other as u32,
        (2, Some(edge)) => edge.multiplicity = 1 + rng.below(3) as u64,
        (3, Some(edge)) => edge.roles[0] = edge.roles[0].inverted(),
        (4, Some(_)) => drop(model.edges.remove(edge)),
        (5, _) => drop(model.nodes[node].pop()),
        _ => model.nodes[node] = model.nodes[other].clone(),
    }
}

/// The model refutes the question under fewer axioms. With all of them the question is provable.
#[test]
fn no_model_is_accepted_against_a_provable_claim() {
    let mut attacked = 0;
    for seed in 0..400 {
        let case = Case::from_seed(seed);
        if ask(&case, Task::Prove).verdict != Verdict::Yes {
            continue;
        }
        let text = riq_corpus::random::document(&case.axioms());
        let mut options = riq_checker::Options::default();
        options.ontology = Some(&text);
        for dropped in 0..case.left.len() {
            let mut weaker = case.clone();
            weaker.left.remove(dropped);
            let mut certificate = certificate(ask(&weaker, Task::Prove));
            // Only the file is left to stand between an altered model and the verdict.
            certificate.claim.axioms.clear();
            let mut rng = Rng::new(seed);
            for _ in 0..12 {
                let bytes = encode(&certificate).unwrap();
                let Evidence::Countermodel { model, .. } = &mut certificate.evidence else {
                    break;
                };
                assert!(riq_checker::check(&bytes, &options).is_err(), "seed {seed}");
                alter(model, &mut rng);
                attacked += 1;
            }
        }
    }
    assert!(attacked > 500, "{attacked}");
}
