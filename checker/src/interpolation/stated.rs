//! Compares what a certificate states at each step of SI(O) with what the rules give.

use super::{Graph, Interpolator, Visit};
use crate::kernel::Proved;
use crate::rejection::{Checked, require};
use crate::table::sorted;
use riq_certs_format::{Formula, Label, Side, SplitDerivation, Step};

/// Checks all SI(O) derivations, and returns how many of Lemma 9's entailments their steps had.
pub fn check_splits(
    interpolator: &mut Interpolator,
    proved: &mut Proved,
    splits: &[SplitDerivation],
    every_step: bool,
) -> Checked<usize> {
    let mut entailments = 0;
    for (index, split) in splits.iter().enumerate() {
        let visit = |visit: Visit| {
            let step = visit.applied.index;
            let right = split.interpolants.get(step) == Some(&visit.interpolant);
            let wrong = match split.steps[step] {
                Step::Orthogonal => "the stated interpolant is not the premise's orthogonal",
                _ => "the stated interpolant is not the one that the rule gives",
            };
            require(right, wrong)?;
            let used = visit.applied.uses.inclusions.iter().cloned();
            proved.inclusions.extend(used);
            if every_step {
                check_entailments(&visit, proved, &split.entailments[step])?;
                entailments += split.entailments[step].len();
            }
            Ok(())
        };
        let steps = split.steps.len();
        let lengths = [split.interpolants.len(), split.entailments.len()];
        let complete = lengths == [steps, if every_step { steps } else { 0 }];
        require(complete, "the lists of the steps differ in length")
            .and_then(|()| interpolator.next(splits, visit))
            .map_err(|error| error.within(format!("SI(O) derivation {index}")))?;
    }
    Ok(entailments)
}

/// Lemma 9 at one step: each member with the partition on the left, then each member of the
/// orthogonal with the partition on the right. Members and their formulas are sorted.
pub fn obligations(visit: &Visit) -> Checked<Vec<(Side, Vec<Formula>)>> {
    let right = visit.sequent.acting();
    let mut all = Vec::new();
    for (side, root) in [(!right, visit.interpolant), (right, !visit.interpolant)] {
        let members = visit.graph.members(visit.logic, root, Label(0))?;
        let formulas = |member: &Vec<_>| formulas(visit.graph, member);
        let members = sorted(members.iter().map(formulas));
        all.extend(members.into_iter().map(|member| (side, member)));
    }
    Ok(all)
}

fn formulas(graph: &Graph, member: &super::Member) -> Vec<Formula> {
    sorted(member.iter().filter_map(|&id| graph.formula(id)))
}

fn check_entailments(visit: &Visit, proved: &Proved, stated: &[u32]) -> Checked<()> {
    let obligations = obligations(visit)?;
    let each = "there is not one entailment for each member and each orthogonal member";
    require(obligations.len() == stated.len(), each)?;
    for (number, ((side, member), &index)) in obligations.iter().zip(stated).enumerate() {
        let wanted = |f| visit.sequent.has(*side, f) || member.binary_search(&f).is_ok();
        let derived = proved.require(visit.logic, index, Some(*side), wanted);
        derived.map_err(|error| error.within(format!("entailment {number}")))?;
    }
    Ok(())
}
