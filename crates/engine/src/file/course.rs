//! Reading exercises and lessons.

use corescope_model::notation::quote;
use corescope_model::{MAX_PROCESSES, MAX_ROUNDS, Process, ProcessSet, Time};

use super::decode::decode;
use super::field::{Field, Object};
use super::heading::format_of;
use super::{EXERCISE, FileError};
use crate::course::{Exercise, Goal, Lesson, Measure, Probe, Step, Subject};
use crate::document::{Document, Place};
use crate::properties::Property;
use crate::run::Run;
use crate::trace::Trace;

const MAX_GOALS: usize = 20;

impl Exercise {
    pub fn from_json(bytes: &[u8]) -> Result<Self, FileError> {
        let text = decode(bytes)?;
        Self::read(&Field::root(&text)?.object()?, &text)
    }

    pub(super) fn read(file: &Object, source: &str) -> Result<Self, FileError> {
        format_of(file, &[EXERCISE])?;
        file.allow(&[
            "format", "version", "title", "task", "hint", "start", "at", "goals", "par", "solution",
        ])?;
        let start = file.required("start")?.object()?;
        let run = Trace::new(Run::read(&start)?);
        let par =
            file.optional("par").map(|field| field.number("a number of messages", 0..=1_000_000));
        let solution =
            file.optional("solution").map(|field| Run::read(&start.overlaid(&field.object()?)));
        Ok(Self {
            title: file.required("title")?.text()?,
            task: file.required("task")?.text()?,
            hint: file.text_or_empty("hint")?,
            goals: goals(file.required("goals")?, Some(&run))?,
            start: run.run().clone(),
            place: file.optional("at").map(place).transpose()?,
            par: par.transpose()?.map(|par| par as usize),
            solution: solution.transpose()?,
            source: source.into(),
        })
    }
}

impl Lesson {
    pub fn from_json(bytes: &[u8]) -> Result<Self, FileError> {
        let text = decode(bytes)?;
        let file = Field::root(&text)?.object()?;
        file.allow(&["title", "steps"])?;
        let (mut steps, mut latest) = (Vec::new(), None);
        for entry in file.required("steps")?.list()? {
            let entry = entry.object()?;
            entry.allow(&[
                "say",
                "open",
                "change",
                "at",
                "tab",
                "lines",
                "goals",
                "choices",
                "outcome",
                "outcome_at",
                "after",
            ])?;
            // Without a file of its own, a step changes the one that the last step began with.
            let start = match latest.filter(|_| entry.optional("open").is_none()) {
                Some(latest) => changed(&latest, &entry, "change")?,
                None => entry.required("open")?.object()?,
            };
            steps.push(Step {
                say: entry.required("say")?.text()?,
                start: Document::read(&start)?,
                place: entry.optional("at").map(place).transpose()?,
                tab: entry.optional("tab").map(Field::text).transpose()?,
                lines: entry
                    .optional("lines")
                    .map(|field| Ok(field.number("a number of lines", 1..=9)? as usize))
                    .transpose()?,
                goals: goals(entry.required("goals")?, None)?,
                choices: entry
                    .optional("choices")
                    .map_or(Ok(Vec::new()), |field| field.each(Field::text))?,
                outcome: Document::read(&changed(&start, &entry, "outcome")?)?,
                outcome_place: entry.optional("outcome_at").map(place).transpose()?,
                after: entry.required("after")?.text()?,
            });
            latest = Some(start);
        }
        Ok(Self { title: file.required("title")?.text()?, steps })
    }
}

fn changed<'a>(base: &Object<'a>, entry: &Object<'a>, key: &str) -> Result<Object<'a>, FileError> {
    Ok(match entry.optional(key) {
        Some(change) => base.overlaid(&change.object()?),
        None => base.clone(),
    })
}

fn process(field: &Field) -> Result<Process, FileError> {
    field.process(MAX_PROCESSES)
}

fn time(field: &Field) -> Result<Time, FileError> {
    Ok(Time(field.number("a time", 0..=MAX_ROUNDS as i64)? as i32))
}

fn place(field: &Field) -> Result<Place, FileError> {
    match &field.list()?.take(3).collect::<Vec<_>>()[..] {
        [who, when] => Ok(process(who)?.at(time(when)?)),
        _ => Err(field.expected("a process and a time")),
    }
}

/// An exercise's goals have to make sense on its `start`.
fn goals(field: &Field, start: Option<&Trace>) -> Result<Vec<Goal>, FileError> {
    let goals: Vec<Goal> = field
        .list()?
        .take(MAX_GOALS + 1)
        .map(|entry| goal(&entry, start))
        .collect::<Result<_, _>>()?;
    if (1..=MAX_GOALS).contains(&goals.len()) {
        Ok(goals)
    } else {
        Err(field.expected(format!("1 to {MAX_GOALS} goals")))
    }
}

fn goal(whole: &Field, start: Option<&Trace>) -> Result<Goal, FileError> {
    let entry = whole.object()?;
    let (measure, _, needed) = entry.required("measure")?.choice(Measure::ALL, |it| it.1)?;
    entry.allow(&[&["measure", "say", "process", "is", "at_least", "at_most"], needed].concat())?;
    needed.iter().try_for_each(|key| entry.required(key).map(drop))?;
    let bound = |key| {
        entry.optional(key).map(|field| field.number("a whole number", -1..=1_000_000)).transpose()
    };
    let expected = |field: &Field| match measure {
        Measure::Good | Measure::Bad | Measure::Faulty => {
            Ok(field.one_or_more::<_, ProcessSet>(process)?.to_string())
        }
        Measure::Verdict => {
            field.choice(&["holds", "violated", "not yet due"], |name| name).map(String::from)
        }
        _ => field.text(),
    };
    let probe = Probe {
        measure,
        value: entry.text_or_empty("value")?,
        process: entry.optional("process").map(process).transpose()?,
        time: entry.optional("time").map_or(Ok(Time::START), time)?,
        property: entry
            .optional("property")
            .map_or(Ok(Property::Accuracy), |field| field.choice(Property::ALL, Property::name))?,
    };
    let goal = Goal {
        probe,
        say: entry.optional("say").map(Field::text).transpose()?,
        is: entry.optional("is").map(expected).transpose()?,
        at_least: bound("at_least")?,
        at_most: bound("at_most")?,
    };
    let unknown = |start: &Trace| {
        measure == Measure::Entry
            && !start.run().model.has_lies()
            && start.facts().iter().all(|fact| fact.value != goal.probe.value)
    };
    let cause = if goal.is.is_none() && goal.at_least.or(goal.at_most).is_none() {
        "give \"is\", \"at_least\" or \"at_most\"".into()
    } else if start.is_some_and(unknown) {
        format!("the start has no input {}; check its spelling", quote(&goal.probe.value))
    } else if start.is_some_and(|start| {
        measure != Measure::Decision && goal.probe.read(Subject::Run(start)).is_none()
    }) {
        format!(
            "{} is not defined in the start; check the process, the time, the value and the protocol",
            quote(&goal.probe.subject())
        )
    } else {
        return Ok(goal);
    };
    Err(whole.error(cause))
}
