mod graph;
mod news;
mod suspicion;
mod views;

pub use graph::Graph;
pub use news::LatestNews;
pub use suspicion::Suspicion;
pub use views::Views;
