//! How many signatures the protocol without savings sends, counted by sets of signers.

use std::cmp::Reverse;

use corescope_model::{Execution, Process, ProcessSet, Round, Time, sorting};

use super::MOST_PROCESSES;
use super::chain::Chain;
use super::claims::Record;

/// The steps of counting to spend. At the largest sizes that covers 20 rounds.
const BUDGET: usize = 11_000_000;

/// By round: each signature on each chain of each fact, once for each receiver.
pub(super) fn signatures(execution: &Execution, claims: &[Record], rounds: usize) -> Vec<u64> {
    let (env, graph) = (&execution.env, &execution.graph);
    let mut sets: Vec<ProcessSet> =
        ProcessSet::subsets(env.n).filter(|set| set.len() <= env.t + 1).collect();
    sorting::sort_by_key(&mut sets, |set| Reverse(set.len()));
    let mut place = vec![0; 1 << env.n];
    (0..).zip(&sets).for_each(|(index, set)| place[set.bits() as usize] = index);
    let place = |set: ProcessSet| -> usize { place[set.bits() as usize] };
    // By set of signers and last signer: the chains that it sends in this round.
    let mut chains = vec![[0u64; MOST_PROCESSES]; sets.len()];

    let rounds = env.each_round().take(rounds.min(BUDGET / (sets.len() * (env.t + 1).pow(2))));
    let count = |round: Round| {
        let now = round.start();
        // Longest first, so that each set still reads last round's shorter chains.
        for &set in &sets {
            for last in set.iter() {
                let shorter = set.without(last);
                chains[place(set)][last.index()] = if shorter.is_empty() {
                    facts(execution, claims, last, now)
                } else if now == Time::START {
                    0
                } else {
                    let senders = shorter & graph.heard(now.round_before(), last);
                    senders.iter().map(|sender| chains[place(shorter)][sender.index()]).sum()
                };
            }
        }
        for lie in claims.iter().flat_map(|claim| &claim.lies).filter(|lie| lie.round.end() == now)
        {
            let signers = Chain::of(lie).signers;
            (lie.to - signers)
                .iter()
                .for_each(|next| chains[place(signers.with(next))][next.index()] += 1);
        }
        let live = env.everyone() - graph.crashed_before(round);
        let sent = |(&set, by_last): (&ProcessSet, &[u64; MOST_PROCESSES])| {
            set.len() as u64 * (set & live).iter().map(|last| by_last[last.index()]).sum::<u64>()
        };
        sets.iter().zip(&chains).map(sent).sum::<u64>() * (env.n as u64 - 1)
    };
    rounds.map(count).collect()
}

/// A fact is a node of the view, or a claim heard.
fn facts(execution: &Execution, claims: &[Record], process: Process, now: Time) -> u64 {
    let nodes: i32 =
        execution.views.of(process.at(now)).frontier().map(|last| last.time.0 + 1).sum();
    nodes as u64 + claims.iter().filter(|claim| claim.known(process) <= now).count() as u64
}
