//! Runs the state's job in a web worker. A job that is no longer wanted is ended at once.

use std::cell::RefCell;
use std::rc::Rc;

use corescope_explore::job::{Reply, Request};
use gloo::events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{MessageEvent, Worker};

use crate::state::Action;
use crate::store::Store;

const FAILED: &str = "the worker did not load, or ran out of memory";

struct Running {
    request: Rc<Request>,
    worker: Option<Worker>,
    _listeners: Vec<EventListener>,
}

/// Ending the worker also gives its memory back.
impl Drop for Running {
    fn drop(&mut self) {
        self.worker.iter().for_each(Worker::terminate);
    }
}

fn start(store: &Store, request: Rc<Request>) -> Running {
    let fail = {
        let store = store.clone();
        move || store.dispatch(Action::Reply(Reply::Refused(FAILED.into())))
    };
    let Ok(worker) = Worker::new("worker_loader.js") else {
        // Later, because the store is in the middle of telling its listeners.
        gloo::timers::callback::Timeout::new(0, fail).forget();
        return Running { request, worker: None, _listeners: Vec::new() };
    };
    let on_error = fail.clone();
    let (store, sent, target) = (store.clone(), request.clone(), worker.clone());
    let on_message = move |event: &web_sys::Event| match serde_wasm_bindgen::from_value(
        event.unchecked_ref::<MessageEvent>().data(),
    ) {
        Ok(Reply::Ready) => {
            drop(serde_wasm_bindgen::to_value(&*sent).map(|message| target.post_message(&message)))
        }
        Ok(reply) => store.dispatch(Action::Reply(reply)),
        Err(_) => fail(),
    };
    let listeners = vec![
        EventListener::new(&worker, "message", on_message),
        EventListener::new(&worker, "error", move |_| on_error()),
    ];
    Running { request, worker: Some(worker), _listeners: listeners }
}

pub(crate) fn drive(store: &Store) {
    let (running, target): (RefCell<Option<Running>>, _) = (RefCell::default(), store.clone());
    store.subscribe(move |state| {
        let wanted = state.inquiry.pending();
        if wanted.map(Rc::as_ptr) != running.borrow().as_ref().map(|job| Rc::as_ptr(&job.request)) {
            running.replace(wanted.map(|request| start(&target, request.clone())));
        }
    });
}
