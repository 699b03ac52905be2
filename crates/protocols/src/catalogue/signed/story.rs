//! A round of a signature-chain protocol.

use corescope_model::notation::{count, list, quote};
use corescope_model::{Execution, Input, Node, ProcessSet, Time, sorting};

use super::chain::{Admission, Chain, Subject};
use super::claims::Record;
use super::{Pass, Signed, claims};
use crate::protocol::KeepsCores;
use crate::story::{Beat, Mark, Question, Story, Tone, entering};

/// How many countdowns one beat shows.
const COUNTDOWNS: usize = 3;
/// How many rounds back the nodes beyond a hole in a core are drawn.
const ISLANDS: i32 = 40;

pub(super) fn tell(execution: &Execution, signed: &Signed, node: Node) -> Story {
    let (env, me, now) = (&execution.env, node.process, node.time);
    let mut story = Story::new(signed.pseudocode, messages(execution, node));
    story.bindings = format!("k = {now}, t = {}, and D is a chain's signers", env.t);
    story.lane = (format!("Chains of {me}"), "");
    if now == Time::START {
        return story;
    }
    let last_line = story.pseudocode.len() - 1;
    if signed.rule.waits {
        story.beats.push(countdown_beat(execution, signed, node));
    }
    let passes = signed.passes(execution, node);
    story.backdrop.push(Mark::Conflicts(passes[0].conflicts.clone()));
    for (number, pass) in passes.iter().enumerate() {
        if let Some(survey) = signed.rule.survey {
            let (working, finding) = survey(&pass.conflicts, env.t);
            let graph = if number == 0 {
                "The conflict graph of the core"
            } else {
                "The core has grown. Its new graph"
            };
            let sentence = format!(
                "{graph} has {} and {finding}.",
                count(pass.conflicts.edges().count(), "edge")
            );
            let marks = vec![Mark::Conflicts(pass.conflicts.clone())];
            story.beats.push(Beat::new(1, working, sentence, marks));
        }
        let mut beat = accepting_beat(execution, signed, node, pass, last_line - 1);
        if passes[number + 1..].iter().any(|later| !later.admissions.is_empty()) {
            beat.marks.retain(|mark| !matches!(mark, Mark::Arc { .. }));
        }
        story.beats.push(beat);
    }
    story.beats.push(core_beat(execution, signed, node, last_line));
    story
}

fn messages(execution: &Execution, node: Node) -> Beat {
    let mut beat = Beat::messages(execution, node);
    let arriving = execution.env.lies.iter().filter(|lie| {
        lie.round.end() == node.time
            && (lie.to & execution.graph.reached(lie.round, lie.from)).contains(node.process)
    });
    for lie in arriving.take(2) {
        beat.sentence += &match lie.flaw(execution.faulty).map(|flaw| flaw.to_string()) {
            Some(flaw) => format!(" It refuses a chain from {}: {flaw}.", lie.from),
            None => {
                format!(" {} tells it that {} claims {}.", lie.from, lie.node().process, lie.claim)
            }
        };
    }
    beat
}

fn countdown_beat(execution: &Execution, signed: &Signed, node: Node) -> Beat {
    let (t, now) = (execution.env.t, node.time);
    let recent = execution.facts.iter().rev().skip_while(|fact| fact.node.time >= now).take(50);
    let pending: Vec<(&Input, Chain)> = recent
        .filter_map(|fact| Some((fact, signed.soonest(execution, node, fact)?.chain)))
        .take(COUNTDOWNS)
        .collect();
    let Some(&(fact, chain)) = pending.first() else {
        let sentence = format!(
            "No input is counting down. A chain with one signature would be due at time {}.",
            now + t as i32
        );
        return Beat::new(1, "no input is waiting".into(), sentence, Vec::new());
    };
    let left = |chain: Chain| count((chain.due(t).0 - now.0) as usize, "round");
    let working = list(
        pending.iter().map(|&(fact, chain)| format!("{} in {}", quote(&fact.value), left(chain))),
    );
    let (arrival, d) = (chain.arrival(), chain.len());
    let value = quote(&fact.value);
    let signatures = count(d, "signature");
    let sentence = format!(
        "{value} came with {signatures} at time {arrival}, so it is due at {arrival} + {t} + 1 − {d} = {}.",
        chain.due(t)
    );
    let arc = |&(fact, chain): &(&Input, Chain)| {
        let label = format!("{} due {}", quote(&fact.value), chain.due(t));
        Mark::arc(chain.arrival(), chain.due(t), Tone::Horizon, label)
    };
    Beat::new(1, working, sentence, pending.iter().map(arc).collect())
}

