//! A second protocol, run on the same blocked edges.

use std::rc::Rc;

use corescope_model::Model;
use corescope_protocols::{Edit, Panel, Protocol, Refusal, Trace};

use super::State;

const FIELD_NODES: usize = 640;

pub(crate) struct Rival {
    pub protocol: &'static Protocol,
    pub model: Model,
    /// The edges may be illegal under the rival's model.
    pub trace: Result<Trace, Refusal>,
    /// Every protocol of the run's own model, if the run is small enough to try them all.
    pub field: Vec<Trace>,
}

impl Rival {
    pub(crate) fn edits(protocol: &'static Protocol, model: Model) -> Vec<Edit> {
        vec![Edit::Model(model), Edit::Protocol(protocol)]
    }
}

impl State {
    pub(crate) fn rival_trace(&self) -> Option<&Trace> {
        self.rival.as_ref()?.trace.as_ref().ok()
    }

    /// If `protocol` does not run under `model`, it takes the run's model or its own first.
    pub(super) fn compare_with(&mut self, protocol: &'static Protocol, model: Model) {
        let models = [model, self.run().model];
        let model = models
            .into_iter()
            .find(|model| protocol.models.contains(model))
            .unwrap_or(protocol.models[0]);
        let trace = self.run().edited(&Rival::edits(protocol, model)).map(Trace::new);
        let run = self.run();
        let entrants = Protocol::all().iter().filter(|it| {
            !it.decides() && it.models.contains(&run.model) && run.n * run.rounds() <= FIELD_NODES
        });
        let field = entrants
            .filter_map(|&it| run.edited(&[Edit::Protocol(it)]).ok())
            .map(Trace::new)
            .collect();
        self.rival = Some(Rc::new(Rival { protocol, model, trace, field }));
    }

    pub(super) fn refresh_rival(&mut self) {
        if self.tab != Panel::Compare {
            return;
        }
        let ours = (self.run().protocol(), self.run().model);
        let chosen = self
            .rival
            .as_ref()
            .map(|rival| (rival.protocol, rival.model))
            .filter(|&rival| rival != ours);
        let (protocol, model) = chosen.unwrap_or((ours.0.first_rival(ours.1), ours.1));
        self.compare_with(protocol, model);
    }
}
