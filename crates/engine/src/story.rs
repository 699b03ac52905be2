//! How a protocol explains itself: beats, each with a sentence and marks for the grid.
//!
//! A story holds no geometry. The scene crate decides what a mark looks like.

use crate::cores::Source;
use crate::execution::Execution;
use crate::notation::{list, names, quote, subscript};
use crate::question::Kind;
use crate::{Conflicts, Cut, Edge, Input, Node, Process, ProcessSet, Question, Round, Run, Time};

/// What a line or a mark is about. Each has one colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    View,
    Good,
    Bad,
    Horizon,
    Core,
}

/// One line of pseudocode.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line {
    pub tone: Tone,
    pub code: &'static str,
}

impl Line {
    pub(crate) const FULL_INFORMATION: Self =
        Self { tone: Tone::View, code: "send my view to all, and receive theirs" };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weight {
    /// Overwritten, or used long ago.
    Spent,
    Standing,
    Current,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    /// The messages of a round travel.
    Messages(Round),
    /// A region, as it was and as the beat leaves it.
    View {
        from: Cut,
        to: Cut,
    },
    Core {
        from: Cut,
        to: Cut,
    },
    /// The outline of a core that the story is heading for.
    Target(Cut),
    /// Another protocol's core, set against this one's.
    Difference {
        ours: Cut,
        theirs: Cut,
    },
    /// The node that is being asked about.
    Spot(Node),
    /// A view that the run alongside has too.
    Shared(Cut),
    /// Messages whose fate differs in the run alongside.
    Changed(Vec<Edge>),
    /// Nodes of a core that lie beyond a hole in it.
    Islands(Vec<Node>),
    /// The nodes at which a chain is signed, then the node that it reaches.
    Chain(Vec<Node>),
    /// The conflict graph from this beat on. It has a panel of its own.
    Conflicts(Conflicts),
    /// A stretch of rounds, shaded on the grid.
    Window {
        from: Time,
        to: Time,
        label: String,
    },
    /// Something that lasts from one time to another, on a row of the lane.
    Bar {
        from: Time,
        to: Time,
        row: usize,
        weight: Weight,
        label: String,
    },
    /// Badges on the nodes of `members` at `time`.
    Group {
        time: Time,
        members: ProcessSet,
        tone: Tone,
        letter: char,
        meaning: &'static str,
    },
    /// What `from` knew one round earlier flows into `to`.
    Pool {
        from: ProcessSet,
        to: Node,
        tone: Tone,
    },
    /// A jump along the time axis, in the lane under the grid.
    Arc {
        from: Time,
        to: Time,
        tone: Tone,
        weight: Weight,
        label: String,
    },
    /// An entry of a table indexed by time, in the lane.
    Slot {
        time: Time,
        value: Time,
        tone: Tone,
        weight: Weight,
    },
}

impl Mark {
    pub(crate) fn trusted(time: Time, members: ProcessSet, letter: char) -> Self {
        Self::Group { time, members, tone: Tone::Good, letter, meaning: "trusted" }
    }

