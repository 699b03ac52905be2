//! What goes where. Functions are counted in the module's order, which two readings of one
//! file share.

use std::collections::BTreeSet;
use std::ops::Range;

use walrus::ir::{Visitor, dfs_in_order};
use walrus::{ConstExpr, ElementItems, ExportItem, FunctionId, FunctionKind, Module};

use crate::symbols::{Symbol, Symbols};

/// A function of fewer instructions is not held to the list, since its name is no guide: the
/// compiler gives equal functions the name of any one of them.
const SMALL: u64 = 60;

pub(crate) struct Plan {
    pub first: BTreeSet<usize>,
    /// The functions of the rest that the first part refers to, in the order of their slots.
    pub entries: Vec<usize>,
    /// The addresses of all constants, and of those that only the rest can reach.
    pub constants: Range<usize>,
    pub later: BTreeSet<usize>,
}

struct Callees<'a>(&'a mut Vec<FunctionId>);

impl Visitor<'_> for Callees<'_> {
    fn visit_function_id(&mut self, function: &FunctionId) {
        self.0.push(*function);
    }
}

impl Plan {
    pub(crate) fn new(module: &Module, symbols: &Symbols, patterns: &[&str]) -> Self {
        let unwanted = unwanted(module, symbols, patterns);
        let (mut first, mut entries) = (BTreeSet::new(), BTreeSet::new());
        let mut pending = roots(module);
        while let Some(id) = pending.pop() {
            let FunctionKind::Local(body) = &module.funcs.get(id).kind else { continue };
            if unwanted.contains(name(module, id)) {
                entries.insert(id.index());
            } else if first.insert(id.index()) {
                dfs_in_order(&mut Callees(&mut pending), body, body.entry_block());
            }
        }
        Self {
            first,
            entries: entries.into_iter().collect(),
            constants: symbols.constants.clone(),
            later: later(symbols, &unwanted),
        }
    }
}

fn name(module: &Module, id: FunctionId) -> &str {
    module.funcs.get(id).name.as_deref().unwrap_or_default()
}

/// The functions that are listed, and those that only they lead to. None stays in the first part.
fn unwanted<'a>(module: &'a Module, symbols: &Symbols, patterns: &[&str]) -> BTreeSet<&'a str> {
    let locals = || module.funcs.iter_local().map(|(id, body)| (name(module, id), body.size()));
    let is_listed = |name: &str| {
        let plain = format!("{:#}", rustc_demangle::demangle(name));
        patterns.iter().any(|pattern| plain.contains(pattern))
    };
    let listed: BTreeSet<&str> =
        locals().filter(|&(name, size)| size >= SMALL && is_listed(name)).map(|it| it.0).collect();
    let wanted = symbols.reach(symbols.exported.clone(), |name| listed.contains(name));
    // What wasm-bindgen has added or renamed is unknown to the linker, and stays.
    let is_unwanted = |name: &&str| {
        let symbol = Symbol::Function(name.to_string());
        symbols.all.contains(&symbol) && !wanted.contains(&symbol)
    };
    locals().map(|it| it.0).filter(is_unwanted).collect()
}

/// A constant may wait only if every function that can reach it is known to wait too.
fn later(symbols: &Symbols, unwanted: &BTreeSet<&str>) -> BTreeSet<usize> {
    let functions = symbols.all.iter().filter(|it| matches!(it, Symbol::Function(_)));
    let kept = symbols.reach(functions.cloned().collect(), |name| unwanted.contains(name));
    let addresses = |symbols: &BTreeSet<Symbol>| -> BTreeSet<usize> {
        let range = |symbol: &Symbol| {
            if let Symbol::Data(start, end) = *symbol { start..end } else { 0..0 }
        };
        symbols.iter().flat_map(range).collect()
    };
    let mut later = &addresses(&symbols.all) - &addresses(&kept);
    later.retain(|address| symbols.constants.contains(address));
    later
}

/// All that can be called from outside, or through a pointer.
fn roots(module: &Module) -> Vec<FunctionId> {
    let exported = module.exports.iter().filter_map(|export| match export.item {
        ExportItem::Function(id) => Some(id),
        _ => None,
    });
    let pointed = module.elements.iter().flat_map(|element| match &element.items {
        ElementItems::Functions(ids) => ids.clone(),
        ElementItems::Expressions(_, items) => (items.iter())
            .filter_map(|item| if let ConstExpr::RefFunc(id) = item { Some(*id) } else { None })
            .collect(),
    });
    exported.chain(pointed).chain(module.start).collect()
}
