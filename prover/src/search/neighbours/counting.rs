//! Rule ≥: when too many neighbours are counted, two of them are the same.

use super::groups::{Group, Groups, Kind, MOST_LABELS, too_many};
use super::proof::{Fact, Move, PARENT, Proof, SELF};
use super::{Neighbourhood, Refutations};
use crate::control::Limit;
use crate::search::contexts::Child;
use crate::search::literals::{Lit, Node, Restriction};
use riq_certs_format::Label;
use riq_checker::table::sorted;
use std::rc::Rc;

/// Some members of a group.
type Chosen<'g> = (&'g Group, &'g [Label]);

impl Neighbourhood<'_> {
    /// Enforces the first at-most restriction that is exceeded, or reports the neighbours as fit.
    pub(super) fn count(&mut self, groups: &Groups) -> Result<Refutations, Limit> {
        let roles = &self.encoding.roles;
        let edges = groups.all.iter().flat_map(|group| &group.kind.roles);
        let above = edges.flat_map(|&role| roles.above(role));
        let at_most = above.flat_map(|&role| self.duties.map(|duties| duties.at_most(role)));
        let forbidding = self.duties.iter().flat_map(|duties| &duties.forbidding);
        let mut full = Vec::new();
        for lit in sorted(at_most.flatten().chain(forbidding).copied()) {
            let restriction = self.encoding.restriction(lit).clone();
            self.effort.spend(groups.all.len())?;
            let counted = groups
                .all
                .iter()
                .filter(|g| self.is_counted(g, &restriction));
            let counted: Vec<&Group> = counted.collect();
            let total: u64 = counted.iter().map(|group| group.count).sum();
            if total >= restriction.n {
                return self.enforce(groups, lit, &restriction, counted);
            }
            if total + 1 == restriction.n {
                full.extend(restriction.holding());
            }
        }
        let children = groups.all.iter().filter_map(|group| {
            Some(Child {
                context: group.fit.as_ref()?.context,
                roles: group.kind.roles.clone(),
                count: group.count,
            })
        });
        self.findings.fitted = Some((children.collect(), full));
        Ok(Vec::new())
    }

    /// Whether the members of a group might count towards a restriction.
    fn is_counted(&self, group: &Group, restriction: &Restriction) -> bool {
        let has = |role| {
            self.encoding
                .roles
                .find_below(&group.kind.roles, role)
                .is_some()
        };
        restriction.holding().all(has)
            && !restriction.not.iter().copied().any(has)
            && !self.holds_at(group, !restriction.filler)
    }

    fn enforce(
        &mut self,
        groups: &Groups,
        lit: Lit,
        restriction: &Restriction,
        counted: Vec<&Group>,
    ) -> Result<Refutations, Limit> {
        let (sure, unsure): (Vec<&Group>, Vec<&Group>) =
            (counted.into_iter()).partition(|group| self.doubt(group, restriction).is_none());
        if sure.iter().map(|group| group.count).sum::<u64>() < restriction.n {
            let doubt = self.doubt(unsure[0], restriction);
            return self.split(groups, doubt.expect("the group is unsure"));
        }
        let chosen = choose(sure, restriction.n)?;
        self.effort
            .spend((restriction.n * restriction.n) as usize)?;

        // One merge stands for all between the members of two groups.
        let mut merges: Vec<(usize, usize, Refutations)> = Vec::new();
        for (i, (first, _)) in chosen.iter().enumerate() {
            for (j, (second, _)) in chosen.iter().enumerate().skip(i + 1) {
                if first.kind.is_apart_from(&second.kind) {
                    continue;
                }
                let same = Fact::same(first.labels[0], second.labels[0]);
                let mut refutations = self.merge(groups, first, second)?;
                if refutations.first().is_none_or(|proof| !proof.uses(same)) {
                    refutations.retain(|proof| !proof.uses(same));
                    return Ok(refutations);
                }
                refutations.retain(|proof| proof.uses(same));
                merges.push((i, j, refutations));
            }
        }
        // If the merge is the only way on, all that it leads to is worth learning.
        let variants = match &merges[..] {
            [(.., only)] if restriction.n == 2 => only.len(),
            _ => 1,
        };
        let proof = |variant: usize| {
            let merge = |i, j| {
                merges
                    .iter()
                    .find(|m| (m.0, m.1) == (i, j))
                    .map(|m| &m.2[variant])
            };
            self.rule(lit, restriction, &chosen, merge)
        };
        Ok((0..variants).map(proof).collect())
    }

    /// A fact that would keep a group's first member from counting, unless it is ruled out.
    fn doubt(&self, group: &Group, restriction: &Restriction) -> Option<Fact> {
        // What the node leaves open about its parent is assumed, and so ends up in the clause.
        let fit = group.fit.as_ref()?;
        let y = group.labels[0];
        if !self.contexts[fit.context].implies(self.encoding, restriction.filler) {
            return Some(Fact::At(y, !restriction.filler));
        }
        let open = restriction
            .not
            .iter()
            .find(|role| !group.kind.lacked.contains(role));
        open.map(|&role| Fact::Edge(y, role, true))
    }

    /// Builds the rule's premises in the kernel's order. `merge` has a proof for the first members
    /// of two groups, unless they are apart.
    fn rule<'p>(
        &mut self,
        lit: Lit,
        restriction: &Restriction,
        chosen: &[Chosen],
        merge: impl Fn(usize, usize) -> Option<&'p Rc<Proof>>,
    ) -> Rc<Proof> {
        let mut needs = vec![Fact::At(SELF, lit)];
        let mut premises = Vec::new();
        let mut add = |assumed: Fact, proof: Rc<Proof>| {
            needs.extend(proof.needs_besides(assumed));
            premises.push(proof);
        };
        let members = chosen.iter().enumerate();
        let members = members.flat_map(|(i, (_, labels))| labels.iter().map(move |&y| (i, y)));
        let members: Vec<(usize, Label)> = members.collect();
        let mut targets = Vec::new();
        for &(i, y) in &members {
            let (group, filler) = (chosen[i].0, restriction.filler);
            add(
                Fact::At(y, !filler),
                match &group.fit {
                    Some(fit) if filler != Lit::TRUE && !group.kind.literals.contains(&filler) => {
                        self.deny(fit, filler, y)
                    }
                    _ => Proof::clash(Fact::At(y, filler)),
                },
            );
            let held = |role| {
                let held = self.encoding.roles.find_below(&group.kind.roles, role);
                held.expect("a counted neighbour has each role")
            };
            for &role in &restriction.also {
                add(
                    Fact::Edge(y, role, false),
                    Proof::role_clash(y, held(role), role),
                );
            }
            for &role in &restriction.not {
                add(Fact::Edge(y, role, true), Proof::role_clash(y, role, role));
            }
            targets.push((y, held(restriction.role)));
        }
        for (index, &(i, y)) in members.iter().enumerate() {
            for &(j, z) in &members[index + 1..] {
                let same = Fact::same(y, z);
                let swaps = [(chosen[i].1[0], y), (chosen[j].1[0], z)];
                let swap = |label| match swaps.iter().find(|(a, b)| label == *a || label == *b) {
                    Some(&(a, b)) if label == a => b,
                    Some(&(a, _)) => a,
                    None => label,
                };
                add(
                    same,
                    merge(i, j).map_or_else(|| Proof::clash(same), |p| Proof::renamed(p, swap)),
                );
            }
        }
        needs.extend(targets.iter().map(|&(y, role)| Fact::Edge(y, role, true)));
        Proof::new(Move::Count(lit, targets), premises, needs)
    }

    /// Goes on with the first members of two groups made one. The older label stays.
    fn merge(&mut self, groups: &Groups, a: &Group, b: &Group) -> Result<Refutations, Limit> {
        let (old, young) = if a.labels[0] < b.labels[0] {
            (a, b)
        } else {
            (b, a)
        };
        let (y, z) = (old.labels[0], young.labels[0]);
        let copy = |fact: Fact, then| {
            let source = fact.renamed(|label| if label == y { z } else { label });
            Proof::after(
                Move::Copy(source, z, y),
                &[source, Fact::same(y, z)],
                fact,
                then,
            )
        };
        if old.kind.is_parent {
            let lacking = self.lacking_in_parent(&old.kind, &young.kind);
            if !lacking.is_empty() {
                let refute = |fact| copy(fact, Proof::clash(fact));
                return Ok(lacking.into_iter().map(refute).collect());
            }
        }
        let merged = groups.replace(&[y, z], y, old.kind.merged(&young.kind))?;
        let is_copied = |fact: &Fact| match *fact {
            _ if !fact.labels().contains(&y) => false,
            Fact::Apart(v, w) => {
                let other = groups.kind_of(if v == y { w } else { v });
                other.is_some_and(|other| !old.kind.is_apart_from(other))
            }
            _ => !old.kind.is_parent && old.kind.with(*fact) != *old.kind,
        };
        let with_copies = |proof: Rc<Proof>| {
            let copied: Vec<Fact> = proof.needs.iter().copied().filter(is_copied).collect();
            copied
                .into_iter()
                .fold(proof, |then, fact| copy(fact, then))
        };
        Ok(self
            .branch_once(merged)?
            .into_iter()
            .map(with_copies)
            .collect())
    }

    /// The facts of a neighbour that the label does not say of the parent, denied ones first.
    fn lacking_in_parent(&mut self, parent: &Kind, other: &Kind) -> Vec<Fact> {
        let mut lacking = Vec::new();
        for &lit in &other.literals {
            lacking.push((self.encoding.parent(lit), Fact::At(PARENT, lit)));
        }
        let held = |&&role: &&_| {
            self.encoding
                .roles
                .find_below(&parent.roles, role)
                .is_none()
        };
        let held: Vec<_> = other
            .roles
            .iter()
            .filter(held)
            .map(|&role| (role, true))
            .collect();
        for (role, holds) in held
            .into_iter()
            .chain(other.lacked.iter().map(|&role| (role, false)))
        {
            let lit = self
                .encoding
                .intern(Node::Edge(role), false)
                .negated_if(!holds);
            lacking.push((lit, Fact::Edge(PARENT, role, holds)));
        }
        let sat = &self.encoding.sat;
        lacking.retain(|&(lit, _)| !sat.is_true(lit));
        lacking.sort_by_key(|&(lit, _)| sat.is_open(lit));
        lacking.into_iter().map(|(_, fact)| fact).collect()
    }
}

/// Picks `n` of the counted neighbours, as many as possible of them known to be apart.
fn choose(mut counted: Vec<&Group>, n: u64) -> Result<Vec<Chosen<'_>>, Limit> {
    if n > MOST_LABELS {
        return Err(too_many());
    }
    let size = |origin: &Lit| -> u64 {
        let made = counted.iter().filter(|g| g.kind.origins.contains(origin));
        made.map(|group| group.count).sum()
    };
    let origins = counted.iter().flat_map(|group| &group.kind.origins);
    let largest = origins.copied().rev().max_by_key(size);
    counted.sort_by_key(|group| largest.is_none_or(|origin| !group.kind.origins.contains(&origin)));
    let mut chosen = Vec::new();
    let mut wanted = n as usize;
    for group in counted {
        let taken = wanted.min(group.labels.len());
        wanted -= taken;
        chosen.extend((taken > 0).then(|| (group, &group.labels[..taken])));
    }
    if wanted > 0 {
        return Err(too_many());
    }
    Ok(chosen)
}
