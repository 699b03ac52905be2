//! The runs of the Examples menu, each opened at the node that makes its point.

use corescope_engine::{Node, Process, Run, Time};

use crate::state::Tab;

pub(crate) struct Example {
    pub title: &'static str,
    pub blurb: &'static str,
    pub hint: &'static str,
    pub tab: Tab,
    file: &'static str,
    /// A process, counted from 1, and a time.
    node: (usize, i32),
}

impl Example {
    pub(crate) fn open(&self) -> (Run, Node) {
        let run = Run::from_json(self.file.as_bytes()).expect("the examples are tested");
        (run, Process::at_index(self.node.0 - 1).at(Time(self.node.1)))
    }
}

pub(crate) const FIRST_VISIT: &Example = &EXAMPLES[1];

pub(crate) const EXAMPLES: &[Example] = &[
    Example {
        title: "No failures",
        blurb: "The slowest run of all",
        hint: "Nothing fails, yet “alarm” takes t + 1 = 3 rounds to enter the core. \
               Block two senders in round 1 and it gets there sooner.",
        tab: Tab::Round,
        file: include_str!("../examples/no-failures.json"),
        node: (1, 3),
    },
    Example {
        title: "The horizon moves back",
        blurb: "Known failures speed up agreement",
        hint: "The horizon of p₄ was 7. It learns of two failures at once, and the horizon \
               moves back to 6.",
        tab: Tab::Round,
        file: include_str!("../examples/horizon-moves-back.json"),
        node: (4, 5),
    },
    Example {
        title: "A long fixed point",
        blurb: "Each step back forgets one failure",
        hint: "Press play: p₂ walks back four times before the known failures stop changing.",
        tab: Tab::FixedPoint,
        file: include_str!("../examples/long-fixed-point.json"),
        node: (2, 6),
    },
    Example {
        title: "A faulty core differs",
        blurb: "ConCon promises nothing to the faulty",
        hint: "At time 5 the faulty p₂ has another core than the rest: it lacks “reset”.",
        tab: Tab::Round,
        file: include_str!("../examples/faulty-core-differs.json"),
        node: (2, 5),
    },
    Example {
        title: "A crash chain",
        blurb: "Why t + 1 rounds are needed",
        hint: "Each process tells “secret” to just one other, and crashes. One crash a round \
               keeps the core empty until time t + 1 = 4.",
        tab: Tab::Round,
        file: include_str!("../examples/crash-chain.json"),
        node: (5, 4),
    },
];

#[cfg(test)]
mod tests {
    use super::EXAMPLES;

    #[test]
    fn every_example_is_a_canonical_file_with_its_node() {
        for example in EXAMPLES {
            let (run, node) = example.open();
            assert_eq!((run.title(), run.to_json().as_str()), (example.title, example.file));
            assert!(run.everyone().contains(node.process) && node.time <= run.end());
        }
    }
}