    pub(crate) fn exposed(time: Time, members: ProcessSet, letter: char) -> Self {
        Self::Group {
            time,
            members,
            tone: Tone::Bad,
            letter,
            meaning: "known by them to be faulty",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Beat {
    /// An index into the story's pseudocode.
    pub line: usize,
    /// The line, with its values filled in.
    pub working: String,
    pub sentence: String,
    pub marks: Vec<Mark>,
    pub questions: Vec<Question>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Story {
    pub pseudocode: Vec<Line>,
    /// The values of the pseudocode's variables, such as "i = 4, k = 4".
    pub bindings: String,
    /// What the lane under the grid shows, and the name of its row of slots.
    pub lane: (String, &'static str),
    /// Marks that are there from the start.
    pub backdrop: Vec<Mark>,
    /// Never empty.
    pub beats: Vec<Beat>,
}

impl Story {
    pub(crate) fn new(pseudocode: &[Line], first: Beat) -> Self {
        Self {
            pseudocode: pseudocode.to_vec(),
            bindings: String::new(),
            lane: (String::new(), ""),
            backdrop: Vec::new(),
            beats: vec![first],
        }
    }

    /// A single picture, with no pseudocode.
    pub(crate) fn still(sentence: String, marks: Vec<Mark>) -> Self {
        Self::new(&[], Beat::new(0, String::new(), sentence, marks))
    }

    pub(crate) fn last_beat(&mut self) -> &mut Beat {
        self.beats.last_mut().expect("a story has a beat")
    }
}

impl Beat {
    pub(crate) fn new(line: usize, working: String, sentence: String, marks: Vec<Mark>) -> Self {
        Self { line, working, sentence, marks, questions: Vec::new() }
    }

    /// Lets the student ask why `knowers` hold each of `suspects` to be faulty.
    pub(crate) fn asking(
        mut self,
        suspects: ProcessSet,
        knowers: Source,
        listener: Option<Process>,
        start: Time,
    ) -> Self {
        self.questions.extend(
            suspects
                .iter()
                .map(|about| Question { about, kind: Kind::Faulty { knowers, listener, start } }),
        );
        self
    }

    /// Line 0 of every protocol: messages travel, and the view grows.
    pub(crate) fn messages(execution: &Execution, node: Node) -> Self {
        let (me, round) = (node.process, node.time.round_before());
        let from = execution.views.of(me.at(node.time - 1));
        let mut marks = vec![Mark::View { from, to: execution.views.of(node) }];
        if node.time == Time::START {
            let sentence = format!("At time 0 nothing has been sent, and {me} sees only itself.");
            return Self::new(0, "nothing sent yet".into(), sentence, marks);
        }
        marks.push(Mark::Messages(round));
        let missed = execution.graph.missed(round, me);
        let (working, result) = if missed.is_empty() {
            ("heard from everyone".into(), "hears from everyone".into())
        } else {
            let missed = names(missed);
            (format!("missed {missed}"), format!("hears nothing from {missed}"))
        };
        let sentence =
            format!("In round {round} the processes pass on what they know, and {me} {result}.");
        Self::new(0, working, sentence, marks)
    }

    /// Rewords the beat of the messages for a process that sends `summary`, not its view.
    pub(crate) fn retell(&mut self, execution: &Execution, node: Node, summary: &str, bits: u64) {
        let (me, round) = (node.process, node.time.round_before());
        if execution.graph.crashed_before(round).contains(me) {
            self.sentence = format!(
                "{me} has crashed and sends nothing in round {round}, but it still listens."
            );
            return;
        }
        self.sentence = format!(
            "In round {round}, {me} sends just {summary}: {bits} bits. It {}.",
            self.working
        );
        self.working = format!("sent {bits} bits; {}", self.working);
    }
}

/// The arcs and slots that the rounds before k + 1 left in the table Estimated. `write` gives
/// the value and the slot that round k + 1 wrote.
pub(crate) fn earlier_writes(
    k: Time,
    t: usize,
    write: impl Fn(Time) -> Option<(Time, Time)>,
) -> Vec<Mark> {
    /// How many rounds of spent horizons stay in the picture.
    const HISTORY: i32 = 24;
    let rounds = (k - HISTORY - t as i32).max(Time::START).through(k - 1);
    let writes: Vec<(Time, Time)> = rounds.filter_map(write).collect();
    let mut marks = Vec::new();
    for (index, &(from, to)) in writes.iter().enumerate() {
        let overwritten = writes[index + 1..].iter().any(|later| later.1 == to);
        let weight = if overwritten || to <= k { Weight::Spent } else { Weight::Standing };
        marks.push(Mark::Arc { from, to, tone: Tone::Horizon, weight, label: String::new() });
        if !overwritten {
            marks.push(Mark::Slot { time: to, value: from, tone: Tone::Horizon, weight });
        }
    }
    marks
}

/// A name with its process as a subscript, such as G₄.
pub(crate) fn indexed(name: &str, process: Process) -> String {
    format!("{name}{}", subscript(process.number()))
}

/// A set in a formula, where everyone is P.
pub(crate) fn group(run: &Run, members: ProcessSet) -> String {
    if members == run.everyone() { "P".into() } else { members.to_string() }
}

/// "V({4, 5}, 3)".
pub(crate) fn view_formula(run: &Run, source: Source) -> String {
    format!("V({}, {})", group(run, source.group), source.time)
}

/// "what p₄ and p₅ had seen by time 3".
pub(crate) fn view_in_words(run: &Run, source: Source) -> String {
    let who = match run.everyone() - source.group {
        ProcessSet::EMPTY => "anyone".into(),
        others if source.group.len() > 4 && others.len() <= 2 => {
            format!("anyone but {}", names(others))
        }
        _ => names(source.group),
    };
    format!("all that {who} had seen by time {}", source.time)
}

/// " “alarm” enters.", or nothing when the core gains no input.
pub(crate) fn arrivals(run: &Run, from: &Cut, to: &Cut) -> String {
    entering(
        run.inputs().iter().filter(|input| to.contains(input.node) && !from.contains(input.node)),
    )
}

pub(crate) fn entering<'a>(new: impl Iterator<Item = &'a Input>) -> String {
    let new: Vec<String> = new.map(|input| quote(&input.value)).collect();
    match new.len() {
        0 => String::new(),
        1 => format!(" {} enters.", new[0]),
        _ => format!(" {} enter.", list(new)),
    }
}
