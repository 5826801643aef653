//! Answers questions about code addresses, whichever machine the code is for.

use std::cell::OnceCell;

use slpc_ir::Span;
use slpc_ir::assembly::Stem;
use slpc_ir::code::{Code, DebugInfo, Linked};
use slpc_ir::frame::{Content, FrameId, FrameKind, ObjectLayout, Slot, SlotId};
use slpc_ir::machine::{Instruction, InstructionSet, InstructionTable, Label, svm, wtm};

use crate::memory::Unit;

/// Evaluates the same expression for any machine's [`Linked`] code.
macro_rules! with_linked {
    ($code:expr, $linked:ident => $body:expr) => {
        match $code {
            Code::Wtm($linked) => $body,
            Code::Svm($linked) => $body,
            Code::Slpvm($linked) => $body,
        }
    };
}

/// A program, and tables about it that are built only if an error or a debugger needs them.
#[derive(Debug)]
pub(crate) struct CodeMap<'a> {
    pub(crate) code: &'a Code,
    pub(crate) info: &'a DebugInfo,
    /// Where the program ends. The `halt` that `link` appends stands here, and is not a step.
    pub(crate) end: usize,
    /// How the machine keeps a word.
    pub(crate) word: Unit,
    /// For each address, how deep the stack is there.
    depths: OnceCell<Vec<Option<i32>>>,
    /// For each frame, where it saves its return address.
    return_offsets: OnceCell<Vec<Option<i32>>>,
    /// An inlined call begins with a marker slot. This gives each slot the last marker before it.
    inlined_call_of_slot: OnceCell<Vec<Option<SlotId>>>,
}

/// What an instruction has to do with calls.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Linkage {
    pub(crate) calls: bool,
    pub(crate) may_return: bool,
}

impl<'a> CodeMap<'a> {
    pub(crate) fn new(code: &'a Code) -> CodeMap<'a> {
        let end = with_linked!(code, linked => end_of(linked));
        let word = if matches!(code, Code::Slpvm(_)) { Unit::FourBytes } else { Unit::Word };
        CodeMap {
            code,
            info: code.info(),
            end,
            word,
            depths: OnceCell::new(),
            return_offsets: OnceCell::new(),
            inlined_call_of_slot: OnceCell::new(),
        }
    }

    /// Whether a compiler described the frames. Hand-written assembly has no such description.
    pub(crate) fn is_generated(&self) -> bool {
        self.info.functions.iter().next().is_some()
    }

    /// The source of the instruction at an address. For a scope's [exit](Span::exit), its last byte.
    pub(crate) fn span(&self, address: usize) -> Option<Span> {
        let span = self.info.spans.in_force(address)?;
        let is_exit = span.start > 0 && span.start == span.end;
        Some(Span { end: span.end + u32::from(is_exit), ..span })
    }

    /// The instruction at an address, as assembly text.
    pub(crate) fn text(&self, address: usize) -> Option<String> {
        let spell = |to: Label| self.label(to.index()).unwrap_or_else(|| to.0.to_string());
        let set = InstructionSet::of(self.code.target());
        with_linked!(self.code, linked => Some(set.text(*linked.instrs.get(address)?, spell).to_string()))
    }

    pub(crate) fn label(&self, address: usize) -> Option<String> {
        with_linked!(self.code, linked => linked.label_at(address).map(|name| name.to_string()))
    }

    /// The name of the class whose table is at an address: the stem of its label, less any suffix.
    pub(crate) fn class_name(&self, table: i32) -> String {
        let stem = match self.info.labels.at(table as usize).map(|label| label.stem) {
            Some(Stem::Name(name)) => &self.info.names[name],
            Some(Stem::Fixed(word)) => word,
            None => return format!("class@{table}"),
        };
        let name = stem.strip_suffix(wtm::CLASS_LABEL_SUFFIX).filter(|name| !name.is_empty());
        name.unwrap_or(stem).to_owned()
    }

    /// The shape of a class's objects, if a compiler described it.
    pub(crate) fn object_layout(&self, class: &str) -> Option<&'a ObjectLayout> {
        let name = self.info.names.find(class)?;
        self.info.layout.objects.values().find(|layout| layout.name == name)
    }

