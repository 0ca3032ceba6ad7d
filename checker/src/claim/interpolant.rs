//! The evidence for an interpolant or a definition.

use super::{Audit, at_root};
use crate::interpolation::{Graph, Interpolator, check_splits};
use crate::logic::{Logic, Theory};
use crate::owl::Translator;
use crate::rejection::{Checked, require};
use riq_certs_format::{ConceptId, Entailments, Evidence, Label, Name, Question, Side, TermId};

impl Audit<'_> {
    pub(super) fn check_interpolation(&mut self, answer: TermId) -> Checked<()> {
        let Evidence::Interpolation {
            proof,
            split,
            raw,
            short,
            every_step,
        } = self.certificate.evidence
        else {
            return Err("a concept needs the evidence of an interpolation".into());
        };
        let plain = matches!(
            self.certificate.claim.question,
            Question::Subsumption { .. }
        );
        require(!plain, "a concept is no answer to a subsumption")?;
        self.require_question(proof)?;
        let interpolant = self.root_interpolant(split as usize, every_step)?;
        self.require_entailments(raw, interpolant)?;

        let answer = read_answer(&mut self.logic, &self.theory, answer)?;
        match short {
            Some(short) => self
                .require_entailments(short, answer)
                .map_err(|error| error.within("the short form")),
            None => require(answer == interpolant, "the answer is not the interpolant"),
        }
    }

    /// Checks the SI(O) derivations, and folds the interpolant of the question into a concept.
    fn root_interpolant(&mut self, split: usize, every_step: bool) -> Checked<ConceptId> {
        let splits = &self.certificate.splits;
        let missing = "the SI(O) derivation is not in the table";
        let root = splits.get(split).ok_or(missing)?;
        let left = root.left.iter().all(|&f| f == at_root(!self.theory.sub));
        let right = root.right.iter().all(|&f| f == at_root(self.theory.sup));
        let other = "the SI(O) derivation does not conclude the question, in its partitions";
        require(left && right, other)?;

        let graph = Graph::load(&mut self.logic, &self.certificate.interpolants)?;
        let mut interpolator = Interpolator::new(&mut self.logic, &self.theory, graph);
        self.entailments += check_splits(&mut interpolator, &mut self.proved, splits, every_step)?;
        let root = interpolator.roots[split];
        let concept = interpolator.graph.concept_at(root, Label(0));
        let concept = concept.ok_or("the root's interpolant is not about the root label alone")?;
        let shared = interpolator.vocabulary(concept) == [true; 2];
        require(shared, "the interpolant has a class that is not shared")?;
        Ok(concept)
    }

    /// Lemma 9 at the root: the left side gives `sub ⊑ middle`, and the right `middle ⊑ sup`.
    fn require_entailments(&mut self, stated: Entailments, middle: ConceptId) -> Checked<()> {
        self.require_inclusion(stated.left, self.theory.sub, middle, Some(Side::Left))
            .map_err(|error| error.within("the left entailment"))?;
        self.require_inclusion(stated.right, middle, self.theory.sup, Some(Side::Right))
            .map_err(|error| error.within("the right entailment"))?;
        self.entailments += 2;
        Ok(())
    }
}

/// The answer as a concept. Every name written in it must be one that both sides have.
pub(super) fn read_answer(
    logic: &mut Logic,
    theory: &Theory,
    answer: TermId,
) -> Checked<ConceptId> {
    let mut reader = Translator::default();
    let concept = reader.concept(logic, answer)?;
    require(!reader.is_foreign(answer), "the answer is outside RIQ")?;
    let shared = |&term: &TermId| theory.shares(logic, Name { term, copy: false });
    let hidden = "the answer has a class that is not shared or not allowed";
    require(reader.classes.iter().all(shared), hidden)?;
    let right = &theory.translators[Side::Right as usize];
    let renamed = |&term: &TermId| right.property_name(term).copy;
    let hidden = "the answer has a property that is not allowed";
    require(!reader.properties.iter().any(renamed), hidden)?;
    Ok(concept)
}
