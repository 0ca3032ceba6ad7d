//! A tableau over the neighbours of one node whose label is fixed.
//!
//! It makes neighbours for at-least restrictions, and splits and merges them for at-most
//! restrictions. What lies beyond a neighbour is that neighbour's own context. So every equality
//! joins two neighbours of one label, and the proofs are local, as interpolation requires.

mod counting;
mod fitting;
mod groups;
mod proof;

pub(crate) use proof::{Fact, Move, PARENT, Proof, SELF};

use super::contexts::{Child, ContextId, Contexts};
use super::duties::Duties;
use super::effort::Effort;
use super::encoding::Encoding;
use super::literals::{Lit, Restriction};
use super::roles::RoleId;
use crate::control::Limit;
use fitting::Fitting;
use groups::{Group, Groups, Kind, Shape};
use riq_certs_format::Label;
use riq_checker::table::sorted;
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Default)]
pub(super) struct Findings {
    /// If all duties are met: the children, and the roles on which they leave no room.
    pub fitted: Option<(Vec<Child>, Vec<RoleId>)>,
    /// Proofs about the node and its parent alone.
    pub refutations: Vec<Rc<Proof>>,
    /// Contexts that need a label first.
    pub missing: Vec<ContextId>,
    /// Literals that a child's decisions ask of the node.
    pub wishes: Vec<Lit>,
}

/// How a branch ends: with one or more refutations, or with none if it has something to report
/// in the findings, so that no other branch need be tried.
type Refutations = Vec<Rc<Proof>>;

pub(super) struct Neighbourhood<'a> {
    encoding: &'a mut Encoding,
    contexts: &'a mut Contexts,
    /// The node's own duties, then those of every node.
    duties: [&'a Duties; 2],
    effort: &'a mut Effort,
    findings: Findings,
    /// Branches that were refuted, with their labels in the shape's order.
    refuted: FxHashMap<Shape, (Vec<Label>, Rc<Proof>)>,
}

