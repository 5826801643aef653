//! Draws each frame and object as a table, and prints the code with each variable's address.

use la_arena::ArenaMap;

use super::program::{Address, Base, Framed};
use crate::core::print::Printer;
use crate::core::{FunId, VarId};
use crate::frame::{
    Content, FieldNames, FrameId, FrameKind, ObjectLayout, SlotId, Storage, Variable,
};
use crate::{Dump, Source, Span, Target};

pub(super) fn program(framed: &Framed, source: &Source, dump: &mut Dump) {
    let address = |var, level| match framed.address(var, level) {
        Address { base: Base::Links(links), offset } => format!("[{links},{}]", signed(offset)),
        Address { base: Base::Global, offset } => format!("[global,{}]", signed(offset)),
    };
    let layout_printer =
        LayoutPrinter::new(framed, source, Printer::new(&framed.core, Some(&address)));
    let unit = if framed.placement.target == Target::Slpvm { "bytes" } else { "words" };
    dump.plain(format_args!("// x[links to follow, offset in {unit} from that frame's $fp]"));
    framed.layout.objects.values().for_each(|object| layout_printer.object(object, dump));
    layout_printer.frame_and_code(None, framed.program_frame(), dump);
    for function in framed.core.defined_functions() {
        layout_printer.frame_and_code(Some(function), framed.placement.functions[function], dump);
    }
}

struct LayoutPrinter<'f> {
    framed: &'f Framed,
    source: &'f Source,
    printer: Printer<'f>,
    /// The slots of each frame.
    slots: ArenaMap<FrameId, Vec<SlotId>>,
    /// The blocks directly inside each frame.
    blocks: ArenaMap<FrameId, Vec<FrameId>>,
    /// The variable in each slot that holds one.
    vars: ArenaMap<SlotId, VarId>,
    /// The function of each frame that belongs to one.
    functions: ArenaMap<FrameId, FunId>,
}

/// One line in the table of a frame or an object.
struct Row {
    offset: i32,
    /// What is at that offset.
    name: String,
    /// Its type, or a remark.
    detail: String,
    span: Span,
}

impl<'f> LayoutPrinter<'f> {
    fn new(framed: &'f Framed, source: &'f Source, printer: Printer<'f>) -> Self {
        let mut slots = ArenaMap::<_, Vec<_>>::new();
        let mut blocks = ArenaMap::<_, Vec<_>>::new();
        for (id, slot) in framed.layout.slots.iter() {
            slots.entry(slot.frame).or_default().push(id);
        }
        for (id, frame) in framed.layout.frames.iter() {
            if frame.kind == FrameKind::Block
                && let Some(parent) = frame.parent
            {
                blocks.entry(parent).or_default().push(id);
            }
        }
        let vars = framed.placement.vars.iter().map(|(var, &slot)| (slot, var)).collect();
        let functions =
            framed.placement.functions.iter().map(|(function, &frame)| (frame, function)).collect();
        LayoutPrinter { framed, source, printer, slots, blocks, vars, functions }
    }

    fn frame_and_code(&self, function: Option<FunId>, frame: FrameId, dump: &mut Dump) {
        self.frame(frame, dump);
        dump.gap();
        self.printer.body(function, self.framed.layout.frames[frame].level, dump);
    }

    fn frame(&self, id: FrameId, dump: &mut Dump) {
        let frame = &self.framed.layout.frames[id];
        dump.gap();
        let heading = format!("{}   level {}", self.title(id), frame.level);
        let slots = || self.slots.get(id).into_iter().flatten();
        // Most branches are blocks without variables. Their tables would all be alike, so they
        // get one line instead.
        if frame.kind == FrameKind::Block && !slots().any(|&slot| self.vars.contains_idx(slot)) {
            dump.line(frame.span, format_args!("{heading}   (a frame with no variables)"));
        } else {
            dump.line(frame.span, heading);
            let mut rows: Vec<Row> = slots().filter_map(|&slot| self.row(slot)).collect();
            rows.sort_by_key(|row| std::cmp::Reverse(row.offset));
            table(&rows, dump);
        }
        dump.step_in();
        self.blocks.get(id).into_iter().flatten().for_each(|&block| self.frame(block, dump));
        dump.step_out();
    }

