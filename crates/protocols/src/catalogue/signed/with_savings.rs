//! ACC and ACCD with the paper's savings. A process then sends at most one chain for a fact, so
//! each fact is followed message by message. Facts whose news has spread alike are followed together.

use corescope_model::{Cut, Execution, Node, ProcessSet, Time};

use super::chain::{Admission, Chain, Subject};
use super::claims::Record;
use super::relay::{Policy, Spread};
use super::{Pass, Signed};
use crate::cores::Cores;

/// Signatures are counted for this many rounds. After them, a fact that all hold is let go.
const COUNTED: Time = Time(60);

/// Follows the claims in `records`, and adds a record for each node. Also counts the signatures sent.
pub(super) fn execute(
    execution: &Execution,
    policy: &Policy,
    records: &mut Vec<Record>,
) -> (Cores, Vec<u64>) {
    let env = &execution.env;
    let claims = records.len();
    let mut bundles: Vec<(Spread, Vec<usize>)> = Vec::new();
    let mut sent = Vec::new();
    for now in env.times() {
        if now > Time::START {
            let round = now.round_before();
            let told = (0..claims).filter(|&index| records[index].node.time == round.start());
            bundles.extend(told.map(|index| (Spread::new(env.n), vec![index])));
            let live = env.everyone() - execution.graph.crashed_before(round);
            let signatures =
                bundles.iter().map(|(spread, facts)| spread.signatures(live) * facts.len() as u64);
            if now <= COUNTED {
                sent.push(signatures.sum::<u64>() * (env.n as u64 - 1));
            } else {
                bundles.retain(|(spread, _)| spread.holders != env.everyone());
            }
            for (spread, facts) in &mut bundles {
                let (knew, had) = (spread.knowers, spread.holders);
                spread.advance(policy, &execution.graph, round, &records[facts[0]].lies);
                stamp(records, facts, spread.knowers - knew, now, |record| &mut record.known);
                stamp(records, facts, spread.holders - had, now, |record| &mut record.entry);
            }
            bundles =
                merged(bundles, |index| records[index].lies.iter().any(|lie| lie.round > round));
        }
        for process in env.everyone().iter() {
            bundles
                .push((Spread::from_origin(policy, env.n, process.at(now)), vec![records.len()]));
            let mut record = Record::new(process.at(now), None);
            record.known[process.index()] = now;
            records.push(record);
        }
    }
    (cuts(execution, &records[claims..]), sent)
}

fn stamp(
    records: &mut [Record],
    facts: &[usize],
    who: ProcessSet,
    now: Time,
    times: fn(&mut Record) -> &mut [Time],
) {
    for process in who.iter() {
        facts.iter().for_each(|&index| times(&mut records[index])[process.index()] = now);
    }
}

/// Joins equal bundles and drops finished ones. A claim with a lie to come stays on its own.
fn merged(
    bundles: Vec<(Spread, Vec<usize>)>,
    awaits_lie: impl Fn(usize) -> bool,
) -> Vec<(Spread, Vec<usize>)> {
    let mut kept: Vec<(Spread, Vec<usize>)> = Vec::with_capacity(bundles.len());
    for (spread, facts) in bundles {
        let alone = awaits_lie(facts[0]);
        match kept.iter_mut().find(|other| !alone && other.0 == spread && !awaits_lie(other.1[0])) {
            Some(other) => other.1.extend(facts),
            None if alone || !spread.is_over() => kept.push((spread, facts)),
            None => {}
        }
    }
    kept
}

/// The largest cut within each core. A process that missed a fact's last chains has a hole there.
fn cuts(execution: &Execution, nodes: &[Record]) -> Cores {
    let (env, mut cores) = (&execution.env, Cores::default());
    let mut current = vec![Cut::empty(env.n); env.n];
    for now in env.times() {
        for (me, core) in env.everyone().iter().zip(&mut current) {
            *core = Cut::from_fn(env.n, |source| {
                let held =
                    |time: &Time| nodes[time.index() * env.n + source.index()].entry(me) <= now;
                (core.latest(source) + 1)
                    .through(now)
                    .take_while(held)
                    .last()
                    .unwrap_or(core.latest(source))
            });
        }
        cores.push(current.iter().cloned().zip(env.everyone().iter().map(ProcessSet::only)));
    }
    cores
}

/// Follows one fact again, for the earliest-signed chain that makes it due at `at.process`.
pub(super) fn chain(
    execution: &Execution,
    signed: &Signed,
    at: Node,
    subject: Subject,
) -> Option<Admission> {
    let (env, policy) = (&execution.env, signed.policy(&execution.env));
    let (node, lies, mut spread) = match subject {
        Subject::Node(node) => (node, &[][..], Spread::from_origin(&policy, env.n, node)),
        Subject::Claim(index) => {
            (signed.records[index].node, &signed.records[index].lies[..], Spread::new(env.n))
        }
    };
    let mut best: Option<Chain> = None;
    for round in node.time.round_after().through(at.time.round_before()) {
        let counts = |chain: &Chain| chain.len() > if signed.rule.waits { 0 } else { env.t };
        let inbox = spread.inbox(&policy, &execution.graph, round, lies, at.process);
        best = best.into_iter().chain(inbox.filter(counts)).min_by_key(|chain| chain.start);
        spread.advance(&policy, &execution.graph, round, lies);
    }
    // A process that relays nothing does not count down: it waits for t + 1 signers.
    let counts_down = !policy.is_passive(at.process) || spread.holders.contains(at.process);
    best.filter(|_| counts_down).map(|chain| Admission { subject, chain })
}

pub(super) fn passes(execution: &Execution, signed: &Signed, node: Node) -> Vec<Pass> {
    let entering = signed
        .records
        .iter()
        .enumerate()
        .rev()
        .filter(|(_, record)| record.entry(node.process) == node.time);
    let subjects = entering.map(|(index, record)| {
        if record.claim.is_some() { Subject::Claim(index) } else { Subject::Node(record.node) }
    });
    // A process that was cut off for long may take in thousands at once. The latest tell the story.
    let admissions = subjects
        .take(2 * execution.env.n)
        .filter_map(|subject| chain(execution, signed, node, subject));
    vec![Pass {
        conflicts: signed.conflicts(execution, node.process.at(node.time - 1)),
        admissions: admissions.collect(),
    }]
}
