//! From a proof of the subsumption to a certified interpolant or definition.

use super::assemble::Draft;
use super::axioms::Axioms;
use super::job::{Failure, Job};
use super::{Outcome, Reason, Verdict};
use crate::concept_term::{has_role_set, roles_of, signature, to_term};
use crate::interpolate::{Sides, Splitter, fill};
use crate::pure::Style;
use crate::search::{Roles, unlimited};
use riq_certs_format::{
    Answer, Concept, ConceptId, Entailments, Evidence, Formula, Interpolant, Label, Question, Role,
    Side, SplitDerivation, Step, TermId,
};
use riq_checker::budget::Budget;
use riq_checker::logic::{Inclusion, Theory};
use riq_checker::owl::Translator;
use riq_checker::table::sorted;

/// The bytes that a step of SI(O) is sure to add to a certificate, for the checker's budget.
const BYTES_PER_STEP: usize = 2;

/// The SI(O) derivations of a proof, and the interpolant at their root.
struct Split {
    splits: Vec<SplitDerivation>,
    graph: Vec<Interpolant>,
    concept: ConceptId,
    /// Concepts whose classes a side must be seen to have.
    vocabulary: Vec<(Side, ConceptId)>,
    /// The axioms that the derivations cite, and the inclusions that tidied their role sets.
    axioms: Axioms,
    theory: Theory,
}

