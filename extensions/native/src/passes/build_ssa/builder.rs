//! The state of one routine's translation, and the means to write instructions.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{
    AbiParam, AliasRegionData, ExtFuncData, ExternalName, FuncRef, Function, InstBuilder,
    InstructionData, MemFlagsData, Signature, SourceLoc, TrapCode, Type, Value,
};
use cranelift_codegen::isa::CallConv;
use rustc_hash::{FxHashMap, FxHashSet};
use slpc_ir::Diagnostic;
use slpc_ir::core::{Core, ExprId, FunId, RecordId, VarId};
use slpc_ir::la_arena::ArenaMap;

use super::flow::{Flow, Label};
use super::loop_effects::LoopEffects;
use crate::contract::Service;
use crate::ir::placed::{Placed, RoutineId};
use crate::ir::sites::{Site, Sites};
use crate::ir::ssa::Graph;
use crate::ir::symbols::{Callee, Selectors, Stub};
use crate::processor::cannot_compile;

/// What the routines share.
pub(super) struct Program<'a> {
    pub(super) placed: &'a Placed,
    /// The first row of each class, which its objects hold as their class.
    pub(super) classes: ArenaMap<RecordId, i32>,
    /// How Rust and the generated code call each other.
    pub(super) c_convention: CallConv,
    /// How the program's functions call each other.
    pub(super) convention: CallConv,
    pub(super) sites: Sites,
    pub(super) selectors: Selectors,
    /// The stubs that are needed, besides [`Stub::Ask`].
    pub(super) stubs: Vec<Stub>,
    pub(super) refusals: Vec<Diagnostic>,
}

/// Translates one routine or stub. The other files of this pass add their templates to it.
pub(super) struct Builder<'a, 'p> {
    pub(super) program: &'p mut Program<'a>,
    pub(super) placed: &'a Placed,
    pub(super) core: &'a Core,
    pub(super) routine: RoutineId,
    pub(super) graph: Graph,
    pub(super) flow: Flow<'a>,
    /// The source of the next instruction. A stub has none.
    pub(super) site: Option<Site>,
    /// The function whose body is being translated: the routine's own, or an inlined one.
    pub(super) activation: Activation,
    /// The address above the routine's arrays.
    pub(super) arrays: Option<Value>,
    /// How many loops are around the next instruction.
    pub(super) open_loops: usize,
    pub(super) loop_effects: LoopEffects,
    imports: FxHashMap<Callee, FuncRef>,
}

/// The body that is being translated.
pub(super) struct Activation {
    /// None for the program, and for a stub.
    pub(super) function: Option<FunId>,
    /// Where `Return` goes.
    pub(super) next: Next,
    /// Where `Repeat` goes.
    pub(super) start: Option<Label>,
    pub(super) shared_cleanup: Option<SharedCleanup>,
}

/// The one copy of a function's cleanup, where there are too many ways out to give each its own.
pub(super) struct SharedCleanup {
    /// Where `Return` goes first, with its value.
    pub(super) exit: Label,
    /// Where `Repeat` goes first, to release the body's own variables.
    pub(super) restart: Label,
    /// The parameters that a `Repeat` releases itself, if it changes them.
    pub(super) released_params: FxHashSet<VarId>,
}

/// What is done with a value. Knowing it early saves making a 0 or 1 only to test it, or jumping
/// to a jump.
#[derive(Clone, Copy)]
pub(super) enum Next {
    /// It is dropped, and control goes on here.
    Drop(Label),
    /// It is passed to this label.
    Pass(Label),
    /// Control goes to the first label if it is true, and else to the second.
    Test(Label, Label),
    /// The routine returns it.
    Leave,
}

/// Parts of the memory that never overlap, so that a store to one keeps what is known of the others.
#[derive(Clone, Copy)]
pub(super) enum Region {
    Variables,
    Arrays,
    Fields,
    /// The counts and classes of objects.
    Headers,
    Runtime,
    /// What does not change while the program runs.
    Fixed,
}

impl<'a, 'p> Builder<'a, 'p> {
    pub(super) fn new(program: &'p mut Program<'a>, of: Callee, routine: RoutineId) -> Self {
        let placed = program.placed;
        let mut function = Function::new();
        Builder {
            program,
            placed,
            core: &placed.core,
            routine,
            flow: Flow::new(&placed.core, &mut function),
            graph: Graph {
                of,
                function,
                value_names: FxHashMap::default(),
                link: None,
                loop_depth: 0,
            },
            site: None,
            activation: Activation {
                function: None,
                next: Next::Leave,
                start: None,
                shared_cleanup: None,
            },
            arrays: None,
            open_loops: 0,
            loop_effects: LoopEffects::default(),
            imports: FxHashMap::default(),
        }
    }

    /// Takes a signature, and gives the values of its parameters.
    pub(super) fn begin(&mut self, signature: Signature) -> Vec<Value> {
        let function = &mut self.graph.function;
        let entry = self.flow.block;
        let types = signature.params.iter().map(|param| param.value_type);
        let params = types.map(|ty| function.dfg.append_block_param(entry, ty)).collect();
        function.signature = signature;
        params
    }

