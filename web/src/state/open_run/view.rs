//! The student's place in an open run, as a link carries it.

use corescope_formats::{Document, View};
use corescope_model::{Model, Process};
use corescope_protocols::{Property, Protocol, Question};
use corescope_runs::{Panel, narration, questions};

use super::tab::Choices;
use super::{LINKED, OpenRun, RunAction, Tab, WhyNot};

impl OpenRun {
    pub(in crate::state) fn view(&self) -> View {
        let why = self.answer.as_ref().and_then(|answer| {
            let about = answer.question.about;
            Some((about.number(), self.questions_on(about).position(|it| it == answer.question)?))
        });
        let why_not = self.tab.why_not();
        View {
            beat: (!self.at_last_beat()).then_some(self.beat),
            why,
            rival: match &self.tab {
                Tab::Compare(it) => Some((it.protocol.name.into(), it.model.name().into())),
                _ => None,
            },
            against: self.tab.other().map(|other| Document::Run(other.run().clone())),
            asked: why_not.and(self.choices.picked),
            chain: why_not.and_then(WhyNot::link),
            property: (self.tab.panel() == Panel::Search).then(|| self.property().name().into()),
            ..View::default()
        }
    }

    /// Opens `panel`, and makes in it the choices that the sender had made.
    pub(in crate::state) fn show_view(&mut self, panel: Panel, view: &View) {
        let property = view.property.as_deref().and_then(Property::named);
        self.choices = Choices { picked: view.asked, property, ..Choices::default() };
        self.show(panel);
        if let Some((protocol, model)) = &view.rival
            && let Some(protocol) = Protocol::named(protocol).filter(|it| it.result().keeps_core())
            && let Some(&model) = Model::ALL.iter().find(|it| it.name() == model)
        {
            self.reduce(RunAction::Rival(protocol, model));
        }
        if let Some(Document::Run(other)) = &view.against {
            self.reduce(RunAction::Against(LINKED.into(), other.clone()));
        }
        if let Tab::WhyNot(why_not) = &mut self.tab {
            why_not.await_link(view.chain);
        }
        self.enter(view.beat.unwrap_or(usize::MAX));
        let asked = view.why.and_then(|(number, index)| {
            self.questions_on(self.run().process(number as i64)?).nth(index)
        });
        asked.into_iter().for_each(|question| self.ask(question));
    }

    /// Every question about `about` that can be open at the selected node. A link names one by its
    /// index here, so it cannot bring a question that does not fit the run.
    fn questions_on(&self, about: Process) -> impl Iterator<Item = Question> {
        let (trace, node, everyone) = (&*self.trace, self.selected, self.run().everyone());
        let told = self.story.beats.iter().cloned().chain(narration::story(trace, node).beats);
        let conflicts = everyone.iter().flat_map(move |other| [(about, other), (other, about)]);
        let facts = trace.facts().iter().filter(move |fact| fact.node.process == about);
        let admissions = facts.flat_map(move |fact| {
            everyone.iter().filter_map(move |holder| questions::admission(trace, holder, fact))
        });
        told.flat_map(|beat| beat.questions)
            .chain((!self.run().takes_steps()).then(|| questions::suspicion(node, about)))
            .chain(admissions)
            .chain(
                conflicts
                    .filter_map(move |(a, b)| questions::conflict_admission(trace, node, a, b)),
            )
            .filter(move |question| question.about == about)
    }
}
