//! One source, loaded for one system. Python is asked each distinct question once.

use std::collections::BTreeMap;

use corescope_model::ProcessSet;
use corescope_protocols::{Fact, Mistake, Run, Terms, as_in_python};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use strum::{EnumCount, IntoStaticStr};

use crate::interpreter::{Interpreter, Stop};
use crate::terms::Manifest;

/// Python's number for a state, a message or a value. Equal data has equal numbers.
pub type Id = u32;
pub const NONE: Id = 0;

/// The most calls in one request.
const BATCH: usize = 5000;
/// Python's time for a single run, and for each phase of a search.
const SECONDS: f64 = 30.0;
const STORED_MB: usize = 300;

/// `driver/calls.py` has their arguments.
#[derive(Clone, Copy, Debug, PartialEq, EnumCount, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Function {
    Start,
    Observe,
    Send,
    Receive,
    Decide,
    Core,
    Show,
    Check,
}

/// Calls of one function, with their arguments laid end to end.
pub struct Batch {
    function: Function,
    arguments: Vec<u32>,
    calls: usize,
}

impl Batch {
    pub fn of(function: Function) -> Self {
        Self { function, arguments: Vec::new(), calls: 0 }
    }

    pub fn push(&mut self, arguments: impl IntoIterator<Item = u32>) {
        self.arguments.extend(arguments);
        self.calls += 1;
    }

    /// A call of `Function::Check`, with values and decisions by process.
    pub fn push_check(
        &mut self,
        initial: &[Id],
        decisions: impl Iterator<Item = Id>,
        faulty: ProcessSet,
    ) {
        let flags =
            ProcessSet::first(initial.len()).iter().map(|it| u32::from(faulty.contains(it)));
        self.push(initial.iter().copied().chain(decisions).chain(flags));
    }

    fn calls(&self) -> impl Iterator<Item = &[u32]> {
        self.arguments.chunks((self.arguments.len() / self.calls.max(1)).max(1))
    }
}

#[derive(Deserialize)]
struct Answer<T> {
    results: Vec<T>,
    printed: BTreeMap<usize, String>,
    mistake: Option<Mistake>,
    seconds: f64,
    stored: usize,
}

/// By arguments.
type Memo<T> = [FxHashMap<Box<[u32]>, T>; Function::COUNT];