    fn title(&self, id: FrameId) -> String {
        match (self.functions.get(id), &self.framed.layout.frames[id]) {
            (Some(&function), _) => format!("function {}", self.printer.function_name(function)),
            (None, frame) if frame.kind == FrameKind::Program => "program".to_owned(),
            (None, frame) => format!("block at line {}", self.source.line_of(frame.span)),
        }
    }

    fn row(&self, id: SlotId) -> Option<Row> {
        let slot = &self.framed.layout.slots[id];
        let frame = &self.framed.layout.frames[slot.frame];
        let unused = |is_unused: bool| if is_unused { "(unused)" } else { "" }.to_owned();
        let (name, detail) = match slot.content {
            Content::CallerFrame => {
                ("caller's $fp".to_owned(), unused(frame.kind == FrameKind::Program))
            }
            Content::AccessLink => (
                "access link".to_owned(),
                frame.parent.map_or(unused(true), |parent| format!("-> {}", self.title(parent))),
            ),
            Content::ReturnAddress => {
                ("return address".to_owned(), unused(!matches!(frame.kind, FrameKind::Function(_))))
            }
            Content::Variable(variable) => (self.var_name(id), describe(variable)),
            Content::Array(variable, length) => {
                let last = signed(slot.offset.saturating_add_unsigned(length.saturating_sub(1)));
                (self.var_name(id), format!("{}[{length}], up to {last}", variable.ty.name()))
            }
            Content::InlinedCall(_) => return None,
        };
        Some(Row { offset: slot.offset, name, detail, span: slot.span })
    }

    fn var_name(&self, slot: SlotId) -> String {
        self.vars.get(slot).map(|&var| self.printer.var_name(var)).unwrap_or_default()
    }

    fn object(&self, object: &ObjectLayout, dump: &mut Dump) {
        let names = &self.framed.core.names;
        // The header is the words before the fields. A machine with only one has just the class.
        let mut rows = Vec::new();
        for (name, words_before_fields) in [("reference count", 2), ("class", 1)] {
            let offset = object.fields_offset - words_before_fields;
            if offset >= 0 {
                let name = name.to_owned();
                rows.push(Row { offset, name, detail: String::new(), span: object.span });
            }
        }
        for (&field, position) in object.fields.iter().zip(0..) {
            let offset = object.fields_offset + position as i32;
            let span =
                FieldNames::declaration(&self.framed.layout.field_names, object.span, position);
            let name = names[field.name].to_owned();
            rows.push(Row { offset, name, detail: describe(field), span });
        }
        dump.gap();
        dump.line(
            object.span,
            format_args!("object {}   size {}", &names[object.name], rows.len()),
        );
        table(&rows, dump);
        if !object.methods.is_empty() {
            dump.gap();
            dump.line(object.span, format_args!("method table {}", &names[object.name]));
        }
        for (slot, &method) in object.methods.iter().enumerate() {
            let name =
                self.functions.get(method).map(|&function| self.printer.function_name(function));
            dump.line(
                self.framed.layout.frames[method].span,
                format_args!("{slot:>4}  {}", name.unwrap_or_default()),
            );
        }
    }
}

fn table(rows: &[Row], dump: &mut Dump) {
    let widest_offset = rows.iter().map(|row| signed(row.offset).len()).max().unwrap_or(0);
    let offset_width = (widest_offset + 2).max(4);
    let name_width = rows.iter().map(|row| row.name.len()).max().unwrap_or(0).clamp(14, 30);
    for Row { offset, name, detail, span } in rows {
        let offset = signed(*offset);
        dump.line(*span, format_args!("{offset:>offset_width$}  {name:<name_width$}  {detail}"));
    }
}

fn describe(variable: Variable) -> String {
    match variable.storage {
        Storage::Value | Storage::Array => variable.ty.name().to_owned(),
        Storage::Reference => format!("var {} (address)", variable.ty.name()),
        Storage::Home => "address to copy back to".to_owned(),
    }
}

fn signed(offset: i32) -> String {
    if offset == 0 { "0".to_owned() } else { format!("{offset:+}") }
}
