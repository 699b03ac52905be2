//! A protocol's own options. It declares each as a `Setting`, from which the run file gets its field
//! and the page its control.

use corescope_model::{Environment, Process};
use serde::{Serialize, Serializer};

/// One option of a protocol.
pub struct Setting {
    /// The name in run files.
    pub key: &'static str,
    pub kind: Kind,
    /// What the page says once it has been changed.
    pub changed: fn(&Environment, &Options) -> String,
}

/// The values that an option can take. The kinds with a `label` get a control in the header. The others are set in a panel.
pub enum Kind {
    /// True or false, chosen from a menu of two entries.
    Switch {
        label: &'static str,
        off: Position,
        on: Position,
    },
    Rounds {
        label: &'static str,
        usual: fn(&Environment) -> usize,
    },
    /// Process 1, unless it is set.
    Process {
        label: &'static str,
    },
    /// One of these names.
    Name(&'static [&'static str]),
    /// Any of these names. The later ones build on the first.
    Names(&'static [&'static str]),
    /// True or false, and only beside the option that it qualifies.
    Qualifier {
        of: &'static str,
    },
}

/// One position of a switch, as an entry of its menu.
pub struct Position {
    pub name: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
}

/// The value of an option that is set.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    On,
    Number(usize),
    Name(&'static str),
    Names(Vec<&'static str>),
}

/// The options that are set in one run, each under its key. They are sorted by key.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options(Vec<(&'static str, Value)>);

impl Options {
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.0.iter().find(|entry| entry.0 == key).map(|entry| &entry.1)
    }

    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    pub fn number(&self, key: &str) -> Option<usize> {
        if let Some(&Value::Number(number)) = self.get(key) { Some(number) } else { None }
    }

    pub fn process(&self, key: &str) -> Process {
        Process::at_index(self.number(key).map_or(0, |number| number - 1))
    }

    pub fn names(&self, key: &str) -> &[&'static str] {
        if let Some(Value::Names(names)) = self.get(key) { names } else { &[] }
    }

    /// These options, with `key` set or unset.
    pub fn with(&self, key: &'static str, value: Option<Value>) -> Self {
        let mut values = self.0.clone();
        values.retain(|entry| entry.0 != key);
        if let Some(value) = value {
            values.insert(values.partition_point(|entry| entry.0 < key), (key, value));
        }
        Self(values)
    }

    /// Those that `settings` and `n` processes have a place for, in their one canonical form.
    pub fn fitted(&self, settings: &[Setting], n: usize) -> Self {
        settings.iter().fold(Self::default(), |fitted, Setting { key, kind, .. }| {
            let value = self.get(key).cloned().and_then(|value| match (kind, value) {
                (Kind::Process { .. }, Value::Number(number)) if !(2..=n).contains(&number) => None,
                (Kind::Qualifier { of }, _) if !fitted.has(of) => None,
                (Kind::Names(all), Value::Names(chosen)) => {
                    let later = all[1..].iter().filter(|name| chosen.contains(name));
                    let names = all[..1].iter().chain(later).copied().collect();
                    (!chosen.is_empty()).then_some(Value::Names(names))
                }
                (_, value) => Some(value),
            });
            fitted.with(key, value)
        })
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::On => true.serialize(serializer),
            Self::Number(number) => number.serialize(serializer),
            Self::Name(name) => name.serialize(serializer),
            Self::Names(names) => names.serialize(serializer),
        }
    }
}