fn accepting_beat(
    execution: &Execution,
    signed: &Signed,
    node: Node,
    pass: &Pass,
    line: usize,
) -> Beat {
    let me = node.process;
    let new: Vec<&Input> = new_facts(execution, signed, node).collect();
    let brings_news = |admission: &Admission| {
        new.iter().any(|fact| {
            signed
                .subjects_of(execution, fact)
                .into_iter()
                .any(|it| signed.carries(execution, admission, it))
        })
    };
    let Some(&shown) = pass.admissions.iter().max_by_key(|&it| (brings_news(it), it.chain.start))
    else {
        let sentence = format!("No chain that {me} can accept now brings anything new.");
        return Beat::new(line, "nothing new".into(), sentence, Vec::new());
    };
    let (chain, (origin, claim)) = (shown.chain, signed.content(shown.subject));
    let cargo = match claim {
        None if signed.sent.is_none() => {
            format!("all that {} had seen by time {}", origin.process, origin.time)
        }
        _ => claims::describe(origin, claim),
    };
    let verdict = signed.verdict(execution, &pass.conflicts, me, chain);
    let sentence = format!(
        "{me} accepts a chain signed by {}: {verdict}. It carries {cargo}.",
        list(chain.order())
    );
    let label = match (node.time.0 - chain.arrival().0) as usize {
        0 => count(chain.len(), "signature"),
        waited => format!(
            "{}, then {} of waiting",
            count(chain.len(), "signature"),
            count(waited, "round")
        ),
    };
    let marks =
        vec![Mark::Chain(chain.path(me)), Mark::arc(chain.start, node.time, Tone::Core, label)];
    let mut beat = Beat::new(line, format!("D = {}:  {verdict}", chain.signers), sentence, marks);
    let mut asked = ProcessSet::EMPTY;
    for (origin, claim) in pass.admissions.iter().map(|admission| signed.content(admission.subject))
    {
        if !asked.contains(origin.process) {
            asked = asked.with(origin.process);
            beat.questions.push(Question::admitted(me, origin, claim.cloned()));
        }
    }
    sorting::sort_by_key(&mut beat.questions, |question| question.about);
    beat
}

fn new_facts<'a>(
    execution: &'a Execution,
    signed: &'a Signed,
    node: Node,
) -> impl Iterator<Item = &'a Input> {
    let before = node.process.at(node.time - 1);
    let holds = move |at: Node, fact: &Input| signed.holds(execution, at, fact);
    execution.facts.iter().filter(move |fact| holds(node, fact) && !holds(before, fact))
}

fn core_beat(execution: &Execution, signed: &Signed, node: Node, line: usize) -> Beat {
    let (env, before) = (&execution.env, node.process.at(node.time - 1));
    let (from, to) = (signed.cores.of(before).clone(), signed.cores.of(node).clone());
    let entered = |record: &&Record| record.entry(node.process) == node.time;
    let (claims, nodes) = signed.records.split_at(signed.claims().len());
    let nodes =
        if signed.sent.is_some() { nodes.iter().filter(entered).count() } else { to.excess(&from) };
    let gained = match claims.iter().filter(entered).count() {
        0 => count(nodes, "node"),
        claims => format!("{} and {}", count(nodes, "node"), count(claims, "made-up claim")),
    };
    let news = entering(new_facts(execution, signed, node));
    let sentence = format!(
        "The chains accepted in this round add {gained} to the core of {}.{news}",
        node.process
    );
    let recent = (node.time - ISLANDS).max(Time::START).through(node.time);
    let recent = recent.flat_map(|time| env.everyone().iter().map(move |process| process.at(time)));
    let islands =
        recent.filter(|&it| !to.contains(it) && signed.has(execution, node, Subject::Node(it)));
    let marks = vec![
        Mark::Islands(islands.collect()),
        Mark::Conflicts(signed.conflicts(execution, node)),
        Mark::Core { from, to },
    ];
    Beat::new(line, format!("gains {gained}"), sentence, marks)
}
