//! The Corescope page. Data flows one way: action, run, trace, scene, pixels.

mod address;
mod angle;
mod api;
mod app;
mod components;
mod download;
mod examples;
mod files;
mod glossary;

#[allow(dead_code)]
mod job;
mod jobs;
mod keys;
mod mail;
mod player;
mod remote;
mod rescue;
mod stage;
mod state;
mod storage;
mod store;
mod theme;

fn main() {
    let rescue = rescue::install();

    theme::start();
    let store = store::Store::new(storage::restore());
    rescue.watch(&store);
    glossary::listen();
    storage::keep(&store);
    player::drive(&store);
    jobs::drive(&store);
    files::accept_drop_and_paste(&store);
    keys::listen(&store);
    address::follow(&store);
    let root = gloo::utils::document().get_element_by_id("app").expect("index.html has it");
    yew::Renderer::<app::App>::with_root_and_props(root, app::Props { store }).render();
}
