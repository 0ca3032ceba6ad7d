//! A decision procedure for RIQ that keeps a reason for all it learns.
//!
//! Each node of the model is a propositional problem (`sat`). Its neighbours are further such
//! problems (`contexts`), fitted to it by a small tableau (`neighbours`). When they cannot be,
//! the reason becomes a clause that holds at every node, and later a lemma. `docs/search.md` has
//! the argument for completeness and termination.

mod absorption;
mod chains;
mod classify;
mod clauses;
mod contexts;
mod duties;
mod effort;
mod encoding;
mod literals;
mod model;
mod neighbours;
mod roles;
mod sat;

pub(crate) use absorption::{FLATTEN_DEPTH, is_disjunction};
pub(crate) use classify::Classification;
pub(crate) use clauses::{ClauseId, Origin, Transition};
pub(crate) use contexts::ContextId;
pub(crate) use encoding::Encoding;
pub(crate) use literals::{Lit, Node, Push};
pub(crate) use neighbours::{Fact, Move, PARENT, Proof, SELF};
pub(crate) use roles::{RoleId, Roles, unlimited};

use crate::control::{Control, Limit};
use contexts::{Contexts, Status};
use duties::Duties;
use effort::Effort;
use neighbours::{Findings, Neighbourhood};
use riq_certs_format::{ConceptId, Side};
use riq_checker::logic::{Concepts, Inclusion};
use riq_checker::table::sorted;
use rustc_hash::FxHashMap;

/// The most nodes that one search keeps.
const MOST_CONTEXTS: usize = 4_000_000;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Solved {
    /// The root of a model.
    Model(ContextId),
    /// A valid clause of the negations of some of the concepts.
    Refuted(ClauseId),
}

pub(crate) struct Search {
    pub encoding: Encoding,
    pub effort: Effort,
    contexts: Contexts,
    /// The duties of every node, and those of the node being looked at.
    global: Duties,
    local: Duties,
    /// The classes that every node is in.
    global_classes: Vec<Lit>,
    /// The clauses learnt from neighbourhoods, by their sorted literals.
    lemmas: FxHashMap<Box<[Lit]>, ClauseId>,
    /// How many literals were global when `global` was collected.
    indexed: usize,
    /// Whether a limit left nodes half done. They must not pass for a model.
    interrupted: bool,
}

impl Search {
    /// A search under `⊤ ⊑ C` for each of `parts`, and a regular RBox.
    pub fn new(
        concepts: &mut Concepts,
        parts: &[(Side, ConceptId)],
        inclusions: &[Inclusion],
        control: &Control,
    ) -> Search {
        Search {
            encoding: Encoding::new(concepts, parts, inclusions),
            effort: Effort::new(control),
            contexts: Contexts::default(),
            global: Duties::default(),
            local: Duties::default(),
            global_classes: Vec::new(),
            lemmas: FxHashMap::default(),
            indexed: 0,
            interrupted: false,
        }
    }

    /// Decides whether a node can be in all of `wanted`. Whatever is found is kept for later calls,
    /// but a model's nodes are only valid until a call that brings in a new compound concept.
    pub fn solve(&mut self, concepts: &Concepts, wanted: &[ConceptId]) -> Result<Solved, Limit> {
        self.encoding.sat.backtrack(0);
        if self.interrupted {
            self.contexts = Contexts::default();
        }
        let literals = wanted.iter().map(|&c| self.encoding.literal(concepts, c));
        let mut assumptions = sorted(literals);
        assumptions.retain(|&lit| lit != Lit::TRUE);
        assumptions.iter().for_each(|&lit| self.encoding.need(lit));
        self.take_in_new_concepts()?;
        let root = self.contexts.of(&assumptions);
        self.interrupted = true;
        let solved = self.settle(root)?;
        self.interrupted = false;
        Ok(solved)
    }

    /// Like `solve`, but `None` if that needs more than `work` units of effort.
    pub fn solve_within(
        &mut self,
        concepts: &Concepts,
        wanted: &[ConceptId],
        work: u64,
    ) -> Result<Option<Solved>, Limit> {
        self.effort.allow(Some(work));
        let solved = self.solve(concepts, wanted);
        self.effort.allow(None);
        self.effort.check_control()?;
        Ok(solved.ok())
    }

    /// Updates the indexes, and reopens the nodes whose labels have gained duties.
    fn take_in_new_concepts(&mut self) -> Result<(), Limit> {
        let more_chains = self.encoding.expand_automata()?;
        let new = std::mem::take(&mut self.encoding.newly_needed);
        let sat = &mut self.encoding.sat;
        let more_globals = sat.global().len() != self.indexed;
        if new.is_empty() && !more_chains && !more_globals {
            return Ok(());
        }
        sat.index_choices();
        self.indexed = sat.global().len();
        let stale = |id| {
            new.iter()
                .any(|&lit| self.contexts[id].has(&self.encoding, lit))
        };
        if more_chains || more_globals || self.contexts.ids().any(stale) {
            self.contexts = Contexts::default();
        }
        let global = self.encoding.sat.global();
        self.global.collect(&self.encoding, global);
        let is_class =
            |&lit: &Lit| !lit.is_negated() && matches!(self.encoding.node(lit), Node::Class(_));
        self.global_classes = global.iter().copied().filter(is_class).collect();
        Ok(())
    }

