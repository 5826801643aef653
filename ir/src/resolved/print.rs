//! Prints the tree with each name tagged by its declaration.
//!
//! Variables and functions are numbered in order of declaration, as in `x:1`. A parameter carries
//! its function's name instead, as in `n:f`, and a member its class's, as in `List::next`.

use rustc_hash::FxHashMap;

use super::program::{Binding, Resolved};
use crate::Dump;
use crate::ast::print::Annotations;
use crate::ast::{self, Ast, FunId, NameId, VarId, VarKind};

pub(super) fn program(program: &Resolved, dump: &mut Dump) {
    ast::print::program(program, &Tags::new(program), dump);
}

/// Gives each declaration the tag that tells it from others of the same name.
pub(crate) struct Tags<'p> {
    program: &'p Resolved,
    /// The number of each declaration that is not a parameter or a member.
    numbers: FxHashMap<Binding, usize>,
}

impl<'p> Tags<'p> {
    pub(crate) fn new(program: &'p Resolved) -> Self {
        let vars = program.vars.iter().filter(|(_, var)| var.kind == VarKind::Local);
        let functions = program.functions.iter().filter(|(_, function)| function.class.is_none());
        let mut numbered: Vec<_> = vars
            .map(|(id, _)| Binding::Var(id))
            .chain(functions.map(|(id, _)| Binding::Function(id)))
            .collect();
        numbered.sort_by_key(|binding| binding.name(program).span);
        Tags { program, numbers: numbered.into_iter().zip(1..).collect() }
    }

    pub(crate) fn tagged(&self, binding: Binding) -> String {
        let program = self.program;
        let name = program.spell(binding.name(program));
        if let Some(number) = self.numbers.get(&binding) {
            format!("{name}:{number}")
        } else if let Binding::Var(param) = binding
            && let Some(function) = program.owner(param)
        {
            format!("{name}:{}", program.spell(program.functions[function].name))
        } else {
            qualified(program, binding)
        }
    }
}

/// A member as `Class::name`, and anything else by its name alone.
pub(crate) fn qualified(ast: &Ast, binding: Binding) -> String {
    let class = match binding {
        Binding::Var(var) if let VarKind::Field(class) = ast.vars[var].kind => Some(class),
        Binding::Function(function) => ast.functions[function].class,
        _ => None,
    };
    let name = ast.spell(binding.name(ast));
    match class {
        Some(class) => format!("{}::{name}", ast.spell(ast.classes[class].name)),
        None => name.to_owned(),
    }
}

impl Annotations for Tags<'_> {
    fn var(&self, _: &Ast, id: VarId) -> String {
        self.tagged(Binding::Var(id))
    }

    fn function(&self, _: &Ast, id: FunId) -> String {
        self.tagged(Binding::Function(id))
    }

    fn name(&self, ast: &Ast, id: NameId) -> String {
        match self.program.resolution.bindings.get(id) {
            Some(&binding) => self.tagged(binding),
            None => ast.spell(ast.uses[id]).to_owned(),
        }
    }
}
