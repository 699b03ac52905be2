//! The Queen algorithm for Byzantine agreement, from the textbook chapter "Agreement", figure 15.4.

mod story;

use corescope_model::notation::{shorten, shown};
use corescope_model::{Edge, Environment, Execution, Model, Node, Process, Round, Time};

use super::credits;
use crate::decision::{DEFAULT, Decision, initial};
use crate::protocol::{Cell, Datum, Protocol, Row, StateSpace, States, TakesSteps};
use crate::story::{Entry, Line, Story, Tone};

pub(super) static PROTOCOL: Protocol = Protocol {
    name: "queen",
    title: "Queen",
    summary: "Keep a large majority, or else follow this phase's queen.",
    credit: credits::QUEEN,
    models: &[Model::Byzantine],
    pseudocode: &[
        Line { tone: Tone::View, code: "first round: send my value to all" },
        Line { tone: Tone::Good, code: "V ← the values received;  m ← their majority" },
        Line { tone: Tone::Horizon, code: "second round: the queen sends her m to all" },
        Line {
            tone: Tone::Good,
            code: "if m has over n/2 + t votes, my value ← m,\nor else the queen's",
        },
        Line { tone: Tone::Core, code: "after t + 1 phases, decide my value" },
    ],
    columns: &["value", "queen", "vector", "majority", "copies"],
    unmet_precondition: |Environment { n, t, .. }, _| {
        (*n <= 4 * t).then(|| format!("n > 4t, but here n = {n} and t = {t}"))
    },
    delay: |env, _| deadline(env).index(),
    unheeded,
    state_space: |_| Some(StateSpace::Queen),
    ..Protocol::deciding(|execution, _| Box::new(Queen::new(execution)))
};

/// What a process makes of the votes of a phase's first round.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tally<'a> {
    pub majority: &'a str,
    pub copies: usize,
    /// Whether the majority is large enough to ignore the queen.
    pub firm: bool,
}

