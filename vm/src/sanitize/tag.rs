//! What the sanitizer knows of one word, beyond the number that it holds.

/// A word's kind and its history. The tag travels with the word when that is copied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tag {
    pub(crate) kind: Kind,
    /// The code address of the instruction that made the value. For an address that was made by
    /// adding an offset, it is the instruction that made the base.
    pub(crate) made_at: u32,
    /// The last instruction that fetched the value: an `lw`, or a pop into `ra` or `fp`.
    pub(crate) fetched_at: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A word of memory or a register that has never been written.
    Unwritten,
    /// A word that was on the stack. The tag's `made_at` is the instruction that popped it.
    Popped,
    /// A constant, or the result of arithmetic.
    Number,
    /// The address of a label, from `push L`.
    Label,
    /// The address of this label, with a number added to it.
    LabelWithOffset { label: i32 },
    /// What a call leaves in `ra`. It says how the callee must leave the machine.
    ReturnAddress(Caller),
    /// A word that `lfp` has pushed, and that has not been moved since. Every control link is one.
    SavedFramePointer,
    /// Any other address that comes from `fp`.
    StackAddress,
    /// The address at which a dispatch table starts, perhaps with a slot's number added to it.
    DispatchPointer { table: i32 },
    /// Any other address that comes from `hp`.
    HeapAddress,
}

/// The state of a caller at its `js`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Caller {
    pub(crate) fp: i32,
    /// The address of the control link, which is the first word of the callee's frame to be pushed.
    pub(crate) control_link: Option<i32>,
}

impl Tag {
    pub(crate) const UNWRITTEN: Tag = Tag { kind: Kind::Unwritten, made_at: 0, fetched_at: None };

    pub(super) fn new(kind: Kind, made_at: usize) -> Tag {
        Tag { kind, made_at: made_at as u32, fetched_at: None }
    }

    /// The tag of a copy of this word. Only the word that `lfp` pushed can be a control link.
    pub(super) fn copied(self) -> Tag {
        match self.kind {
            Kind::SavedFramePointer => Tag { kind: Kind::StackAddress, ..self },
            _ => self,
        }
    }

    /// The tag of a copy that the instruction at `pc` has fetched.
    pub(super) fn fetched(self, pc: usize) -> Tag {
        Tag { fetched_at: Some(pc as u32), ..self.copied() }
    }

    /// The tag of this word, which holds `value`, after the instruction at `pc` has added a number
    /// to it or subtracted one. An address stays an address.
    pub(super) fn with_offset(self, value: i32, pc: usize) -> Tag {
        match self.kind {
            Kind::Label => Tag { kind: Kind::LabelWithOffset { label: value }, ..self },
            Kind::Unwritten | Kind::Popped | Kind::Number | Kind::ReturnAddress(_) => {
                Tag::new(Kind::Number, pc)
            }
            _ => self.copied(),
        }
    }
}
