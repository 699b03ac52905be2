//! Keeps the web worker busy with what the state is waiting for.
//!
//! The worker stays up between questions, since it remembers the systems that it has searched. It is
//! ended only to stop work that is no longer wanted.

use std::cell::RefCell;
use std::rc::Rc;

use corescope_worker::{MISMATCH, Reply, Request};
use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::document_element;
use wasm_bindgen::JsCast;
use web_sys::{Event, MessageEvent, Worker};

use crate::state::RunAction;
use crate::store::Store;

const FAILED: &str = "the worker did not load, or ran out of memory";

struct Driver {
    store: Store,
    connection: RefCell<Option<Connection>>,
}

struct Connection {
    worker: Worker,
    status: Status,
    _listeners: [EventListener; 2],
}

enum Status {
    Loading,
    Idle,
    Answering(Rc<Request>),
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

pub(crate) fn drive(store: &Store) {
    let driver = Rc::new(Driver { store: store.clone(), connection: RefCell::default() });
    store.subscribe(move |_| driver.follow());
}

impl Driver {
    fn wanted(&self) -> Option<Rc<Request>> {
        self.store.state().open.run()?.tab.pending().cloned()
    }

    fn follow(self: &Rc<Self>) {
        let (wanted, mut connection) = (self.wanted(), self.connection.borrow_mut());
        let is_useful = |running: &Rc<Request>| {
            wanted
                .as_ref()
                .is_some_and(|next| Rc::ptr_eq(running, next) || running.prepares_for(next))
        };
        connection
            .take_if(|it| matches!(&it.status, Status::Answering(running) if !is_useful(running)));
        match (&mut *connection, wanted) {
            (None, Some(_)) => *connection = self.connect(),
            (Some(Connection { worker, status: status @ Status::Idle, .. }), Some(request)) => {
                let message =
                    serde_wasm_bindgen::to_value(&*request).expect("a request is plain data");
                worker.post_message(&message).ok();
                *status = Status::Answering(request);
            }
            _ => {}
        }
    }

    fn connect(self: &Rc<Self>) -> Option<Connection> {
        let (receiver, failing) = (self.clone(), self.clone());
        // The single-file build has its own address for it.
        let address =
            document_element().get_attribute("data-worker").unwrap_or("worker_loader.js".into());
        let Ok(worker) = Worker::new(&address) else {
            // Later, because the store is in the middle of telling its listeners.
            Timeout::new(0, move || failing.fail(FAILED)).forget();
            return None;
        };
        let on_message = move |event: &Event| {
            let data = event.unchecked_ref::<MessageEvent>().data();
            serde_wasm_bindgen::from_value(data)
                .map_or_else(|_| receiver.fail(MISMATCH), |reply| receiver.receive(reply))
        };
        let _listeners = [
            EventListener::new(&worker, "message", on_message),
            EventListener::new(&worker, "error", move |_| failing.fail(FAILED)),
        ];
        Some(Connection { worker, status: Status::Loading, _listeners })
    }

    fn receive(self: &Rc<Self>, reply: Reply) {
        if !matches!(reply, Reply::Progress(_)) {
            let ended = self
                .connection
                .borrow_mut()
                .as_mut()
                .map(|it| std::mem::replace(&mut it.status, Status::Idle));
            // The question may have changed in the meantime.
            if !matches!((ended, self.wanted()), (Some(Status::Answering(asked)), Some(wanted)) if Rc::ptr_eq(&asked, &wanted))
            {
                return self.follow();
            }
        }
        self.store.dispatch(RunAction::Reply(reply));
    }

    fn fail(&self, cause: &str) {
        self.connection.take();
        self.store.dispatch(RunAction::Reply(Reply::Refused(cause.into())));
    }
}
