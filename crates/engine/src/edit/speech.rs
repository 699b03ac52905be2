//! What a traitor says on one edge, where lies need no signatures.

use std::sync::Arc;

use super::{Edit, Refusal};
use crate::protocols::queen::{is_heeded, queen_of};
use crate::{Claim, Edge, Lie, Model, ProcessSet, Run, Trace};

#[derive(Clone, Debug, PartialEq)]
pub enum Speech {
    Truth,
    Lie(String),
    Silence,
}

impl Lie {
    /// A value sent in place of the protocol's message.
    pub fn plain(Edge { round, from, to }: Edge, value: &str) -> Self {
        Self {
            round,
            from,
            signers: Vec::new(),
            time: round.start(),
            claim: Claim::Value(value.into()),
            to: ProcessSet::only(to),
        }
    }
}

impl Run {
    /// The value that takes the place of the message on `edge`.
    pub fn lie_on(&self, edge: Edge) -> Option<&str> {
        let first =
            self.lies.partition_point(|lie| (lie.round, lie.from) < (edge.round, edge.from));
        let mut told = self.lies[first..]
            .iter()
            .take_while(|lie| (lie.round, lie.from) == (edge.round, edge.from));
        match &told.find(|lie| lie.to.contains(edge.to))?.claim {
            Claim::Value(value) if self.model == Model::Byzantine => Some(value),
            _ => None,
        }
    }

    /// Lists each value that a traitor sends in a round once, with all its receivers.
    pub(crate) fn merge_lies(&mut self) {
        Arc::make_mut(&mut self.lies).dedup_by(|later, first| {
            let same =
                (later.round, later.from, &later.claim) == (first.round, first.from, &first.claim);
            if same {
                first.to |= later.to;
            }
            same
        });
    }

    /// An edge that has two lies, or a lie though it is blocked.
    pub(crate) fn double_talk(&self) -> Option<Edge> {
        let mut told = self.lies.chunk_by(|a, b| (a.round, a.from) == (b.round, b.from));
        told.find_map(|lies| {
            let (round, from) = (lies[0].round, lies[0].from);
            let mut taken = self.losses.get(round, from).to;
            lies.iter().find_map(|lie| {
                let clash = (taken & lie.to).least();
                taken |= lie.to;
                Some(Edge { round, from, to: clash? })
            })
        })
    }

    /// Takes back the lies on edges that have since been blocked.
    pub(super) fn drop_silenced_lies(&mut self) {
        let lies = Arc::make_mut(&mut self.lies);
        lies.iter_mut().for_each(|lie| lie.to = lie.to - self.losses.get(lie.round, lie.from).to);
        lies.retain(|lie| !lie.to.is_empty());
    }

    pub(super) fn say(&mut self, edge: Edge, speech: &Speech) -> Result<(), Refusal> {
        let Edge { round, from, to } = edge;
        if *speech != Speech::Truth && !is_heeded(self, edge) {
            return Err(Refusal::new(if round.end() > self.deadline() {
                format!(
                    "The protocol ends at time {}, so nobody listens in round {round}.",
                    self.deadline()
                )
            } else {
                format!("In round {round} they listen only to the queen, {}.", queen_of(round))
            }));
        }
        let (faulty, to) = (self.faulty(), ProcessSet::only(to));
        self.losses.block(round, from, to);
        self.drop_silenced_lies();
        if *speech != Speech::Silence {
            self.losses.free(round, from, to);
        }
        if let Speech::Lie(value) = speech {
            self.add_lie(&Lie::plain(edge, value))?;
        }
        // Whoever has taken back all its lies is a traitor no longer.
        let guilty =
            self.liars().contains(from) || self.losses.iter().any(|(_, loss)| loss.from == from);
        self.declared = Some(if guilty { faulty.with(from) } else { faulty.without(from) });
        Ok(())
    }
}

impl Trace {
    /// What a click on `edge` does. A traitor goes from the truth to a lie, to silence, and back.
    pub fn click(&self, edge: Edge) -> Edit {
        if self.run().model != Model::Byzantine {
            return Edit::Toggle(edge);
        }
        let speech = match (self.run().lie_on(edge), self.truth(edge).as_deref()) {
            _ if self.graph().is_blocked(edge) => Speech::Truth,
            (Some(_), None) => Speech::Truth,
            (Some(_), _) => Speech::Silence,
            (None, Some("1")) => Speech::Lie("0".into()),
            (None, _) => Speech::Lie("1".into()),
        };
        Edit::Say(edge, speech)
    }
}
