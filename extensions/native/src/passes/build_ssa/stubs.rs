//! The functions that every program may call, but none defines.

use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{InstBuilder, Type, Value};
use cranelift_codegen::isa::CallConv;

use super::builder::{Builder, Region, signature};
use crate::contract::{Service, header};
use crate::ir::ssa::Graph;
use crate::ir::symbols::Stub;

impl Builder<'_, '_> {
    pub(super) fn stub(mut self, stub: Stub) -> Graph {
        let types: &[Type] = match stub {
            Stub::Ask => &[I32, I64, I32],
            Stub::Free | Stub::Release => &[I32],
            Stub::Poll | Stub::NoMethod => &[],
        };
        let params = self.begin(signature(CallConv::PreserveAll, types, &[]));
        match stub {
            Stub::Ask => self.suspend(&params),
            Stub::Free => self.free(params[0]),
            Stub::Release => {
                let is_dead = self.count_down(params[0]);
                self.rarely(is_dead, |b| b.free(params[0]));
            }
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
}
