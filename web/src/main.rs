//! The Corescope page. Data flows one way: action, run, trace, scene, pixels.

mod api;
mod app;
mod components;
mod examples;
mod files;
mod jobs;
mod keys;
mod mail;
mod player;
mod remote;
mod stage;
mod state;
mod storage;
mod store;
mod theme;

fn main() {
    theme::start();
    let store = store::Store::new(storage::restore());
    storage::keep(&store);
    player::drive(&store);
    jobs::drive(&store);
    files::accept_drop_and_paste(&store);
    keys::listen(&store);
    yew::Renderer::<app::App>::with_props(app::Props { store }).render();
}
