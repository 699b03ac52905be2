//! What the state needs from the worker that stays, and what it does with the answers.

use std::rc::Rc;

use corescope_formats::ToJson;
use corescope_protocols::Panel;

use super::studying::{Course, Task};
use super::{Dialog, State};
use crate::mail::{Answer, Form, Order, Print};

impl State {
    pub(crate) fn errand(&self) -> Option<Order> {
        let studying = self.dialog == Some(Dialog::Course) || self.task.is_some();
        let course = (studying && self.course.is_none()).then_some(Order::Course);
        self.missing_exhibit()
            .or(course)
            .or_else(|| self.prints.first().cloned().map(Order::Export))
    }

    pub(super) fn print(&mut self, form: Form) {
        let rival = self
            .rival_trace()
            .filter(|_| self.tab == Panel::Compare)
            .map(|rival| rival.run().to_json());
        self.prints.push(Print {
            form,
            file: self.document().to_json(),
            place: self.place(),
            beat: self.beat,
            angle: self.angle(),
            rival,
            clean_rounds: self.shows_clean_rounds(),
            discreet: self.is_predicting(),
        });
    }

    pub(super) fn deliver(&mut self, order: Order, answer: &Answer) {
        match answer {
            Answer::Exhibit(exhibit) => self.receive_exhibit(order, exhibit),
            Answer::Course(lessons, exercises) => {
                self.course = Some(Rc::new(Course::read(lessons, exercises)));
                self.select(self.selected);
                if matches!(self.task, Some(Task::Lesson { .. })) && self.lesson_step().is_none() {
                    self.task = None;
                    self.notice = super::Notice::problem(
                        "The course has no such lesson, so the link shows only its run.".into(),
                    );
                }
            }
            _ => self.prints.retain(|print| Order::Export(print.clone()) != order),
        }
    }
}
