//! What a trace tells of a user's own protocol, once Python has run it.

use std::sync::Arc;

use corescope_model::notation::{list, shown};
use corescope_model::{Edge, Node, Process, ProcessSet, Time, names};
use itertools::Itertools;

use super::Trace;
use crate::cores::gather;
use crate::decision::{Decision, Moment};
use crate::properties::{Ending, Fact, Holder, Instant, Property, Verdict, Violation};
use crate::transcript::{Mistake, Transcript};

impl Trace {
    /// None for a built-in protocol, and until Python has answered.
    pub fn transcript(&self) -> Option<&Transcript> {
        self.transcript.as_deref()
    }

    pub fn shared_transcript(&self) -> Option<Arc<Transcript>> {
        self.transcript.clone()
    }

    pub fn mistake(&self) -> Option<&Mistake> {
        self.transcript()?.mistake.as_ref()
    }

    /// Whether the protocol keeps a core. One of the user's own says so only when it is run.
    pub fn keeps_core(&self) -> bool {
        self.transcript().map_or(!self.run.protocol.decides, |it| it.terms.keeps_core)
    }

    /// The transcript, if it reaches the end of the run.
    pub(super) fn completed(&self) -> Option<&Transcript> {
        self.transcript().filter(|transcript| transcript.mistake.is_none())
    }

    /// The core at `node` of a protocol in Python that keeps one, as the code has it: `{(1, 0, a)}`.
    pub fn own_core(&self, node: Node) -> Option<String> {
        let transcript = self.transcript().filter(|it| it.terms.keeps_core)?;
        let fact = |it: &Fact| format!("({}, {}, {})", it.process.number(), it.time, it.value);
        Some(format!("{{{}}}", transcript.turn(node)?.core.iter().map(fact).join(", ")))
    }

    pub(super) fn own_decision(&self, process: Process) -> Option<Decision> {
        let transcript = self.transcript()?;
        self.run.times().map(|time| process.at(time)).find_map(|node| {
            Some(Decision::in_python(node, transcript.turn(node)?.decision.as_ref()?))
        })
    }

    pub(super) fn on_own(&self) -> Vec<(Property, Verdict)> {
        let Some(transcript) = self.completed() else { return Vec::new() };
        let (run, terms) = (&self.run, &transcript.terms);
        let decisions =
            self.decisions().iter().filter(|it| !self.execution.traitors().contains(it.process));
        // Until Python has answered an edit, the transcript may be of a run with other processes.
        let mut initial = transcript.initial.clone();
        initial.resize(run.n, String::new());
        let ending = Ending {
            nonfaulty: self.execution.nonfaulty(),
            deadline: terms.deadline(self.faulty().len(), run.end()),
            initial: &initial,
            has_traitors: run.model.has_traitors(),
            decisions: &decisions.cloned().collect::<Vec<_>>(),
        };
        let first_due = Time(run.t as i32 + 1);
        let verdict = |property| match property {
            Property::Check if transcript.check == Some(true) => Verdict::Holds,
            Property::Check => Verdict::Violated(Violation::at(
                self.reference().at(run.end()),
                "The function check returns a false value for this run.".into(),
            )),
            Property::Completeness if run.end() < first_due => Verdict::NotYetDue(first_due),
            _ if terms.keeps_core => self.flaw_in_cores(transcript, property).into(),
            _ => ending.violation(property).into(),
        };
        terms.properties().into_iter().map(|property| (property, verdict(property))).collect()
    }

    fn flaw_in_cores(&self, transcript: &Transcript, property: Property) -> Option<Violation> {
        let (run, inputs) = (&self.run, self.run.inputs_as_facts());
        let first_seen = |process: Process, node: Node| {
            let sees = |&time: &Time| self.execution.views.seen_by(node, time).contains(process);
            node.time.through(run.end()).find(sees)
        };
        let of =
            |process| inputs.iter().map(|it| first_seen(process, it.process.at(it.time))).collect();
        let seen: Vec<Vec<Option<Time>>> = run.everyone().iter().map(of).collect();
        run.times().find_map(|time| {
            let holder = |process: Process| {
                let core = &transcript.turn(process.at(time))?.core;
                Some(Holder { process, core, seen: &seen[process.index()] })
            };
            let holders =
                (run.everyone() - self.execution.traitors()).iter().filter_map(holder).collect();
            let nonfaulty = self.execution.nonfaulty();
            Instant { time, t: run.t, nonfaulty, inputs: &inputs, holders }.violation(property)
        })
    }

    /// What the nonfaulty decide, and when.
    pub(super) fn own_moment(&self) -> Option<Moment> {
        self.completed().filter(|transcript| !transcript.terms.keeps_core)?;
        let nonfaulty = self.execution.nonfaulty();
        let made = self.decisions().iter().filter(|it| nonfaulty.contains(it.process));
        // Those who decide the same may write it differently, and the first one's text stands for all.
        let text = |of: &Decision| made.clone().find(|it| it.agrees_with(of)).map(|it| &it.value);
        let camps =
            gather(made.clone().filter_map(|it| Some((text(it)?, ProcessSet::only(it.process)))));
        let times: Vec<Time> = made.clone().map(|it| it.time).sorted().dedup().collect();
        let idle = nonfaulty - made.map(|it| it.process).collect();
        let (flag, sentence) = match (&camps[..], &times[..]) {
            ([], _) => (None, "No nonfaulty process decides within this run.".into()),
            ([(value, camp)], _) if !idle.is_empty() => (
                None,
                format!(
                    "Of the nonfaulty, only {} ever decided, on {}.",
                    names(*camp),
                    shown(value)
                ),
            ),
            ([(value, _)], &[time]) => {
                let phrase = format!("decide {}", shown(value));
                (Some((time, phrase.clone())), format!("The nonfaulty {phrase} at time {time}."))
            }
            ([(value, _)], _) => {
                (None, format!("The nonfaulty decide {}, at times {}.", shown(value), list(times)))
            }
            _ => {
                let camps = camps
                    .iter()
                    .map(|(value, camp)| format!("{} at {}", shown(value), names(*camp)));
                let sentence = format!("The nonfaulty split: {}.", camps.take(4).join(", but "));
                (times.last().map(|&time| (time, "split".into())), sentence)
            }
        };
        Some(Moment { flag, baseline: None, sentence })
    }

    /// A lie that the receiver of `edge` might believe: another message of the same round.
    pub(super) fn plausible_lie(&self, edge: Edge) -> Option<String> {
        let transcript = self.transcript()?;
        let truth = transcript.sent(edge);
        let other = transcript.sent_in(edge.round).find(|&it| Some(it) != truth);
        other.map(String::from).or_else(|| {
            // All say the same, so the last bit of that is flipped.
            let (truth, place) = (truth?, truth?.rfind(['0', '1'])?);
            let flipped = if truth[place..].starts_with('0') { '1' } else { '0' };
            Some(format!("{}{flipped}{}", &truth[..place], &truth[place + 1..]))
        })
    }
}
