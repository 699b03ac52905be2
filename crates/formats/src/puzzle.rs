//! Reading and writing a puzzle file.

use corescope_model::{Process, ProcessSet};
use corescope_puzzles::{
    Candidate, Configuration, Event, Generals, Muddy, Numbers, Puzzle, Schedule, Setup,
};
use serde::Serialize;

use crate::error::FileError;
use crate::file::{FromJson, Heading, PUZZLE, ToJson};
use crate::json::{Field, Object, laid_out};

type Reader = fn(&Object) -> Result<Setup, FileError>;

/// In the order of `Setup::KINDS`.
const READERS: [(&[&str], Reader); 4] = [
    (&["messengers", "lost"], generals),
    (&["children", "muddy", "announce"], muddy),
    (&["numbers"], consecutive),
    (&["protocol", "inputs", "schedule"], flp),
];

impl FromJson for Puzzle {
    fn read(file: &Object) -> Result<Self, FileError> {
        let (keys, reader) =
            READERS[file.required("puzzle")?.choice(&[0, 1, 2, 3], |kind| Setup::KINDS[kind].0)?];
        file.allow(&[&["format", "version", "title", "puzzle"], keys].concat())?;
        Ok(Puzzle { title: file.text_or_empty("title")?, setup: reader(file)? })
    }
}

fn up_to(field: &Field, what: &str, most: usize) -> Result<usize, FileError> {
    Ok(field.number(what, 1..=most as i64)? as usize)
}

fn generals(file: &Object) -> Result<Setup, FileError> {
    let messengers = up_to(file.required("messengers")?, "a whole number", Generals::MAX)?;
    let lost = file.maybe("lost", |field| up_to(field, "a messenger", messengers))?;
    Ok(Setup::Generals(Generals { messengers, lost }))
}

fn muddy(file: &Object) -> Result<Setup, FileError> {
    let children = up_to(file.required("children")?, "a whole number", Muddy::MAX)?;
    let listed = file.required("muddy")?;
    let muddy: ProcessSet = listed
        .one_or_more(|field| Ok(Process::at_index(up_to(field, "a child", children)? - 1)))?;
    let announce = file.optional("announce").map_or(Ok(true), Field::flag)?;
    if announce && muddy.is_empty() {
        return Err(listed.error("the parent cannot announce that someone is muddy; list a child, or set \"announce\" to false"));
    }
    Ok(Setup::Muddy(Muddy { children, muddy, announce }))
}

fn consecutive(file: &Object) -> Result<Setup, FileError> {
    let field = file.required("numbers")?;
    match field.each(|item| up_to(item, "a whole number", Numbers::MAX))?[..] {
        [a, b] if a.abs_diff(b) == 1 => Ok(Setup::Numbers(Numbers([a, b]))),
        _ => Err(field.expected("two consecutive numbers")),
    }
}

fn flp(file: &Object) -> Result<Setup, FileError> {
    let candidate = file.required("protocol")?.choice(Candidate::ALL, Candidate::name)?;
    let field = file.required("inputs")?;
    let inputs = field.each(|item| Ok(item.number("a bit", 0..=1)? == 1))?;
    let inputs = inputs.try_into().map_err(|_| field.expected("three bits"))?;
    let mut schedule = Schedule { candidate, inputs, events: Vec::new() };
    let mut now = schedule.initial();
    for entry in file.items("schedule")? {
        if schedule.events.len() == Schedule::MAX {
            return Err(entry.error(format!("a schedule has at most {} events", Schedule::MAX)));
        }
        let event = event(&entry, &now)?;
        now = now.after(event);
        schedule.events.push(event);
    }
    Ok(Setup::Flp(schedule))
}

fn event(whole: &Field, now: &Configuration) -> Result<Event, FileError> {
    let entry = whole.object()?;
    let process = |key| entry.required(key)?.process(3);
    let (keys, event, rule): (&[&str], _, _) = if entry.optional("start").is_some() {
        (
            &["start"],
            Some(Event::Start(process("start")?)),
            "a process starts once, and not after a crash",
        )
    } else if entry.optional("crash").is_some() {
        (&["crash"], Some(Event::Crash(process("crash")?)), "only one process may crash")
    } else {
        let wanted = (
            process("from")?,
            process("to")?,
            up_to(entry.required("message")?, "a message", 2 * Schedule::MAX)?,
        );
        let message = now.buffer.iter().find(|it| (it.from, it.to, it.step) == wanted);
        (
            &["from", "to", "message"],
            message.copied().map(Event::Deliver),
            "the message has to be in transit, and its receiver running",
        )
    };
    entry.allow(keys)?;
    event
        .filter(|&event| now.enables(event))
        .ok_or_else(|| whole.error(format!("this cannot happen here: {rule}")))
}

#[derive(Serialize)]
struct PuzzleFile<'a> {
    #[serde(flatten)]
    heading: Heading<'a>,
    puzzle: &'static str,
    #[serde(flatten)]
    fields: Fields,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Fields {
    Generals {
        messengers: usize,
        #[serde(skip_serializing_if = "Option::is_none")]
        lost: Option<usize>,
    },
    Muddy {
        children: usize,
        muddy: ProcessSet,
        announce: bool,
    },
    Numbers {
        numbers: [usize; 2],
    },
    Flp {
        protocol: &'static str,
        inputs: [u8; 3],
        schedule: Vec<EventEntry>,
    },
}

#[derive(Serialize)]
#[serde(untagged)]
enum EventEntry {
    Start { start: Process },
    Crash { crash: Process },
    Deliver { from: Process, to: Process, message: usize },
}

impl ToJson for Puzzle {
    fn to_json(&self) -> String {
        let entry = |event: &Event| match *event {
            Event::Start(start) => EventEntry::Start { start },
            Event::Crash(crash) => EventEntry::Crash { crash },
            Event::Deliver(it) => {
                EventEntry::Deliver { from: it.from, to: it.to, message: it.step }
            }
        };
        let fields = match self.setup {
            Setup::Generals(Generals { messengers, lost }) => Fields::Generals { messengers, lost },
            Setup::Muddy(Muddy { children, muddy, announce }) => {
                Fields::Muddy { children, muddy, announce }
            }
            Setup::Numbers(Numbers(numbers)) => Fields::Numbers { numbers },
            Setup::Flp(Schedule { candidate, inputs, ref events }) => Fields::Flp {
                protocol: candidate.name(),
                inputs: inputs.map(u8::from),
                schedule: events.iter().map(entry).collect(),
            },
        };
        let heading = Heading::new(PUZZLE, &self.title);
        laid_out(&PuzzleFile { heading, puzzle: self.setup.name(), fields })
    }
}
