//! Long questions: what has been asked of the worker, and what it has answered.

use std::rc::Rc;

use corescope_explore::Rung;
use corescope_formats::{FromJson, ToJson};
use corescope_model::{Node, Process, Time};
use corescope_protocols::{Panel, Property, Run, Trace};

use super::State;
use crate::job::{Excerpt, Explanation, PAGE, Reply, Request};

#[derive(Clone, Default)]
pub(crate) struct Inquiry {
    request: Option<Rc<Request>>,
    pub reply: Option<Rc<Reply>>,
    pub progress: f64,
    pub cancelled: bool,
    /// The node that the student has picked to ask about.
    picked: Option<Node>,
    /// The property that the student has chosen to search for.
    property: Option<Property>,
    /// The link of the chain that is on show, if its dialog is open.
    pub link: Option<usize>,
    /// The two runs of that link, once they have arrived.
    pub pair: Option<Rc<Pair>>,
}

/// Two runs and a process that looks at both. After the last link, the first run and the last.
pub(crate) struct Pair {
    pub link: usize,
    pub runs: [Trace; 2],
    pub viewer: Process,
    pub is_ending: bool,
}

impl Inquiry {
    pub(crate) fn pending(&self) -> Option<&Rc<Request>> {
        self.request
            .as_ref()
            .filter(|_| !self.cancelled && (self.reply.is_none() || self.awaits_page()))
    }

    /// An answer stands while more of its chain is fetched.
    fn awaits_page(&self) -> bool {
        matches!((self.request.as_deref(), self.excerpt()), (Some(Request::Explain { first, .. }), Some(excerpt)) if *first != excerpt.first)
    }

    pub(crate) fn explanation(&self) -> Option<&Explanation> {
        if let Reply::Explained(explanation) = self.reply.as_deref()? {
            Some(explanation)
        } else {
            None
        }
    }

    /// What the search found at each time, if it reached time `at`.
    pub(crate) fn searched(&self, at: Time) -> Option<&[Rung]> {
        self.explanation().map(|it| &it.rungs[..]).filter(|rungs| rungs.len() as i32 > at.0)
    }

    pub(crate) fn excerpt(&self) -> Option<&Excerpt> {
        self.explanation()?.chain.as_ref().ok()?.as_ref()
    }

    fn ask(&mut self, request: Option<Request>) {
        *self = Self {
            request: request.map(Rc::new),
            picked: self.picked,
            property: self.property,
            ..Self::default()
        };
    }
}

impl State {
    /// The picked node. Until there is one, an input that has happened and is not yet in the core.
    pub(crate) fn asked(&self) -> Node {
        let (run, now) = (self.run(), self.selected.time);
        let past = || run.inputs_between(Time::START, now).iter().map(|input| input.node);
        let picked = self.inquiry.picked.filter(|&node| run.has(node));
        let waiting = || past().find(|&node| !self.trace.shared_core(now).contains(node));
        picked
            .or_else(waiting)
            .or(past().next_back())
            .unwrap_or(self.trace.reference().at((now - 1).max(Time::START)))
    }

    /// Keeps the question in step with the run, the time and the tab.
    pub(super) fn refresh_inquiry(&mut self) {
        let current = self.inquiry.request.as_deref();
        let wanted = match (self.tab, current) {
            (Panel::WhyNot, _) => {
                let (run, at, node) = (self.run().to_json(), self.selected.time, self.asked());
                // Another page of the same chain is still the same question.
                if let Some(Request::Explain { run: old_run, at: old_at, node: old_node, .. }) =
                    current
                    && (old_run, *old_at, *old_node) == (&run, at, node)
                {
                    return;
                }
                Some(Request::Explain { run, at, node, first: 0 })
            }
            (Panel::Search, Some(Request::Search { run, .. })) if *run == self.run().to_json() => {
                return;
            }
            _ => None,
        };
        self.inquiry.ask(wanted);
    }

    pub(super) fn pick(&mut self, node: Node) {
        self.inquiry.picked = Some(node);
        self.select(self.selected);
    }

    pub(super) fn forget_pick(&mut self) {
        self.inquiry.picked = None;
    }

    pub(crate) fn property(&self) -> Property {
        let offered = self.trace.properties();
        self.inquiry.property.filter(|chosen| offered.contains(chosen)).unwrap_or(offered[0])
    }

    pub(super) fn choose_property(&mut self, property: Property) {
        self.inquiry.property = Some(property);
        self.inquiry.ask(None);
    }

    pub(super) fn begin(&mut self) {
        let property = self.property().name().into();
        self.inquiry.ask(
            (self.tab == Panel::Search)
                .then(|| Request::Search { run: self.run().to_json(), property }),
        );
        self.refresh_inquiry();
    }

    pub(super) fn receive(&mut self, reply: Reply) {
        if let Reply::Progress(share) = reply {
            self.inquiry.progress = share;
            return;
        }
        self.inquiry.reply = Some(Rc::new(reply));
        self.select(self.selected);
        self.show_link(self.inquiry.link);
    }

    pub(super) fn show_link(&mut self, link: Option<usize>) {
        self.inquiry.link = link.filter(|_| self.inquiry.excerpt().is_some());
        let (Some(link), Some(excerpt)) = (link, self.inquiry.excerpt()) else {
            self.inquiry.pair = None;
            return;
        };
        let ending = excerpt.end.filter(|&(links, _)| link >= links);
        let link = ending.map_or(link, |(links, _)| links);
        let trace = |index: usize| {
            Some(Trace::new(Run::from_json(excerpt.runs.get(index)?.as_bytes()).ok()?))
        };
        let pair = link.checked_sub(excerpt.first).and_then(|index| match ending {
            Some((_, viewer)) => Some(Pair {
                link,
                runs: [Trace::new(self.run().clone()), trace(index)?],
                viewer,
                is_ending: true,
            }),
            None => Some(Pair {
                link,
                runs: [trace(index)?, trace(index + 1)?],
                viewer: excerpt.witnesses[index],
                is_ending: false,
            }),
        });
        self.inquiry.link = Some(link);
        if pair.is_some() {
            self.inquiry.pair = pair.map(Rc::new);
        } else if let Some(Request::Explain { run, at, node, .. }) =
            self.inquiry.request.as_deref().cloned()
        {
            self.inquiry.request =
                Some(Rc::new(Request::Explain { run, at, node, first: link - link % PAGE }));
        }
    }
}
