//! Countermodels. A concept is *sure* at a node if it holds in every copy of that node in the
//! unravelling. The sure nodes of each concept are computed bottom-up.

mod automaton;
mod graph;
mod nodes;

use crate::logic::{Axiom, Logic, Theory};
use crate::owl::{Fit, is_empty_without_data};
use crate::rejection::{Checked, Rejection, require};
use crate::table::Map;
use graph::Graph;
use nodes::Nodes;
use riq_certs_format::{Concept, ConceptId, Model, Name, RoleSet, Scope};

/// Requires that the model satisfies the theory's axioms and, if a root is given, that the
/// question's subsumption fails there.
pub fn check_model(
    logic: &Logic,
    theory: &Theory,
    model: &Model,
    scope: Scope,
    root: Option<u32>,
) -> Checked<()> {
    let mut evaluation = Evaluation::new(logic, theory, model, scope)?;
    let question = [theory.sub, !theory.sup];
    let needed = theory.axioms.iter().flat_map(|a| required(a, scope));
    for concept in logic.concepts.subconcepts(needed.chain(question)) {
        let sure = evaluation.evaluate(concept)?;
        evaluation.sure.insert(concept, sure);
    }
    let holds = |axiom: &Axiom| {
        let everywhere = |part| evaluation.sure[&part].is_all(model.nodes.len());
        let dropped = scope == Scope::Whole && axiom.meaning.fit == Fit::Dropped;
        !dropped && required(axiom, scope).all(everywhere)
    };
    let broken = theory.axioms.iter().filter(|axiom| !holds(axiom));
    logic.blame(broken, "the model is not seen to satisfy")?;
    if let Some(root) = root {
        require(model.roots.contains(&root), "the named node is no root")?;
        let refutes = question.iter().all(|c| evaluation.sure[c].contains(root));
        require(refutes, "the subsumption is not seen to fail at the root")?;
    }
    Ok(())
}

/// The concepts that must be sure everywhere for an axiom to hold.
fn required(axiom: &Axiom, scope: Scope) -> impl Iterator<Item = ConceptId> {
    let conditions = axiom.meaning.conditions.iter();
    let conditions = conditions.filter(move |_| scope == Scope::Whole);
    axiom.meaning.parts.iter().chain(conditions).copied()
}

struct Evaluation<'a> {
    logic: &'a Logic,
    theory: &'a Theory,
    scope: Scope,
    graph: Graph<'a>,
    classes: Map<Name, Nodes>,
    sure: Map<ConceptId, Nodes>,
}

impl<'a> Evaluation<'a> {
    fn new(logic: &'a Logic, theory: &'a Theory, model: &'a Model, scope: Scope) -> Checked<Self> {
        let mut classes: Map<Name, Vec<u32>> = Map::default();
        for (node, names) in model.nodes.iter().enumerate() {
            logic.require_terms(names.iter().map(|name| name.term))?;
            let ordered = names.is_sorted_by(|a, b| a < b);
            require(ordered, "the classes of a node are not in order")?;
            for &name in names {
                classes.entry(name).or_default().push(node as u32);
            }
        }
        let graph = Graph::new(logic, &theory.roles, model);
        Ok(Evaluation {
            logic,
            theory,
            scope,
            graph: graph.map_err(|error: Rejection| error.within("the model"))?,
            classes: (classes
                .into_iter()
                .map(|(name, nodes)| (name, Nodes::of(nodes))))
            .collect(),
            sure: Map::default(),
        })
    }

    /// The sure nodes of a concept whose children have been evaluated.
    fn evaluate(&mut self, concept: ConceptId) -> Checked<Nodes> {
        let logic = self.logic;
        let negate = |nodes: Nodes| if concept.is_negated() { !nodes } else { nodes };
        let children = logic.concepts.children(concept);
        // For ⊔ and ≤ these are the nodes where the child's negation might hold.
        let children: Vec<Nodes> = children.map(|c| negate(self.sure[&c].clone())).collect();
        let nodes = match logic.concepts.get(concept) {
            Concept::Top => Some(!Nodes::default()),
            Concept::Class(name) => self.class(*name),
            Concept::And(_) => Some(Nodes::intersection(&children, &logic.budget)?),
            Concept::AtLeast(n, roles, _) => {
                self.at_least(*n, roles, &children[0], concept.is_negated())?
            }
        };
        Ok(nodes.map(negate).unwrap_or_default())
    }

    /// The nodes of a class, or `None` for a foreign expression whose real meaning is needed.
    fn class(&self, name: Name) -> Option<Nodes> {
        let terms = &self.logic.terms;
        if self.scope == Scope::RiqPart || terms.as_iri(name.term).is_some() {
            Some(self.classes.get(&name).cloned().unwrap_or_default())
        } else {
            is_empty_without_data(terms, name.term).then(Nodes::default)
        }
    }

    /// The nodes where `≥n roles.targets` is sure or, if `might`, all where it might hold.
    fn at_least(
        &mut self,
        n: u64,
        roles: &RoleSet,
        targets: &Nodes,
        might: bool,
    ) -> Checked<Option<Nodes>> {
        let rbox = &self.theory.roles;
        let mut further = roles.also.iter().chain(&roles.not);
        if !further.all(|&role| rbox.is_simple(role)) {
            return Ok(None);
        }
        // Outside RIQ, a count over a role that is not simple is read as a count of edges.
        let by_edges = rbox.is_simple(roles.role) || (n > 1 && self.scope == Scope::RiqPart);
        Ok(Some(if !might {
            self.graph.always(n, roles, targets)?
        } else if by_edges {
            self.graph.sometimes(n, roles, targets)?
        } else {
            self.graph.leading_to(roles.role, targets)?
        }))
    }
}
