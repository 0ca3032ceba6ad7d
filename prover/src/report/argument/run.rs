//! Retells one derivation forwards.
//!
//! Read upwards, a derivation assumes that its conclusion's formulas are false, and each rule
//! finds more false ones. A *run* follows the largest premise of each propositional rule. The
//! other premises close the alternatives, so what the largest one adds is a derived fact, which
//! rests on some of the run's assumptions. Every other premise starts a run of its own.

use super::{Argument, Reason, Support};
use crate::report::context::Context;
use crate::report::replay::Tree;
use riq_certs_format::{Formula, Step};
use rustc_hash::FxHashMap;

/// Adds the lines of a derivation whose lemmas have been told, and returns what it shows.
pub(super) fn tell(argument: &mut Argument, context: &Context, tree: &Tree) -> Support {
    let mut teller = Teller {
        argument,
        context,
        tree,
        finished: FxHashMap::default(),
    };
    // Premises come after their conclusion, so each run finds the runs above it finished.
    for start in (1..tree.nodes.len()).rev() {
        let parent = tree.nodes[start].parent;
        if parent.and_then(|parent| teller.continuation(parent)) != Some(start) {
            let support = teller.run(start);
            teller.finished.insert(start, support);
        }
    }
    teller.run(0)
}

struct Teller<'a> {
    argument: &'a mut Argument,
    context: &'a Context<'a>,
    tree: &'a Tree<'a>,
    /// What each finished run shows, by its first step.
    finished: FxHashMap<usize, Support>,
}

/// For each derived fact `f`, a support of "`f` is false or one of these assumed formulas holds".
type Facts = FxHashMap<Formula, Support>;

impl Teller<'_> {
    /// The premise with which a step's run goes on.
    fn continuation(&self, step: usize) -> Option<usize> {
        let is_propositional = matches!(
            self.tree.steps[step],
            Step::Axiom(..) | Step::Or(..) | Step::And(..) | Step::Cut(_)
        );
        let node = &self.tree.nodes[step];
        is_propositional.then_some(node.largest_premise).flatten()
    }

    fn run(&mut self, start: usize) -> Support {
        let mut facts = Facts::default();
        let mut step = start;
        while let Some(next) = self.continuation(step) {
            let mut support = self.support(step, Some(next), &facts);
            let added = &self.tree.nodes[next].added;
            if let [(_, fact)] = added[..] {
                self.argument
                    .settle(self.context, &mut support, Some(!fact));
            }
            for &(_, fact) in added {
                facts.insert(fact, support.clone());
            }
            step = next;
        }
        let mut support = self.support(step, None, &facts);
        self.argument.settle(self.context, &mut support, None);
        support
    }

    /// What a step rests on, apart from the premise that continues the run.
    fn support(&mut self, step: usize, next: Option<usize>, facts: &Facts) -> Support {
        let (rule, node) = (&self.tree.steps[step], &self.tree.nodes[step]);
        let axioms = self.context.cited_axioms(rule, &node.inclusions);
        let mut support = Support::default();
        support
            .reasons
            .extend(axioms.into_iter().map(Reason::Axiom));
        if let Step::Lemma(lemma, _) = rule {
            support.reasons.extend(&self.argument.told[lemma].reasons);
        }
        let mut used: Vec<Formula> = node.reads.iter().map(|&(_, formula)| formula).collect();
        for &premise in node.premises.iter().filter(|&&p| Some(p) != next) {
            let mut closed = self.finished.remove(&premise).unwrap_or_default();
            for (_, added) in &self.tree.nodes[premise].added {
                closed.formulas.remove(added);
            }
            used.extend(closed.formulas);
            support.reasons.extend(closed.reasons);
        }
        for formula in used {
            if let Some(fact) = facts.get(&formula) {
                support.formulas.extend(&fact.formulas);
                support.reasons.extend(&fact.reasons);
            } else {
                support.formulas.insert(formula);
            }
        }
        support
    }
}
