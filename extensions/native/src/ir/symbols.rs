//! What SSA form and machine code both keep of the source program.

use cranelift_codegen::ir::{ExternalName, Function, UserExternalName};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use slpc_ir::frame::ValueType;
use slpc_ir::machine::wtm::Instr;
use slpc_ir::{Names, Span, Symbol};

use super::sites::Sites;
use crate::contract::{MemoryMap, STACK_LIMIT, Service, header};

#[derive(Clone, Debug, Default)]
pub(crate) struct Symbols {
    pub(crate) names: Names,
    pub(crate) sites: Sites,
    /// The name and the declaration of each routine; the program has no name.
    pub(crate) routines: Vec<(Option<Symbol>, Span)>,
    /// The globals, by their distance from the base.
    pub(crate) globals: FxHashMap<i32, Symbol>,
    /// The classes as the WTM describes them. A method's label is the number of its routine.
    pub(crate) rows: Vec<Instr>,
    pub(crate) selectors: Selectors,
    /// The number of each method's routine and of its selector, in the order of the routines.
    pub(crate) methods: Vec<(u32, u32)>,
    pub(crate) map: MemoryMap,
}

/// What a dispatch and the method that it finds must agree on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Selector {
    pub(crate) slot: u32,
    params: usize,
    has_result: bool,
}

/// The selectors of a program, numbered from 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct Selectors(IndexSet<Selector, FxBuildHasher>);

impl Selectors {
    /// The number of no selector.
    pub(crate) const NONE: u32 = u32::MAX;

    /// The number of a function's selector, if it is a method.
    pub(crate) fn number(&mut self, function: &slpc_ir::core::Function) -> Option<u32> {
        let selector = Selector {
            slot: function.method?.slot,
            params: function.params.len(),
            has_result: function.result != ValueType::Void,
        };
        Some(self.0.insert_full(selector).0 as u32)
    }

    pub(crate) fn get(&self, number: u32) -> Option<Selector> {
        self.0.get_index(number as usize).copied()
    }

    /// Whether another selector has the same slot.
    pub(crate) fn shares_slot(&self, selector: Selector) -> bool {
        self.0.iter().any(|&other| other.slot == selector.slot && other != selector)
    }
}

/// Something that can be called.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Callee {
    Routine(u32),
    Stub(Stub),
    /// [`Stub::Ask`], under a name that says what is asked for.
    Service(Service),
}

/// The few functions that the back end writes itself. They leave every register as it was, so a
/// call that is rarely made costs nothing when it is not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Stub {
    /// Hands a [`Service`] to the runtime.
    Ask,
    /// Frees an object.
    Free,
    /// Lets an endless loop be stopped.
    Poll,
    /// Reports that a dispatch found no method.
    NoMethod,
    /// Releases an object, for code that is too long to do so itself.
    Release,
}

impl Stub {
    const ALL: [(Stub, &str); 5] = [
        (Stub::Ask, "runtime.ask"),
        (Stub::Free, "free"),
        (Stub::Poll, "runtime.poll"),
        (Stub::NoMethod, "runtime.no_method"),
        (Stub::Release, "release"),
    ];
}

impl Callee {
    /// Cranelift knows a callee by two numbers.
    pub(crate) fn encode(self) -> UserExternalName {
        match self {
            Callee::Routine(number) => UserExternalName::new(0, number),
            Callee::Stub(stub) => UserExternalName::new(1, stub as u32),
            Callee::Service(service) => UserExternalName::new(2, service as u32),
        }
    }

    pub(crate) fn decode(caller: &Function, name: &ExternalName) -> Option<Callee> {
        let ExternalName::User(name) = *name else { return None };
        let &UserExternalName { namespace, index } = caller.params.user_named_funcs().get(name)?;
        Some(match namespace {
            0 => Callee::Routine(index),
            1 => Callee::Stub(Stub::ALL.get(index as usize)?.0),
            _ => Callee::Service(Service::ALL.get(index as usize)?.0),
        })
    }

    /// The routine or stub whose code runs.
    pub(crate) fn target(self) -> Callee {
        if let Callee::Service(_) = self { Callee::Stub(Stub::Ask) } else { self }
    }
}

impl Symbols {
    pub(crate) fn name(&self, callee: Callee) -> &str {
        match callee {
            Callee::Routine(number) => {
                self.routines[number as usize].0.map_or("program", |name| &self.names[name])
            }
            Callee::Stub(stub) => Stub::ALL[stub as usize].1,
            Callee::Service(service) => Service::ALL[service as usize].1,
        }
    }

    /// A routine's title in a dump, and its declaration. Stubs are left out of dumps.
    pub(crate) fn heading(&self, callee: Callee) -> Option<(Span, String)> {
        let Callee::Routine(number) = callee else { return None };
        let (name, span) = self.routines[number as usize];
        let kind = if name.is_some() { "function " } else { "" };
        Some((span, format!("{kind}{}", self.name(callee))))
    }

    /// The name of what lies at this distance from the base.
    pub(crate) fn data_at(&self, offset: i32) -> Option<&str> {
        let fixed = [
            (STACK_LIMIT, "stack limit"),
            (header!(arrays_top), "top of the arrays"),
            (header!(answer), "the new object"),
            (header!(heap_mask), "heap mask"),
            (header!(lists.used), "words in use"),
        ];
        let lists = header!(lists.first)..header!(lists.used);
        let global = || self.globals.get(&offset).map(|&name| &self.names[name]);
        let list = || lists.contains(&offset).then_some("free list");
        let fixed = fixed.into_iter().find(|&(at, _)| at == offset).map(|(_, name)| name);
        fixed.or_else(global).or_else(list)
    }
}
