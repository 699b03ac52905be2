//! Splits a wasm module into a first part, and a rest that is loaded when it is first called.
//!
//! Every way into the rest passes a stub that loads it, and a constant moves only if nothing in the
//! first part can reach it. So a poor choice of what to move costs a download, and changes no result.

mod parts;
mod plan;
mod symbols;

use std::{env, fs};

use anyhow::{Context, Result, bail};
use walrus::Module;

fn main() -> Result<()> {
    let [linked, whole, list, first, rest] = &env::args().skip(1).collect::<Vec<_>>()[..] else {
        bail!("usage: corescope-split LINKED.wasm BOUND.wasm LATER.txt FIRST.wasm REST.wasm");
    };
    let linked = fs::read(linked).with_context(|| format!("reading {linked}"))?;
    let read = || Module::from_file(whole).with_context(|| format!("reading {whole}"));
    let list = fs::read_to_string(list).with_context(|| format!("reading {list}"))?;
    let patterns: Vec<&str> =
        list.lines().map(str::trim).filter(|it| !it.is_empty() && !it.starts_with('#')).collect();
    let (mut first_part, mut rest_part) = (read()?, read()?);
    let plan = plan::Plan::new(&first_part, &symbols::Symbols::read(&linked)?, &patterns);
    let borrowed = parts::keep_rest(&mut rest_part, &plan)?;
    parts::keep_first(&mut first_part, &plan, &borrowed)?;
    first_part.emit_wasm_file(first)?;
    rest_part.emit_wasm_file(rest)
}