impl Job<'_> {
    /// `module` has all axioms that bear on the question.
    pub(super) fn interpolate(&mut self, proof: u32, module: &Axioms) -> Result<Outcome, Failure> {
        let local = self.purify(proof, Style::Local)?;
        let mut split = self.split(local, module)?;
        let answer = to_term(&mut self.logic.terms, &self.logic.concepts, split.concept);
        let concept = Translator::default().concept(&mut self.logic, answer)?;
        if let Some(obstacle) = self.obstacle(concept) {
            let draft = self.entailed(proof)?;
            let mut outcome = Outcome::unknown(Reason::NoRiqConcept, obstacle);
            outcome.certified = Some(self.certify(draft)?);
            return Ok(outcome);
        }

        let proof = self.purify(proof, Style::Strict)?;
        self.entail_every_step(&mut split.splits, &mut split.theory, &split.axioms)?;
        let raw = self.entailments(&split.axioms, split.concept)?;
        let mut short = None;
        if concept != split.concept {
            let axioms = self.axioms_about(&[self.sub, self.sup, concept])?;
            short = Some(self.entailments(&axioms, concept)?);
            split
                .vocabulary
                .extend([(Side::Left, concept), (Side::Right, concept)]);
        }
        let entailments = short.iter().chain([&raw]).flat_map(|e| [e.left, e.right]);
        let mut used = self.cited_by(entailments.chain([proof]));
        used.parts.extend(split.axioms.parts);
        used.inclusions.extend(split.axioms.inclusions);
        let mut axioms = self.terms_of(&used);
        self.declare(&mut axioms, &split.vocabulary)?;
        let evidence = Evidence::Interpolation {
            proof,
            split: split.splits.len() as u32 - 1,
            raw,
            short,
            every_step: self.settings.every_step,
        };
        let draft = Draft {
            splits: split.splits,
            interpolants: split.graph,
            ..Draft::new(Answer::Concept(answer), evidence, axioms)
        };
        Ok(Outcome::new(Verdict::Yes, Some(self.certify(draft)?)))
    }

    /// Why a concept cannot be the answer.
    fn obstacle(&self, concept: ConceptId) -> Option<&'static str> {
        let (_, properties) = signature(&self.logic.concepts, [concept]);
        let hidden =
            |name: &riq_certs_format::Name| self.translators[1].property_name(name.term).copy;
        if properties.iter().any(hidden) {
            Some(
                "The allowed vocabulary fixes the class, but each definition found needs a \
                 property that is not allowed. The certificate shows that the class is implicitly \
                 definable.",
            )
        } else if self.settings.role_sets || !has_role_set(&self.logic.concepts, concept) {
            None
        } else if self.is_definition() {
            Some(
                "The allowed vocabulary fixes the class, but each definition found counts over a \
                 role set, which neither RIQ nor OWL can write. The certificate shows that the \
                 class is implicitly definable.",
            )
        } else {
            Some(
                "The subsumption holds, but each interpolant found counts over a role set, which \
                 neither RIQ nor OWL can write. The certificate shows the subsumption.",
            )
        }
    }

    /// Lemma 9 at the root, by a new search on each side.
    fn entailments(&mut self, axioms: &Axioms, middle: ConceptId) -> Result<Entailments, Failure> {
        Ok(Entailments {
            left: self.entail(&axioms.of_side(Side::Left), self.sub, middle)?,
            right: self.entail(&axioms.of_side(Side::Right), middle, self.sup)?,
        })
    }

    fn split(&mut self, proof: u32, module: &Axioms) -> Result<Split, Failure> {
        let mut axioms = self.terms_of(module);
        let everything = module
            .parts
            .iter()
            .map(|part| part.1)
            .chain([self.sub, self.sup]);
        let everything = self.logic.concepts.subconcepts(everything);
        let vocabulary = everything
            .iter()
            .flat_map(|&c| [(Side::Left, c), (Side::Right, c)]);
        self.declare(&mut axioms, &vocabulary.collect::<Vec<_>>())?;
        let mut theory = Theory::new(&mut self.logic, &self.question, &axioms[0], &axioms[1])?;
        theory.parts = module.parts.iter().copied().collect();

        let (logic, control) = (&self.logic, &self.settings.control);
        let sides = Sides::new(self.knowledge, logic, &theory, &self.derivations);
        let mut splitter = Splitter::new(logic, &theory, &self.derivations, sides, control);
        let conclusion = self.derivations[proof as usize].conclusion.iter();
        let is_sub = |formula| formula == Formula::Concept(Label(0), !self.sub);
        let sides: Vec<Side> = conclusion
            .map(|&f| if is_sub(f) { Side::Left } else { Side::Right })
            .collect();
        splitter.split(proof, sides)?;
        let (mut splits, vocabulary) = (splitter.splits, splitter.sides.cuts);

        let steps: usize = splits.iter().map(|split| split.steps.len()).sum();
        self.logic.budget = Budget::for_bytes(steps * BYTES_PER_STEP);
        let filled = fill(&mut self.logic, &theory, &mut splits, control);
        self.logic.budget = unlimited();
        let (graph, concept) = filled?;
        let mut axioms = Axioms::default();
        axioms.extend(splits.iter().flat_map(|split| &split.steps));
        let hierarchy = self.hierarchy_between(&splits, &graph, module);
        axioms.inclusions.extend(hierarchy);
        Ok(Split {
            concept: concept.ok_or(Failure::bug("the interpolant has a label besides the root"))?,
            splits,
            graph,
            vocabulary,
            axioms,
            theory,
        })
    }

    /// The inclusions that relate the roles in interpolants to each other and to edges. With them
    /// in the claim, the checker tidies role sets just as it was done here.
    fn hierarchy_between(
        &self,
        splits: &[SplitDerivation],
        graph: &[Interpolant],
        module: &Axioms,
    ) -> Vec<Inclusion> {
        let both_ways = |role: Role| [role, role.inverted()];
        let named = graph.iter().filter_map(|entry| match entry {
            Interpolant::Atom(Formula::Role(_, role, ..)) => Some(*role),
            _ => None,
        });
        let named = sorted(named.flat_map(both_ways));
        let mut all = named.clone();
        for step in splits.iter().flat_map(|split| &split.steps) {
            if let Step::AtMost { concept, .. } = step
                && let Concept::AtLeast(_, set, _) = self.logic.concepts.get(*concept)
            {
                all.extend(roles_of(set));
            }
        }
        let mut roles = Roles::new(&module.inclusions);
        let mut inclusions = Vec::new();
        for (a, b) in sorted(all)
            .into_iter()
            .flat_map(|a| named.iter().map(move |&b| (a, b)))
        {
            for (mut sub, sup) in [(a, b), (b, a)] {
                let ids = (roles.intern(sub), roles.intern(sup));
                if roles.is_below(ids.0, ids.1) {
                    for role in roles.ascent(sub, sup) {
                        let chain = vec![std::mem::replace(&mut sub, role)];
                        inclusions.push(Inclusion { chain, role });
                    }
                }
            }
        }
        sorted(inclusions)
    }

    /// For an interpolant, declares on each side those classes of some concepts that its ontology
    /// has and its listed axioms lack. The checker knows a side's vocabulary only from the claim.
    fn declare(
        &mut self,
        axioms: &mut [Vec<TermId>; 2],
        concepts: &[(Side, ConceptId)],
    ) -> Result<(), Failure> {
        if !matches!(self.question, Question::Interpolant { .. }) {
            return Ok(());
        }
        let theory = Theory::new(&mut self.logic, &self.question, &axioms[0], &axioms[1])?;
        for side in [Side::Left, Side::Right] {
            let own = concepts.iter().filter(|c| c.0 == side).map(|c| c.1);
            for name in signature(&self.logic.concepts, own).0 {
                let has = self.knowledge.classes[side as usize].contains(&name.term);
                if has && !theory.knows(&self.logic, side, name) {
                    let class = self.logic.terms.apply("Class", vec![name.term]);
                    axioms[side as usize].push(self.logic.terms.apply("Declaration", vec![class]));
                }
            }
        }
        Ok(())
    }
}
