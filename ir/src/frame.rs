//! Where everything lives: the slots of each frame and the fields of each object.
//!
//! `layout` fills these tables. They travel with the code to the machine, where run-time errors
//! and the debugger use them to name what is in memory. Offsets and sizes count the target's
//! addresses: words, or bytes on the SLPVM.

use std::collections::BTreeMap;

use la_arena::{Arena, ArenaMap, Idx};

use crate::{Span, Symbol};

/// Names a [`Frame`].
pub type FrameId = Idx<Frame>;
/// Names a [`Slot`].
pub type SlotId = Idx<Slot>;
/// Names an [`ObjectLayout`].
pub type ObjectLayoutId = Idx<ObjectLayout>;

/// The frames and objects of a program. Empty for hand-written assembly.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Layout {
    /// The program's frame comes first.
    pub frames: Arena<Frame>,
    /// The slots of all frames.
    pub slots: Arena<Slot>,
    /// One for each class of which the program makes objects.
    pub objects: Arena<ObjectLayout>,
    /// For the frame of each function, the type of its result.
    pub results: ArenaMap<FrameId, ValueType>,
    /// What each class calls its fields.
    pub field_names: Vec<FieldNames>,
    /// For each [`Content::InlinedCall`], the variables that its body names.
    pub named_by_inlined: BTreeMap<SlotId, Vec<SlotId>>,
}

/// The shape of an activation record.
#[derive(Clone, Debug)]
pub struct Frame {
    /// What it belongs to.
    pub kind: FrameKind,
    /// The function's name, or the block.
    pub span: Span,
    /// How many frames enclose it in the source. The program's frame has level 0.
    pub level: u32,
    /// The frame that its access link points at.
    pub parent: Option<FrameId>,
    /// Its `$fp`, less the `$sp` with which its function (or the program) was entered.
    pub base: i32,
    /// How much of the caller's stack a function removes when it returns. For a block or the
    /// program, how much the frame takes before any variable is pushed.
    pub size: i32,
    /// For a function, the newest slot around it that is in scope in its body.
    pub sees: Option<SlotId>,
}

/// What a [`Frame`] belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FrameKind {
    /// The outermost block.
    Program,
    /// The function or method of this name, such as `f` or `List.sum`.
    Function(Symbol),
    /// An inner block.
    Block,
}

/// One place in a frame. Under `-O`, variables that are never alive together may share an offset.
#[derive(Clone, Debug)]
pub struct Slot {
    /// The frame that it is in.
    pub frame: FrameId,
    /// Its address, less the frame's `$fp`.
    pub offset: i32,
    /// What it holds.
    pub content: Content,
    /// The declaration, or else the frame's span.
    pub span: Span,
    /// The slot that came alive just before it, in the same call. Following these from the newest
    /// slot lists the call's variables, innermost first, through all its open blocks.
    pub previous: Option<SlotId>,
}

/// What a [`Slot`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Content {
    /// The caller's `$fp`.
    CallerFrame,
    /// The `$fp` of the enclosing frame. A block also restores `$fp` from it.
    AccessLink,
    /// Where a function returns to. A block has the slot too, to keep the offsets alike.
    ReturnAddress,
    /// A parameter or a local.
    Variable(Variable),
    /// An array of this length. The slot's offset is that of element 0, and the others lie above it.
    Array(Variable, u32),
    /// Takes no room. It marks where an inlined call of this function begins: the slots that come
    /// alive after it are that call's. Its span is the call.
    InlinedCall(Symbol),
}

/// A named value, in a frame or an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variable {
    /// Its name in the source.
    pub name: Symbol,
    /// Its type.
    pub ty: ValueType,
    /// Whether the value is here, or only its address.
    pub storage: Storage,
}

/// As much of a type as the back end needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ValueType {
    /// A number.
    Int,
    /// 0 or 1.
    Bool,
    /// Nothing worth reading.
    Void,
    /// A reference to an object, or `null`.
    Object,
}

/// How a [`Variable`] is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Storage {
    /// The slot holds the value.
    Value,
    /// The slot holds the value's address: a `var` parameter passed by reference.
    Reference,
    /// The slot holds the address to which the variable of the same name is copied back.
    Home,
    /// A row of slots holds the elements of an array.
    Array,
}

/// The shape of the objects of one class.
#[derive(Clone, Debug)]
pub struct ObjectLayout {
    /// The class.
    pub name: Symbol,
    /// Its name in the source.
    pub span: Span,
    /// The offset of the first field.
    pub fields_offset: i32,
    /// The fields, inherited ones first.
    pub fields: Vec<Variable>,
    /// The method table: each method's frame, in order of slot. Empty if no call dispatches.
    pub methods: Vec<FrameId>,
}

/// The names that the methods of one class have for fields. An object that they run on may have
/// others: its class may declare a name again, or be a subtype by its shape alone.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
#[doc(hidden)]
pub struct FieldNames {
    /// The whole class.
    pub span: Span,
    /// Its superclass, as a place in the same list.
    pub parent: Option<usize>,
    /// The fields that it declares itself, each with its position in an object.
    pub own: Vec<(Symbol, u32)>,
    /// The name of each of those in the source, in the same order.
    pub own_spans: Vec<Span>,
}

impl FieldNames {
    /// Where the field at a position was declared, for the class whose name is at `class`. It is
    /// the class's name if `classes` do not say, as when the program was read from core text.
    pub fn declaration(classes: &[FieldNames], class: Span, position: u32) -> Span {
        // The classes are in the order of the source.
        let own = classes.get(classes.partition_point(|it| it.span.end <= class.start));
        let ancestry = std::iter::successors(own, |class| classes.get(class.parent?));
        let mut fields = ancestry.flat_map(|class| class.own.iter().zip(&class.own_spans));
        fields.find(|((_, at), _)| *at == position).map_or(class, |(_, &span)| span)
    }
}

impl Layout {
    /// The position of the field that a name means, to the method that is declared at `method`.
    pub fn field_position(&self, method: Span, name: Symbol) -> Option<u32> {
        let class = self.field_names.iter().find(|class| class.span.contains(method));
        let ancestry = std::iter::successors(class, |class| self.field_names.get(class.parent?));
        ancestry.flat_map(|class| &class.own).find(|field| field.0 == name).map(|field| field.1)
    }
}

impl ValueType {
    /// How dumps write it.
    pub fn name(self) -> &'static str {
        match self {
            ValueType::Int => "int",
            ValueType::Bool => "bool",
            ValueType::Void => "void",
            ValueType::Object => "object",
        }
    }
}
