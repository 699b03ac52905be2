//! Random runs of a user's protocol, for a system that has too many states.

use corescope_model::{Claim, Edge, Lie};
use corescope_protocols::{Edit, Run, Trace};
use corescope_python::{Session, Stop};
use corescope_similarity::Progress;
use fastrand::Rng;

use super::locals::Numbered;
use super::task::{Culprit, Task};

/// The messages of all the runs together, and the most runs.
const MESSAGES: usize = 3_000_000;
const RUNS: usize = 5000;
/// The share of Python's time after which no more are drawn.
const PATIENCE: f64 = 1.0 / 3.0;

/// The first run that fails, and the number of runs that were played.
pub(super) fn sample(
    session: &mut Session,
    task: &Task,
    progress: Progress,
) -> Result<(Option<Culprit>, usize), Stop> {
    let base = task.base;
    let runs = (MESSAGES / (base.n.pow(2) * (base.rounds() + 1))).clamp(2, RUNS);
    // By round, what nonfaulty processes have sent in the runs so far.
    let mut sayings = vec![Numbered::from_iter(["None".to_owned()]); base.rounds()];
    for seed in 0..runs {
        let trace = match session.trace(draw(task, seed as u64, &sayings)) {
            Err(Stop::Spent(_)) if seed > 0 => return Ok((None, seed)),
            trace => trace?,
        };
        if task.flaw(&trace).is_some() {
            return Ok((
                Some(Culprit { run: trace.run().clone(), mistake: trace.mistake().cloned() }),
                seed + 1,
            ));
        }
        if task.has_traitors() {
            overhear(&trace, &mut sayings);
        }
        if session.spent() > PATIENCE {
            return Ok((None, seed + 1));
        }
        progress((seed as f64 / runs as f64).max(session.spent() / PATIENCE));
    }
    Ok((None, runs))
}

fn draw(task: &Task, seed: u64, sayings: &[Numbered<String>]) -> Run {
    let mut rng = Rng::with_seed(seed);
    // `u32` draws give the same run in the page as on the command line.
    let mut below = |bound: usize| rng.u32(..bound as u32) as usize;
    // The first run has no failures, and so shows what there is to say.
    let failures =
        task.base.edited(&[if seed == 0 { Edit::Clear } else { Edit::Randomise { seed } }]);
    let failures = failures.expect("the random adversary plays legal runs");
    // The hard cases have a value that only the faulty start with.
    let (usual, is_mixed, faulty) = (below(task.choices()), below(3) == 0, failures.faulty());
    let start = task
        .starting(|it| if is_mixed || faulty.contains(it) { below(task.choices()) } else { usual });
    let run = failures.with_inputs(start.inputs.to_vec());
    let believable = |lie: &Lie| {
        let said = &sayings[lie.round.index()];
        Lie { claim: Claim::Value(said[below(said.len())].clone()), ..lie.clone() }
    };
    run.telling(run.lies.iter().map(believable).collect())
        .expect("the same edges carry lies as before")
}

fn overhear(trace: &Trace, sayings: &mut [Numbered<String>]) {
    let honest = |edge: &Edge| !trace.faulty().contains(edge.from);
    for edge in trace.run().edges().filter(honest) {
        // A long message is cut short in a trace, and so cannot be told again.
        sayings[edge.round.index()].extend(trace.truth(edge).filter(|text| !text.ends_with('…')));
    }
}
