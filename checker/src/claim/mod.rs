//! From a claim to what its evidence must show.

mod files;
mod hierarchy;
mod interpolant;

pub use files::check_files;

use crate::kernel::{Proved, require_pure};
use crate::logic::{Logic, Theory};
use crate::model::check_model;
use crate::rejection::{Checked, require};
use riq_certs_format::{
    Answer, Certificate, ConceptId, Evidence, Formula, Label, Question, Side, TermId,
};

/// One certificate under check, with its axioms read and its S(O) derivations checked.
pub struct Audit<'a> {
    pub certificate: &'a Certificate,
    pub logic: Logic,
    pub theory: Theory,
    pub proved: Proved<'a>,
    /// How many of Lemma 9's entailments have been checked.
    pub entailments: usize,
}

impl<'a> Audit<'a> {
    pub fn run(certificate: &'a Certificate, mut logic: Logic) -> Checked<Audit<'a>> {
        let claim = &certificate.claim;
        logic.require_terms(terms_of(certificate))?;
        let theory = Theory::new(
            &mut logic,
            &claim.question,
            &claim.axioms,
            &claim.right_axioms,
        )?;
        let proved = Proved::check(&logic, &theory, &certificate.derivations)?;
        let mut audit = Audit {
            certificate,
            logic,
            theory,
            proved,
            entailments: 0,
        };
        audit.check_evidence()?;
        Ok(audit)
    }

    fn check_evidence(&mut self) -> Checked<()> {
        let certificate = self.certificate;
        let (question, answer) = (&certificate.claim.question, &certificate.claim.answer);
        let unsuited = "the question, the answer and the evidence are not of one kind";
        let hierarchy = matches!(question, Question::Hierarchy { .. });
        require(
            hierarchy == matches!(answer, Answer::Hierarchy { .. }),
            unsuited,
        )?;
        let interpolates = matches!(answer, Answer::Concept(_));
        let stray = !certificate.splits.is_empty() || certificate.interpolants.len() > 1;
        require(interpolates || !stray, "only a concept needs SI(O)")?;
        match (answer, &certificate.evidence) {
            (Answer::Entailed, &Evidence::Proof(proof)) => self.require_question(proof),
            (&Answer::Refuted(scope), Evidence::Countermodel { model, root }) => {
                check_model(&self.logic, &self.theory, model, scope, Some(*root))
            }
            (&Answer::Concept(answer), _) => self.check_interpolation(answer),
            (Answer::Hierarchy { .. }, _) => self.check_hierarchy(),
            _ => Err(unsuited.into()),
        }
    }

    fn require_question(&self, proof: u32) -> Checked<()> {
        self.require_inclusion(proof, self.theory.sub, self.theory.sup, None)
            .map_err(|error| error.within("the subsumption"))
    }

    /// Requires a derivation of `⊢ x:~sub, x:sup`.
    fn require_inclusion(
        &self,
        proof: u32,
        sub: ConceptId,
        sup: ConceptId,
        only: Option<Side>,
    ) -> Checked<()> {
        let wanted = |formula| formula == at_root(!sub) || formula == at_root(sup);
        self.proved.require(&self.logic, proof, only, wanted)
    }

    /// Refuses any derivation that uses an admissible rule.
    pub fn require_pure(&self) -> Checked<()> {
        for (index, derivation) in self.certificate.derivations.iter().enumerate() {
            require_pure(&self.logic, &derivation.steps, false)
                .map_err(|error| error.within(format!("S(O) derivation {index}")))?;
        }
        for (index, split) in self.certificate.splits.iter().enumerate() {
            require_pure(&self.logic, &split.steps, true)
                .map_err(|error| error.within(format!("SI(O) derivation {index}")))?;
        }
        Ok(())
    }
}

fn at_root(concept: ConceptId) -> Formula {
    Formula::Concept(Label(0), concept)
}

/// Every term that the claim and the labels refer to.
pub fn terms_of(certificate: &Certificate) -> Vec<TermId> {
    let claim = &certificate.claim;
    let mut terms = [&claim.axioms[..], &claim.right_axioms, &claim.left_out].concat();
    terms.extend(certificate.labels.iter().map(|(term, _)| *term));
    match &claim.question {
        Question::Subsumption { sub, sup } | Question::Interpolant { sub, sup } => {
            terms.extend([sub, sup]);
        }
        Question::Definition {
            class,
            classes,
            properties,
        } => {
            terms.push(*class);
            terms.extend(classes.iter().chain(properties.iter().flatten()));
        }
        Question::Hierarchy { classes } => terms.extend(classes),
    }
    match &claim.answer {
        Answer::Entailed | Answer::Refuted(_) => {}
        Answer::Concept(term) => terms.push(*term),
        Answer::Hierarchy {
            links,
            unsatisfiable,
            ..
        } => {
            terms.extend(links.iter().flat_map(|&(sub, sup)| [sub, sup]));
            terms.extend(unsatisfiable);
        }
    }
    terms
}
