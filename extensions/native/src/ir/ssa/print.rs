//! Prints SSA form in Cranelift's words, but with the source's names and with constants in place.
//! `n.4` is value number 4, which the variable `n` held first.

use cranelift_codegen::entity::SecondaryMap;
use cranelift_codegen::ir::{Block, BlockArg, BlockCall, Inst, InstructionData, Opcode, Value};
use slpc_ir::{Dump, Source};

use super::program::{Graph, Ssa};
use crate::ir::sites::Listing;
use crate::ir::symbols::{Callee, Symbols};

pub(super) fn program(ssa: &Ssa, source: &Source) -> Dump {
    let mut listing = Listing::new(source, &ssa.symbols.sites);
    for graph in &ssa.graphs {
        let Some((span, title)) = ssa.symbols.heading(graph.of) else { continue };
        listing.heading(Some(span), &title);
        let layout = &graph.function.layout;
        let mut blocks: Vec<Block> = layout.blocks().collect();
        blocks.sort_by_key(|&block| layout.is_cold(block));
        let mut numbers = SecondaryMap::new();
        blocks.iter().enumerate().for_each(|(number, &block)| numbers[block] = number);
        let printer = Printer { graph, symbols: &ssa.symbols, numbers };
        for block in blocks {
            let params = printer.list(graph.function.dfg.block_params(block).iter().copied());
            let rare = if layout.is_cold(block) { "   // rare" } else { "" };
            listing.dump.plain(format_args!("  {}:{rare}", printer.block(block, params)));
            for inst in layout.block_insts(block) {
                if let Some(text) = printer.instruction(inst) {
                    listing.instruction(graph.function.srcloc(inst), &text);
                }
            }
        }
    }
    listing.dump
}

struct Printer<'a> {
    graph: &'a Graph,
    symbols: &'a Symbols,
    /// Blocks are numbered as they are printed, not as they were made.
    numbers: SecondaryMap<Block, usize>,
}

impl Printer<'_> {
    /// An instruction's text. There is none for a constant, the base or the frame, which are
    /// written where they are used.
    fn instruction(&self, inst: Inst) -> Option<String> {
        use InstructionData::*;
        let function = &self.graph.function;
        let dfg = &function.dfg;
        let opcode = dfg.insts[inst].opcode();
        let args = dfg.inst_args(inst);
        let list = |values: &[Value]| self.list(values.iter().copied());
        let operation = match dfg.insts[inst] {
            UnaryImm { .. } | StackAddr { .. } => return None,
            _ if opcode == Opcode::GetPinnedReg => return None,
            _ if opcode == Opcode::SetPinnedReg => format!("base = {}", list(args)),
            Load { arg, offset, .. } => format!("load {}", self.address(arg, offset.into())),
            Store { args: [value, to], offset, .. } => {
                format!("store {}, {}", self.value(value), self.address(to, offset.into()))
            }
            IntCompare { cond, .. } => format!("icmp {cond} {}", list(args)),
            Jump { destination, .. } => format!("jump {}", self.edge(destination)),
            Brif { arg, blocks: [yes, no], .. } => {
                format!("brif {}, {}, {}", self.value(arg), self.edge(yes), self.edge(no))
            }
            Call { func_ref, .. } => {
                let callee = Callee::decode(function, &dfg.ext_funcs[func_ref].name)?;
                // A service's first argument is its number, which its name already says.
                let skipped = usize::from(matches!(callee, Callee::Service(_)));
                format!("call {}({})", self.symbols.name(callee), list(&args[skipped..]))
            }
            CallIndirect { .. } => format!("call *{}({})", list(&args[..1]), list(&args[1..])),
            _ => format!("{opcode} {}", list(args)),
        };
        Some(match dfg.inst_results(inst) {
            [] => operation,
            results => format!("{} = {operation}", list(results)),
        })
    }

    fn address(&self, value: Value, offset: i32) -> String {
        let start = self.value(value);
        match self.symbols.data_at(offset).filter(|_| start == "base") {
            Some(name) => format!("[{name}]"),
            None => format!("[{start}{offset:+}]"),
        }
    }

    fn edge(&self, edge: BlockCall) -> String {
        let pool = &self.graph.function.dfg.value_lists;
        let arguments = edge.args(pool).filter_map(|it: BlockArg| it.as_value());
        self.block(edge.block(pool), self.list(arguments))
    }

    fn block(&self, block: Block, arguments: String) -> String {
        let name = format!("block{}", self.numbers[block]);
        if arguments.is_empty() { name } else { format!("{name}({arguments})") }
    }

    fn list(&self, values: impl Iterator<Item = Value>) -> String {
        values.map(|value| self.value(value)).collect::<Vec<_>>().join(", ")
    }

    fn value(&self, value: Value) -> String {
        let dfg = &self.graph.function.dfg;
        let value = dfg.resolve_aliases(value);
        let made_by = dfg.value_def(value).inst().map(|inst| dfg.insts[inst]);
        match (made_by, self.graph.value_names.get(&value)) {
            (Some(InstructionData::UnaryImm { imm, .. }), _) => {
                imm.sign_extend_from_width(dfg.value_type(value).bits()).bits().to_string()
            }
            (Some(data), _) if data.opcode() == Opcode::GetPinnedReg => "base".to_owned(),
            (Some(InstructionData::StackAddr { .. }), _) => "frame".to_owned(),
            _ if self.graph.link == Some(value) => "link".to_owned(),
            (_, Some(&name)) => format!("{}.{}", &self.symbols.names[name], value.as_u32()),
            _ => value.to_string(),
        }
    }
}
