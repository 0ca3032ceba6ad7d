//! A folded tree's edges, read in both directions.

use super::automaton::{Automaton, END, START, automaton};
use super::nodes::Nodes;
use crate::budget::Budget;
use crate::logic::{Logic, RoleBox};
use crate::rejection::{Checked, require};
use crate::table::{Map, Set, reachable, sorted};
use riq_certs_format::{Model, Role, RoleSet};
use std::collections::hash_map::Entry;

/// An edge, read downwards or upwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Arc {
    edge: usize,
    upwards: bool,
}

/// How many neighbours of a node are counted.
#[derive(Default)]
struct Count {
    children: u64,
    /// The incoming edges along which the parent counts.
    parents: usize,
}

pub struct Graph<'a> {
    model: &'a Model,
    rbox: &'a RoleBox,
    budget: &'a Budget,
    /// The arcs that end at each node.
    into: Vec<Vec<Arc>>,
    /// The arcs that carry a role themselves.
    carrying: Map<Role, Vec<Arc>>,
    /// The kinds of copy of each node: one for each incoming edge, and one more for a root.
    kinds: Vec<usize>,
    live: Set<Role>,
    automata: Map<Role, Automaton>,
}

impl<'a> Graph<'a> {
    pub fn new(logic: &'a Logic, rbox: &'a RoleBox, model: &'a Model) -> Checked<Graph<'a>> {
        let total = model.nodes.len();
        let exists = |node: &u32| (*node as usize) < total;
        require(!model.roots.is_empty(), "the model has no root")?;
        require(model.roots.iter().all(exists), "a root is no node")?;
        let mut kinds = vec![0; total];
        for &root in &model.roots {
            kinds[root as usize] = 1;
        }
        let mut into = vec![Vec::new(); total];
        let mut children = vec![Vec::new(); total];
        let mut carrying: Map<Role, Vec<Arc>> = Map::default();
        for (index, edge) in model.edges.iter().enumerate() {
            let joins = exists(&edge.parent) && exists(&edge.child);
            require(joins, "an edge ends at no node")?;
            require(edge.multiplicity > 0, "an edge has multiplicity 0")?;
            let [down, up] = [false, true].map(|upwards| Arc {
                edge: index,
                upwards,
            });
            kinds[edge.child as usize] += 1;
            children[edge.parent as usize].push(edge.child);
            into[edge.child as usize].push(down);
            into[edge.parent as usize].push(up);
            for role in &edge.roles {
                logic.require_property(role.name)?;
                carrying.entry(*role).or_default().push(down);
                carrying.entry(role.inverted()).or_default().push(up);
            }
        }
        let reached = reachable(model.roots.clone(), |node| children[node as usize].clone());
        require(reached.len() == total, "a node is below no root")?;
        Ok(Graph {
            model,
            rbox,
            budget: &logic.budget,
            into,
            live: rbox.closure(carrying.keys().copied().collect()),
            carrying,
            kinds,
            automata: Map::default(),
        })
    }

    /// The nodes whose every copy has `n` neighbours among `targets`.
    pub fn always(&self, n: u64, roles: &RoleSet, targets: &Nodes) -> Checked<Nodes> {
        self.reaching(n, roles, targets, |node, parents| {
            parents == self.kinds[node as usize]
        })
    }

    /// The nodes of which some copy has `n` neighbours among `targets`, one edge away.
    pub fn sometimes(&self, n: u64, roles: &RoleSet, targets: &Nodes) -> Checked<Nodes> {
        self.reaching(n, roles, targets, |_, parents| parents > 0)
    }

    fn reaching(
        &self,
        n: u64,
        roles: &RoleSet,
        targets: &Nodes,
        parent_counts: impl Fn(u32, usize) -> bool,
    ) -> Checked<Nodes> {
        let mut counts: Map<u32, Count> = Map::default();
        'arcs: for arc in self.arcs(roles.role, targets)? {
            for (list, wanted) in [(&roles.also, true), (&roles.not, false)] {
                for &role in list {
                    if self.has(arc, &self.rbox.below(role, self.budget)?)? != wanted {
                        continue 'arcs;
                    }
                }
            }
            let count = counts.entry(self.ends(arc).0).or_default();
            if arc.upwards {
                count.parents += 1;
            } else {
                let multiplicity = self.model.edges[arc.edge].multiplicity;
                count.children = count.children.saturating_add(multiplicity);
            }
        }
        let enough = counts.into_iter().filter(|(node, count)| {
            count.children >= n - u64::from(parent_counts(*node, count.parents))
        });
        Ok(Nodes::of(enough.map(|(node, _)| node)))
    }

