//! Making a counterexample small enough to read.

use corescope_model::TraitorMessage;
use corescope_runs::{Edit, Run, Trace};

/// Drops lies, whole culprits and single edges for as long as the run `fails`. A large run has too
/// many edges to try each, so it stops after `tries`.
pub fn shrink(mut run: Run, mut tries: u64, mut fails: impl FnMut(Run) -> bool) -> Run {
    while tries > 0 {
        let (before, trace) = (run.clone(), Trace::new(run.clone()));
        let lies = before.lies.iter().cloned().map(Edit::RemoveLie);
        let edges = before.edges().rev().filter_map(|edge| match before.lie_on(edge) {
            Some(_) => Some(Edit::Say(edge, TraitorMessage::Truth)),
            None => trace.graph().is_blocked(edge).then_some(Edit::Toggle(edge)),
        });
        for edit in lies.chain(trace.faulty().iter().map(Edit::Mend)).chain(edges) {
            if tries == 0 {
                return run;
            }
            tries -= 1;
            let Ok(smaller) = run.edited(&[edit]) else { continue };
            if size(&smaller) < size(&run) && fails(smaller.clone()) {
                run = smaller;
            }
        }
        if run == before {
            break;
        }
    }
    run
}

fn size(run: &Run) -> (usize, usize) {
    (run.cost(), run.faulty().len())
}
