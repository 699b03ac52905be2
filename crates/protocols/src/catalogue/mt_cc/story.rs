//! A round of mt-CC: the window slides, and its oldest instance feeds the core.

use corescope_model::notation::{count, subscript};
use corescope_model::{Execution, Node, Time, names};

use super::{feeder, instance, window};
use crate::catalogue::uniconcon::{Ledger, Sets};
use crate::cores::{Cores, Source};
use crate::story::{Beat, Line, Mark, Story, Weight, arrivals, group, view_formula, view_in_words};

/// How many instances the lane has room for, under the window.
const BARS: usize = 3;

fn name(start: Time) -> String {
    format!("UCC{}", subscript(start.index()))
}

pub(in crate::catalogue) fn tell(
    execution: &Execution,
    cores: &Cores,
    node: Node,
    pseudocode: &[Line],
) -> Story {
    let env = &execution.env;
    let mut story = Story::new(pseudocode, Beat::messages(execution, node));
    story.lane = ("Instances of UCC".into(), "");
    story.bindings = format!("now = {}, m = {}, t = {}", node.time, window(env), env.t);
    if node.time > Time::START {
        let feeding = instance(execution, node.time);
        let source = feeding.core(node);
        story.beats.extend([
            window_beat(execution, node.time),
            instances_beat(execution, node, feeding.ledger.sets(node.process, node.time - 1)),
            feeding_beat(execution, node.time, source),
            joining_beat(execution, cores, node),
        ]);
    }
    story
}

fn window_beat(execution: &Execution, now: Time) -> Beat {
    let env = &execution.env;
    let (s, m, t) = (feeder(env, now), window(env), env.t);
    let failing = env.blamed_in(s.round_after(), now.round_before());
    let recovered = env.blamed_in(Time::START.round_after(), s.round_before()) - failing;
    let mut sentence =
        format!("In the window since time {s}, {} failed, and t = {t} may.", names(failing));
    if !recovered.is_empty() {
        sentence += &format!(" The older failures of {} are forgotten.", names(recovered));
    }
    let label = format!("window: {} of {t} failed", failing.len());
    let mark = Mark::Window { from: s, to: now, label };
    Beat::new(1, format!("s = max(0, {now} − {m}) = {s}"), sentence, vec![mark])
}

fn instances_beat(execution: &Execution, node: Node, Sets { good, bad }: Sets) -> Beat {
    let (env, k) = (&execution.env, node.time - 1);
    let s = feeder(env, node.time);
    let running = s.through(k).count();
    let bar = |(row, start): (usize, Time)| {
        let label = match row {
            0 => format!("{} feeds the core", name(start)),
            _ if row + 1 == BARS && running > BARS => {
                format!("{} and {} more", name(start), running - BARS)
            }
            _ => name(start),
        };
        let weight = if row == 0 { Weight::Current } else { Weight::Standing };
        Mark::Bar { from: start, to: start + window(env) as i32, row: row + 1, weight, label }
    };
    let mut marks: Vec<Mark> = s.through(k).take(BARS).enumerate().map(bar).collect();
    marks.extend([Mark::trusted(k, good, 'G'), Mark::exposed(k, bad, 'B')]);
    let working = format!("{}:  G = {},  B = {bad}", name(s), group(env, good));
    let instances = count(running, "instance");
    let oldest = name(s);
    let exposed = names(bad);
    let sentence = format!(
        "{} runs {instances} of UniConCon. The oldest, {oldest}, counts failures since time {s} and has {exposed} in B.",
        node.process
    );
    let knowers = Source { group: good, time: k };
    Beat::new(2, working, sentence, marks).asking(bad, knowers, Some(node.process), s)
}

fn feeding_beat(execution: &Execution, now: Time, source: Source) -> Beat {
    let (env, name) = (&execution.env, name(feeder(&execution.env, now)));
    if source.time == Time::NONE {
        let sentence =
            format!("No horizon of {name} falls on time {now}, so it has nothing to add.");
        return Beat::new(3, "C is empty".into(), sentence, Vec::new());
    }
    let core = view_in_words(env, source);
    let sentence =
        format!("The critical time of {name} is {}, so its core is {core}.", source.time);
    let working = format!("C = {}", view_formula(env, source));
    Beat::new(3, working, sentence, vec![Mark::Target(source.view(execution))])
}

fn joining_beat(execution: &Execution, cores: &Cores, node: Node) -> Beat {
    let env = &execution.env;
    let (from, to) = (cores.of(node.process.at(node.time - 1)).clone(), cores.of(node).clone());
    let gained = count(to.excess(&from), "node");
    let sentence = if from != to {
        let feeder = name(feeder(env, node.time));
        let news = arrivals(env, &from, &to);
        format!(
            "The core of {feeder} adds {gained} to the old core, for every process alike.{news}"
        )
    } else if window(env) <= env.t && node.time.index() >= window(env) {
        "The core does not grow. With m ≤ t, an instance may end before any horizon arrives.".into()
    } else {
        "The core stays as it was, and a new instance starts.".into()
    };
    Beat::new(4, format!("gains {gained}"), sentence, vec![Mark::Core { from, to }])
}