    /// The nodes from which a walk through the graph spells a word of L(role) to a target.
    pub fn leading_to(&mut self, role: Role, targets: &Nodes) -> Checked<Nodes> {
        if !self.live.contains(&role) {
            return Ok(Nodes::default());
        }
        if let Entry::Vacant(entry) = self.automata.entry(role) {
            entry.insert(automaton(self.rbox, role, &self.live, self.budget)?);
        }
        let automaton = &self.automata[&role];
        let mut seen: Set<(usize, u32)> = Set::default();
        let mut sources = Vec::new();
        // Each state with the nodes that have newly reached it, going backwards.
        let mut pending = vec![(END, targets.clone())];
        while let Some((state, nodes)) = pending.pop() {
            for &(earlier, letter) in &automaton[state] {
                let mut reached = match letter {
                    // A large set stays unlisted on its way to the first letter.
                    None if nodes.complement && !seen.insert((earlier, u32::MAX)) => continue,
                    None if nodes.complement => {
                        self.budget.store(1)?;
                        pending.push((earlier, nodes.clone()));
                        continue;
                    }
                    None => nodes.listed.to_vec(),
                    Some(letter) => {
                        let arcs = self.arcs(letter, &nodes)?.into_iter();
                        arcs.map(|arc| self.ends(arc).0).collect()
                    }
                };
                self.budget.spend(1 + 4 * reached.len())?;
                reached.retain(|&node| seen.insert((earlier, node)));
                if earlier == START {
                    sources.extend(reached);
                } else if !reached.is_empty() {
                    pending.push((earlier, Nodes::of(reached)));
                }
            }
        }
        Ok(Nodes::of(sources))
    }

    /// The arcs at or below `role` that end in `targets`, found from whichever end has fewer.
    fn arcs(&self, role: Role, targets: &Nodes) -> Checked<Vec<Arc>> {
        let below = self.rbox.below(role, self.budget)?;
        self.budget.spend(below.len())?;
        let lists = below.iter().filter_map(|role| self.carrying.get(role));
        let by_role: usize = lists.clone().map(Vec::len).sum();
        if targets.complement || by_role < 4 * targets.listed.len() {
            self.budget.spend(by_role)?;
            let arcs = lists.flatten().copied();
            return Ok(sorted(
                arcs.filter(|&arc| targets.contains(self.ends(arc).1)),
            ));
        }
        let mut arcs = Vec::new();
        self.budget.spend(targets.listed.len())?;
        for &arc in targets.listed.iter().flat_map(|&n| &self.into[n as usize]) {
            if self.has(arc, &below)? {
                arcs.push(arc);
            }
        }
        Ok(arcs)
    }

    fn has(&self, arc: Arc, any_of: &[Role]) -> Checked<bool> {
        let roles = &self.model.edges[arc.edge].roles;
        self.budget.spend(1 + roles.len())?;
        let read = |role: &Role| if arc.upwards { role.inverted() } else { *role };
        let mut roles = roles.iter().map(read);
        Ok(roles.any(|role| any_of.binary_search(&role).is_ok()))
    }

    /// Where an arc starts and ends.
    fn ends(&self, arc: Arc) -> (u32, u32) {
        let edge = &self.model.edges[arc.edge];
        if arc.upwards {
            (edge.child, edge.parent)
        } else {
            (edge.parent, edge.child)
        }
    }
}
