//! What refers to what, as the linker recorded it. Only that record can tell a pointer from a number.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use anyhow::{Context, Result, ensure};
use wasmparser::{
    DataKind, ExternalKind, KnownCustom, Linking, Name, Operator, Parser, Payload, RelocationType,
    SymbolInfo, TypeRef,
};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Symbol {
    /// By name, which wasm-bindgen keeps while it renumbers the functions.
    Function(String),
    /// By first and end address.
    Data(usize, usize),
}

#[derive(Default)]
pub(crate) struct Symbols {
    pub all: BTreeSet<Symbol>,
    pub exported: Vec<Symbol>,
    /// The addresses that nothing writes to.
    pub constants: Range<usize>,
    in_code: BTreeMap<String, Vec<Symbol>>,
    /// By the address of the pointer.
    in_data: BTreeMap<usize, Symbol>,
}

/// The parts of a linked module that relocations speak of. Ranges are offsets in the file.
#[derive(Default)]
struct Sections<'a> {
    starts: BTreeMap<&'a str, usize>,
    imported: u32,
    bodies: Vec<Range<usize>>,
    /// Each with its address in memory.
    segments: Vec<(Range<usize>, usize)>,
    read_only: Option<usize>,
    names: BTreeMap<u32, &'a str>,
    exported: Vec<u32>,
    symbols: Vec<SymbolInfo<'a>>,
    /// The section, the offset in it, and the symbol.
    relocations: Vec<(&'a str, usize, usize)>,
}

impl<'a> Sections<'a> {
    fn read(&mut self, payload: Payload<'a>) -> Result<()> {
        match payload {
            Payload::ImportSection(imports) => {
                for import in imports.into_imports() {
                    self.imported += u32::from(matches!(import?.ty, TypeRef::Func(_)));
                }
            }
            Payload::ExportSection(exports) => {
                for export in exports {
                    let export = export?;
                    self.exported
                        .extend((export.kind == ExternalKind::Func).then_some(export.index));
                }
            }
            Payload::CodeSectionStart { range, .. } => {
                self.starts.insert("reloc.CODE", range.start);
            }
            Payload::CodeSectionEntry(body) => self.bodies.push(body.range()),
            Payload::DataSection(segments) => {
                self.starts.insert("reloc.DATA", segments.range().start);
                for segment in segments {
                    let segment = segment?;
                    let address =
                        address(&segment.kind).context("a data segment has no fixed address")?;
                    self.segments
                        .push((segment.range.end - segment.data.len()..segment.range.end, address));
                }
            }
            Payload::CustomSection(section) => {
                self.read_custom(section.name(), section.as_known())?
            }
            _ => {}
        }
        Ok(())
    }

    fn read_custom(&mut self, name: &'a str, section: KnownCustom<'a>) -> Result<()> {
        match section {
            KnownCustom::Name(parts) => {
                for part in parts {
                    let Name::Function(names) = part? else { continue };
                    self.names = names
                        .into_iter()
                        .map(|it| it.map(|it| (it.index, it.name)))
                        .collect::<Result<_, _>>()?;
                }
            }
            KnownCustom::Linking(parts) => {
                for part in parts {
                    match part? {
                        Linking::SymbolTable(table) => {
                            self.symbols = table.into_iter().collect::<Result<_, _>>()?
                        }
                        Linking::SegmentInfo(segments) => {
                            self.read_only = segments
                                .into_iter()
                                .position(|it| it.is_ok_and(|it| it.name == ".rodata"));
                        }
                        _ => {}
                    }
                }
            }
            KnownCustom::Reloc(relocations) => {
                for entry in relocations.entries() {
                    let entry = entry?;
                    if entry.ty != RelocationType::TypeIndexLeb {
                        self.relocations.push((name, entry.offset as usize, entry.index as usize));
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn name(&self, function: u32) -> String {
        self.names.get(&function).copied().unwrap_or_default().into()
    }

    fn symbol(&self, number: usize) -> Option<Symbol> {
        match *self.symbols.get(number)? {
            SymbolInfo::Func { index, .. } => Some(Symbol::Function(self.name(index))),
            SymbolInfo::Data { symbol: Some(place), .. } => {
                let start = self.segments.get(place.index as usize)?.1 + place.offset as usize;
                Some(Symbol::Data(start, start + place.size as usize))
            }
            _ => None,
        }
    }
}

fn address(kind: &DataKind) -> Option<usize> {
    let DataKind::Active { offset_expr, .. } = kind else { return None };
    let Operator::I32Const { value } = offset_expr.get_operators_reader().read().ok()? else {
        return None;
    };
    value.try_into().ok()
}

impl Symbols {
    pub(crate) fn read(linked: &[u8]) -> Result<Self> {
        let mut file = Sections::default();
        for payload in Parser::new(0).parse_all(linked) {
            file.read(payload?)?;
        }
        ensure!(!file.relocations.is_empty(), "the module was not linked with --emit-relocs");
        let (bytes, start) = file
            .read_only
            .and_then(|index| file.segments.get(index))
            .context("the module has no .rodata")?;
        let mut symbols = Self {
            all: (0..file.symbols.len()).filter_map(|number| file.symbol(number)).collect(),
            exported: file
                .exported
                .iter()
                .map(|&index| Symbol::Function(file.name(index)))
                .collect(),
            constants: *start..start + bytes.len(),
            ..Self::default()
        };
        for &(section, offset, number) in &file.relocations {
            let (Some(start), Some(target)) = (file.starts.get(section), file.symbol(number))
            else {
                continue;
            };
            let place = start + offset;
            if let Some((bytes, address)) = file.segments.iter().find(|it| it.0.contains(&place)) {
                symbols.in_data.insert(address + place - bytes.start, target);
            } else {
                let body = file.bodies.partition_point(|body| body.end <= place);
                let name = file.name(file.imported + body as u32);
                symbols.all.insert(Symbol::Function(name.clone()));
                symbols.in_code.entry(name).or_default().push(target);
            }
        }
        Ok(symbols)
    }

    /// All that `pending` leads to without entering a function that is `barred`.
    pub(crate) fn reach(
        &self,
        mut pending: Vec<Symbol>,
        barred: impl Fn(&str) -> bool,
    ) -> BTreeSet<Symbol> {
        let mut reached = BTreeSet::new();
        while let Some(symbol) = pending.pop() {
            match &symbol {
                _ if reached.contains(&symbol) => continue,
                Symbol::Function(name) if barred(name) => continue,
                Symbol::Function(name) => {
                    pending.extend(self.in_code.get(name).into_iter().flatten().cloned())
                }
                &Symbol::Data(start, end) => {
                    pending.extend(self.in_data.range(start..end).map(|it| it.1.clone()))
                }
            }
            reached.insert(symbol);
        }
        reached
    }
}
