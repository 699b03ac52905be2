//! Keeps the web worker busy with what the state is waiting for.
//!
//! The worker stays up between questions, since it remembers the systems that it has searched. It is
//! ended only to stop work that is no longer wanted.

use std::cell::RefCell;
use std::rc::Rc;

use corescope_worker::{MISMATCH, Reply, Request};
use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::window;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Event, MessageEvent, Worker};

use super::events::on;
use super::worker_files::WorkerFiles;
use crate::state::RunAction;
use crate::store::Store;

const UNFETCHED: &str = "The part of Corescope that searches could not be downloaded. \
                         Check your connection. Everything else works without it.";
const UNSTARTED: &str = "The search could not start. Its download may be damaged, or this browser may not allow its worker.";
const STOPPED: &str = "The search stopped, perhaps for lack of memory.";

struct Driver {
    store: Store,
    files: RefCell<Files>,
    connection: RefCell<Option<Connection>>,
}

#[derive(Default)]
enum Files {
    #[default]
    Absent,
    Coming,
    Here(WorkerFiles),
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
    let driver = Rc::new(Driver {
        store: store.clone(),
        files: RefCell::default(),
        connection: RefCell::default(),
    });
    let (when_idle, when_online) = (driver.clone(), driver.clone());
    Timeout::new(0, move || when_idle.fetch()).forget();
    on(&window(), "online", move |_| when_online.fetch());
    store.subscribe(move |_| driver.follow());
}

impl Driver {
    fn wanted(&self) -> Option<Rc<Request>> {
        self.store.state().open.run()?.tab.pending().filter(|it| !it.needs_python()).cloned()
    }

    fn fetch(self: &Rc<Self>) {
        if !matches!(*self.files.borrow(), Files::Absent) {
            return;
        }
        self.files.replace(Files::Coming);
        let driver = self.clone();
        spawn_local(async move {
            match WorkerFiles::fetch().await {
                Ok(files) => {
                    driver.files.replace(Files::Here(files));
                    driver.follow();
                }
                Err(_) => driver.start_afresh(UNFETCHED),
            }
        });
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
        self.fetch();
        let Files::Here(files) = &*self.files.borrow() else { return None };
        let (receiver, failing) = (self.clone(), self.clone());
        let Ok(worker) = files.start() else {
            // Later, because the store is in the middle of telling its listeners.
            Timeout::new(0, move || failing.fail(UNSTARTED)).forget();
            return None;
        };
        let on_message = move |event: &Event| {
            let data = event.unchecked_ref::<MessageEvent>().data();
            serde_wasm_bindgen::from_value(data)
                .map_or_else(|_| receiver.start_afresh(MISMATCH), |reply| receiver.receive(reply))
        };
        let _listeners = [
            EventListener::new(&worker, "message", on_message),
            EventListener::new(&worker, "error", move |_| failing.stopped()),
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

    fn stopped(&self) {
        if matches!(*self.connection.borrow(), Some(Connection { status: Status::Loading, .. })) {
            // The files may be at fault: a hotel's network answers any request with its own page.
            self.start_afresh(UNSTARTED);
        } else {
            self.fail(STOPPED);
        }
    }

    fn start_afresh(&self, cause: &str) {
        self.files.take();
        self.fail(cause);
    }

    fn fail(&self, cause: &str) {
        self.connection.take();
        if self.wanted().is_some() {
            self.store.dispatch(RunAction::Reply(Reply::Failed(cause.into())));
        }
    }
}