pub struct Session<'a> {
    python: &'a mut dyn Interpreter,
    pub terms: Terms,
    /// The initial values that a search tries.
    pub values: Vec<String>,
    /// What the source printed while it was loaded.
    pub(crate) greeting: String,
    pub(crate) shows: bool,
    results: Memo<Id>,
    prints: Memo<String>,
    /// By the driver's call and its argument.
    texts: FxHashMap<(&'static str, Id), String>,
    numbers: FxHashMap<(&'static str, String), Id>,
    cores: FxHashMap<Id, Vec<Fact>>,
    seconds: f64,
}

impl<'a> Session<'a> {
    pub fn load(python: &'a mut dyn Interpreter, run: &Run) -> Result<Self, Stop> {
        let program = run.program().cloned().unwrap_or_default();
        let mut session = Self {
            python,
            terms: Terms::default(),
            values: Vec::new(),
            greeting: String::new(),
            shows: false,
            results: Memo::default(),
            prints: Memo::default(),
            texts: FxHashMap::default(),
            numbers: FxHashMap::default(),
            cores: FxHashMap::default(),
            seconds: 0.0,
        };
        let (load, mut printed) =
            ((program.source(), program.rules(), run.n, run.t), String::new());
        let manifest: Manifest = session.ask("load", &[load], |_, text| printed = text)?.remove(0);
        let terms =
            manifest.terms(!program.rules().is_empty()).map_err(|it| Stop::Mistake(0, it))?;
        let (shows, values) =
            (manifest.defines("show"), manifest.values.into_iter().unique().collect());
        Ok(Self { terms, values, shows, greeting: printed, ..session })
    }

    /// How often the user's functions have been called.
    pub fn calls(&self) -> usize {
        self.results.iter().map(|results| results.len()).sum()
    }

    /// The share of its time that Python has used.
    pub fn spent(&self) -> f64 {
        self.seconds / SECONDS
    }

    /// Starts the time afresh.
    pub fn renew(&mut self) {
        self.seconds = 0.0;
    }

    pub fn call(&mut self, batch: &Batch) -> Result<Vec<Id>, Stop> {
        let function = batch.function as usize;
        let known: Vec<Option<Id>> =
            batch.calls().map(|it| self.results[function].get(it).copied()).collect();
        let unknown = batch.calls().enumerate().filter(|(index, _)| known[*index].is_none());
        let (places, new): (Vec<usize>, Vec<&[u32]>) = unknown.unique_by(|call| call.1).unzip();
        let mut prints = Vec::new();
        let results = self
            .ask(batch.function.into(), &new, |index, text| prints.push((new[index].into(), text)));
        self.prints[function].extend(prints);
        let results: Vec<Id> = results.map_err(|stop| stop.reindexed(&places))?;
        let memo = &mut self.results[function];
        memo.extend(new.into_iter().map(Box::from).zip(results));
        Ok(batch
            .calls()
            .zip(known)
            .map(|(call, known)| known.unwrap_or_else(|| memo[call]))
            .collect())
    }

    /// What each call of `batch` has printed, the one that failed too.
    pub(crate) fn printed(&self, batch: &Batch) -> Vec<&str> {
        let prints = &self.prints[batch.function as usize];
        batch.calls().map(|call| prints.get(call).map_or("", String::as_str)).collect()
    }

    /// An initial value or an input, as the user's functions get it.
    pub fn value(&mut self, text: &str) -> Result<Id, Stop> {
        let text = as_in_python(text);
        self.number(if text.parse::<i128>().is_ok() { "whole" } else { "word" }, text)
    }

    /// The message that a lie stands for.
    pub fn lie(&mut self, text: &str) -> Result<Id, Stop> {
        self.number("lie", text.into())
    }

    fn number(&mut self, call: &'static str, text: String) -> Result<Id, Stop> {
        let key = (call, text);
        if !self.numbers.contains_key(&key) {
            let number = self.ask(call, &[[&key.1]], |_, _| ())?[0];
            self.numbers.insert(key.clone(), number);
        }
        Ok(self.numbers[&key])
    }

    pub fn reprs(&mut self, ids: &[Id]) -> Result<Vec<String>, Stop> {
        self.texts("as_repr", ids)
    }

    /// Their `repr`, cut short if it is very long.
    pub(crate) fn excerpts(&mut self, ids: &[Id]) -> Result<Vec<String>, Stop> {
        self.texts("excerpt", ids)
    }

    pub fn strs(&mut self, ids: &[Id]) -> Result<Vec<String>, Stop> {
        self.texts("as_str", ids)
    }

    fn texts(&mut self, call: &'static str, ids: &[Id]) -> Result<Vec<String>, Stop> {
        let new = ids.iter().filter(|&&id| !self.texts.contains_key(&(call, id)));
        let new: Vec<[Id; 1]> = new.unique().map(|&id| [id]).collect();
        let texts: Vec<String> = self.ask(call, &new, |_, _| ())?;
        self.texts.extend(new.iter().map(|&[id]| (call, id)).zip(texts));
        Ok(ids.iter().map(|&id| self.texts[&(call, id)].clone()).collect())
    }

    /// What a result of `Function::Core` holds, sorted.
    pub fn facts(&mut self, core: Id) -> Result<&[Fact], Stop> {
        if !self.cores.contains_key(&core) {
            let mut facts: Vec<Fact> = self.ask("as_json", &[[core]], |_, _| ())?.remove(0);
            facts.sort();
            self.cores.insert(core, facts);
        }
        Ok(&self.cores[&core])
    }

    /// The result of each of `calls`. `hear` gets the index of each that prints, and its text.
    fn ask<T: DeserializeOwned>(
        &mut self,
        name: &str,
        calls: &[impl Serialize],
        mut hear: impl FnMut(usize, String),
    ) -> Result<Vec<T>, Stop> {
        let mut results = Vec::with_capacity(calls.len());
        while results.len() < calls.len() {
            if self.seconds > SECONDS {
                return Err(Stop::Spent(format!("{SECONDS} seconds")));
            }
            let done = results.len();
            let asked = &calls[done..calls.len().min(done + BATCH)];
            let request = serde_json::to_string(&(name, asked)).expect("calls are plain data");
            let answer: Answer<T> =
                serde_json::from_str(&self.python.exchange(&request)?).map_err(|_| Stop::Ended)?;
            let answered = answer.results.len() + usize::from(answer.mistake.is_some());
            // Only code that has tampered with the driver gets another number of answers.
            if !(1..=asked.len()).contains(&answered) {
                return Err(Stop::Ended);
            }
            answer
                .printed
                .into_iter()
                .filter(|it| it.0 < answered)
                .for_each(|(index, text)| hear(done + index, text));
            results.extend(answer.results);
            self.seconds += answer.seconds;
            if let Some(mistake) = answer.mistake {
                return Err(Stop::Mistake(results.len(), mistake));
            }
            if answer.stored > STORED_MB << 20 {
                return Err(Stop::Spent(format!("{STORED_MB} MB of states and messages")));
            }
        }
        Ok(results)
    }
}
