//! Explanations of predictions about a run. Every sentence is read off its trace.

use corescope_model::notation::{count, quote};
use corescope_model::{Node, Process, ProcessSet, Time, names};
use corescope_protocols::{Question, Tone};
use corescope_runs::{Panel, Trace, narration, questions};

use super::shown::{Explanation, at};
use crate::lesson::Step;
use crate::measure::{Measure, Probe};

/// What is wrong with `guess`, or if there is none, why `answer` is right.
pub(super) fn of_run(
    step: &Step,
    trace: &Trace,
    answer: &str,
    guess: Option<&str>,
) -> Option<Explanation> {
    let probe = &step.goals[0].probe;
    let case = Case { step, probe, trace, me: probe.process.unwrap_or(trace.reference()) };
    guess.and_then(|guess| case.refute(guess, answer)).or_else(|| case.confirm(answer))
}

struct Case<'a> {
    step: &'a Step,
    probe: &'a Probe,
    trace: &'a Trace,
    me: Process,
}

fn time(text: &str) -> Option<Time> {
    text.parse().ok().map(Time)
}

fn set(text: &str) -> ProcessSet {
    let numbers =
        text.split(|c: char| !c.is_ascii_digit()).filter_map(|number| number.parse::<usize>().ok());
    numbers.filter_map(|number| number.checked_sub(1)).map(Process::at_index).collect()
}

