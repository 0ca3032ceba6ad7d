//! The evidence for a hierarchy: each link holds, and no other does.

use super::Audit;
use crate::model::check_model;
use crate::owl::{THING, Translator};
use crate::rejection::{Checked, require};
use crate::table::{Map, Set, reachable};
use riq_certs_format::{Answer, ConceptId, Evidence, Model, Name, Question, TermId};

impl Audit<'_> {
    pub(super) fn check_hierarchy(&mut self) -> Checked<()> {
        let claim = &self.certificate.claim;
        let (
            Question::Hierarchy { classes },
            Answer::Hierarchy {
                links,
                unsatisfiable,
                scope,
            },
            Evidence::Hierarchy {
                links: link_proofs,
                unsatisfiable: empty_proofs,
                model,
                witnesses,
            },
        ) = (&claim.question, &claim.answer, &self.certificate.evidence)
        else {
            return Err("a hierarchy needs the evidence of a hierarchy".into());
        };
        let lengths = [link_proofs.len(), empty_proofs.len(), witnesses.len()];
        let each = "the evidence does not have one entry for each link and class";
        require(
            lengths == [links.len(), unsatisfiable.len(), classes.len()],
            each,
        )?;

        let mut reader = Translator::default();
        let mut concepts: Map<TermId, ConceptId> = Map::default();
        for &class in classes {
            let named = self.logic.terms.as_iri(class).is_some();
            require(named, "a class of the hierarchy is not named")?;
            concepts.insert(class, reader.concept(&mut self.logic, class)?);
        }
        let concept = |class| concepts.get(class).ok_or("a link has an unlisted class");
        let mut above: Map<TermId, Vec<TermId>> = Map::default();
        for (index, ((sub, sup), &proof)) in links.iter().zip(link_proofs).enumerate() {
            self.require_inclusion(proof, *concept(sub)?, *concept(sup)?, None)
                .map_err(|error| error.within(format!("link {index}")))?;
            above.entry(*sub).or_default().push(*sup);
        }
        for (index, (class, &proof)) in unsatisfiable.iter().zip(empty_proofs).enumerate() {
            self.require_inclusion(proof, *concept(class)?, ConceptId::BOTTOM, None)
                .map_err(|error| error.within(format!("unsatisfiable class {index}")))?;
        }

        if let Some(model) = model {
            check_model(&self.logic, &self.theory, model, *scope, None)?;
        }
        let empty: Set<&TermId> = unsatisfiable.iter().collect();
        for (class, nodes) in classes.iter().zip(witnesses) {
            if !empty.contains(class) {
                let model = model.as_ref().ok_or("satisfiable classes need a model")?;
                self.require_no_other_link(*class, nodes, model, &above, &concepts)
                    .map_err(|error| error.within(self.logic.terms.print(*class, 200)))?;
            }
        }
        Ok(())
    }

    /// The witnesses are in the class, and each class that they all have is linked from it.
    fn require_no_other_link(
        &self,
        class: TermId,
        witnesses: &[u32],
        model: &Model,
        above: &Map<TermId, Vec<TermId>>,
        listed: &Map<TermId, ConceptId>,
    ) -> Checked<()> {
        let nodes = witnesses.iter().map(|&node| model.nodes.get(node as usize));
        let nodes: Vec<_> = nodes.collect::<Option<_>>().ok_or("a witness is no node")?;
        let first = nodes.first().ok_or("the class has no witness")?;
        let in_all = |term| {
            let name = Name { term, copy: false };
            nodes.iter().all(|node| node.binary_search(&name).is_ok())
        };
        let is_thing = self.logic.terms.as_iri(class) == Some(THING);
        require(is_thing || in_all(class), "a witness is not in the class")?;

        let mut work = first.len().saturating_mul(nodes.len());
        let linked = reachable([class], |next| {
            let direct = above.get(&next).map_or(&[][..], Vec::as_slice);
            work += direct.len();
            direct.iter().copied()
        });
        self.logic.budget.spend(work)?;
        for &Name { term, .. } in *first {
            if listed.contains_key(&term) && linked.binary_search(&term).is_err() && in_all(term) {
                let sup = self.logic.terms.print(term, 200);
                return Err(format!("neither a link nor a witness settles {sup}")
                    .as_str()
                    .into());
            }
        }
        Ok(())
    }
}
