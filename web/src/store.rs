//! Holds the state and tells listeners when it changes.
//!
//! An action takes effect at once, not at Yew's next render, so that the page API can read
//! what it has just written.

use std::cell::RefCell;
use std::ops::Deref;
use std::rc::Rc;

use corescope_protocols::Edit;
use yew::Callback;

use crate::state::{Action, State};

type Listener = Box<dyn Fn(&Rc<State>)>;

#[derive(Clone)]
pub(crate) struct Store(Rc<Inner>);

struct Inner {
    state: RefCell<Rc<State>>,
    listeners: RefCell<Vec<Listener>>,
}

impl Store {
    pub(crate) fn new(state: State) -> Self {
        Self(Rc::new(Inner { state: RefCell::new(Rc::new(state)), listeners: RefCell::default() }))
    }

    pub(crate) fn state(&self) -> Rc<State> {
        self.0.state.borrow().clone()
    }

    pub(crate) fn dispatch(&self, action: Action) {
        let state = Rc::new(State::clone(&self.state()).reduce(action));
        self.0.state.replace(state.clone());
        self.0.listeners.borrow().iter().for_each(|listener| listener(&state));
    }

    /// Listeners last as long as the page.
    pub(crate) fn subscribe(&self, listener: impl Fn(&Rc<State>) + 'static) {
        self.0.listeners.borrow_mut().push(Box::new(listener));
    }
}

impl PartialEq for Store {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// What a component needs: the state to show, and the way to change it.
#[derive(Clone)]
pub(crate) struct Ui {
    pub store: Store,
    pub state: Rc<State>,
}

impl Ui {
    pub(crate) fn on<E: 'static>(&self, action: Action) -> Callback<E> {
        self.with(move |_| action.clone())
    }

    pub(crate) fn with<E: 'static>(&self, action: impl Fn(E) -> Action + 'static) -> Callback<E> {
        let store = self.store.clone();
        Callback::from(move |event| store.dispatch(action(event)))
    }

    pub(crate) fn edit<E: 'static>(&self, edit: Edit) -> Callback<E> {
        self.on(edit.into())
    }
}

impl Deref for Ui {
    type Target = State;
    fn deref(&self) -> &State {
        &self.state
    }
}

impl PartialEq for Ui {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }
}
