//! Chains of signatures, and the search for one that a rule accepts.
//!
//! A rule looks only at the set of signers, so the search runs over sets and not over sequences.

use corescope_model::{Execution, Graph, Lie, Node, Process, ProcessSet, Time};

use super::MOST_FAULTY;

const LONGEST: usize = MOST_FAULTY + 1;

/// Distinct signers in consecutive rounds. The first signs at `start`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Chain {
    pub start: Time,
    pub signers: ProcessSet,
    order: [u8; LONGEST],
}

/// What a chain carries: a node with all that truly happened there, or a claim by its record.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Subject {
    Node(Node),
    Claim(usize),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Admission {
    pub subject: Subject,
    pub chain: Chain,
}

impl Chain {
    pub(super) fn unsigned(start: Time) -> Self {
        Self { start, signers: ProcessSet::EMPTY, order: [0; LONGEST] }
    }

    /// The chain of a lie that has no flaw, and so at most t signers.
    pub(super) fn of(lie: &Lie) -> Self {
        lie.chain().into_iter().fold(Self::unsigned(lie.time), Self::signed)
    }

    pub(super) fn signed(mut self, signer: Process) -> Self {
        self.order[self.len()] = signer.index() as u8;
        self.signers = self.signers.with(signer);
        self
    }

    pub(super) fn len(self) -> usize {
        self.signers.len()
    }

    pub(super) fn arrival(self) -> Time {
        self.start + self.len() as i32
    }

    /// When it would have t + 1 signatures.
    pub(super) fn due(self, t: usize) -> Time {
        self.start + (t as i32 + 1)
    }

    pub(super) fn order(self) -> impl Iterator<Item = Process> {
        self.order.into_iter().take(self.len()).map(|index| Process::at_index(index.into()))
    }

    /// The node of each signature, and that of the receiver.
    pub(super) fn path(self, receiver: Process) -> Vec<Node> {
        self.order()
            .chain([receiver])
            .zip(0..)
            .map(|(process, step)| process.at(self.start + step))
            .collect()
    }
}

pub(super) struct Search<'a> {
    graph: &'a Graph,
    t: usize,
    /// Signers to try first. This changes how soon a chain is found, never whether.
    reliable: ProcessSet,
    /// See `Rule::suspects`. With none, every chain is accepted.
    suspects: &'a [ProcessSet],
}

impl<'a> Search<'a> {
    pub(super) fn new(execution: &'a Execution, suspects: &'a [ProcessSet]) -> Self {
        Self {
            graph: &execution.graph,
            t: execution.env.t,
            reliable: execution.nonfaulty(),
            suspects,
        }
    }

    /// Whether `signers` could be accepted with `more` signatures.
    fn may_accept(&self, signers: ProcessSet, more: usize) -> bool {
        self.suspects.iter().all(|&suspects| (suspects | signers).len() + more > self.t)
    }

    /// An accepted chain that extends `begun`, which `holders` have, and arrives at `end`.
    pub(super) fn find(&self, begun: Chain, holders: ProcessSet, end: Node) -> Option<Chain> {
        let more = usize::try_from(end.time.0 - begun.arrival().0).ok()?;
        if begun.len() + more > self.t + 1 || !self.may_accept(begun.signers, more) {
            return None;
        }
        if more == 0 {
            return holders.contains(end.process).then_some(begun);
        }
        if let Some(chain) = self.guess(begun, holders, end) {
            return Some(chain);
        }
        let mut layers = [ProcessSet::EMPTY; LONGEST];
        self.narrow(&mut layers[..more], begun, holders, end)?;
        self.extend(begun, holders, &layers[..more], &mut Vec::new())
    }

    /// One greedy try, which nearly always works.
    fn guess(&self, mut chain: Chain, mut holders: ProcessSet, end: Node) -> Option<Chain> {
        while chain.arrival() < end.time {
            let candidates = holders - chain.signers;
            let signer = (candidates & self.reliable).least().or(candidates.least())?;
            chain = chain.signed(signer);
            holders = self.graph.reached(chain.arrival().round_before(), signer);
        }
        (holders.contains(end.process) && self.may_accept(chain.signers, 0)).then_some(chain)
    }

    /// Finds for each further signature those who could give it. None if there is nobody for one.
    fn narrow(
        &self,
        layers: &mut [ProcessSet],
        begun: Chain,
        holders: ProcessSet,
        end: Node,
    ) -> Option<()> {
        let round = |place: usize| (begun.arrival() + place as i32).round_after();
        let last = layers.len() - 1;
        layers[0] = holders - begun.signers;
        for place in 0..last {
            let onward = layers[place]
                .iter()
                .map(|from| self.graph.reached(round(place), from).without(from));
            layers[place + 1] = onward.fold(ProcessSet::EMPTY, |a, b| a | b) - begun.signers;
        }
        layers[last] = layers[last] & self.graph.heard(round(last), end.process);
        for place in (0..last).rev() {
            let next = layers[place + 1];
            let leads_on =
                |&from: &Process| self.graph.reached(round(place), from).without(from).meets(next);
            layers[place] = layers[place].iter().filter(leads_on).collect();
        }
        // The only candidate for one place cannot take another.
        for place in 0..=last {
            let sole = layers[place];
            if sole.len() == 1 {
                layers.iter_mut().for_each(|layer| *layer = *layer - sole);
                layers[place] = sole;
            }
        }
        layers.iter().all(|layer| !layer.is_empty()).then_some(())
    }

    /// `dead` holds, by set of signers, the last signers from which the search has failed.
    fn extend(
        &self,
        chain: Chain,
        holders: ProcessSet,
        layers: &[ProcessSet],
        dead: &mut Vec<u16>,
    ) -> Option<Chain> {
        let Some((&layer, later)) = layers.split_first() else { return Some(chain) };
        for signer in ((holders & layer) - chain.signers).iter() {
            let longer = chain.signed(signer);
            let (set, bit) = (longer.signers.bits() as usize, 1 << signer.index());
            let reachable = |&suspects: &ProcessSet| {
                let taken = suspects | longer.signers;
                taken.len() + later.iter().filter(|&&layer| !(layer - taken).is_empty()).count()
                    > self.t
            };
            if dead.get(set).is_some_and(|lasts| lasts & bit != 0)
                || !self.suspects.iter().all(reachable)
            {
                continue;
            }
            let holders = self.graph.reached(longer.arrival().round_before(), signer);
            if let Some(found) = self.extend(longer, holders, later, dead) {
                return Some(found);
            }
            // Up to two signers, a set and its last signer are reached in one way only.
            if longer.len() > 2 {
                dead.resize(dead.len().max(set + 1), 0);
                dead[set] |= bit;
            }
        }
        None
    }
}