impl Case<'_> {
    /// The story's own sentence on `tone`, at this process and `time`.
    fn retold(&self, time: Time, tone: Tone) -> Option<Explanation> {
        let story = narration::story_as_taught(self.trace, self.me.at(time), self.step.taught);
        let beat = story.beats.iter().rfind(|beat| story.pseudocode[beat.line].tone == tone)?;
        Some(at(self.me.at(time), beat.sentence.clone()))
    }

    fn confirm(&self, answer: &str) -> Option<Explanation> {
        let (k, me, run) = (self.probe.time, self.me, self.trace.run());
        let value = quote(&self.probe.value);
        match (self.probe.measure, time(answer)) {
            (Measure::Seen, Some(time)) => {
                let origin = self.probe.facts(self.trace).next()?.node;
                let tells = |it: &Process| self.trace.view(it.at(time - 1)).contains(origin);
                let tellers =
                    (run.everyone() - self.trace.missed(me.at(time))).iter().filter(tells);
                Some(at(
                    me.at(time),
                    format!(
                        "In round {time}, {me} hears of {value} from {}.",
                        names(tellers.collect())
                    ),
                ))
            }
            (Measure::Seen, None) => Some(at(
                me.at(run.end()),
                format!("No path of delivered messages leads from {value} to {me}."),
            )),
            (Measure::Entry, Some(time)) => {
                let fact = self.probe.facts(self.trace).next()?;
                Some(Explanation {
                    question: questions::admission(self.trace, me, fact),
                    ..self.retold(time, Tone::Core)?
                })
            }
            (Measure::Entry, None) => Some(at(
                me.at(run.end()),
                format!("When the run ends, {value} is still outside the core."),
            )),
            (Measure::Good, _) => self.retold(k + 1, Tone::Good),
            (Measure::Bad, _) => self.retold(k + 1, Tone::Bad),
            (Measure::Horizon, _) => {
                let bad = self.trace.cell(me.at(k)).set("bad")?;
                let left = run.t - bad.len();
                let sentence = format!(
                    "With B({k}) = {bad}, {} can still be spoiled, and one more must follow: {k} + {left} + 1 = {answer}.",
                    count(left, "round")
                );
                Some(at(me.at(k + 1), sentence))
            }
            (Measure::Reach, _) if self.step.tab == Some(Panel::FixedPoint) => {
                let beats = narration::walk(self.trace, me.at(k)).beats;
                Some(at(me.at(k), beats[beats.len() - 2].sentence.clone()))
            }
            (Measure::Critical | Measure::Reach | Measure::Holders, _) => {
                self.retold(k, Tone::Core)
            }
            (Measure::Decision, _) => {
                let node = me.at(run.deadline());
                Some(at(node, narration::story(self.trace, node).beats.pop()?.sentence))
            }
            _ => None,
        }
    }

    fn refute(&self, guess: &str, answer: &str) -> Option<Explanation> {
        let (k, me, value) = (self.probe.time, self.me, quote(&self.probe.value));
        let (said, truth) = (time(guess), time(answer));
        let too_soon = said
            .filter(|&said| truth.is_none_or(|truth| said < truth))
            .map(|said| me.at(said.min(self.trace.run().end())));
        let (extra, missing) =
            ((set(guess) - set(answer)).least(), (set(answer) - set(guess)).least());
        let prefixed = |prefix: String| {
            let right = self.confirm(answer)?;
            Some(Explanation { sentence: format!("{prefix} {}", right.sentence), ..right })
        };
        match self.probe.measure {
            Measure::Seen | Measure::Entry if too_soon.is_none() => {
                prefixed("It comes sooner than that.".into())
            }
            Measure::Seen => Some(at(
                too_soon?,
                format!(
                    "By time {} no path of delivered messages has led from {value} to {me}: it is outside the dashed outline.",
                    too_soon?.time
                ),
            )),
            Measure::Entry => Some(self.not_yet(too_soon?)),
            Measure::Good => Some(self.trust(extra, missing)),
            Measure::Bad => self.count(extra, missing),
            Measure::Horizon => {
                let wait = (said?.0 - k.0).max(0) as usize;
                prefixed(format!("Time {guess} would be a wait of {}.", count(wait, "round")))
            }
            Measure::Critical => prefixed(match self.trace.cell(me.at(said?)).time("horizon")? {
                horizon if horizon == k => {
                    format!("A later time has overwritten time {guess}.")
                }
                horizon => format!("The horizon of time {guess} is {horizon}, not {k}."),
            }),
            Measure::Reach => prefixed(format!(
                "Time {guess} is {} the green region.",
                if said < truth { "short of the end of" } else { "beyond" }
            )),
            Measure::Holders => {
                let other = extra.or(missing)?;
                let story = Case { me: other, ..*self }.retold(k, Tone::Core)?;
                let verb = if extra.is_some() { "lacks" } else { "holds" };
                Some(at(
                    other.at(k),
                    format!("The core of {other} {verb} {value}. {}", story.sentence),
                ))
            }
            Measure::Decision => prefixed(format!("{me} does not decide {guess}.")),
            _ => None,
        }
    }

    fn not_yet(&self, node: Node) -> Explanation {
        let (core, value) = (self.trace.core(node), quote(&self.probe.value));
        let state = match self.probe.facts(self.trace).next() {
            _ if core.is_empty() => "is still empty".into(),
            Some(fact) if fact.node.time > core.reach() => format!(
                "reaches only time {}, and {value} comes at time {}",
                core.reach(),
                fact.node.time
            ),
            _ => format!("lacks {value}, which has not reached those whose views it holds"),
        };
        at(node, format!("That is too soon. At time {} the core {state}.", node.time))
    }

    fn trust(&self, extra: Option<Process>, missing: Option<Process>) -> Explanation {
        let node = self.me.at(self.probe.time + 1);
        match (extra, missing) {
            (Some(suspect), _) => self.evidenced(
                node,
                format!("{suspect} is not in G."),
                questions::suspicion(node, suspect),
            ),
            (None, trusted) => {
                let who = names(trusted.into_iter().collect());
                at(
                    node,
                    format!(
                        "{who} is in G. No message of {who} is missing anywhere in the view of {node}, so there is no reason to drop it."
                    ),
                )
            }
        }
    }

    fn count(&self, extra: Option<Process>, missing: Option<Process>) -> Option<Explanation> {
        let (k, me) = (self.probe.time, self.me);
        let node = me.at(k + 1);
        if let Some(suspect) = missing {
            let questions = narration::story(self.trace, node)
                .beats
                .into_iter()
                .flat_map(|beat| beat.questions);
            let question = questions.into_iter().find(|it| it.about == suspect)?;
            return Some(self.evidenced(
                node,
                format!("{suspect} is in B, since someone in G knew of it by time {k}."),
                question,
            ));
        }
        let suspect = extra?;
        Some(if self.trace.cell(me.at(k)).set("good")?.contains(suspect) {
            at(
                node,
                format!(
                    "{suspect} is not in B. Nobody whom {me} trusts has missed a message of {suspect}, or heard of such a loss."
                ),
            )
        } else {
            let sentence = format!(
                "{me} does know of {suspect} by time {}, but nobody in G knew at time {k}, so it is not in B yet.",
                k + 1
            );
            Explanation {
                sentence,
                place: node,
                question: Some(questions::suspicion(node, suspect)),
            }
        })
    }

    fn evidenced(&self, place: Node, verdict: String, question: Question) -> Explanation {
        let path =
            questions::answer(self.trace, &question).map(|answer| answer.1).unwrap_or_default();
        Explanation { sentence: format!("{verdict} {path}"), place, question: Some(question) }
    }
}
