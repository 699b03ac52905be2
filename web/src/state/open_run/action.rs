//! What the student can do within an open run, short of editing it.

use std::rc::Rc;

use corescope_model::{Edge, Model, Node};
use corescope_protocols::{Property, Protocol, Question};
use corescope_runs::{Panel, Run, Trace};
use corescope_scene::Point;
use corescope_worker::{Reply, Request};

use super::{Job, Menu, OpenRun, OtherRun, Rival, Tab};

#[derive(Clone)]
pub(crate) enum RunAction {
    Select(Node),
    Beat(usize),
    Show(Panel),
    Ask(Question),
    /// Opens the menu of a node, at a point in the window.
    Menu(Node, Point),
    /// Asks which of these messages a tap at that point meant.
    Offer(Rc<[Edge]>, Point),
    Dismiss,
    /// The protocol and the model to compare with.
    Rival(&'static Protocol, Model),
    /// Opens the Compare tab on another run, given with its key in that tab's list.
    Against(String, Run),
    /// Ends that comparison, since the other run is gone.
    ForgetOther,
    /// Picks the node to ask "why not yet?" about.
    Pick(Node),
    /// Shows a link of the chain of runs, or closes it.
    Link(Option<usize>),
    Property(Property),
    /// Starts a search, or asks a cancelled question again.
    Begin,
    Cancel,
    /// The worker's word on the request that the tab is waiting for.
    Reply(Reply),
}

impl OpenRun {
    pub(in crate::state) fn reduce(&mut self, action: RunAction) {
        match action {
            RunAction::Select(node) => self.select(node),
            RunAction::Beat(beat) => self.enter(beat),
            RunAction::Show(panel) => {
                if panel != self.tab.panel() {
                    self.show(panel);
                }
                self.enter(if panel == Panel::FixedPoint { 0 } else { usize::MAX });
            }
            RunAction::Ask(question) => self.ask(question),
            RunAction::Menu(node, point) => {
                self.select(node);
                self.menu = Some((Menu::Node, point));
            }
            RunAction::Offer(edges, point) => self.menu = Some((Menu::Messages(edges), point)),
            RunAction::Dismiss => (self.menu, self.answer) = (None, None),
            RunAction::Rival(protocol, model) => {
                (self.choices.rival, self.choices.other) = (Some((protocol, model)), None);
                if self.run().program().is_some() {
                    self.show(self.tab.panel());
                } else if self.tab.panel() == Panel::Compare {
                    self.tab = Tab::Compare(Rc::new(Rival::new(self.run(), protocol, model)));
                    self.select(self.selected);
                }
            }
            RunAction::Against(key, run) => {
                self.choices.other = Some(Rc::new(OtherRun { key, trace: Trace::new(run) }));
                self.show(Panel::Compare);
            }
            RunAction::ForgetOther => {
                self.choices.other = None;
                self.show(Panel::Compare);
            }
            RunAction::Pick(node) => {
                self.choices.picked = Some(node);
                self.select(self.selected);
            }
            RunAction::Link(link) => {
                if let Tab::WhyNot(why_not) = &mut self.tab {
                    why_not.show_link(link);
                }
            }
            RunAction::Property(property) => {
                self.choices.property = Some(property);
                self.show(self.tab.panel());
            }
            RunAction::Begin if self.tab.panel() == Panel::Search => {
                self.tab = Tab::Search(Some(Job::new(Request::Search {
                    run: self.run().clone(),
                    property: self.property(),
                })));
            }
            RunAction::Begin if matches!(self.tab, Tab::Optimum(_)) => {
                let search =
                    Request::Search { run: self.run().clone(), property: Property::Optimality };
                self.tab = Tab::Optimum(Some(Job::new(search)));
            }
            RunAction::Begin => self.show(self.tab.panel()),
            RunAction::Cancel if self.tab.panel() == Panel::Code => self.marking = None,
            RunAction::Cancel => self.tab.cancel(),
            RunAction::Reply(reply) => {
                let retells = matches!(reply, Reply::Explained(_));
                self.tab.receive(reply);
                if retells {
                    let answer = self.answer.take();
                    self.select(self.selected);
                    self.answer = answer;
                }
            }
        }
    }
}