    /// Works depth first until `root` is refuted or no context is left unsettled.
    fn settle(&mut self, root: ContextId) -> Result<Solved, Limit> {
        // Each context under way, with the children that it is waiting for, last first.
        let mut stack: Vec<(ContextId, Vec<ContextId>)> = vec![(root, Vec::new())];
        loop {
            let Some((id, waiting)) = stack.last_mut() else {
                if let Status::Refuted(clause) = self.contexts[root].status {
                    return Ok(Solved::Refuted(clause));
                }
                match self.contexts.unsettled.pop() {
                    Some(next) => stack.push((next, Vec::new())),
                    None => return Ok(Solved::Model(root)),
                }
                continue;
            };
            if let Some(child) = waiting.pop() {
                if self.contexts[child].status == Status::New {
                    stack.push((child, Vec::new()));
                }
                continue;
            }
            match self.contexts[*id].status {
                Status::New | Status::Open => *waiting = self.visit(*id)?,
                Status::Settled => drop(stack.pop()),
                Status::Refuted(_) => {
                    stack.pop();
                    // The parent may now choose another label, and need none of its children.
                    if let Some((_, siblings)) = stack.last_mut() {
                        siblings.clear();
                    }
                }
            }
        }
    }

    /// Finds a label for a context and looks at its neighbours. Returns the children to wait for.
    fn visit(&mut self, id: ContextId) -> Result<Vec<ContextId>, Limit> {
        if self.contexts.len() > MOST_CONTEXTS {
            return Err(Limit(format!("the model needs over {MOST_CONTEXTS} nodes")));
        }
        let mut wishes = std::mem::take(&mut self.contexts[id].wishes);
        let context = &self.contexts[id];
        let sat = &mut self.encoding.sat;
        let core = sat.solve(
            &context.assumptions,
            &mut wishes,
            context.literals(),
            &mut self.effort,
        )?;
        if let Some(core) = core {
            self.contexts[id].refute(core);
            self.contexts.notify(id);
            return Ok(Vec::new());
        }
        self.contexts[id].wishes = wishes;
        let changed = self.contexts[id].set_label(&self.encoding);
        self.contexts[id].status = Status::Open;
        if changed {
            self.contexts.notify(id);
        }
        self.local
            .collect(&self.encoding, self.encoding.sat.local());
        let duties = [&self.local, &self.global];
        let neighbourhood = Neighbourhood::new(
            &mut self.encoding,
            &mut self.contexts,
            duties,
            &mut self.effort,
        );
        let findings = neighbourhood.explore(id)?;
        Ok(self.record(id, findings))
    }

    fn record(&mut self, id: ContextId, mut findings: Findings) -> Vec<ContextId> {
        if let Some((children, full)) = findings.fitted {
            for child in &children {
                self.contexts[child.context].dependents.push(id);
            }
            let context = &mut self.contexts[id];
            context.children = children;
            context.status = Status::Settled;
            let known = context.full.len();
            context.full = sorted(context.full.iter().copied().chain(full));
            if context.full.len() > known {
                self.contexts.notify(id);
            }
            return Vec::new();
        }
        // Which literals are open must be read before learning undoes the assignment.
        let lemmas: Vec<_> = (findings.refutations.into_iter())
            .map(|proof| {
                let literals = proof.clause(&mut self.encoding);
                let open = literals
                    .iter()
                    .filter(|&&lit| self.encoding.sat.is_open(lit));
                (open.copied().collect::<Vec<Lit>>(), literals, proof)
            })
            .collect();
        for (open, literals, proof) in lemmas {
            let sat = &mut self.encoding.sat;
            let mut is_unit = true;
            self.lemmas.entry(literals).or_insert_with_key(|literals| {
                let clause = sat.clauses.add(literals, Origin::Neighbours(proof));
                is_unit = sat.add_learnt(clause).is_some();
                clause
            });
            match open[..] {
                [] => {
                    findings.missing.clear();
                    self.contexts[id].wishes.clear();
                }
                // A new clause with one open literal propagates it, unless it is a lazy unit.
                [_] if !is_unit => {}
                [first, ..] => findings.wishes.push(first),
            }
        }
        let wishes = &mut self.contexts[id].wishes;
        for wish in findings.wishes {
            if !wishes.contains(&wish) {
                wishes.push(wish);
            }
        }
        findings.missing.reverse();
        findings.missing
    }
}
