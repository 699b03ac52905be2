//! Every run of a small system, and the components that they form. It shares no code with the searches.

use std::collections::HashMap;

use corescope_formats::ToJson;
use corescope_model::{Input, Process, Time};
use corescope_runs::{Edit, Run, Trace};

/// Every pattern of blocked messages that the sizes and the model of `base` allow.
pub(crate) fn patterns(base: &Run) -> Vec<Run> {
    let mut runs = vec![base.clone()];
    for edge in base.edges() {
        let blocked: Vec<Run> =
            runs.iter().filter_map(|it| it.edited(&[Edit::Toggle(edge)]).ok()).collect();
        runs.extend(blocked);
    }
    assert_eq!(
        runs.iter().map(ToJson::to_json).collect::<std::collections::HashSet<_>>().len(),
        runs.len()
    );
    runs
}

/// `run` with each vector of initial values.
pub(crate) fn with_values(run: &Run) -> impl Iterator<Item = Run> {
    (0..1 << run.n).map(|bits: usize| {
        let input = |it: Process| Input {
            node: it.at(Time::START),
            value: (bits >> it.index() & 1).to_string(),
        };
        run.with_inputs(run.everyone().iter().map(input).collect())
    })
}

/// All that `process` has seen at `time`.
pub(crate) fn view(trace: &Trace, process: Process, time: Time) -> String {
    let cut = trace.view(process.at(time));
    let seen = trace.run().nodes().filter(|&node| cut.contains(node));
    let seen = seen
        .map(|node| (node, trace.missed(node), trace.run().inputs_at(node).collect::<Vec<_>>()));
    format!("{process} {:?}", seen.collect::<Vec<_>>())
}

/// For each of `traces`, the least index in its component at their last time.
pub(crate) fn components(traces: &[Trace]) -> Vec<usize> {
    let mut parents: Vec<usize> = (0..traces.len()).collect();
    let root = |parents: &[usize], index| {
        std::iter::successors(Some(index), |&it: &usize| Some(parents[it]).filter(|&up| up != it))
            .last()
            .unwrap()
    };
    let mut first_with = HashMap::new();
    for (index, trace) in traces.iter().enumerate() {
        for witness in trace.run().nonfaulty(trace.faulty()).iter() {
            let other = *first_with.entry(view(trace, witness, trace.run().end())).or_insert(index);
            let [a, b] = [index, other].map(|it| root(&parents, it));
            (parents[a.max(b)], parents[index]) = (a.min(b), a.min(b));
        }
    }
    (0..traces.len()).map(|index| root(&parents, index)).collect()
}
