//! What a protocol is. The page and the command know one only through its `Protocol`.

mod cell;
mod options;
mod outcome;
mod panel;
mod traffic;

use std::fmt;

use corescope_model::{Environment, Execution, MAX_PROCESSES, Model, Node, Process};

use crate::properties::Property;
use crate::story::Line;
pub use cell::{Cell, Datum, Letter};
pub use options::{Kind, Options, Setting, Value};
pub use outcome::Row;
pub(crate) use outcome::{Chains, Decider, JustCores, Outcome, States};
pub use panel::Panel;
pub use traffic::{Contents, Part, Traffic};
pub(crate) use traffic::{bits, event_bits, events_part, list_part};

/// Something that a protocol works out from the sizes, the model and its options.
type Derived<T> = fn(&Environment, &Options) -> T;
pub(crate) type Execute = fn(&Execution, &Options) -> Box<dyn Outcome>;

pub struct Protocol {
    /// The name in run files.
    pub name: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    /// The authors, title and year of its source.
    pub credit: &'static str,
    /// The first is the one that it is best known for.
    pub models: &'static [Model],
    pub pseudocode: &'static [Line],
    /// A line under the pseudocode.
    pub footnote: &'static str,
    pub options: &'static [Setting],
    /// The keys of its cells that the command's table shows.
    pub columns: &'static [&'static str],
    /// The panels that it needs, beside those that its model and its goal bring.
    pub(crate) panels: &'static [Panel],
    pub limits: Limits,
    /// Whether it decides once and keeps no core, which sets the properties that it is held to.
    pub decides: bool,
    /// The properties that it is checked for, but does not promise.
    pub(crate) waives: Derived<&'static [Property]>,
    /// The properties whose verdicts would teach nothing about it, and so are not on the page.
    pub unlisted: &'static [Property],
    /// What it assumes and is not given here.
    pub(crate) unmet_precondition: Derived<Option<String>>,
    /// What its options give up, if anything.
    pub(crate) caveat: Derived<Option<String>>,
    /// The rounds within which a nonfaulty view enters the core, or after which all decide.
    pub(crate) delay: Derived<usize>,
    /// Why nobody listens to what a node sends, if so. A traitor cannot lie from there.
    pub(crate) unheeded: fn(&Environment, Node) -> Option<String>,
    pub(crate) state_space: fn(&Options) -> Option<StateSpace>,
    pub(crate) execute: Execute,
}

#[derive(Clone, Copy)]
pub struct Limits {
    pub processes: usize,
    pub faulty: usize,
    /// The work of a run, as a multiple of ConCon's. A search tries that many times fewer.
    pub cost: usize,
    /// Whether it searches the whole system, which then has to be small.
    pub searches: bool,
}

/// A protocol's states, where a search knows them and so need not try every run.
#[derive(Clone, Copy)]
pub enum StateSpace {
    /// All flood their values, or only the `sender`.
    Flooding {
        sender: Option<Process>,
        resend: bool,
    },
    Queen,
}

impl Protocol {
    /// What most protocols with cores are like. Each gives its own name, words and models.
    pub(crate) const fn keeping_cores(execute: Execute) -> Self {
        Self {
            name: "",
            title: "",
            summary: "",
            credit: "",
            models: &[],
            pseudocode: &[],
            footnote: "Point at any symbol for its meaning.",
            options: &[],
            columns: &[],
            panels: &[],
            limits: Limits {
                processes: MAX_PROCESSES,
                faulty: MAX_PROCESSES,
                cost: 1,
                searches: false,
            },
            decides: false,
            waives: |_, _| &[Property::Uniformity, Property::WeakUniformity],
            unlisted: &[Property::WeakUniformity],
            unmet_precondition: |Environment { n, t, .. }, _| {
                (t + 2 > *n).then(|| format!("t ≤ n − 2, but here n = {n} and t = {t}"))
            },
            caveat: |_, _| None,
            delay: |env, _| env.t + 1,
            unheeded: |_, _| None,
            state_space: |_| None,
            execute,
        }
    }

    /// The same for protocols that decide once, and keep no core.
    pub(crate) const fn deciding(execute: Execute) -> Self {
        Self {
            footnote: "",
            decides: true,
            waives: |_, _| &[],
            unmet_precondition: |_, _| None,
            ..Self::keeping_cores(execute)
        }
    }

    /// Its option with this name in run files.
    pub fn setting(&self, key: &str) -> Option<&'static Setting> {
        self.options.iter().find(|setting| setting.key == key)
    }
}

impl PartialEq for Protocol {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl fmt::Debug for Protocol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
