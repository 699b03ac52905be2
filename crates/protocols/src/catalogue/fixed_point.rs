//! The protocol of Moses and Tuttle, "Programming Simultaneous Actions Using Common Knowledge",
//! section 6.1: the core is where the walk back lands.

pub(crate) mod story;

use corescope_model::{Execution, Model};

use super::credits;
use crate::cores::Cores;
use crate::property::Property;
use crate::protocol::{Datum, Detail, JustCores, KeepsCores, Options, Protocol};
use crate::story::{Line, Tone};
use crate::walk;

pub(crate) static PROTOCOL: Protocol = Protocol {
    name: "fixed-point",
    title: "Fixed point",
    summary: "Each process walks back in time until the known failures stop changing.",
    credit: credits::MOSES_TUTTLE,
    models: &[Model::SendOmission, Model::Crash, Model::Informed],
    pseudocode: &[
        Line::FULL_INFORMATION,
        Line { tone: Tone::View, code: "k ← now;  S ← {me};  F ← the failures I know of" },
        Line {
            tone: Tone::View,
            code: "until F repeats:\n   k ← now − (t + 1 − |F|);  S ← P − F\n   F ← those S knew at k to be faulty",
        },
        Line { tone: Tone::Core, code: "core ← V(S, k)" },
    ],
    columns: &["fixed_point"],
    details: &[Detail::Walk],
    waives: |env, _| match env.model {
        Model::Informed => &[Property::Uniformity, Property::WeakUniformity],
        _ => &[],
    },
    ..Protocol::keeping_cores(execute)
};

fn execute(execution: &Execution, _: &Options) -> Box<dyn KeepsCores> {
    Box::new(JustCores {
        cores: Cores::from_sources(execution, |node| walk::core(execution, node)),
        describe: |execution, node, cell| {
            cell.put("fixed_point", Datum::Walk(walk::steps(execution, node)))
        },
        story: story::round,
    })
}
