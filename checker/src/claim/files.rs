//! Compares a checked claim with the ontology files that the user trusts.

use super::Audit;
use super::interpolant::read_answer;
use crate::logic::{Axiom, Theory};
use crate::model::check_model;
use crate::owl::read_functional;
use crate::rejection::{Checked, Rejection, RejectionKind, require};
use crate::table::Set;
use riq_certs_format::{Answer, Evidence, Question, Scope, Step, TermId};

/// `left` is the text of the one ontology, unless the question is an interpolant.
pub fn check_files(audit: &mut Audit, left: Option<&str>, right: Option<&str>) -> Checked<()> {
    let with_kind = |kind| {
        move |mut error: Rejection| {
            if error.kind == RejectionKind::Invalid {
                error.kind = kind;
            }
            error
        }
    };
    let files = audit.read_files(left, right);
    let files = files.map_err(with_kind(RejectionKind::Usage))?;
    (audit.require_cited_axioms(&files))
        .and_then(|()| audit.require_answer(&files))
        .map_err(with_kind(RejectionKind::Stale))
}

impl Audit<'_> {
    fn read_files(&mut self, left: Option<&str>, right: Option<&str>) -> Checked<Theory> {
        let (left, right) = (self.read_file(left)?, self.read_file(right)?);
        let question = &self.certificate.claim.question;
        Theory::new(&mut self.logic, question, &left, &right)
    }

    fn read_file(&mut self, text: Option<&str>) -> Checked<Vec<TermId>> {
        let Some(text) = text else {
            return Ok(Vec::new());
        };
        let terms = &mut self.logic.terms;
        let mut document = read_functional(text, terms)
            .map_err(|error| Rejection::new(RejectionKind::Usage, error))?;
        let claim = &self.certificate.claim;
        let (Answer::Refuted(scope) | Answer::Hierarchy { scope, .. }) = claim.answer else {
            return Ok(document.axioms);
        };
        let imports = "a model must satisfy the imports too: merge them with `riq convert`";
        require(document.imports.is_empty(), imports)?;
        // An irregular chain is outside RIQ, and the narrower claim names those it leaves out.
        if scope == Scope::RiqPart {
            let is_chain = |&&axiom: &&TermId| match terms.parts(axiom) {
                ("SubObjectPropertyOf", &[sub, _]) => terms.parts(sub).0 == "ObjectPropertyChain",
                _ => false,
            };
            let exempt: Set<&TermId> = claim.left_out.iter().filter(is_chain).collect();
            document.axioms.retain(|axiom| !exempt.contains(axiom));
        }
        Ok(document.axioms)
    }

    /// Axioms are compared in normal form, so their spelling in the file does not matter.
    fn require_cited_axioms(&self, files: &Theory) -> Checked<()> {
        let certificate = self.certificate;
        let plain = certificate.derivations.iter().flat_map(|d| &d.steps);
        let steps = plain.chain(certificate.splits.iter().flat_map(|d| &d.steps));
        let mut cited = Set::default();
        for step in steps {
            if let Step::Axiom(_, part, side) = *step {
                cited.insert((side, part));
            }
        }
        let paths = &self.proved.inclusions;
        let has_model = matches!(
            certificate.claim.answer,
            Answer::Refuted(_) | Answer::Hierarchy { .. }
        );
        let missing = |axiom: &&Axiom| {
            let parts = || axiom.meaning.parts.iter().map(|&part| (axiom.side, part));
            let inclusions = || axiom.meaning.inclusions.iter();
            // A claim with a model lists every axiom, and its derivations use only some.
            let used = !has_model
                || parts().any(|part| cited.contains(&part))
                || inclusions().any(|i| paths.contains(i) || paths.contains(&i.inverted()));
            let present = parts().all(|part| files.parts.contains(&part))
                && inclusions().all(|inclusion| files.roles.contains(inclusion));
            used && !present
        };
        let missing = self.theory.axioms.iter().filter(missing);
        self.logic.blame(missing, "the ontology does not have")
    }

    fn require_answer(&mut self, files: &Theory) -> Checked<()> {
        let claim = &self.certificate.claim;
        if let Question::Hierarchy { classes } = &claim.question {
            let settled: Set<&TermId> = classes.iter().collect();
            let unsettled = files.translators[0].classes.iter();
            if let Some(&class) = unsettled.filter(|class| !settled.contains(class)).min() {
                let class = self.logic.terms.print(class, 200);
                return Err(format!("the hierarchy does not settle {class}")
                    .as_str()
                    .into());
            }
        }
        match (&claim.answer, &self.certificate.evidence) {
            (&Answer::Concept(answer), _) => read_answer(&mut self.logic, files, answer).map(drop),
            (&Answer::Refuted(scope), Evidence::Countermodel { model, root }) => {
                check_model(&self.logic, files, model, scope, Some(*root))
            }
            (&Answer::Hierarchy { scope, .. }, Evidence::Hierarchy { model, .. }) => {
                let check = |model| check_model(&self.logic, files, model, scope, None);
                model.iter().try_for_each(check)
            }
            _ => Ok(()),
        }
    }
}
