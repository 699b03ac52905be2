//! Keeps the workers busy with what the state is waiting for.

use std::cell::RefCell;
use std::rc::Rc;

use super::download;
use crate::job::{Reply, Request};
use crate::mail::{Answer, Order};
use crate::remote::Remote;
use crate::state::{Action, Notice};
use crate::store::Store;

pub(crate) fn drive(store: &Store) {
    searches(store);
    errands(store);
}

/// A search has a worker to itself, so that it can be ended as soon as it is no longer wanted.
fn searches(store: &Store) {
    let (running, target) = (RefCell::new(None::<(Rc<Request>, Remote)>), store.clone());
    let start = move |request: &Rc<Request>| {
        let store = target.clone();
        let remote = Remote::start(move |answer| match answer {
            Answer::Job(reply) => store.dispatch(Action::Reply(reply)),
            Answer::Failed(cause) => store.dispatch(Action::Reply(Reply::Refused(cause))),
            _ => {}
        });
        remote.send(Order::Job(Request::clone(request)));
        (request.clone(), remote)
    };
    store.subscribe(move |state| {
        let wanted = state.inquiry.pending();
        if wanted.map(Rc::as_ptr) != running.borrow().as_ref().map(|job| Rc::as_ptr(&job.0)) {
            running.replace(wanted.map(&start));
        }
    });
}

/// Short orders share one worker, which stays. Only one is out at a time, so a backlog never forms.
fn errands(store: &Store) {
    let (remote, out) =
        (Rc::new(RefCell::new(None::<Remote>)), Rc::new(RefCell::new(None::<Order>)));
    let receive = {
        let (store, remote, out) = (store.clone(), remote.clone(), out.clone());
        move |answer| {
            if let Answer::Failed(cause) = answer {
                // The order stays out for now, or the notice would send it again at once.
                store.dispatch(Action::Notify(Notice::problem(format!(
                    "Could not load this: {cause}."
                ))));
                drop((remote.take(), out.take()));
            } else if let Some(order) = out.take() {
                if let (Order::Export(print), Answer::Text(text)) = (&order, &answer) {
                    download::printed(store.state().document().title(), print.form, text);
                }
                store.dispatch(Action::Delivery(order, Rc::new(answer)));
            }
        }
    };
    store.subscribe(move |state| {
        if let Some(order) = state.errand().filter(|_| out.borrow().is_none()) {
            out.replace(Some(order.clone()));
            remote.borrow_mut().get_or_insert_with(|| Remote::start(receive.clone())).send(order);
        }
    });
}
