//! Reading a run file.

use std::sync::Arc;

use corescope_model::notation::list;
use corescope_model::{
    Environment, Illegal, Input, MAX_ROUNDS, MIN_PROCESSES, Model, Process, ProcessSet, Round, Time,
};

use super::decode::decode;
use super::field::{Field, Object};
use super::{FORMAT, FileError, PUZZLE, VERSION, puzzle, signed};
use crate::action::Choice;
use crate::document::Document;
use crate::options::Options;
use crate::protocols::Protocol;
use crate::protocols::signed::MAX_PROCESSES;
use crate::run::{NotARun, Run};
use crate::wording::window_in_words;

const KEYS: &[&str] = &[
    "format",
    "version",
    "title",
    "processes",
    "max_faulty",
    "rounds",
    "model",
    "protocol",
    "window",
    "action",
    "faulty",
    "savings",
    "as_printed",
    "decide_after",
    "resend",
    "sender",
    "consensus",
    "inputs",
    "blocked",
    "lies",
];

impl Run {
    pub fn from_json(bytes: &[u8]) -> Result<Self, FileError> {
        let text = decode(bytes)?;
        let file = Field::root(&text)?.object()?;
        Self::read(&file)
    }

    pub(super) fn read(file: &Object) -> Result<Self, FileError> {
        format_of(file, &[FORMAT])?;
        let mut run = system(file)?;
        if let Some(inputs) = file.optional("inputs") {
            let inputs = inputs.list()?.map(|entry| input(&run, &entry));
            run.env.inputs = Arc::new(inputs.collect::<Result<_, _>>()?);
        }
        if let Some(blocked) = file.optional("blocked") {
            blocked.list()?.try_for_each(|entry| block(&mut run, &entry))?;
        }
        signed::read(&mut run, file)?;
        run.options = options(&run, file)?;
        run.normalise();
        match run.validate() {
            Ok(()) => Ok(run),
            Err(illegal) => Err(complaint(file, &run, illegal)?),
        }
    }
}

impl Document {
    pub fn from_json(bytes: &[u8]) -> Result<Self, FileError> {
        Self::read(&Field::root(&decode(bytes)?)?.object()?)
    }

    pub(super) fn read(file: &Object) -> Result<Self, FileError> {
        let format = format_of(file, &[FORMAT, PUZZLE])?;
        if format == Some(PUZZLE) || (format.is_none() && file.optional("puzzle").is_some()) {
            puzzle::read(file).map(Self::Puzzle)
        } else {
            Run::read(file).map(Self::Run)
        }
    }
}

/// Comes first, because another format or a newer version explains any unknown field.
pub(super) fn format_of(
    file: &Object,
    formats: &[&'static str],
) -> Result<Option<&'static str>, FileError> {
    let format =
        file.optional("format").map(|field| field.choice(formats, |name| name)).transpose()?;
    if let Some(field) = file.optional("version") {
        let version =
            field.number("a version", 1..=i32::MAX.into()).map_err(|_| field.expected(VERSION))?;
        if version > VERSION {
            return Err(field.error(format!(
                "version {version} is newer than this Corescope, which reads version {VERSION}; \
                 open the file in a newer release"
            )));
        }
    }
    Ok(format)
}

/// The run without its inputs and blocked edges.
fn system(file: &Object) -> Result<Run, FileError> {
    let model = file.optional("model").map(|field| field.choice(Model::ALL, Model::name));
    let model = model.transpose()?.unwrap_or(Model::SendOmission);
    let protocol = file.optional("protocol").map(|field| field.choice(Protocol::all(), |p| p.name));
    let protocol = protocol.transpose()?.unwrap_or(Protocol::all()[0]);
    file.allow(KEYS)?;
    let sizes = MIN_PROCESSES as i64..=MAX_PROCESSES as i64;
    let n = file.required("processes")?.number("a whole number", sizes)?;
    let t =
        file.required("max_faulty")?.number("a whole number below \"processes\",", 0..=n - 1)?;
    let rounds = file.required("rounds")?.number("a whole number", 0..=MAX_ROUNDS as i64)?;
    let window = match (model, file.optional("window")) {
        (Model::Interval, _) => {
            Some(file.required("window")?.number("a whole number", 1..=MAX_ROUNDS as i64)? as usize)
        }
        (_, Some(field)) => {
            return Err(field.error("only the interval model has a window; remove it"));
        }
        (_, None) => None,
    };
    let action = file
        .only("action", !protocol.decides(), "protocols with cores take")?
        .map(|field| field.choice(Choice::ALL, Choice::name));
    Ok(Run {
        title: file.text_or_empty("title")?,
        env: Environment {
            window,
            ..Environment::new(n as usize, t as usize, rounds as usize, model)
        },
        protocol,
        action: action.transpose()?,
        savings: Default::default(),
        options: Default::default(),
    })
}

