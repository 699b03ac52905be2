//! A web worker, as the page sees it.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::document_element;
use wasm_bindgen::JsCast;
use web_sys::{Event, Worker};

use super::mail;
use crate::mail::{Answer, Order};

const FAILED: &str = "the worker did not load, or ran out of memory";

pub(crate) struct Remote {
    worker: Option<Worker>,
    /// The orders that wait for it to be ready, until it is.
    waiting: Rc<RefCell<Option<Vec<Order>>>>,
    _listeners: Vec<EventListener>,
}

impl Remote {
    pub(crate) fn start(receive: impl Fn(Answer) + Clone + 'static) -> Self {
        let waiting = Rc::new(RefCell::new(Some(Vec::new())));
        let fail = {
            let receive = receive.clone();
            move || receive(Answer::Failed(FAILED.into()))
        };
        // The single-file build has its own address for it.
        let address =
            document_element().get_attribute("data-worker").unwrap_or("worker_loader.js".into());
        let Ok(worker) = Worker::new(&address) else {
            // Later, because the store is in the middle of telling its listeners.
            Timeout::new(0, fail).forget();
            return Self { worker: None, waiting, _listeners: Vec::new() };
        };
        let (target, queue) = (worker.clone(), waiting.clone());
        let on_message = move |event: &Event| match mail::unseal(event.unchecked_ref()) {
            Some(Answer::Ready) => {
                queue.take().iter().flatten().for_each(|order| post(&target, order))
            }
            answer => receive(answer.unwrap_or(Answer::Failed(mail::MISMATCH.into()))),
        };
        let listeners = vec![
            EventListener::new(&worker, "message", on_message),
            EventListener::new(&worker, "error", move |_| fail()),
        ];
        Self { worker: Some(worker), waiting, _listeners: listeners }
    }

    pub(crate) fn send(&self, order: Order) {
        match &mut *self.waiting.borrow_mut() {
            Some(waiting) => waiting.push(order),
            None => self.worker.iter().for_each(|worker| post(worker, &order)),
        }
    }
}

fn post(worker: &Worker, order: &Order) {
    worker.post_message(&mail::seal(order)).ok();
}

/// Ending the worker also gives its memory back.
impl Drop for Remote {
    fn drop(&mut self) {
        self.worker.iter().for_each(Worker::terminate);
    }
}
