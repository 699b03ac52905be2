//! Receiving omissions, from Moses and Tuttle, "Programming Simultaneous Actions Using Common
//! Knowledge", section 6.2. Everyone sends reliably, so one round makes a fact common knowledge.

use corescope_model::{Execution, Model, Node, Time, names};

use super::credits;
use crate::cores::{Cores, Source};
use crate::protocol::{JustCores, KeepsCores, Options, Protocol};
use crate::story::{Beat, Line, Mark, Story, Tone, arrivals, group, view_formula, view_in_words};

pub(super) static PROTOCOL: Protocol = Protocol {
    name: "one-round",
    title: "One round",
    summary: "When only receivers fail, last round's views are common knowledge.",
    credit: credits::MOSES_TUTTLE,
    models: &[Model::ReceiveOmission],
    pseudocode: &[
        Line::FULL_INFORMATION,
        Line { tone: Tone::Good, code: "H ← those I heard in this round" },
        Line { tone: Tone::Core, code: "core ← V(H, k)" },
    ],
    delay: |_, _| 1,
    ..Protocol::keeping_cores(execute)
};

fn core(execution: &Execution, Node { process, time }: Node) -> Source {
    match time {
        Time::START => Source::NOTHING,
        _ => Source { group: execution.graph.heard(time.round_before(), process), time: time - 1 },
    }
}

fn execute(execution: &Execution, _: &Options) -> Box<dyn KeepsCores> {
    let cores = Cores::from_sources(execution, |node| core(execution, node));
    Box::new(JustCores { cores, describe: |_, _, _| {}, story })
}

fn story(execution: &Execution, cores: &Cores, node: Node) -> Story {
    let (env, me, k) = (&execution.env, node.process, node.time - 1);
    let mut story = Story::new(PROTOCOL.pseudocode, Beat::messages(execution, node));
    story.lane = (format!("Delay of {me}"), "");
    if k < Time::START {
        return story;
    }
    story.bindings = format!("k = {k}");
    let source = core(execution, node);
    let missed = env.everyone() - source.group;
    let sentence = if missed.is_empty() {
        format!("{me} heard everyone. Senders never fail here, so all the nonfaulty did too.")
    } else {
        format!("{me} missed {} by its own fault, so it knows that it is faulty.", names(missed))
    };
    let heard = Mark::Group {
        time: k,
        members: source.group,
        tone: Tone::Good,
        letter: 'H',
        meaning: "heard",
    };
    let working = format!("H = {}", group(env, source.group));
    story.beats.push(Beat::new(1, working, sentence, vec![heard]));

    let (from, to) = (cores.of(me.at(k)).clone(), cores.of(node).clone());
    let reason = if missed.is_empty() {
        "No sender can hide a fact"
    } else {
        "It falls behind the nonfaulty"
    };
    let seen = view_in_words(env, source);
    let news = arrivals(env, &from, &to);
    let sentence = format!("{reason}: the core is {seen}.{news}");
    let label = "one round".into();
    let marks = vec![Mark::arc(k, node.time, Tone::Core, label), Mark::Core { from, to }];
    let working = format!("core = {}", view_formula(env, source));
    story.beats.push(Beat::new(2, working, sentence, marks));
    story
}