fn options(run: &Run, file: &Object) -> Result<Options, FileError> {
    let floodset = |key| file.only(key, run.protocol.floods(), "floodset takes");
    let trb = |key| file.only(key, run.protocol.broadcasts(), "trb takes");
    let rounds = floodset("decide_after")?
        .map(|field| field.number("a number of rounds", 0..=MAX_ROUNDS as i64));
    Ok(Options {
        decide_after: rounds.transpose()?.map(|rounds| rounds as usize),
        resend: floodset("resend")?.map_or(Ok(false), Field::flag)?,
        sender: trb("sender")?.map(|field| process(run, field)).transpose()?,
        consensus: trb("consensus")?.map_or(Ok(false), Field::flag)?,
    })
}

pub(super) fn process(run: &Run, field: &Field) -> Result<Process, FileError> {
    Ok(Process::at_index(field.number("a process", 1..=run.n as i64)? as usize - 1))
}

/// A list of processes, or one. `each` may refuse a member.
pub(super) fn processes<C: FromIterator<Process>>(
    field: &Field,
    each: impl Fn(&Field) -> Result<Process, FileError>,
) -> Result<C, FileError> {
    if field.is_list() {
        field.list()?.map(|item| each(&item)).collect()
    } else {
        [each(field)].into_iter().collect()
    }
}

pub(super) fn receivers(run: &Run, from: Process, field: &Field) -> Result<ProcessSet, FileError> {
    processes(field, |field| match process(run, field)? {
        to if to == from => Err(field.error(format!(
            "process {} always hears itself; remove it from \"to\"",
            from.number()
        ))),
        to => Ok(to),
    })
}

fn input(run: &Run, entry: &Field) -> Result<Input, FileError> {
    let entry = entry.object()?;
    entry.allow(&["process", "time", "value"])?;
    let process = process(run, entry.required("process")?)?;
    let time = entry.required("time")?.number("a time", 0..=run.rounds() as i64)?;
    Ok(Input { node: process.at(Time(time as i32)), value: entry.required("value")?.text()? })
}

fn block(run: &mut Run, entry: &Field) -> Result<(), FileError> {
    let entry = entry.object()?;
    entry.allow(&["round", "from", "to", "blame"])?;
    let round = Round(entry.required("round")?.number("a round", 1..=run.rounds() as i64)? as i32);
    let from = process(run, entry.required("from")?)?;
    let to = receivers(run, from, entry.required("to")?)?;
    let field = entry.optional("blame");
    let blame =
        field.map(|field| field.choice(&["sender", "receiver"], |name| name)).transpose()?;
    if let Some(field) = field.filter(|_| run.model.is_ambiguous()) {
        return Err(field.error("this model has no blame on edges; remove it, and list \"faulty\""));
    }
    let deaf = blame.map_or(!run.model.fails_to_send(), |blame| blame == "receiver");
    if let Some(field) = field
        .filter(|_| !if deaf { run.model.fails_to_receive() } else { run.model.fails_to_send() })
    {
        let (model, informed) = (run.model.name(), Model::Informed.name());
        return Err(
            field.error(format!("{model} blames the other end; remove it, or use {informed}"))
        );
    }
    let listed = run.losses.get(round, from);
    if let Some(to) = (to & if deaf { listed.to - listed.deaf } else { listed.deaf }).least() {
        let cause = format!(
            "the message to {} is listed before with the other blame; keep one",
            to.number()
        );
        return Err(entry.required("to")?.error(cause));
    }
    if deaf {
        run.env.losses.deafen(round, from, to);
    } else {
        run.env.losses.block(round, from, to);
    }
    Ok(())
}

/// Puts the reason that a run is illegal on the field that should change.
fn complaint(file: &Object, run: &Run, illegal: NotARun) -> Result<FileError, FileError> {
    Ok(match illegal {
        NotARun::Illegal { illegal: Illegal::TooManyFaulty(overdraft), .. } => {
            let (faulty, when) = (overdraft.faulty, window_in_words(overdraft));
            let remedy = if faulty.len() < run.n {
                format!("raise max_faulty to {} or unblock some messages", faulty.len())
            } else {
                "unblock some messages, since one process must be nonfaulty".into()
            };
            let (noun, verb) =
                if faulty.len() == 1 { ("process", "is") } else { ("processes", "are") };
            ["faulty", "blocked", "lies"]
                .into_iter()
                .find_map(|key| file.optional(key))
                .unwrap_or(file.required("max_faulty")?)
                .error(format!(
                    "{noun} {} {verb} faulty{when} under {}, but max_faulty is {}; {remedy}",
                    list(faulty.iter().map(Process::number)),
                    run.model.name(),
                    run.t
                ))
        }
        NotARun::Illegal { illegal: Illegal::NobodyNonfaulty, .. } => {
            file.required("max_faulty")?.error(illegal)
        }
        NotARun::Illegal { illegal: Illegal::DoubleTalk(_), .. } => {
            file.required("lies")?.error(illegal)
        }
        NotARun::Illegal { .. } => file.required("faulty")?.error(illegal),
        NotARun::TooLarge(_) => file.required("protocol")?.error(illegal),
        NotARun::WrongModel(..) => match file.optional("protocol") {
            Some(protocol) => protocol.error(illegal),
            None => file.required("model")?.error(illegal),
        },
    })
}