impl<'a> Tally<'a> {
    pub fn of(votes: &[&'a str], t: usize) -> Self {
        let copies = |value: &str| votes.iter().filter(|&&vote| vote == value).count();
        // Pairing off unequal votes leaves the only value that can have a majority.
        let (survivor, _) = votes.iter().fold((DEFAULT, 0), |(leader, lead), &vote| match lead {
            0 => (vote, 1),
            _ => (leader, if vote == leader { lead + 1 } else { lead - 1 }),
        });
        let majority = if 2 * copies(survivor) > votes.len() { survivor } else { DEFAULT };
        let copies = copies(majority);
        Self { majority, copies, firm: 2 * copies > votes.len() + 2 * t }
    }

    /// The value with which the phase ends.
    pub fn settle(self, decree: &'a str) -> &'a str {
        if self.firm { self.majority } else { decree }
    }
}

/// The queen of the phase that `round` is in.
fn queen_of(round: Round) -> Process {
    Process::at_index(round.index() / 2)
}

/// After t + 1 phases of two rounds.
fn deadline(env: &Environment) -> Time {
    Time(2 * (env.t as i32 + 1))
}

fn is_second(round: Round) -> bool {
    round.0 % 2 == 0
}

/// Why nobody listens to what `node` sends, if so.
fn unheeded(env: &Environment, node: Node) -> Option<String> {
    let (round, deadline) = (node.time.round_after(), deadline(env));
    if round.end() > deadline {
        return Some(format!(
            "The protocol ends at time {deadline}, so nobody listens in round {round}."
        ));
    }
    (is_second(round) && node.process != queen_of(round))
        .then(|| format!("In round {round} they listen only to the queen, {}.", queen_of(round)))
}

struct Queen {
    /// By time and process: its value, or after a first round its majority.
    values: Vec<Vec<String>>,
}

impl Queen {
    fn new(execution: &Execution) -> Self {
        let env = &execution.env;
        let mut queen = Self {
            values: vec![
                env.everyone().iter().map(|process| initial(env, process).into()).collect(),
            ],
        };
        for time in Time(1).through(deadline(env).min(env.end())) {
            let next = |process: Process| {
                let (node, round) = (process.at(time), time.round_before());
                let tally = queen.tally(execution, node);
                if is_second(round) {
                    tally.settle(queen.decree(execution, node))
                } else {
                    tally.majority
                }
                .into()
            };
            let next = env.everyone().iter().map(next).collect();
            queen.values.push(next);
        }
        queen
    }

    fn value(&self, node: Node) -> &str {
        &self.values[node.time.index().min(self.values.len() - 1)][node.process.index()]
    }

    /// What the receiver takes `edge` to say.
    fn received<'a>(&'a self, execution: &'a Execution, edge: Edge) -> &'a str {
        let otherwise =
            if execution.graph.is_blocked(edge) { DEFAULT } else { self.value(edge.tail()) };
        execution.env.lie_on(edge).unwrap_or(otherwise)
    }

    /// The edges that bring V in the phase of the round that ends at `node`.
    fn ballots(env: &Environment, node: Node) -> impl Iterator<Item = Edge> + use<> {
        let round = Round((node.time.0 - 1) | 1);
        env.everyone().iter().map(move |from| Edge { round, from, to: node.process })
    }

    fn tally<'a>(&'a self, execution: &'a Execution, node: Node) -> Tally<'a> {
        let votes: Vec<&str> = Self::ballots(&execution.env, node)
            .map(|edge| self.received(execution, edge))
            .collect();
        Tally::of(&votes, execution.env.t)
    }

    fn entry(&self, execution: &Execution, edge: Edge) -> Entry {
        let value = self.received(execution, edge);
        Entry { text: shorten(value, 8), is_lie: value != self.value(edge.tail()) }
    }

    fn vector(&self, execution: &Execution, node: Node) -> Vec<Entry> {
        Self::ballots(&execution.env, node).map(|edge| self.entry(execution, edge)).collect()
    }

    fn royal_edge(node: Node) -> Edge {
        let round = node.time.round_before();
        Edge { round, from: queen_of(round), to: node.process }
    }

    /// What the queen tells `node`, at the end of a second round.
    fn decree<'a>(&'a self, execution: &'a Execution, node: Node) -> &'a str {
        self.received(execution, Self::royal_edge(node))
    }

    fn decide(&self, node: Node) -> Decision {
        Decision::new(node, "decide", self.value(node))
    }
}

impl States for Queen {
    fn label(&self, node: Node) -> Option<String> {
        Some(shorten(self.value(node), 12))
    }

    fn sends(&self, edge @ Edge { round, from, .. }: Edge) -> Option<String> {
        (!is_second(round) || from == queen_of(round)).then(|| self.value(edge.tail()).into())
    }

    fn describe(&self, execution: &Execution, node: Node, cell: &mut Cell) {
        let round = node.time.round_before();
        let running = (Time(1)..=deadline(&execution.env)).contains(&node.time);
        let voting = running && !is_second(round);
        cell.put(
            "value",
            Datum::Text(self.value(node.process.at(node.time - i32::from(voting))).into()),
        );
        if running {
            cell.put("queen", Datum::Process(queen_of(round)));
        }
        if voting {
            let tally = self.tally(execution, node);
            let ballots = Self::ballots(&execution.env, node);
            cell.put(
                "vector",
                Datum::Vector(ballots.map(|edge| self.received(execution, edge).into()).collect()),
            );
            cell.put("majority", Datum::Text(tally.majority.into()));
            cell.put("copies", Datum::Count(tally.copies));
        }
    }

    fn ledger(&self, execution: &Execution, time: Time) -> Vec<Row> {
        if time == Time::START {
            return Vec::new();
        }
        let (env, round) = (&execution.env, time.round_before());
        let nodes = || env.everyone().iter().map(|process| process.at(time));
        let majority = |node: Node| {
            let Tally { majority, copies, firm } = self.tally(execution, node);
            let verdict = if firm {
                "keep"
            } else if is_second(round) {
                "take"
            } else {
                "unsure"
            };
            let own =
                Entry { text: format!("{} ({copies}): {verdict}", shown(majority)), is_lie: false };
            let decree =
                (is_second(round) && !firm).then(|| self.entry(execution, Self::royal_edge(node)));
            [own].into_iter().chain(decree).collect()
        };
        vec![
            Row {
                name: format!("V in phase {}", queen_of(round).number()),
                cells: nodes().map(|node| self.vector(execution, node)).collect(),
            },
            Row { name: "Majority (its votes)".into(), cells: nodes().map(majority).collect() },
        ]
    }
}

impl TakesSteps for Queen {
    fn states(&self) -> &dyn States {
        self
    }

    fn decision(&self, last: Node) -> Option<Decision> {
        Some(self.decide(last))
    }

    fn story(&self, execution: &Execution, node: Node) -> Story {
        story::tell(self, execution, node)
    }
}
