//! The search for a run of a built-in protocol that violates a property.

use corescope_model::notation::list;
use corescope_model::{Input, Process, Time};
use corescope_protocols::{Choice, Property, Run, Trace};

use crate::finding::Finding;
use crate::hunt::{Plan, hunt};
use crate::pattern::Rules;
use crate::progress::Progress;
use crate::shrink::shrink;
use crate::size::{Refused, number};
use crate::states::{Endings, endings};
use crate::system::System;

/// Binary inputs are all tried up to this many processes, and sampled beyond.
const ALL_INPUTS: usize = 10;

pub fn search(base: &Run, property: Property, progress: Progress) -> Result<Finding, Refused> {
    let (name, trace) = (property.name(), Trace::new(base.clone()));
    if !trace.properties().contains(&property) {
        return Err(Refused(if base.protocol().decides {
            let known = list(trace.properties().iter().map(|it| it.name()));
            format!("{} has no {name}, only {known}", base.protocol().name)
        } else if Property::OF_ACTIONS.contains(&property) {
            format!("{name} is about decisions, and this run has no action")
        } else if matches!(property, Property::UniformAgreement | Property::Check) {
            format!("{name} is a property of a protocol of your own")
        } else {
            format!("{name} is a property of trb")
        }));
    }
    if base.protocol().decides
        && let Some(finding) = among_states(base, property)
    {
        return Ok(finding);
    }
    let mut systems: Vec<System> = Vec::new();
    if property == Property::Optimality {
        Rules::of(base).fits(base.end())?;
        systems = base
            .times()
            .map(|time| System::new(base, time, &mut |_| ()))
            .collect::<Result<_, _>>()?;
    }
    let mut judge = |run: Run| {
        let trace = Trace::new(run);
        if property == Property::Optimality {
            let common: Vec<_> = systems.iter_mut().map(|system| system.common(&trace)).collect();
            return Some(trace.optimality(&common).verdict);
        }
        Some(trace.check().iter().find(|check| check.property == property)?.verdict.clone())
    };
    let is_complete =
        !base.model.has_lies() && (base.n <= ALL_INPUTS || !property.is_about_decisions());
    let plan = Plan {
        name,
        inputs: inputs(base, property),
        is_complete,
        cost: base.protocol().limits.cost,
    };
    Ok(hunt(base, plan, &mut judge, progress))
}

/// None if the states are too many.
fn among_states(base: &Run, property: Property) -> Option<Finding> {
    let name = property.name();
    let finding = |counterexample, explored, summary| {
        Some(Finding { counterexample, is_mistake: false, explored, sampled: false, summary })
    };
    if base.deadline() > base.end() {
        let summary = format!("In no run is {name} due yet: it takes {} rounds.", base.deadline());
        return finding(None, 0, summary);
    }
    let violation = |run: Run| {
        let trace = Trace::new(run);
        trace.check().iter().find(|check| check.property == property)?.violation().cloned()
    };
    let Endings { states, mut runs } = endings(base)?;
    let counted = format!("All runs on 0s and 1s come down to {} states", number(states as f64));
    let Some((mut run, mut at)) = runs.find_map(|run| violation(run.clone()).map(|at| (run, at)))
    else {
        return finding(None, states, format!("{counted}, and all keep {name}."));
    };
    // The traitors speak on every edge, needed or not. Blocked edges are few already.
    if base.model.has_lies() {
        let tries = 4_000_000 / (base.n.pow(3) * base.rounds());
        run = shrink(run, tries as u64, |run| violation(run).is_some());
        at = violation(run.clone())?;
    }
    finding(Some((run, at)), states, format!("{counted}, and some violate {name}."))
}

/// The inputs to try with each pattern: binary ones where decisions are judged.
fn inputs(base: &Run, property: Property) -> Vec<Vec<Input>> {
    if !property.is_about_decisions() {
        return vec![base.inputs.to_vec()];
    }
    let words = if base.action() == Some(Choice::FiringSquad) {
        [None, Some("start")]
    } else {
        [Some("0"), Some("1")]
    };
    let assign = |bits: u64| {
        let input = |process: Process| {
            Some(Input {
                node: process.at(Time::START),
                value: words[(bits >> process.index() & 1) as usize]?.into(),
            })
        };
        base.everyone().iter().filter_map(input).collect()
    };
    if base.n <= ALL_INPUTS {
        return (0..1 << base.n).map(assign).collect();
    }
    [0, u64::MAX, 1, !1, u64::MAX / 3].map(assign).into()
}