    pub(super) fn finish(mut self) -> Graph {
        self.flow.remove_unreachable_code(&mut self.graph.function);
        self.graph
    }

    /// Writes at the end of the current block.
    pub(super) fn at(&mut self) -> FuncCursor<'_> {
        let site = self.site_number();
        FuncCursor::new(&mut self.graph.function).with_srcloc(site).at_bottom(self.flow.block)
    }

    pub(super) fn site_number(&mut self) -> SourceLoc {
        self.site.map_or(SourceLoc::default(), |site| self.program.sites.number(site))
    }

    /// Does `work` with a node as the source of what it writes.
    pub(super) fn within<T>(&mut self, id: ExprId, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.site;
        self.site = outer.map(|site| Site { span: self.core.exprs.span(id), ..site });
        let result = work(self);
        self.site = outer;
        result
    }

    pub(super) fn number(&mut self, number: i32) -> Value {
        self.at().ins().iconst(I32, i64::from(number as u32))
    }

    pub(super) fn as_constant(&self, value: Value) -> Option<i32> {
        let dfg = &self.graph.function.dfg;
        match dfg.insts[dfg.value_def(value).inst()?] {
            InstructionData::UnaryImm { imm, .. } => Some(imm.bits() as i32),
            _ => None,
        }
    }

    /// The base address. Cranelift copies it from its own register to an ordinary one, and a fresh
    /// copy after each call and join is cheaper than keeping one alive.
    pub(super) fn base(&mut self) -> Value {
        let base = self.flow.facts.base.unwrap_or_else(|| self.at().ins().get_pinned_reg(I64));
        *self.flow.facts.base.insert(base)
    }

    /// The address of item `index`, which is not negative, among items of so many bytes.
    pub(super) fn indexed(&mut self, start: Value, index: Value, bytes: i32) -> Value {
        let mut at = self.at();
        let index = at.ins().uextend(I64, index);
        let distance = at.ins().ishl_imm_u(index, i64::from(bytes.ilog2()));
        at.ins().iadd(start, distance)
    }

    pub(super) fn load(&mut self, ty: Type, region: Region, from: Value, offset: i32) -> Value {
        let flags = self.flags(region);
        self.at().ins().load(ty, flags, from, offset)
    }

    pub(super) fn store(&mut self, value: Value, region: Region, to: Value, offset: i32) {
        let flags = self.flags(region);
        self.at().ins().store(flags, value, to, offset);
    }

    fn flags(&mut self, region: Region) -> MemFlagsData {
        if let Region::Fixed = region {
            return MemFlagsData::trusted().with_readonly().with_can_move();
        }
        let region = AliasRegionData { user_id: region as u32, description: "".into() };
        let region = self.graph.function.dfg.alias_regions.insert(region);
        MemFlagsData::trusted().with_alias_region(Some(region))
    }

    /// The name by which this routine calls another.
    pub(super) fn import(
        &mut self,
        callee: Callee,
        signature: impl FnOnce() -> Signature,
    ) -> FuncRef {
        let function = &mut self.graph.function;
        *self.imports.entry(callee).or_insert_with(|| {
            let name = ExternalName::User(function.declare_imported_user_function(callee.encode()));
            let signature = function.import_signature(signature());
            let patchable = callee == Callee::Stub(Stub::Poll);
            function.import_function(ExtFuncData { name, signature, colocated: true, patchable })
        })
    }

    /// Makes sure that the program has this stub.
    pub(super) fn need(&mut self, stub: Stub) {
        if !self.program.stubs.contains(&stub) {
            self.program.stubs.push(stub);
        }
    }

    pub(super) fn types_of(&self, values: &[Value]) -> Vec<Type> {
        values.iter().map(|&value| self.graph.function.dfg.value_type(value)).collect()
    }

    pub(super) fn call_stub(&mut self, callee: Callee, args: &[Value]) {
        if let Callee::Stub(stub) = callee {
            self.need(stub);
        }
        let types = self.types_of(args);
        let stub = self.import(callee, || signature(CallConv::PreserveAll, &types, &[]));
        self.at().ins().call(stub, args);
    }

    /// Asks the runtime for a service.
    pub(super) fn ask(&mut self, service: Service, args: &[Value]) {
        let number = self.number(service as i32);
        self.call_stub(Callee::Service(service), &[&[number], args].concat());
    }

    /// Asks for a service that ends the run.
    pub(super) fn stop(&mut self, service: Service, args: &[Value]) {
        self.ask(service, args);
        self.at().ins().trap(TrapCode::unwrap_user(1));
        self.flow.end_block(&mut self.graph.function);
    }

    /// Core may grow, so there can be nodes that this back end has never heard of.
    pub(super) fn lacks_template(&mut self) -> Value {
        let span = self.site.map(|site| site.span).unwrap_or_default();
        self.program.refusals.push(cannot_compile("this kind of node is unknown").at(span, ""));
        self.number(0)
    }
}

pub(super) fn signature(convention: CallConv, params: &[Type], results: &[Type]) -> Signature {
    let [params, returns] =
        [params, results].map(|it| it.iter().copied().map(AbiParam::new).collect());
    Signature { params, returns, call_conv: convention }
}
