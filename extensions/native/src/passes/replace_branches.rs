//! `replace-branches`: ssa → ssa. A branch that only chooses between values becomes a `select`.
//!
//! ```text
//!   brif v2, block1, block2(a.0)          v4 = select v2, b.1, a.0
//! block1:                          →      jump block2(v4)
//!   jump block2(b.1)
//! ```
//!
//! A processor guesses which way a branch goes, and a wrong guess costs as much as dozens of
//! instructions. If both sides are short and harmless, it is quicker to run both.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::entity::SecondaryMap;
use cranelift_codegen::ir::{
    Block, BlockArg, BlockCall, Function, Inst, InstBuilder, InstructionData, Opcode, Value,
};
use slpc_passes::{Context, Pass, When};

use crate::ir::ssa::Ssa;

/// The most instructions that are run in place of a branch, with the `select`s.
const BUDGET: usize = 9;

/// Turns short branches into `select`s.
#[derive(Clone, Copy, Debug)]
pub struct ReplaceBranches;

impl Pass for ReplaceBranches {
    type Input = Ssa;
    type Output = Ssa;
    const NAME: &str = "replace-branches";
    const SUMMARY: &str = "a short branch that only chooses between values becomes a select";
    const DETAILS: &str = "The processor guesses which way each branch goes, and loses time when \
        it is wrong. If both sides only compute a little and meet again, both are run, and a \
        select keeps the right result without any jump.";
    const WHEN: When = When::Optimising;

    fn run(&self, mut ssa: Ssa, _: &mut Context<'_>) -> Ssa {
        for function in ssa.graphs.iter_mut().map(|graph| &mut graph.function) {
            let blocks: Vec<Block> = function.layout.blocks().collect();
            let mut entries = SecondaryMap::<Block, u32>::new();
            for next in blocks.iter().flat_map(|&block| function.block_successors(block)) {
                entries[next] += 1;
            }
            // Backwards, so that an inner branch has gone before the one around it is looked at.
            for &block in blocks.iter().rev() {
                replace(function, block, &entries);
            }
        }
        ssa
    }
}

/// One way out of a branch, followed through a harmless block if there is one.
struct Side {
    through: Option<Block>,
    /// The instructions of that block.
    work: Vec<Inst>,
    to: Block,
    /// What is passed to that destination.
    values: Vec<Value>,
}

/// Replaces the branch that ends a block, if that pays. `entries` counts the jumps to each block.
fn replace(
    function: &mut Function,
    block: Block,
    entries: &SecondaryMap<Block, u32>,
) -> Option<()> {
    let branch = function.layout.last_inst(block)?;
    let InstructionData::Brif { arg: condition, blocks, .. } = function.dfg.insts[branch] else {
        return None;
    };
    let [yes, no] = blocks.map(|edge| side(function, edge, entries));
    let is_work = |inst: &&Inst| function.dfg.insts[**inst].opcode() != Opcode::Iconst;
    let work = yes.work.iter().chain(&no.work).filter(is_work).count();
    let choices = yes.values.iter().zip(&no.values).filter(|(a, b)| a != b).count();
    if yes.to != no.to || work + choices > BUDGET {
        return None;
    }
    for &inst in yes.work.iter().chain(&no.work) {
        function.layout.remove_inst(inst);
        function.layout.insert_inst(inst, branch);
    }
    for emptied in [yes.through, no.through].into_iter().flatten() {
        let jump = function.layout.last_inst(emptied)?;
        function.layout.remove_inst(jump);
        function.layout.remove_block(emptied);
    }
    let mut at = FuncCursor::new(function).at_inst(branch);
    at.use_srcloc(branch);
    let choose =
        |(a, b)| BlockArg::Value(if a == b { a } else { at.ins().select(condition, a, b) });
    let values: Vec<BlockArg> = yes.values.into_iter().zip(no.values).map(choose).collect();
    function.replace(branch).jump(yes.to, &values);
    Some(())
}

/// Follows one edge of a branch.
fn side(function: &Function, edge: BlockCall, entries: &SecondaryMap<Block, u32>) -> Side {
    let (dfg, layout) = (&function.dfg, &function.layout);
    let end = |edge: BlockCall, through, work| {
        let values = edge.args(&dfg.value_lists).filter_map(|it| it.as_value()).collect();
        Side { through, work, to: edge.block(&dfg.value_lists), values }
    };
    let block = edge.block(&dfg.value_lists);
    let harmless = layout.block_insts(block).take_while(|&it| is_harmless(dfg.insts[it].opcode()));
    let work: Vec<Inst> = harmless.take(2 * BUDGET).collect();
    let next = layout.block_insts(block).nth(work.len()).map(|inst| dfg.insts[inst]);
    let is_private =
        entries[block] == 1 && dfg.num_block_params(block) == 0 && !layout.is_cold(block);
    match next {
        Some(InstructionData::Jump { destination, .. }) if is_private => {
            end(destination, Some(block), work)
        }
        _ => end(edge, None, Vec::new()),
    }
}

/// Whether it can be run needlessly: it neither touches memory nor fails.
fn is_harmless(opcode: Opcode) -> bool {
    use Opcode::*;
    matches!(
        opcode,
        Iconst
            | Iadd
            | Isub
            | Ineg
            | Imul
            | Ishl
            | Sshr
            | Ushr
            | Band
            | Bor
            | Icmp
            | Uextend
            | Select
    )
}
