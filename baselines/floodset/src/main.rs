//! Agreement of FloodSet under crashes, on all binary inputs: Corescope beside stateright.
//!
//! To be fair to stateright, the model's state is a few bytes, a round's crashes are separate steps
//! so that their orders merge, idle processes do not crash, and its symmetry reduction is tried too.

use std::time::{Duration, Instant};

use corescope_formats::FromJson;
use corescope_runs::Run;
use stateright::{Checker, Model, Property};

const N: usize = 5;
const T: usize = 3;

/// Sets of values have a bit for 0 and a bit for 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Process {
    known: u8,
    outbox: u8,
    inbox: u8,
    crashed: bool,
}

#[derive(Clone, Debug, PartialEq, Hash)]
struct State {
    round: usize,
    processes: [Process; N],
}

#[derive(Clone, Debug, PartialEq)]
enum Step {
    /// A process crashes, having reached just these.
    Crash(usize, u8),
    EndRound,
}

struct FloodSet {
    rounds: usize,
}

impl Model for FloodSet {
    type State = State;
    type Action = Step;

    fn init_states(&self) -> Vec<State> {
        let process = |value: u8| Process { known: value, outbox: value, ..Process::default() };
        let state = |bits: u8| State {
            round: 0,
            processes: std::array::from_fn(|index| process(1 << (bits >> index & 1))),
        };
        (0..1 << N).map(state).collect()
    }

    fn actions(&self, state: &State, actions: &mut Vec<Step>) {
        if state.round == self.rounds {
            return;
        }
        actions.push(Step::EndRound);
        if state.processes.iter().filter(|it| it.crashed).count() == T {
            return;
        }
        for (index, sender) in state.processes.iter().enumerate().filter(|(_, it)| it.outbox != 0) {
            let lacks = |to: &usize| {
                let it = state.processes[*to];
                !it.crashed && sender.outbox & !(it.known | it.inbox) != 0
            };
            let lacking = (0..N).filter(lacks).fold(0, |set, to| set | 1 << to);
            actions.extend(
                (0..1 << N)
                    .filter(|reached| reached & !lacking == 0)
                    .map(|reached| Step::Crash(index, reached)),
            );
        }
    }

    fn next_state(&self, state: &State, step: Step) -> Option<State> {
        let mut next = state.clone();
        match step {
            Step::Crash(index, reached) => {
                (0..N)
                    .filter(|to| reached >> to & 1 == 1)
                    .for_each(|to| next.processes[to].inbox |= state.processes[index].outbox);
                next.processes[index] = Process { crashed: true, ..Process::default() };
            }
            Step::EndRound => {
                let sent = state.processes.iter().fold(0, |all, it| all | it.outbox);
                for it in next.processes.iter_mut().filter(|it| !it.crashed) {
                    let new = (sent | it.inbox) & !it.known;
                    *it = Process { known: it.known | new, outbox: new, ..Process::default() };
                }
                next.round += 1;
            }
        }
        Some(next)
    }

    fn properties(&self) -> Vec<Property<Self>> {
        vec![Property::always("agreement", |model: &Self, state: &State| {
            let decides =
                |zero: u8| state.processes.iter().any(|it| !it.crashed && it.known & 1 == zero);
            state.round < model.rounds || !(decides(0) && decides(1))
        })]
    }
}

/// Whether agreement holds, and how many states it took to find out.
type Verdict = (bool, usize);

fn verdict(checker: impl Checker<FloodSet>) -> Verdict {
    (checker.discoveries().is_empty(), checker.unique_state_count())
}

fn sorted(state: &State) -> State {
    let mut state = state.clone();
    state.processes.sort_unstable();
    state
}

fn system(rounds: usize) -> Run {
    let file = format!(
        r#"{{"processes": {N}, "max_faulty": {T}, "rounds": {rounds}, "model": "crash", "protocol": "floodset", "decide_after": {rounds}}}"#
    );
    Run::from_json(file.as_bytes()).expect("the run is legal")
}

fn corescope(run: &Run) -> Verdict {
    let finding =
        corescope_explore::search(run, corescope_protocols::Property::Agreement, &mut |_| ())
            .expect("FloodSet has agreement");
    (finding.counterexample.is_none(), finding.explored as usize)
}

fn main() {
    for rounds in [T, T + 1] {
        let run = system(rounds);
        let entrants: [(&str, &dyn Fn() -> Verdict); 3] = [
            ("corescope", &|| corescope(&run)),
            ("stateright", &|| verdict(FloodSet { rounds }.checker().spawn_bfs().join())),
            ("stateright with symmetry", &|| {
                verdict(FloodSet { rounds }.checker().symmetry_fn(sorted).spawn_dfs().join())
            }),
        ];
        // They take turns, so that a slow spell of the machine hits them all.
        let mut times = [const { Vec::<Duration>::new() }; 3];
        for _ in 0..25 {
            for ((_, check), times) in entrants.iter().zip(&mut times) {
                times.extend((0..9).map(|_| {
                    let start = Instant::now();
                    check();
                    start.elapsed()
                }));
            }
        }
        for ((name, check), mut times) in entrants.into_iter().zip(times) {
            times.sort();
            let (holds, states) = check();
            assert_eq!(holds, corescope(&run).0, "the verdicts differ");
            println!(
                "floodset n={N} t={T}, {rounds} rounds, {name}: agreement {holds}, {states} states, median {:?}",
                times[times.len() / 2]
            );
        }
    }
}
