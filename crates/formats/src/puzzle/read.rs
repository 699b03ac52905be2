//! Reading a puzzle file.

use corescope_model::{Process, ProcessSet};
use corescope_puzzles::{
    Candidate, Configuration, Event, FirstFive, Generals, InitiallyDead, Muddy, Neighbours,
    Numbers, Puzzle, PuzzleKind, Schedule, Setup,
};

use crate::error::FileError;
use crate::file::FromJson;
use crate::json::{Field, Object};

type Reader = fn(&Object) -> Result<Setup, FileError>;

/// The keys that a kind of puzzle adds to a file, and the function that reads them.
fn reader_of(kind: PuzzleKind) -> (&'static [&'static str], Reader) {
    match kind {
        PuzzleKind::Generals => (&["messengers", "lost"], generals),
        PuzzleKind::Muddy => (&["children", "muddy", "announce"], muddy),
        PuzzleKind::Numbers => (&["numbers"], consecutive),
        PuzzleKind::Flp => (&["protocol", "inputs", "seed", "schedule"], flp),
        PuzzleKind::Neighbours => (&["protocol"], neighbours),
        PuzzleKind::FirstFive => (&["inputs", "late"], first_five),
        PuzzleKind::InitiallyDead => (&["inputs", "dead", "heard"], initially_dead),
    }
}

impl FromJson for Puzzle {
    fn read(file: &Object) -> Result<Self, FileError> {
        let kind = file.required("puzzle")?.choice(PuzzleKind::ALL, PuzzleKind::name)?;
        let (keys, reader) = reader_of(kind);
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

fn bits(field: &Field) -> Result<Vec<bool>, FileError> {
    field.each(|item| Ok(item.number("a bit", 0..=1)? == 1))
}

fn ones(bits: &[bool]) -> ProcessSet {
    ProcessSet::first(bits.len()).iter().filter(|process| bits[process.index()]).collect()
}

fn neighbours(file: &Object) -> Result<Setup, FileError> {
    let candidate = file.required("protocol")?.choice(Candidate::DETERMINISTIC, Candidate::name)?;
    Ok(Setup::Neighbours(Neighbours(candidate)))
}

fn first_five(file: &Object) -> Result<Setup, FileError> {
    let (inputs, late) = (file.required("inputs")?, file.required("late")?);
    let bits: [bool; FirstFive::N] =
        bits(inputs)?.try_into().map_err(|_| inputs.expected("six bits"))?;
    let senders = late.each(|item| item.process(FirstFive::N))?;
    let late = senders.try_into().map_err(|_| late.expected("six processes"))?;
    Ok(Setup::FirstFive(FirstFive { ones: ones(&bits), late }))
}

fn initially_dead(file: &Object) -> Result<Setup, FileError> {
    let inputs = file.required("inputs")?;
    let bits = Some(bits(inputs)?).filter(|bits| InitiallyDead::SIZES.contains(&bits.len()));
    let bits = bits.ok_or_else(|| inputs.expected("3 to 7 bits"))?;
    let (n, listed) = (bits.len(), file.required("dead")?);
    let dead: ProcessSet = listed.one_or_more(|item| item.process(n))?;
    if dead.len() == n {
        return Err(listed.error("one process has to be alive"));
    }
    let usual = InitiallyDead { ones: ones(&bits), dead, heard: vec![Vec::new(); n] }.mended();
    let Some(field) = file.optional("heard") else { return Ok(Setup::InitiallyDead(usual)) };
    let heard = field.each(|list| list.each(|item| item.process(n)))?;
    let given = InitiallyDead { heard, ..usual };
    if given.heard.len() == n && given == given.clone().mended() {
        return Ok(Setup::InitiallyDead(given));
    }
    Err(field.error(format!(
        "give {n} lists: an empty one for a dead process, and for any other {} different living others, or all if there are fewer",
        n / 2
    )))
}

fn flp(file: &Object) -> Result<Setup, FileError> {
    let candidate = file.required("protocol")?.choice(Candidate::ALL, Candidate::name)?;
    let field = file.required("inputs")?;
    let inputs = bits(field)?.try_into().map_err(|_| field.expected("three bits"))?;
    let mut schedule = Schedule::new(candidate, inputs);
    if let Some(field) = file.only("seed", candidate == Candidate::BenOr, "ben-or takes")? {
        schedule.seed = field.number("a whole number", 0..=u32::MAX.into())? as u32;
    }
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
