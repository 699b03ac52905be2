mod actions;
mod edits;
mod files;
mod laws;
mod stories;
mod support;
mod variants;
mod vectors;
