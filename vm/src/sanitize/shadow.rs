//! The shadow memory: a tag for each word and register, kept in step with the machine.

use slpc_ir::machine::svm::Instr;

use super::tag::{Caller, Kind, Tag};
use crate::machines::svm::Svm;
use crate::memory::{Memory, Unit};

/// Tags are allocated a page at a time, so that a large memory costs only what the program touches.
const PAGE_WORDS: usize = 1024;

#[derive(Debug)]
pub(crate) struct Shadow {
    pages: Vec<Option<Box<[Tag; PAGE_WORDS]>>>,
    pub(super) registers: RegisterTags,
    /// The words that the current step has changed, each with the tag that it had before.
    overwritten: Overwritten,
}

/// `sp` and `hp` have no tags: each only ever holds one kind of value.
#[derive(Clone, Copy, Debug)]
pub(super) struct RegisterTags {
    pub(super) fp: Tag,
    ra: Tag,
    tm: Tag,
}

/// No instruction changes more than three words: `sw` pops two and stores one.
type Overwritten = [Option<(i32, Tag)>; 3];

/// What is needed to take one step back.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ShadowUndo {
    registers: RegisterTags,
    overwritten: Overwritten,
}

impl Shadow {
    pub(crate) fn new(memory: &Memory) -> Shadow {
        Shadow {
            pages: vec![None; (memory.size as usize).div_ceil(PAGE_WORDS)],
            registers: RegisterTags { fp: Tag::UNWRITTEN, ra: Tag::UNWRITTEN, tm: Tag::UNWRITTEN },
            overwritten: [None; 3],
        }
    }

    /// The tag of the word at an address. Outside the memory, nothing has been written.
    pub(crate) fn tag(&self, address: i32) -> Tag {
        let index = address as u32 as usize;
        match self.pages.get(index / PAGE_WORDS) {
            Some(Some(page)) => page[index % PAGE_WORDS],
            _ => Tag::UNWRITTEN,
        }
    }

    /// Changes the tags as the instruction that the machine is about to run will change the values.
    pub(crate) fn follow(&mut self, svm: &Svm<'_>, memory: &Memory) -> ShadowUndo {
        let registers = self.registers;
        if let Some(instr) = svm.next_instruction() {
            self.execute(instr, svm, memory);
        }
        ShadowUndo { registers, overwritten: std::mem::take(&mut self.overwritten) }
    }

    pub(crate) fn undo(&mut self, undo: ShadowUndo) {
        self.registers = undo.registers;
        for (address, tag) in undo.overwritten.into_iter().rev().flatten() {
            self.put(address, tag);
        }
    }

    /// As in the machine's own description, y is the top of the stack and x is under it.
    fn execute(&mut self, instr: Instr, svm: &Svm<'_>, memory: &Memory) {
        use Instr::*;
        let pc = svm.pc;
        let (above, y, x) = (svm.sp - 1, svm.sp, svm.sp + 1);
        let value_at = |address| memory.load(Unit::Word, address).unwrap_or(0);
        match instr {
            Push(_) => self.set(above, Tag::new(Kind::Number, pc)),
            PushLabel(_) => self.set(above, Tag::new(Kind::Label, pc)),
            Pop | Shp => _ = self.pop(y, pc),
            Add | Sub => {
                let (left, right) = (self.tag(x), self.pop(y, pc));
                let result = match (left.kind, right.kind) {
                    (_, Kind::Number) => left.with_offset(value_at(x), pc),
                    (Kind::Number, _) if instr == Add => right.with_offset(value_at(y), pc),
                    _ => Tag::new(Kind::Number, pc),
                };
                self.set(x, result);
            }
            Mult | Div => {
                self.pop(y, pc);
                self.set(x, Tag::new(Kind::Number, pc));
            }
            Lw => {
                let loaded = self.tag(value_at(y));
                let is_value = !matches!(loaded.kind, Kind::Unwritten | Kind::Popped);
                self.set(y, if is_value { loaded.fetched(pc) } else { Tag::new(Kind::Number, pc) });
            }
            Sw => {
                self.pop(y, pc);
                let stored = self.pop(x, pc);
                self.set(value_at(y), stored.copied());
            }
            Beq(_) | Bleq(_) => {
                self.pop(y, pc);
                self.pop(x, pc);
            }
            Js => {
                // A return sets `ra` too, but nothing may return there.
                let kind = match self.pop(y, pc).kind {
                    Kind::ReturnAddress(_) => Kind::Number,
                    _ => Kind::ReturnAddress(self.caller(svm, memory)),
                };
                self.registers.ra = Tag::new(kind, pc);
            }
            Lra => self.set(above, self.registers.ra),
            Lrv => self.set(above, self.registers.tm),
            Lfp => self.set(above, Tag::new(Kind::SavedFramePointer, pc)),
            Lhp => self.set(above, Tag::new(self.kind_of_heap_top(svm.hp), pc)),
            Sra => self.registers.ra = self.pop(y, pc).fetched(pc),
            Srv => self.registers.tm = self.pop(y, pc).copied(),
            Sfp => self.registers.fp = self.pop(y, pc).fetched(pc),
            Cfp => self.registers.fp = Tag::new(Kind::StackAddress, pc),
            // `b`, `print` and `halt` move no value, and this machine lacks the other instructions.
            _ => {}
        }
    }

    /// At a call, the stack holds the target, the access link, the arguments and the control link.
    fn caller(&self, svm: &Svm<'_>, memory: &Memory) -> Caller {
        let control_link = (svm.sp + 2..svm.fp.min(memory.size))
            .find(|&address| self.tag(address).kind == Kind::SavedFramePointer);
        Caller { fp: svm.fp, control_link }
    }

    /// A program lays out all its dispatch tables before it makes an object. So while the heap
    /// holds only the addresses of methods, its top is where the next table would start.
    fn kind_of_heap_top(&self, hp: i32) -> Kind {
        let follows_a_table = hp == 0 || self.tag(hp - 1).kind == Kind::Label;
        if follows_a_table && self.tag(hp).kind == Kind::Unwritten {
            Kind::DispatchPointer { table: hp }
        } else {
            Kind::HeapAddress
        }
    }

    /// Marks a word as no longer on the stack, and gives the tag that it had.
    fn pop(&mut self, address: i32, pc: usize) -> Tag {
        let tag = self.tag(address);
        self.set(address, Tag::new(Kind::Popped, pc));
        tag
    }

    fn set(&mut self, address: i32, tag: Tag) {
        let old = self.tag(address);
        if let Some(free) = self.overwritten.iter_mut().find(|entry| entry.is_none()) {
            *free = Some((address, old));
        }
        self.put(address, tag);
    }

    /// An address outside the memory is ignored here, because the machine itself stops at it.
    fn put(&mut self, address: i32, tag: Tag) {
        let index = address as u32 as usize;
        if let Some(page) = self.pages.get_mut(index / PAGE_WORDS) {
            let page = page.get_or_insert_with(|| Box::new([Tag::UNWRITTEN; PAGE_WORDS]));
            page[index % PAGE_WORDS] = tag;
        }
    }
}