    /// The name of a function; `None` for the program or a block.
    pub(crate) fn function_name(&self, frame: FrameId) -> Option<&'a str> {
        match self.info.layout.frames[frame].kind {
            FrameKind::Function(name) => Some(&self.info.names[name]),
            _ => None,
        }
    }

    /// The inlined calls that an address is in, innermost first: the slot that marks the beginning
    /// of each, and its function.
    pub(crate) fn inlined_at(&self, address: usize) -> impl Iterator<Item = (SlotId, &'a str)> {
        let slots = &self.info.layout.slots;
        let innermost = self.inlined_call_around(self.info.alive.in_force(address));
        std::iter::successors(innermost, move |&(marker, _)| {
            self.inlined_call_around(slots[marker].previous)
        })
    }

    /// The marker and the function of the innermost inlined call that a slot belongs to.
    fn inlined_call_around(&self, slot: Option<SlotId>) -> Option<(SlotId, &'a str)> {
        let slots = &self.info.layout.slots;
        let index = |slot: SlotId| slot.into_raw().into_u32() as usize;
        let slot = slot?;
        let markers = self.inlined_call_of_slot.get_or_init(|| {
            let mut markers: Vec<Option<SlotId>> = Vec::new();
            for (id, slot) in slots.iter() {
                markers.push(match slot.content {
                    Content::InlinedCall(_) => Some(id),
                    _ => slot.previous.and_then(|previous| *markers.get(index(previous))?),
                });
            }
            markers
        });
        let marker = markers[index(slot)]?;
        let Content::InlinedCall(function) = slots[marker].content else { return None };
        Some((marker, &self.info.names[function]))
    }

    /// How far `$sp` is, before this instruction, below where its function found it.
    pub(crate) fn depth(&self, address: usize) -> Option<i32> {
        let depths = || with_linked!(self.code, linked => linked.stack_depths());
        *self.depths.get_or_init(depths).get(address)?
    }

    /// A stack machine's table of methods is a row of jumps. This gives the method for an address in
    /// such a table, and any other address as it is.
    pub(crate) fn through_table(&self, address: usize) -> usize {
        let Code::Svm(linked) = self.code else { return address };
        match linked.instrs.get(address) {
            Some(svm::Instr::B(method)) if self.depth(address).is_none() => method.index(),
            _ => address,
        }
    }

    /// Whether the instruction at an address is a call, and whether it can be a return.
    /// In hand-written SVM code, `js` can be either.
    pub(crate) fn linkage(&self, address: usize) -> Linkage {
        let form =
            with_linked!(self.code, linked => linked.instrs.get(address).map(|it| it.encode().0));
        let mnemonic = form.map_or("", |form| form.mnemonic);
        let is_listed = self.info.calls.at(address).is_some();
        let calls = is_listed || !self.is_generated() && matches!(mnemonic, "jal" | "jalr" | "js");
        let is_tail_call = self.info.tail_calls.at(address).is_some();
        Linkage {
            calls,
            may_return: !is_listed && !is_tail_call && matches!(mnemonic, "jr" | "js"),
        }
    }

    /// Whether a tail call is moving the callee's arguments over the frame. Only the saved `$fp` is
    /// alive then, and the return address is back in `$ra`.
    pub(crate) fn is_replacing_frame(&self, address: usize) -> bool {
        let newest = self.info.alive.in_force(address).map(|slot| &self.info.layout.slots[slot]);
        matches!(self.code, Code::Wtm(_))
            && newest.is_some_and(|slot| slot.content == Content::CallerFrame)
    }

    /// How much larger a function's frame is than the one that the call at this address built.
    /// They differ if tail calls have led from the function that was called to this one.
    pub(crate) fn frame_growth(&self, call: usize, function: FrameId) -> Option<i32> {
        match self.code {
            Code::Wtm(_) => {
                Some(self.info.layout.frames[function].size - self.info.calls.at(call)?)
            }
            _ => Some(0),
        }
    }

    pub(crate) fn stack_effect(&self, address: usize) -> Option<i32> {
        let set = InstructionSet::of(self.code.target());
        with_linked!(self.code, linked => Some(set.stack_effect(*linked.instrs.get(address)?)))
    }

    /// A slot's address, less the `$sp` with which its function was entered.
    pub(crate) fn offset(&self, slot: &Slot) -> i32 {
        self.info.layout.frames[slot.frame].base + slot.offset
    }

    /// The [`offset`](Self::offset) at which a function saves its return address, if it does.
    pub(crate) fn return_offset(&self, function: FrameId) -> Option<i32> {
        let index = |frame: FrameId| frame.into_raw().into_u32() as usize;
        let offsets = self.return_offsets.get_or_init(|| {
            let layout = &self.info.layout;
            let mut offsets = vec![None; layout.frames.len()];
            for slot in layout.slots.values().filter(|it| it.content == Content::ReturnAddress) {
                offsets[index(slot.frame)] = Some(self.offset(slot));
            }
            offsets
        });
        offsets[index(function)]
    }
}

fn end_of<I: Instruction>(code: &Linked<I>) -> usize {
    let appended = I::FINAL.is_some() && code.instrs.last() == I::FINAL.as_ref();
    code.instrs.len() - usize::from(appended)
}
