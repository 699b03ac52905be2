//! Holds the state and tells listeners when it changes.
//!
//! An action takes effect at once, not at Yew's next render, so that the page API can read
//! what it has just written.

use std::cell::RefCell;
use std::rc::Rc;

use yew::{Callback, Properties};

use crate::state::{Action, OpenRun, State};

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

    pub(crate) fn dispatch(&self, action: impl Into<Action>) {
        let state = Rc::new(State::clone(&self.state()).reduce(action.into()));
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

/// What a component needs: the part of the state that it shows, the whole, and the way to change it.
#[derive(derive_more::Deref)]
pub(crate) struct Ui<Part = State> {
    pub store: Store,
    pub state: Rc<State>,
    #[deref(forward)]
    part: Rc<Part>,
}

pub(crate) type RunUi = Ui<OpenRun>;

impl Ui {
    pub(crate) fn new(store: &Store) -> Self {
        Self { store: store.clone(), state: store.state(), part: store.state() }
    }
}

impl<Part> Ui<Part> {
    pub(crate) fn showing<Other>(&self, part: &Rc<Other>) -> Ui<Other> {
        Ui { store: self.store.clone(), state: self.state.clone(), part: part.clone() }
    }

    pub(crate) fn on<E: 'static>(&self, action: impl Into<Action>) -> Callback<E> {
        let action = action.into();
        self.with(move |_| action.clone())
    }

    pub(crate) fn with<E: 'static>(&self, action: impl Fn(E) -> Action + 'static) -> Callback<E> {
        let store = self.store.clone();
        Callback::from(move |event| store.dispatch(action(event)))
    }
}

impl<Part> Clone for Ui<Part> {
    fn clone(&self) -> Self {
        self.showing(&self.part)
    }
}

impl<Part> PartialEq for Ui<Part> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }
}

#[derive(Properties)]
pub(crate) struct Props<Part = State> {
    pub ui: Ui<Part>,
}

impl<Part> PartialEq for Props<Part> {
    fn eq(&self, other: &Self) -> bool {
        self.ui == other.ui
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct StoreProps {
    pub store: Store,
}
