//! A round of the Queen algorithm, beat by beat.

use corescope_model::notation::{count, shorten, shown};
use corescope_model::{Environment, Execution, Node, ProcessSet, Time, names};

use super::{PROTOCOL, Queen, Tally, deadline, is_second, queen_of};
use crate::story::{Beat, Mark, Story};

/// n/2 + t.
fn threshold(env: &Environment) -> String {
    format!("{}{}", env.n / 2 + env.t, if env.n % 2 == 1 { ".5" } else { "" })
}

pub(super) fn tell(queen: &Queen, execution: &Execution, node: Node) -> Story {
    let (env, me) = (&execution.env, node.process);
    let value = shown(queen.value(node));
    let sentence = format!(
        "{me} starts with {value}. There are t + 1 = {}, so with at most t traitors, one has an honest queen.",
        count(env.t + 1, "phase")
    );
    let mut story = Story::new(
        PROTOCOL.pseudocode,
        Beat::new(0, format!("my value is {value}"), sentence, Vec::new()),
    );
    let crown = |time: Time| Mark::Crown(queen_of(time.round_after()).at(time));
    story.backdrop = Time(1).through(deadline(env).min(env.end())).step_by(2).map(crown).collect();
    story.bindings = format!("n/2 + t = {}", threshold(env));
    if node.time == Time::START {
        return story;
    }

    let round = node.time.round_before();
    let tally = queen.tally(execution, node);
    story.bindings += &format!(", and the queen is {}", queen_of(round));
    story.lane = (format!("Votes of {me}"), "");
    let votes = Mark::Votes {
        entries: queen.vector(execution, node),
        majority: shorten(tally.majority, 8),
        threshold: threshold(env),
    };
    if is_second(round) {
        story.backdrop.push(votes);
        story.beats = second_round(queen, execution, node, tally).into();
    } else {
        story.beats = first_round(queen, execution, node, tally).into();
        story.beats[1].marks.push(votes);
    }
    if node.time == deadline(env) {
        let sentence = format!("That was the last phase, so {me} decides {value}.");
        story.beats.push(Beat::new(4, queen.decide(node).phrase(), sentence, Vec::new()));
    }
    story
}

fn first_round(queen: &Queen, execution: &Execution, node: Node, tally: Tally) -> [Beat; 2] {
    let (env, me) = (&execution.env, node.process);
    let (own, vector) = (shown(queen.value(me.at(node.time - 1))), queen.vector(execution, node));
    let liars: ProcessSet =
        env.everyone().iter().filter(|from| vector[from.index()].is_lie).collect();
    let deceit = if liars.is_empty() {
        String::new()
    } else {
        format!(" {me} is misled by {}, and cannot tell.", names(liars))
    };
    let phase = queen_of(node.time.round_before()).number();
    let (majority, votes) = (shown(tally.majority), count(tally.copies, "vote"));
    let sentence = if 2 * tally.copies > env.n {
        format!("{me} counts {votes} of {} for {majority}, so that is its majority m.", env.n)
    } else {
        format!("No value has more than half of the votes at {me}, so its m is 0.")
    };
    [
        Beat::exchange(
            0,
            node,
            format!("my value is {own}"),
            format!("Phase {phase} begins, and everyone sends its value.{deceit}"),
        ),
        Beat::new(1, format!("m = {majority}, with {votes}"), sentence, Vec::new()),
    ]
}

fn second_round(queen: &Queen, execution: &Execution, node: Node, tally: Tally) -> [Beat; 2] {
    let (me, edge) = (node.process, Queen::royal_edge(node));
    let (decree, truth) = (shown(queen.decree(execution, node)), shown(queen.value(edge.tail())));
    let heard = match edge.from {
        from if from == me => format!("{me} is the queen, and hears herself: {decree}."),
        from if execution.graph.is_blocked(edge) => {
            format!("The queen, {from}, sends {me} nothing, which counts as 0.")
        }
        from if decree != truth => format!(
            "The queen, {from}, is a traitor. Her m is {truth}, but she tells {me} {decree}."
        ),
        from => format!("The queen, {from}, tells {me} her majority: {decree}."),
    };
    let (copies, bar, value) = (tally.copies, threshold(&execution.env), shown(queen.value(node)));
    let (working, sentence) = if tally.firm {
        (
            format!("{copies} > {bar}: keep {value}"),
            format!("{me} has more than {bar} votes for {value}, so it ignores the queen."),
        )
    } else {
        (
            format!("{copies} ≤ {bar}: take {value}"),
            format!(
                "{me} has only {} for its m, so it takes the queen's {value}.",
                count(copies, "vote")
            ),
        )
    };
    [
        Beat::exchange(2, node, format!("the queen says {decree}"), heard),
        Beat::new(3, working, sentence, Vec::new()),
    ]
}
