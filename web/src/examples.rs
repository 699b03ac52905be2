//! The runs of the Examples menu, each opened at the node that makes its point.

use corescope_formats::{Document, FromJson};
use corescope_model::{Node, Process, Time};
use corescope_protocols::{Panel, Protocol, Run};

pub(crate) struct Example {
    pub topic: &'static str,
    pub title: &'static str,
    pub blurb: &'static str,
    pub hint: &'static str,
    pub tab: Panel,
    /// The protocol that the Compare tab starts with, if it matters.
    rival: &'static str,
    file: &'static str,
    /// A process, counted from 1, and a time.
    node: (usize, i32),
}

impl Example {
    pub(crate) fn rival(&self) -> Option<&'static Protocol> {
        Protocol::named(self.rival)
    }

    pub(crate) fn open(&self) -> (Document, Node) {
        let document = Document::from_json(self.file.as_bytes()).expect("the examples are tested");
        (document, Process::at_index(self.node.0 - 1).at(Time(self.node.1)))
    }
}

pub(crate) fn first_run() -> Run {
    Run::from_json(FIRST_VISIT.file.as_bytes()).expect("the examples are tested")
}

/// The number and blurb of an example of each kind of puzzle, in the order of `Setup::KINDS`.
pub(crate) const PUZZLE_MENU: [(usize, &str); 4] = [last(6), last(5), last(4), last(3)];

const fn last(back: usize) -> (usize, &'static str) {
    (EXAMPLES.len() - back, EXAMPLES[EXAMPLES.len() - back].blurb)
}

const CONCON: Example = Example {
    topic: "ConCon",
    title: "",
    blurb: "",
    hint: "",
    tab: Panel::Round,
    rival: "",
    file: "",
    node: (1, 0),
};
const VARIANT: Example = Example { topic: "Uniform and compact", ..CONCON };
const RECOVERY: Example = Example { topic: "Recoveries", ..CONCON };
const MODEL: Example = Example { topic: "Other omissions", ..CONCON };
const SIGNED: Example = Example { topic: "Ambiguous blame", ..CONCON };
const LIAR: Example = Example { topic: "Liars", tab: Panel::Lies, ..CONCON };
const SAVING: Example = Example { topic: "Fewer signatures", tab: Panel::Messages, ..CONCON };
const KNOWING: Example = Example { topic: "Common knowledge", tab: Panel::WhyNot, ..CONCON };
const ACTION: Example = Example { topic: "Acting together", ..CONCON };
const TEXTBOOK: Example = Example { topic: "Textbook agreement", ..CONCON };
const PUZZLE: Example = Example { topic: PUZZLES, ..CONCON };

pub(crate) const PUZZLES: &str = "Knowledge and asynchrony";

// The first screen names this and `PUZZLE_MENU`, and so downloads no other example.
pub(crate) const FIRST_VISIT: Example = Example {
    title: "The horizon moves back",
    blurb: "Known failures speed up agreement",
    hint: "The horizon of p₄ was 7. It learns of two failures at once, and the horizon \
               moves back to 6.",
    file: include_str!("../examples/horizon-moves-back.json"),
    node: (4, 5),
    ..CONCON
};

