//! Cutting the two parts out of two copies of the module.
//!
//! The rest imports from the first part all that it uses of it, and fills a table with its entries.

use std::collections::BTreeSet;

use anyhow::{Context, Result};
use walrus::ir::Value;
use walrus::passes::gc;
use walrus::{
    ConstExpr, Data, DataKind, ElementItems, ElementKind, ExportItem, FunctionBuilder, FunctionId,
    FunctionKind, ImportedFunction, Module, RefType,
};

use crate::plan::Plan;

/// These two names are shared with web/src/rest.rs.
const FIRST: &str = "first";
const LOADER: &str = "need_rest";

const ENTRIES: &str = "entries";

/// Every function, table, memory and global, under the name by which the parts share it.
fn shareable(module: &Module) -> Vec<(String, ExportItem)> {
    let functions = module.funcs.iter().map(|it| ExportItem::Function(it.id()));
    let tables = module.tables.iter().map(|it| ExportItem::Table(it.id()));
    let memories = module.memories.iter().map(|it| ExportItem::Memory(it.id()));
    let globals = module.globals.iter().map(|it| ExportItem::Global(it.id()));
    let all = functions.chain(tables).chain(memories).chain(globals);
    all.enumerate().map(|(number, item)| (number.to_string(), item)).collect()
}

fn entries(module: &Module, plan: &Plan) -> Vec<FunctionId> {
    let ids: Vec<FunctionId> = module.funcs.iter().map(|function| function.id()).collect();
    plan.entries.iter().map(|&index| ids[index]).collect()
}

/// Returns the names that the rest imports.
pub(crate) fn keep_rest(module: &mut Module, plan: &Plan) -> Result<BTreeSet<String>> {
    let constants = constants(module, plan)?.clone();
    module.start = None;
    (module.imports, module.exports) = Default::default();
    (module.data, module.elements) = Default::default();
    for (name, item) in shareable(module) {
        match item {
            ExportItem::Function(id) => {
                let function = module.funcs.get_mut(id);
                let is_local = matches!(function.kind, FunctionKind::Local(_));
                if plan.first.contains(&id.index()) || !is_local {
                    let (import, ty) = (module.imports.add(FIRST, &name, id), function.ty());
                    function.kind = FunctionKind::Import(ImportedFunction { import, ty });
                }
            }
            ExportItem::Table(id) => {
                let table = module.tables.get_mut(id);
                table.import = Some(module.imports.add(FIRST, &name, id));
                table.elem_segments.clear();
            }
            ExportItem::Memory(id) => {
                let memory = module.memories.get_mut(id);
                memory.import = Some(module.imports.add(FIRST, &name, id));
                memory.data_segments.clear();
            }
            ExportItem::Global(id) => {
                let import = module.imports.add(FIRST, &name, id);
                module.globals.get_mut(id).kind = walrus::GlobalKind::Import(import);
            }
            ExportItem::Tag(_) => unreachable!("tags are not shared"),
        }
    }
    let (items, size) = (entries(module, plan), plan.entries.len() as u64);
    let (table, _) = module.add_import_table(FIRST, ENTRIES, false, size, None, RefType::FUNCREF);
    let kind = ElementKind::Active { table, offset: ConstExpr::Value(Value::I32(0)) };
    let segment = module.elements.add(kind, ElementItems::Functions(items));
    module.tables.get_mut(table).elem_segments.insert(segment);
    // Writing the first part's constants again does no harm, and saves listing the gaps.
    let (memory, start) = (module.get_memory_id()?, plan.constants.start as i32);
    let kind = DataKind::Active { memory, offset: ConstExpr::Value(Value::I32(start)) };
    let segment = module.data.add(kind, constants);
    module.memories.get_mut(memory).data_segments.insert(segment);
    finish(module);
    Ok(module.imports.iter().map(|import| import.name.clone()).collect())
}

pub(crate) fn keep_first(
    module: &mut Module,
    plan: &Plan,
    borrowed: &BTreeSet<String>,
) -> Result<()> {
    for (name, item) in shareable(module).into_iter().filter(|(name, _)| borrowed.contains(name)) {
        module.exports.add(&name, item);
    }
    let loader = module.exports.get_func(LOADER)?;
    let table = module.tables.add_local(false, plan.entries.len() as u64, None, RefType::FUNCREF);
    module.exports.add(ENTRIES, table);
    for (slot, id) in (0..).zip(entries(module, plan)) {
        let ty = module.funcs.get(id).ty();
        let (params, results) = module.types.params_results(ty);
        let (params, results) = (params.to_vec(), results.to_vec());
        let arguments: Vec<_> = params.iter().map(|&param| module.locals.add(param)).collect();
        let mut stub = FunctionBuilder::new(&mut module.types, &params, &results);
        let mut body = stub.func_body();
        body.call(loader);
        for &argument in &arguments {
            body.local_get(argument);
        }
        body.i32_const(slot).call_indirect(ty, table);
        module.funcs.get_mut(id).kind = FunctionKind::Local(stub.local_func(arguments));
    }
    let constants = constants(module, plan)?;
    plan.later.iter().for_each(|address| constants[address - plan.constants.start] = 0);
    finish(module);
    Ok(())
}

fn constants<'a>(module: &'a mut Module, plan: &Plan) -> Result<&'a mut Vec<u8>> {
    let is_it = |data: &&Data| {
        matches!(data.kind, DataKind::Active { offset: ConstExpr::Value(Value::I32(start)), .. }
            if (start as usize..start as usize + data.value.len()) == plan.constants)
    };
    let id =
        module.data.iter().find(is_it).context("the two modules are of different builds")?.id();
    Ok(&mut module.data.get_mut(id).value)
}

fn finish(module: &mut Module) {
    for stale in ["linking", "reloc.CODE", "reloc.DATA"] {
        module.customs.remove_raw(stale);
    }
    gc::run(module);
}
