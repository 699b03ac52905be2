//! The student's place in the run: a node, and a beat of its story.

use std::rc::Rc;

use corescope_model::{Node, Process, Time};
use corescope_protocols::{Panel, Question};

use super::{Answer, State};
use crate::angle::Angle;

impl State {
    /// Goes to the nearest node that the run has, with its story fully told.
    pub(super) fn select(&mut self, node: Node) {
        let process = node.process.min(Process::at_index(self.run().n - 1));
        self.selected = process.at(node.time.clamp(Time::START, self.run().end()));
        self.refresh_inquiry();
        self.story = Rc::new(self.angle().story(&self.trace, self.rival_trace(), self.selected));
        self.beat = self.story.beats.len() - 1;
        self.answer = None;
    }

    pub(super) fn angle(&self) -> Angle {
        match self.tab {
            Panel::FixedPoint => Angle::FixedPoint,
            Panel::WhyNot => Angle::Knowledge {
                common: self.inquiry.explanation().and_then(|it| it.common.clone()),
                searched: self.inquiry.searched(self.selected.time).is_some(),
                asked: self.asked(),
            },
            Panel::Compare if self.rival_trace().is_some() => Angle::Comparison,
            _ => Angle::Round { lines: self.taught() },
        }
    }

    pub(super) fn show(&mut self, tab: Panel) {
        self.tab = tab;
        self.refresh_rival();
        self.select(self.selected);
        if tab == Panel::FixedPoint {
            self.enter(0);
        }
    }

    /// Plays a beat of the current story.
    pub(super) fn enter(&mut self, beat: usize) {
        self.beat = beat.min(self.story.beats.len() - 1);
        self.take = self.take.wrapping_add(1);
        self.answer = None;
    }

    pub(super) fn at_last_beat(&self) -> bool {
        self.beat + 1 == self.story.beats.len()
    }

    /// The walk belongs to one node. Any other story runs on into the next round.
    fn spans_rounds(&self) -> bool {
        self.tab != Panel::FixedPoint
    }

    /// Where the scrubber is, and its end. It counts a puzzle's steps as times.
    pub(crate) fn position(&self) -> (Time, Time) {
        match &self.puzzling {
            Some(it) => (Time(it.step.min(it.exhibit.last) as i32), Time(it.exhibit.last as i32)),
            None => (self.selected.time, self.run().end()),
        }
    }

    pub(crate) fn at_start(&self) -> bool {
        if let Some(puzzling) = &self.puzzling {
            return puzzling.step == 0;
        }
        self.beat == 0 && (!self.spans_rounds() || self.selected.time == Time::START)
    }

    pub(crate) fn at_end(&self) -> bool {
        if let Some(puzzling) = &self.puzzling {
            return puzzling.step >= puzzling.exhibit.last;
        }
        self.at_last_beat() && (!self.spans_rounds() || self.selected.time == self.run().end())
    }

    pub(super) fn forward(&mut self) {
        if !self.at_last_beat() {
            self.enter(self.beat + 1);
        } else if !self.at_end() {
            self.select(self.selected.process.at(self.selected.time + 1));
            self.enter(0);
        }
    }

    pub(super) fn back(&mut self) {
        if self.beat > 0 {
            self.beat -= 1;
            self.answer = None;
        } else if !self.at_start() {
            self.select(self.selected.process.at(self.selected.time - 1));
        }
    }

    pub(super) fn tick(&mut self) {
        self.forward();
        self.playing &= !self.at_end();
    }

    pub(super) fn toggle_play(&mut self) {
        self.playing = !self.playing;
        self.menu = None;
        if !self.playing {
            return;
        }
        if !self.at_end() {
            return self.tick();
        }
        if self.spans_rounds() {
            self.select(self.selected.process.at(Time::START));
        }
        self.enter(0);
    }

    /// Asking the same question again puts the answer away.
    pub(super) fn ask(&mut self, question: Question) {
        if self.answer.take().is_some_and(|answer| answer.question == question) {
            return;
        }
        let answer = self.trace.answer(&question);
        self.answer =
            answer.map(|(evidence, sentence)| Rc::new(Answer { question, evidence, sentence }));
    }
}
