//! The states of the Queen algorithm.
//!
//! Every loyal process gets the same votes from the loyal, its own included. So between phases all
//! that matters is how many of them prefer 1, and the traitors can steer each one separately.

use corescope_model::{Edge, Lie, Process, ProcessSet, Round};
use corescope_protocols::Tally;
use corescope_runs::Run;
use rustc_hash::FxHashSet;

use super::{BITS, Endings, starting};

/// How the traitors treat one process in a phase: their votes for 1, and the queen's word.
type Treatment = (usize, &'static str);

#[derive(Clone)]
struct State {
    ones: usize,
    /// How many loyal processes started with 1.
    start: usize,
    /// The traitors among the queens so far.
    usurpers: ProcessSet,
    phases: Vec<Phase>,
}

#[derive(Clone, Copy)]
struct Phase {
    /// For a loyal queen, and the bit that she ends with.
    queen: Option<(Treatment, bool)>,
    /// For the others that are to end with 0, and with 1.
    others: [Option<Treatment>; 2],
    ones: usize,
}

pub(super) fn endings(base: &Run) -> Endings<'_> {
    let (mut states, mut last, mut endings) = (0, Vec::new(), FxHashSet::default());
    for traitors in 0..=base.budget() {
        let loyal = base.n - traitors;
        let mut layer: Vec<State> = (0..=loyal)
            .map(|ones| State {
                ones,
                start: ones,
                usurpers: ProcessSet::EMPTY,
                phases: Vec::new(),
            })
            .collect();
        for queen in ProcessSet::first(base.t + 1).iter() {
            states += layer.len() as u64;
            layer = next_layer(base, traitors, queen, &layer);
        }
        states += layer.len() as u64;
        // The traitors that were never queen need places too.
        layer.retain(|state| traitors - state.usurpers.len() < base.n - base.t);
        // A verdict depends only on whether the loyal were unanimous, at first and at last.
        layer.retain(|state| {
            endings.insert([state.start, state.ones].map(|ones| (ones == 0, ones == loyal)))
        });
        last.extend(layer.into_iter().map(|state| (traitors, state)));
    }
    Endings {
        states,
        runs: Box::new(last.into_iter().map(|(traitors, state)| run(base, traitors, &state))),
    }
}

fn next_layer(base: &Run, traitors: usize, queen: Process, layer: &[State]) -> Vec<State> {
    let loyal = base.n - traitors;
    let tallies: Vec<Tally> = (0..=base.n)
        .map(|ones| {
            Tally::of(&[vec![BITS[1]; ones], vec![BITS[0]; base.n - ones]].concat(), base.t)
        })
        .collect();
    let (mut next, mut seen) = (Vec::new(), FxHashSet::default());
    for state in layer {
        let tally = |votes: usize| tallies[state.ones + votes];
        let ways = |decrees: &[&'static str]| {
            BITS.map(|bit| {
                let mut all = decrees
                    .iter()
                    .flat_map(|&decree| (0..=traitors).map(move |votes| (votes, decree)));
                all.find(|&(votes, decree)| tally(votes).settle(decree) == bit)
            })
        };
        let crowned = BITS.into_iter().filter_map(|bit| {
            let votes = (0..=traitors).find(|&votes| tally(votes).majority == bit)?;
            Some((Some(((votes, bit), bit == BITS[1])), ways(&[bit])))
        });
        let usurped = (state.usurpers.len() < traitors).then(|| (None, ways(&BITS)));
        for (own, others) in crowned.chain(usurped) {
            let usurpers = if own.is_none() { state.usurpers.with(queen) } else { state.usurpers };
            let rest = loyal - usize::from(own.is_some());
            let hers = usize::from(own.is_some_and(|own| own.1));
            // The others may end with either bit that the traitors can steer them to.
            let fewest = if others[0].is_some() { 0 } else { rest };
            let most = if others[1].is_some() { rest } else { 0 };
            for ones in fewest..=most {
                if seen.insert((
                    ones + hers,
                    state.start == 0,
                    state.start == loyal,
                    usurpers.len(),
                )) {
                    let phases =
                        [&state.phases[..], &[Phase { queen: own, others, ones }]].concat();
                    next.push(State { ones: ones + hers, start: state.start, usurpers, phases });
                }
            }
        }
    }
    next
}

fn run(base: &Run, traitors: usize, state: &State) -> Run {
    let commoners = base.everyone() - ProcessSet::first(base.t + 1);
    let faulty = state.usurpers | commoners.iter().take(traitors - state.usurpers.len()).collect();
    let loyal = base.everyone() - faulty;
    let mut lies = Vec::new();
    for (phase, index) in state.phases.iter().zip(0..) {
        let (queen, round) = (Process::at_index(index as usize), Round(2 * index + 1));
        let others = loyal.without(queen).iter().enumerate();
        let others = others
            .filter_map(|(rank, to)| Some((to, phase.others[usize::from(rank < phase.ones)]?)));
        for (to, (votes, decree)) in others.chain(phase.queen.map(|own| (queen, own.0))) {
            let vote = |(rank, from)| {
                Lie::plain(Edge { round, from, to }, BITS[usize::from(rank < votes)])
            };
            lies.extend(faulty.iter().enumerate().map(vote));
            if phase.queen.is_none() {
                lies.push(Lie::plain(Edge { round: Round(round.0 + 1), from: queen, to }, decree));
            }
        }
    }
    let ones: ProcessSet = loyal.iter().take(state.start).collect();
    starting(base, |process| ones.contains(process))
        .with_lies(faulty, lies)
        .expect("only the traitors lie")
}
