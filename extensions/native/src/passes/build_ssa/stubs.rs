//! The functions that every program may call, but none defines.

use cranelift_codegen::ir::types::{I8, I32, I64};
use cranelift_codegen::ir::{InstBuilder, Type, Value};
use cranelift_codegen::isa::CallConv;

use super::builder::{Builder, Region, signature};
use super::objects::{CLASS, COUNT};
use crate::contract::{Service, WORD, header};
use crate::ir::ssa::Graph;
use crate::ir::symbols::Stub;

impl Builder<'_, '_> {
    pub(super) fn stub(mut self, stub: Stub) -> Graph {
        let types: &[Type] = match stub {
            Stub::Ask => &[I32, I64, I32],
            Stub::Free => &[I32],
            Stub::Poll | Stub::NoMethod => &[],
        };
        let params = self.begin(signature(CallConv::PreserveAll, types, &[]));
        match stub {
            Stub::Ask => self.suspend(&params),
            Stub::Free => self.free(params[0]),
            Stub::Poll => self.check_stack(),
            Stub::NoMethod => self.stop(Service::NoSuchMethod, &[]),
        }
        self.at().ins().return_(&[]);
        self.finish()
    }

    /// The one call of Rust. It passes the frame pointer, from which the active calls are found.
    fn suspend(&mut self, request: &[Value]) {
        let base = self.base();
        let code = self.load(I64, Region::Fixed, base, header!(suspend));
        let yielder = self.load(I64, Region::Fixed, base, header!(yielder));
        let frame = self.at().ins().get_frame_pointer(I64);
        let signature = signature(self.program.c_convention, &[I32, I64, I32, I64, I64], &[]);
        let signature = self.graph.function.import_signature(signature);
        self.at().ins().call_indirect(signature, code, &[request, &[frame, yielder]].concat());
    }

    /// A small object without references goes straight to its free list.
    fn free(&mut self, object: Value) {
        let [real, leaf, other, end] = [self.label(), self.label(), self.label(), self.label()];
        let (base, address) = (self.base(), self.object_address(object));
        self.branch(object, real, other);

        self.place(real);
        let class = self.class_at(address);
        let row = self.indexed(base, class, 1);
        let size = self.load(I8, Region::Fixed, row, self.placed.map.leaf_sizes());
        let size = self.at().ins().uextend(I32, size);
        self.branch(size, leaf, other);

        self.place(leaf);
        let list = self.indexed(base, size, WORD);
        let next = self.load(I32, Region::Runtime, list, header!(lists.first));
        let mark = self.at().ins().ineg(size);
        self.store(mark, Region::Headers, address, COUNT);
        self.store(next, Region::Headers, address, CLASS);
        self.store(object, Region::Runtime, list, header!(lists.first));
        let used = self.load(I32, Region::Runtime, base, header!(lists.used));
        let used = self.at().ins().isub(used, size);
        self.store(used, Region::Runtime, base, header!(lists.used));
        self.jump(end, None);

        self.place(other);
        self.ask(Service::Release, &[object]);
        self.jump(end, None);
        self.place(end);
    }
}
