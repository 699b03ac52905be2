//! A round of ConCon in five beats.

use corescope_model::notation::count;
use corescope_model::{Execution, Node, ProcessSet, Time, names};

use super::{Local, PROTOCOL, bad, good};
use crate::cores::Source;
use crate::story::{
    Beat, Mark, Story, Tone, arrivals, earlier_writes, indexed, view_formula, view_in_words,
};

pub(in crate::catalogue) fn tell(execution: &Execution, local: &Local, node: Node) -> Story {
    let (i, k, t) = (node.process, node.time - 1, execution.env.t);
    let mut story = Story::new(PROTOCOL.pseudocode, Beat::messages(execution, node));
    story.bindings = format!("t = {t}");
    story.lane = (format!("Horizons of {i}"), "Estimated");
    if k >= Time::START {
        story.bindings = format!("k = {k}, t = {t}");
        story.backdrop = earlier_writes(k, t, |k| Some((k, local.horizon(k))));
        story.beats.extend([
            good_beat(execution, node),
            bad_beat(execution, node),
            horizon_beat(execution, local, node),
            core_beat(execution, local, node),
        ]);
    }
    story
}

fn good_beat(execution: &Execution, node: Node) -> Beat {
    let (i, k) = (node.process, node.time - 1);
    let members = good(execution, i, k);
    let known = execution.env.everyone() - members;
    let sentence = if known.is_empty() {
        format!("{i} knows of no failure, so it trusts everyone: that is its good set G.")
    } else {
        let itself = if known.contains(i) { ", itself included" } else { "" };
        let faulty = count(known.len(), "faulty process");
        let trusted = names(members);
        format!(
            "{i} knows of {faulty}{itself}, so its good set G, those it still trusts, is {trusted}."
        )
    };
    let marks = vec![Mark::trusted(k, members, 'G')];
    Beat::new(1, format!("{}({k}) = {members}", indexed("G", i)), sentence, marks)
}

fn bad_beat(execution: &Execution, node: Node) -> Beat {
    let (i, k) = (node.process, node.time - 1);
    let (trusted, members) = (good(execution, i, k), bad(execution, i, k));
    let mut sentence = if members.is_empty() {
        format!("Nobody in G knew of a failure at time {k}, so the bad set B is empty.")
    } else {
        format!(
            "Pooling what G knew at time {k} exposes {}: that is the bad set B.",
            names(members)
        )
    };
    let uncounted = execution.env.everyone() - trusted - members;
    if !uncounted.is_empty() {
        sentence += &format!(" What {i} knows of {} does not count yet.", names(uncounted));
    }
    let marks = vec![
        Mark::Pool {
            from: trusted & execution.graph.heard(k.round_after(), i),
            to: node,
            tone: Tone::Good,
        },
        Mark::exposed(k, members, 'B'),
    ];
    let knowers = Source { group: trusted, time: k };
    Beat::new(2, format!("{}({k}) = {members}", indexed("B", i)), sentence, marks).asking(
        members,
        knowers,
        Some(i),
        Time::START,
    )
}

fn horizon_beat(execution: &Execution, local: &Local, node: Node) -> Beat {
    let (i, k, t) = (node.process, node.time - 1, execution.env.t);
    let (b, horizon) = (bad(execution, i, k).len(), local.horizon(k));
    let previous = (k > Time::START).then(|| local.horizon(k - 1));
    let cause = match previous {
        Some(previous) if horizon < previous => {
            format!("B grew so much that this horizon is earlier than the last, {previous}")
        }
        Some(previous) if horizon > previous + 1 => {
            "B has shrunk, as a faulty process's may".into()
        }
        Some(previous) if horizon == previous => "B grew by one, which saves a round".into(),
        _ if b == t => "No failure is left to hide".into(),
        _ => format!("{} could still be hiding", count(t - b, "failure")),
    };
    let sentence =
        format!("{cause}: what G saw by time {k} will be in the core by time {horizon}.");
    let marks = Mark::estimate(k, horizon, Tone::Horizon, format!("horizon {horizon}"));
    let working = format!("{}({k}) = {k} + 1 + {t} − {b} = {horizon}", indexed("horizon", i));
    Beat::new(3, working, sentence, marks)
}

fn core_beat(execution: &Execution, local: &Local, node: Node) -> Beat {
    let (env, now) = (&execution.env, node.time);
    let source = local.core(execution, now);
    let (from, to) = (local.core(execution, now - 1).view(execution), source.view(execution));
    let c = source.time;
    let mut marks = Vec::new();
    let (working, sentence) = if source.group == ProcessSet::EMPTY {
        let sentence =
            format!("No horizon of {} falls on time {now}, so its core is empty.", node.process);
        (format!("c = {c}, so the core is empty"), sentence)
    } else {
        // With all t failures known, the new horizon is also the critical one, and has its label.
        let label = if c + 1 == now { String::new() } else { format!("critical time {c}") };
        marks = Mark::estimate(c, now, Tone::Core, label);
        let core = view_in_words(env, source);
        let news = arrivals(env, &from, &to);
        let sentence =
            format!("The horizon set for time {c} has arrived, so the core is now {core}.{news}");
        (format!("c = {c},  core = {}", view_formula(env, source)), sentence)
    };
    marks.push(Mark::Core { from, to });
    Beat::new(4, working, sentence, marks)
}
