mod edits;
mod files;
mod laws;
mod stories;
mod support;
mod vectors;