pub(crate) const EXAMPLES: &[Example] = &[
    Example {
        title: "No failures",
        blurb: "The slowest run of all",
        hint: "Nothing fails, yet “alarm” takes t + 1 = 3 rounds to enter the core. \
               Block two senders in round 1 and it gets there sooner.",
        file: include_str!("../examples/no-failures.json"),
        node: (1, 3),
        ..CONCON
    },
    FIRST_VISIT,
    Example {
        title: "A long fixed point",
        blurb: "Each step back forgets one failure",
        hint: "Press play: p₂ walks back four times before the known failures stop changing.",
        tab: Panel::FixedPoint,
        file: include_str!("../examples/long-fixed-point.json"),
        node: (2, 6),
        ..CONCON
    },
    Example {
        title: "A faulty core differs",
        blurb: "ConCon promises nothing to the faulty",
        hint: "At time 5 the faulty p₂ has another core than the rest: it lacks “reset”. Switch the protocol to UniConCon to mend it.",
        file: include_str!("../examples/faulty-core-differs.json"),
        node: (2, 5),
        ..CONCON
    },
    Example {
        title: "A crash chain",
        blurb: "Why t + 1 rounds are needed",
        hint: "p₁, p₂ and p₃ each tell “secret” to one other, and crash. One crash a round \
               keeps the core empty until time t + 1 = 4.",
        file: include_str!("../examples/crash-chain.json"),
        node: (5, 4),
        ..CONCON
    },
    Example {
        title: "Leaning on the trusted",
        blurb: "UniConCon gives the faulty the same core",
        hint: "The faulty p₂ leans on p₁ and replays its horizon, so it gets the same core as everyone. Compare shows what ConCon gives it.",
        rival: "concon",
        file: include_str!("../examples/leaning.json"),
        node: (2, 5),
        ..VARIANT
    },
    Example {
        title: "Small messages",
        blurb: "The same cores for a few bits",
        hint: "p₁ is silent for two rounds, so it has to repeat “secret”. Point at a message to read it.",
        tab: Panel::Messages,
        file: include_str!("../examples/small-messages.json"),
        node: (3, 3),
        ..VARIANT
    },
    Example {
        title: "Everyone fails at some time",
        blurb: "The core grows all the same",
        hint: "No process is nonfaulty for ever, but only two fail in any four rounds. That is enough for the core to grow.",
        file: include_str!("../examples/everyone-fails.json"),
        node: (2, 7),
        ..RECOVERY
    },
    Example {
        title: "Stalled for ever",
        blurb: "m ≤ t, and one failure a round",
        hint: "With m ≤ t, one failure a round is legal, and it keeps the core empty for ever.",
        file: include_str!("../examples/stalled.json"),
        node: (1, 7),
        ..RECOVERY
    },
    Example {
        title: "Only the latest failure",
        blurb: "mt-CC with small messages",
        hint: "A failure drops out of the messages after m rounds, so they stay small while full information grows.",
        tab: Panel::Messages,
        file: include_str!("../examples/latest-failures.json"),
        node: (2, 8),
        ..RECOVERY
    },
    Example {
        title: "Deaf receivers",
        blurb: "Common knowledge in one round",
        hint: "When only receivers fail, an input is in the core a round later. Set Failures to send omission: the same edges give another core.",
        file: include_str!("../examples/deaf-receivers.json"),
        node: (1, 3),
        ..MODEL
    },
    Example {
        title: "Whose fault?",
        blurb: "Blame changes the core",
        hint: "The solid end of a blocked message is to blame. Right-click or long-press the one from p₂ to blame its sender.",
        file: include_str!("../examples/whose-fault.json"),
        node: (2, 3),
        ..MODEL
    },
    Example {
        title: "A firing squad",
        blurb: "All fire at once, and early",
        hint: "p₅ gets “start” at time 2. Two failures are already exposed, so all fire two rounds before a fixed wait would.",
        file: include_str!("../examples/firing-squad.json"),
        node: (5, 4),
        ..ACTION
    },
    Example {
        title: "A majority vote",
        blurb: "Decide on the votes in the core",
        hint: "p₁ crashes unheard, so its vote never counts. All decide on the votes that are in the core.",
        file: include_str!("../examples/majority.json"),
        node: (3, 3),
        ..ACTION
    },
    Example {
        title: "A chain of signatures",
        blurb: "ACC waits for t + 1 signers",
        hint: "Nobody can tell which end lost a message, so ACC waits for t + 1 = 3 signers. Click a ✓ in the table to see the chain behind it.",
        file: include_str!("../examples/signatures.json"),
        node: (4, 3),
        ..SIGNED
    },
    Example {
        title: "ACC fails where ACCD holds",
        blurb: "n ≤ 2t leaves too few signers",
        hint: "With n = 2t, the nonfaulty p₂ and p₄ cannot make three signatures alone, and their cores split. Switch the protocol to ACCD.",
        rival: "accd",
        file: include_str!("../examples/acc-too-few.json"),
        node: (2, 3),
        ..SIGNED
    },
    Example {
        title: "ACCD is not weakly uniform",
        blurb: "A countdown that nobody else heard",
        hint: "For two rounds nobody hears p₁, but it counts down “secret” as if they had. At time 3 its core holds what the shared core lacks.",
        file: include_str!("../examples/accd-not-uniform.json"),
        node: (1, 3),
        ..SIGNED
    },
    Example {
        title: "ACCI beats ACC",
        blurb: "A conviction saves a signature",
        hint: "p₅ is in conflict with t + 1 = 3 others, so it must be faulty. From then on two other signers are enough.",
        tab: Panel::Conflicts,
        rival: "acc",
        file: include_str!("../examples/acci-beats-acc.json"),
        node: (1, 6),
        ..SIGNED
    },
    Example {
        title: "VC-CC beats ACCI",
        blurb: "Two conflicts use up t",
        hint: "Nobody can be convicted, but both faulty processes must be among p₁ to p₄. So one signature of p₆ is enough.",
        tab: Panel::Conflicts,
        rival: "acci",
        file: include_str!("../examples/vc-cc-beats-acci.json"),
        node: (5, 4),
        ..SIGNED
    },
    Example {
        title: "A two-faced general",
        blurb: "Both claims enter every core",
        hint: "p₁ tells p₄ “attack”. Its accomplice p₂ shows “retreat” to p₅ a round later. All the nonfaulty get both claims, at the same moment.",
        file: include_str!("../examples/two-faced-general.json"),
        node: (3, 3),
        ..LIAR
    },
    Example {
        title: "Forged and mistimed chains",
        blurb: "What signatures rule out",
        hint: "p₂ fakes the signature of p₃, and later releases a chain a round after its signatures ran out. Both are refused.",
        file: include_str!("../examples/refused-chains.json"),
        node: (4, 4),
        ..LIAR
    },
    Example {
        title: "Early stopping, as printed",
        blurb: "Sending once loses a fact",
        hint: "p₁ sends “secret” only once, and nobody hears it. Untick “As printed” for the sound form, which repeats it.",
        file: include_str!("../examples/printed-early-stopping.json"),
        node: (2, 4),
        ..SAVING
    },
    Example {
        title: "Nominated relays, as printed",
        blurb: "A countdown without a relay",
        hint: "p₃ counts down “alarm” but is no relay, so p₁ starts its countdown a round late. Untick “As printed” for the sound form.",
        file: include_str!("../examples/printed-relays.json"),
        node: (3, 2),
        ..SAVING
    },
    Example {
        title: "Why not yet?",
        blurb: "The proof that nothing is faster",
        hint: "Nothing has failed, and everyone has heard “alarm”. Step through the chain to see why nobody may rely on it before time 3.",
        file: include_str!("../examples/why-not-yet.json"),
        node: (2, 2),
        ..KNOWING
    },
    Example {
        title: "A gap to common knowledge",
        blurb: "ACC is not optimal",
        hint: "p₁ is in conflict with both others, so they are provably nonfaulty. Their news is common knowledge a round before ACC accepts it.",
        file: include_str!("../examples/knowledge-gap.json"),
        node: (2, 3),
        ..KNOWING
    },
    Example {
        title: "No majority, no early knowledge",
        blurb: "Theorem 35 of Moses and Tuttle",
        hint: "With n = 2t, anyone might be faulty here, so nothing is common knowledge at time 2. Set Failures to send omission, and “alarm” is.",
        file: include_str!("../examples/theorem-35.json"),
        node: (3, 2),
        ..KNOWING
    },
    Example {
        title: "Common knowledge is NP-hard",
        blurb: "Their Lemma 28: a vertex cover in a run",
        hint: "The losses of round 1 form a ring with a minimum cover of 3; p₆ and p₇ fall silent. Unblock one in the ring: the cover drops to 2, and “alarm” is not common knowledge.",
        file: include_str!("../examples/vertex-cover.json"),
        node: (13, 3),
        ..KNOWING
    },
    Example {
        title: "FloodSet, cut short",
        blurb: "A crash chain splits the decision",
        hint: "They decide after t = 2 rounds, and a chain of two crashes hides the 0 from p₄. Raise “Decide after” to 3 to mend it.",
        file: include_str!("../examples/floodset.json"),
        node: (4, 2),
        ..TEXTBOOK
    },
    Example {
        title: "Sending again is worse",
        blurb: "Omissions break FloodSet if it resends",
        hint: "p₁ is silent, then resends its 0 to p₂ alone, too late to pass on. Set “Sends” to “New values”: a value sent once cannot turn up late.",
        file: include_str!("../examples/floodset-resend.json"),
        node: (2, 2),
        ..TEXTBOOK
    },
    Example {
        title: "FloodSet against ConCon",
        blurb: "Early failures speed up only one",
        hint: "Three crashes at once. FloodSet waits t + 1 = 4 rounds whatever happens; agreement on ConCon's core needs 2.",
        file: include_str!("../examples/floodset-race.json"),
        node: (5, 4),
        ..TEXTBOOK
    },
    Example {
        title: "A traitor on the throne",
        blurb: "The Queen algorithm",
        hint: "You play the traitor p₁. Click one of its messages to lie, again for silence. Can you split the others? Then try with n = 4.",
        file: include_str!("../examples/queen.json"),
        node: (3, 2),
        ..TEXTBOOK
    },
    Example {
        title: "Sender faulty",
        blurb: "Terminating reliable broadcast",
        hint: "“go” slips through two crashes and still reaches everyone. Block p₂ → p₃ in round 2, and all deliver “sender faulty”.",
        file: include_str!("../examples/trb.json"),
        node: (4, 3),
        ..TEXTBOOK
    },
    Example {
        title: "Consensus from broadcast",
        blurb: "Agreement, but not validity",
        hint: "A reliable broadcast gives a weak consensus. All start with 1, but the sender crashes, so the rest decide 0: agreement without validity.",
        file: include_str!("../examples/trb-consensus.json"),
        node: (2, 2),
        ..TEXTBOOK
    },
    Example {
        title: "Two generals",
        blurb: "Never quite common knowledge",
        hint: "Click a messenger to have him caught. Then step forward through the proof that no number of them is enough.",
        file: include_str!("../examples/two-generals.json"),
        ..PUZZLE
    },
    Example {
        title: "Muddy children",
        blurb: "Worlds fall, question by question",
        hint: "Click a face to muddy it or wash it. Then press play, and watch the possible worlds fall away.",
        file: include_str!("../examples/muddy-children.json"),
        ..PUZZLE
    },
    Example {
        title: "Consecutive numbers",
        blurb: "Learning from “I don't know”",
        hint: "Click a world to make it the real one. Then press play: every “no” tells them something.",
        file: include_str!("../examples/consecutive-numbers.json"),
        ..PUZZLE
    },
    Example {
        title: "FLP: never deciding",
        blurb: "A safe protocol, kept bivalent",
        hint: "You are the scheduler, and may crash one process. Try to keep both decisions open, or press “Play the adversary”.",
        file: include_str!("../examples/flp.json"),
        ..PUZZLE
    },
    Example {
        title: "FLP: waiting for all",
        blurb: "One crash blocks it",
        hint: "p₁ and p₂ wait for p₃. Is it slow, or dead? Crash it, and see.",
        file: include_str!("../examples/flp-wait.json"),
        ..PUZZLE
    },
    Example {
        title: "FLP: the first two",
        blurb: "Not waiting breaks agreement",
        hint: "Nobody waits for the third input. Deliver the messages so that two processes decide differently.",
        file: include_str!("../examples/flp-first.json"),
        ..PUZZLE
    },
];

#[cfg(test)]
mod tests {
    use corescope_formats::ToJson;
    use corescope_puzzles::Setup;

    use super::{Document, EXAMPLES, PUZZLE_MENU};

    #[test]
    fn the_puzzle_menu_opens_the_kind_that_it_names() {
        for ((name, _), (index, _)) in Setup::KINDS.into_iter().zip(PUZZLE_MENU) {
            assert!(
                matches!(EXAMPLES[index].open().0, Document::Puzzle(it) if it.setup.name() == name)
            );
        }
    }

    #[test]
    fn every_example_is_a_canonical_file_with_its_node() {
        for example in EXAMPLES {
            let (run, node) = example.open();
            assert_eq!((run.title(), run.to_json().as_str()), (example.title, example.file));
            assert!(!matches!(run, Document::Run(run) if !run.has(node)));
        }
    }
}
