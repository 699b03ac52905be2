//! Reading and writing a puzzle file.

use corescope_model::{Process, ProcessSet};

use super::field::{Field, Object};
use super::read::processes;
use super::write::{lines, numbers, object, text};
use super::{FileError, PUZZLE, VERSION};
use crate::puzzle::{
    Candidate, Configuration, Event, Generals, Muddy, Numbers, Puzzle, Schedule, Setup,
};

type Reader = fn(&Object) -> Result<Setup, FileError>;

/// In the order of `Setup::KINDS`.
const READERS: [(&[&str], Reader); 4] = [
    (&["messengers", "lost"], generals),
    (&["children", "muddy", "announce"], muddy),
    (&["numbers"], consecutive),
    (&["protocol", "inputs", "schedule"], flp),
];

pub(super) fn read(file: &Object) -> Result<Puzzle, FileError> {
    let (keys, reader) =
        READERS[file.required("puzzle")?.choice(&[0, 1, 2, 3], |kind| Setup::KINDS[kind].0)?];
    file.allow(&[&["format", "version", "title", "puzzle"], keys].concat())?;
    Ok(Puzzle { title: file.text_or_empty("title")?, setup: reader(file)? })
}

fn up_to(field: &Field, what: &str, most: usize) -> Result<usize, FileError> {
    Ok(field.number(what, 1..=most as i64)? as usize)
}

fn generals(file: &Object) -> Result<Setup, FileError> {
    let messengers = up_to(file.required("messengers")?, "a whole number", Generals::MAX)?;
    let lost = file.optional("lost").map(|field| up_to(field, "a messenger", messengers));
    Ok(Setup::Generals(Generals { messengers, lost: lost.transpose()? }))
}

fn muddy(file: &Object) -> Result<Setup, FileError> {
    let children = up_to(file.required("children")?, "a whole number", Muddy::MAX)?;
    let listed = file.required("muddy")?;
    let muddy: ProcessSet =
        processes(listed, |field| Ok(Process::at_index(up_to(field, "a child", children)? - 1)))?;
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
    for entry in file.optional("schedule").map(Field::list).transpose()?.into_iter().flatten() {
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
    let process = |key| Ok(Process::at_index(up_to(entry.required(key)?, "a process", 3)? - 1));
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

impl Puzzle {
    pub fn to_json(&self) -> String {
        let mut fields = vec![
            ("format", Some(text(PUZZLE))),
            ("version", Some(VERSION.to_string())),
            ("title", (!self.title.is_empty()).then(|| text(&self.title))),
            ("puzzle", Some(text(self.setup.name()))),
        ];
        match self.setup {
            Setup::Generals(Generals { messengers, lost }) => {
                fields.extend([
                    ("messengers", Some(messengers.to_string())),
                    ("lost", lost.map(|lost| lost.to_string())),
                ]);
            }
            Setup::Muddy(Muddy { children, muddy, announce }) => fields.extend([
                ("children", Some(children.to_string())),
                ("muddy", Some(numbers(muddy.iter()))),
                ("announce", Some(announce.to_string())),
            ]),
            Setup::Numbers(Numbers([a, b])) => {
                fields.push(("numbers", Some(format!("[{a}, {b}]"))))
            }
            Setup::Flp(Schedule { candidate, inputs, ref events }) => {
                let [a, b, c] = inputs.map(u8::from);
                fields.extend([
                    ("protocol", Some(text(candidate.name()))),
                    ("inputs", Some(format!("[{a}, {b}, {c}]"))),
                    ("schedule", Some(lines(events.iter().map(line).collect()))),
                ]);
            }
        }
        object(&fields)
    }
}

fn line(event: &Event) -> String {
    let process = event.process().number();
    match event {
        Event::Start(_) => format!(r#"{{"start": {process}}}"#),
        Event::Crash(_) => format!(r#"{{"crash": {process}}}"#),
        Event::Deliver(it) => {
            format!(r#"{{"from": {}, "to": {process}, "message": {}}}"#, it.from.number(), it.step)
        }
    }
}
