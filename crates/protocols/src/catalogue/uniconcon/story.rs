//! A round of UniConCon: whom a process leans on, and whose horizon it replays.

use corescope_model::notation::count;
use corescope_model::{Execution, Node, ProcessSet, Time, names};

use super::{Instance, Ledger, PROTOCOL, Sets, Table, Write};
use crate::cores::Source;
use crate::story::{
    Beat, Mark, Story, Tone, arrivals, earlier_writes, indexed, view_formula, view_in_words,
};

pub(super) fn tell(execution: &Execution, instance: &Instance<Table>, node: Node) -> Story {
    let (z, k, t) = (node.process, node.time - 1, execution.env.t);
    let mut story = Story::new(PROTOCOL.pseudocode, Beat::messages(execution, node));
    story.lane = (format!("Replays of {z}"), "Estimated");
    if k >= Time::START {
        story.bindings = format!("k = {k}, t = {t}");
        story.backdrop =
            earlier_writes(k, t, |k| instance.write(z, k).map(|write| (write.value, write.slot)));
        story.beats.extend([
            sets_beat(instance, node),
            leaning_beat(instance, node),
            replay_beat(instance, node),
            core_beat(execution, instance, node),
        ]);
    }
    story
}

fn sets_beat(instance: &Instance<Table>, node: Node) -> Beat {
    let (z, k) = (node.process, node.time - 1);
    let Sets { good, bad } = instance.ledger.sets(z, k);
    let working = format!("{}({k}) = {good},  {}({k}) = {bad}", indexed("G", z), indexed("B", z));
    let trusted = names(good);
    let failures = count(bad.len(), "failure");
    let sentence = format!("{z} trusts {trusted}, who knew of {failures} at time {k}.");
    let marks = vec![Mark::trusted(k, good, 'G'), Mark::exposed(k, bad, 'B')];
    let knowers = Source { group: good, time: k };
    Beat::new(1, working, sentence, marks).asking(bad, knowers, Some(z), Time::START)
}

fn leaning_beat(instance: &Instance<Table>, node: Node) -> Beat {
    let (z, k) = (node.process, node.time - 1);
    let j = instance.chosen(z, k);
    let whom = if j == z { "itself".into() } else { j.to_string() };
    let sentence = format!(
        "{z} leans on {whom}. Nobody it trusts has caught {j} failing, so what {j} knew a round \
         earlier has reached all the nonfaulty."
    );
    let members = ProcessSet::only(j);
    let marks = vec![
        Mark::Group { time: k, members, tone: Tone::View, letter: 'j', meaning: "leant on" },
        Mark::Pool { from: members, to: node, tone: Tone::View },
    ];
    Beat::new(2, format!("j = {j}"), sentence, marks)
}

fn replay_beat(instance: &Instance<Table>, node: Node) -> Beat {
    let (z, k, t) = (node.process, node.time - 1, instance.t);
    let Some(Write { slot, value }) = instance.write(z, k) else {
        let sentence =
            format!("It is too early: there is no horizon from two rounds back for {z} to replay.");
        return Beat::new(5, "nothing to replay yet".into(), sentence, Vec::new());
    };
    let back = (k.0 - value.0) as usize;
    let whose = if back == 0 { z } else { instance.chosen(z, k) };
    let Sets { good, bad } = instance.ledger.sets(whose, value);
    let b = bad.len();
    let sentence = match back {
        0 => format!(
            "All t = {t} failures are exposed, so G is surely nonfaulty and {z} need not wait."
        ),
        1 => format!(
            "At time {value} {whose} had t − 1 failures in B, so its horizon is now, and {z} replays it."
        ),
        _ => format!(
            "{z} replays the horizon that {whose} set for time {value}, old enough for all to know it."
        ),
    };
    let mut marks = Mark::estimate(value, slot, Tone::Horizon, format!("{whose}'s horizon {slot}"));
    let working =
        format!("{}({value}) = {value} + 1 + {t} − {b} = {slot}", indexed("horizon", whose));
    if back == 0 {
        return Beat::new(3, working, sentence, marks);
    }
    marks.extend([Mark::trusted(value, good, 'G'), Mark::exposed(value, bad, 'B')]);
    Beat::new(3 + back, working, sentence, marks)
}

fn core_beat(execution: &Execution, instance: &Instance<Table>, node: Node) -> Beat {
    let (env, now) = (&execution.env, node.time);
    let source = instance.core(node);
    let from = instance.core(node.process.at(now - 1)).view(execution);
    let to = source.view(execution);
    let c = source.time;
    if c == Time::NONE {
        let sentence = format!("No replayed horizon falls on time {now}, so the core is empty.");
        let working = format!("c = {c}, so the core is empty");
        return Beat::new(6, working, sentence, vec![Mark::Core { from, to }]);
    }
    let core = view_in_words(env, source);
    let news = arrivals(env, &from, &to);
    let sentence = format!(
        "The critical time is {c}, so the core is {core}. Faulty processes get the same.{news}"
    );
    let just_written = instance.write(node.process, now - 1).is_some_and(|write| write.slot == now);
    let label = if just_written { String::new() } else { format!("critical time {c}") };
    let mut marks = Mark::estimate(c, now, Tone::Core, label);
    marks.push(Mark::Core { from, to });
    Beat::new(6, format!("c = {c},  core = {}", view_formula(env, source)), sentence, marks)
}
