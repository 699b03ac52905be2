//! ConCon on a whole execution: the core and the cell of every node.

use corescope_model::{Execution, Node, Process, ProcessSet, Time};

use super::shortcut::{self, Shortcut, Variant};
use super::{Local, good, story};
use crate::cores::Cores;
use crate::protocol::{Cell, Datum, KeepsCores, Options};
use crate::story::Story;
use crate::walk;

struct ConCon {
    locals: Vec<Local>,
    shortcut: Option<Shortcut>,
    cores: Cores,
}

pub(super) fn execute(execution: &Execution, options: &Options) -> Box<dyn KeepsCores> {
    let (everyone, shortcut) = (execution.env.everyone(), Shortcut::of(options));
    let locals = everyone.iter().map(|i| shortcut::local(execution, i, shortcut)).collect();
    let mut concon = ConCon { locals, shortcut, cores: Cores::default() };
    let core = |node: Node| concon.variant(node.process).core(execution, node.time);
    concon.cores = Cores::from_sources(execution, core);
    Box::new(concon)
}

impl ConCon {
    fn variant(&self, i: Process) -> Variant<'_> {
        Variant { local: &self.locals[i.index()], shortcut: self.shortcut }
    }
}

/// Adds G, B and the horizon to a cell. They are about the cell's time, and known a round later.
pub(in crate::catalogue) fn describe_sets(
    cell: &mut Cell,
    good: ProcessSet,
    bad: ProcessSet,
    horizon: Time,
) {
    cell.put("good", Datum::Set(good));
    cell.put("bad", Datum::Set(bad));
    cell.put("horizon", Datum::Time(horizon));
}

impl KeepsCores for ConCon {
    fn cores(&self) -> &Cores {
        &self.cores
    }

    fn describe(&self, execution: &Execution, node: Node, cell: &mut Cell) {
        let (i, k) = (node.process, node.time);
        let variant = self.variant(i);
        cell.put("critical", Datum::Time(variant.critical(k)));
        if k < execution.env.end() {
            describe_sets(
                cell,
                good(execution, i, k),
                variant.bad(execution, k),
                variant.horizon(k),
            );
        }
        cell.put("estimated", Datum::Times(variant.pending(execution.env.t, k)));
        cell.put("fixed_point", Datum::Walk(walk::steps(execution, node)));
    }

    fn story(&self, execution: &Execution, node: Node) -> Story {
        story::tell_variant(execution, self.variant(node.process), node)
    }
}
