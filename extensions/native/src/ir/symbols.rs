//! What SSA form and machine code both keep of the source program.

use cranelift_codegen::ir::{ExternalName, Function, UserExternalName};
use rustc_hash::FxHashMap;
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
    pub(crate) map: MemoryMap,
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
    /// Fills the gaps in the table of methods.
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
    /// The same as the two numbers that Cranelift keeps for a name.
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

    /// Whose code runs.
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
        fixed.iter().find(|it| it.0 == offset).map(|it| it.1).or_else(global).or_else(list)
    }
}