impl<'a> Neighbourhood<'a> {
    pub fn new(
        encoding: &'a mut Encoding,
        contexts: &'a mut Contexts,
        duties: [&'a Duties; 2],
        effort: &'a mut Effort,
    ) -> Self {
        Neighbourhood {
            encoding,
            contexts,
            duties,
            effort,
            findings: Findings::default(),
            refuted: FxHashMap::default(),
        }
    }

    /// Looks for neighbours of a context whose label is the present assignment.
    pub fn explore(mut self, id: ContextId) -> Result<Findings, Limit> {
        let mut parent = Kind {
            is_parent: true,
            ..Kind::default()
        };
        for &request in &self.contexts[id].requests {
            if let edge @ Fact::Edge(..) = Fact::of_own(self.encoding, request) {
                parent = parent.with(edge);
            }
        }
        self.findings.refutations = match self.role_clash(&parent, PARENT) {
            Some(clash) => vec![clash],
            None => self.branch(Groups::new(Some(parent).filter(|p| !p.roles.is_empty())))?,
        };
        Ok(self.findings)
    }

    /// Like `branch`, but reuses the refutation of any branch of the same shape.
    fn branch_once(&mut self, groups: Groups) -> Result<Refutations, Limit> {
        let (shape, labels) = groups.shape();
        self.effort.spend(labels.len())?;
        if let Some((old, proof)) = self.refuted.get(&shape) {
            self.effort.spend(proof.needs.len())?;
            let pairs: FxHashMap<Label, Label> = old.iter().copied().zip(labels).collect();
            // Its fresh labels need not be fresh here, so it must be cited even if not renamed.
            proof.shared.set(true);
            let map = |label| pairs.get(&label).copied().unwrap_or(label);
            return Ok(vec![Proof::renamed(proof, map)]);
        }
        let refutations = self.branch(groups)?;
        if let Some(first) = refutations.first() {
            self.effort.spend(first.needs.len())?;
            self.refuted.insert(shape, (labels, first.clone()));
        }
        Ok(refutations)
    }

    fn branch(&mut self, mut groups: Groups) -> Result<Refutations, Limit> {
        let duties = self.duties;
        let mut at_least = duties.iter().flat_map(|duties| &duties.at_least);
        let mut expanded: Vec<(Lit, Label)> = Vec::new();
        let mut refutations = Vec::new();
        let (mut postponed, mut wanted) = (false, None);
        for index in 0.. {
            if index == groups.all.len() {
                let Some(&lit) = at_least.find(|&&lit| !self.is_met(&groups, lit)) else {
                    break;
                };
                expanded.push((lit, self.expand(&mut groups, lit)));
            }
            let group = &mut groups.all[index];
            if group.fit.is_some() || group.kind.is_parent {
                continue;
            }
            match self.fit(&group.kind, group.labels[0])? {
                Fitting::Fits(fit) => group.fit = Some(Rc::new(fit)),
                Fitting::Postponed => postponed = true,
                Fitting::Wants(role) => wanted = Some(Fact::Edge(group.labels[0], role, true)),
                Fitting::Refuted(proofs) => {
                    if let Some(conflict) = proofs.iter().find(|proof| self.is_conflict(proof)) {
                        refutations = vec![conflict.clone()];
                        break;
                    }
                    refutations.extend(proofs);
                }
            }
        }
        if refutations.is_empty() && !postponed {
            refutations = match wanted {
                Some(role) => self.split(&groups, role)?,
                None => self.count(&groups)?,
            };
        }
        let discharge = |proof| self.discharge(&expanded, proof);
        Ok(refutations.into_iter().map(discharge).collect())
    }

    /// Whether all that a proof needs of the node is true there.
    fn is_conflict(&self, proof: &Proof) -> bool {
        proof.needs.iter().all(|&fact| match fact {
            Fact::At(SELF, lit) => self.encoding.sat.is_true(lit),
            _ => true,
        })
    }

    /// Whether an at-least restriction has been expanded, or the neighbours happen to meet it.
    fn is_met(&self, groups: &Groups, lit: Lit) -> bool {
        let restriction = self.encoding.restriction(lit);
        let mut found = 0;
        for group in &groups.all {
            if group.kind.origins.contains(&lit) {
                return true;
            }
            let roles = &self.encoding.roles;
            let along = roles
                .find_below(&group.kind.roles, restriction.role)
                .is_some();
            if along && restriction.is_plain() && self.holds_at(group, restriction.filler) {
                found += group.count;
            }
        }
        found >= restriction.n
    }

    /// Whether a needed literal is known to hold at the members of a group.
    fn holds_at(&self, group: &Group, lit: Lit) -> bool {
        match &group.fit {
            _ if lit == Lit::TRUE => true,
            Some(fit) => self.contexts[fit.context].holds(self.encoding, lit),
            None if group.kind.is_parent => self.encoding.parent_has(lit),
            None => group.kind.literals.contains(&lit),
        }
    }

    fn expand(&self, groups: &mut Groups, lit: Lit) -> Label {
        let restriction = self.encoding.restriction(lit);
        let Restriction { n, filler, .. } = *restriction;
        let kind = Kind {
            is_parent: false,
            roles: sorted(restriction.holding()),
            lacked: sorted(restriction.not.iter().copied()),
            literals: [filler].into_iter().filter(|&f| f != Lit::TRUE).collect(),
            origins: vec![lit],
        };
        groups.add(kind, n)
    }

    /// Puts before a proof the expansions whose neighbours it speaks of.
    fn discharge(&self, expanded: &[(Lit, Label)], mut proof: Rc<Proof>) -> Rc<Proof> {
        let newest = |fact: &Fact| fact.labels()[1];
        while let Some(last) = proof.needs.iter().map(newest).max()
            && let Some(&(lit, first)) = expanded.iter().rev().find(|(_, first)| *first <= last)
        {
            let count = last.0 - first.0 + 1;
            let older = proof.needs.iter().copied().filter(|f| newest(f) < first);
            let needs = older.chain([Fact::At(SELF, lit)]);
            proof = Proof::new(
                Move::Expand { lit, first, count },
                vec![proof.clone()],
                needs,
            );
        }
        proof
    }

    /// Tries one neighbour with a fact, and then with its negation.
    fn split(&mut self, groups: &Groups, fact: Fact) -> Result<Refutations, Limit> {
        let y = fact.labels()[0];
        let kind = groups.kind_of(y).expect("the fact is about a neighbour");
        let mut proofs = Vec::new();
        for case in [fact, fact.negated()] {
            let refutations = self.branch_once(groups.replace(&[y], y, kind.with(case))?)?;
            match refutations.first() {
                Some(proof) if proof.uses(case) => proofs.push(proof.clone()),
                other => return Ok(other.cloned().into_iter().collect()),
            }
        }
        Ok(vec![Proof::split(
            fact,
            proofs[1].clone(),
            proofs[0].clone(),
        )])
    }
}
