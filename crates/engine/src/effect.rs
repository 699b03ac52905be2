//! What an edit did to the outcome, in words and as places to mark.

use crate::notation::{count, list, names, quote, ranges};
use crate::{Edit, Input, Time, Trace};

/// More changed inputs than this are summed up, not named.
const NAMED_INPUTS: usize = 2;
/// How many inputs are compared. Each costs a scan of the run.
const COMPARED_INPUTS: usize = 200;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Effect {
    /// What was done: "Blocked p₁ → p₄ in round 4."
    pub deed: String,
    /// What came of it: "“alarm” now enters the core at time 3, not 4."
    pub consequence: String,
    /// The times at which the shared core changed.
    pub times: Vec<Time>,
    /// The inputs that now enter the shared core at another time.
    pub inputs: Vec<Input>,
}

impl Effect {
    /// With no edits, as after an undo, the deed is left for the caller to name.
    pub fn of(edits: &[Edit], before: &Trace, after: &Trace) -> Self {
        let deeds: Vec<String> =
            edits.iter().take(2).map(|edit| deed(edit, before, after)).collect();
        let mut effect = Self { deed: deeds.join(" "), ..Self::default() };
        match edits {
            [Edit::AddInput(input)] => {
                effect.consequence = match entry(after, input) {
                    Some(time) => format!("It enters the core at time {time}."),
                    None => "It does not enter the core within this run.".into(),
                };
            }
            [Edit::RemoveInput(_) | Edit::RenameInput(..) | Edit::Title(_)] => {}
            _ => effect.compare(before, after),
        }
        effect
    }

    fn compare(&mut self, before: &Trace, after: &Trace) {
        let (old, new) = (before.run(), after.run());
        let kept = |input: &&Input| old.inputs().binary_search(input).is_ok();
        let moved = |input: &&Input| entry(before, input) != entry(after, input);
        self.inputs =
            new.inputs().iter().take(COMPARED_INPUTS).filter(kept).filter(moved).cloned().collect();
        let comparable = old.n() == new.n();
        if comparable {
            let times = Time::START.through(old.end().min(new.end()));
            self.times =
                times.filter(|&time| before.shared_core(time) != after.shared_core(time)).collect();
        }
        self.consequence = if !self.inputs.is_empty() {
            self.moved_inputs(before, after)
        } else if !self.times.is_empty() {
            self.changed_cores(before, after)
        } else if comparable && old.end() == new.end() {
            "The shared core stays the same.".into()
        } else {
            String::new()
        };
    }

    fn moved_inputs(&self, before: &Trace, after: &Trace) -> String {
        let tell = |input: &Input| {
            let value = quote(&input.value);
            match (entry(before, input), entry(after, input)) {
                (Some(old), Some(new)) => {
                    format!("{value} now enters the core at time {new}, not {old}.")
                }
                (None, Some(new)) => format!("{value} now enters the core, at time {new}."),
                (_, None) => format!("{value} no longer enters the core."),
            }
        };
        match self.inputs.len() {
            ..=NAMED_INPUTS => self.inputs.iter().map(tell).collect::<Vec<_>>().join(" "),
            len => {
                format!("{} {} moved too.", tell(&self.inputs[0]), count(len - 1, "other input"))
            }
        }
    }

    fn changed_cores(&self, before: &Trace, after: &Trace) -> String {
        let gains = |from: &Trace, to: &Trace| {
            self.times
                .iter()
                .any(|&time| to.shared_core(time).beyond(from.shared_core(time)).is_some())
        };
        let change = match (gains(before, after), gains(after, before)) {
            (true, false) => "larger",
            (false, true) => "smaller",
            _ => "different",
        };
        let noun = if self.times.len() == 1 { "time" } else { "times" };
        let times = list(ranges(self.times.iter().map(|time| time.0), 3));
        format!("The shared core is now {change} at {noun} {times}.")
    }
}

fn entry(trace: &Trace, input: &Input) -> Option<Time> {
    trace.entry(trace.reference(), input.node)
}

fn deed(edit: &Edit, before: &Trace, after: &Trace) -> String {
    let run = after.run();
    match edit {
        Edit::Toggle(edge) if !after.graph().is_blocked(*edge) => format!("Freed {edge}."),
        Edit::Toggle(edge) if run.crash_round(edge.from) != before.run().crash_round(edge.from) => {
            format!("Blocked {edge}: {} crashes.", edge.from)
        }
        Edit::Toggle(edge) => format!("Blocked {edge}."),
        Edit::Silence(process, round) => format!("Silenced {process} in round {round}."),
        Edit::Crash(process, round) => format!("{process} sends nothing from round {round} on."),
        Edit::Mend(process) => format!("Mended {process}."),
        Edit::Clear => "Freed every message.".into(),
        Edit::Randomise { seed } => format!("Seed {seed} makes {} faulty.", names(after.faulty())),
        Edit::AddInput(input) => format!("Gave {} to {}.", quote(&input.value), input.node),
        Edit::RemoveInput(input) => format!("Removed {}.", quote(&input.value)),
        Edit::RenameInput(input, value) => {
            format!("Renamed {} to {}.", quote(&input.value), quote(value))
        }
        Edit::Title(title) => format!("Named the run {}.", quote(title)),
        Edit::Processes(n) if run.t() != before.run().t() => {
            format!("Now n = {n} and t = {}.{}", run.t(), cut_off(before, after))
        }
        Edit::Processes(n) => format!("Now n = {n}.{}", cut_off(before, after)),
        Edit::MaxFaulty(t) => format!("Now t = {t}."),
        Edit::Rounds(rounds) => {
            format!("Now {}.{}", count(*rounds, "round"), cut_off(before, after))
        }
        Edit::Model(model) => model.summary().into(),
        Edit::Protocol(protocol) => format!("Now running {}.", protocol.title),
    }
}

/// Says what a smaller run had no room for.
fn cut_off(before: &Trace, after: &Trace) -> String {
    let (old, new) = (before.run(), after.run());
    let outside = |(round, loss): (crate::Round, crate::losses::Loss)| {
        let gone = round.end() > new.end() || !new.everyone().contains(loss.from);
        if gone { loss.to.len() } else { (loss.to - new.everyone()).len() }
    };
    let edges: usize = old.losses.iter().map(outside).sum();
    let inputs = old.inputs().len().saturating_sub(new.inputs().len());
    let parts = [(edges, "blocked message"), (inputs, "input")];
    let parts: Vec<String> =
        parts.iter().filter(|part| part.0 > 0).map(|part| count(part.0, part.1)).collect();
    if parts.is_empty() {
        String::new()
    } else {
        format!(" That cut off {}; Undo restores all.", list(parts))
    }
}
