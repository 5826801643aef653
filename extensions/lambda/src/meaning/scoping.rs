//! The invariants about names, from `resolve` on:
//!
//! - no name is declared twice, and a variable is used only in its scope;
//! - a `shared` is the whole body of a scope, and lists only variables of that scope;
//! - a list of free variables has exactly those that its `lambda:` takes from outside;
//! - code sees no variable around it, and a `closure-ref` names the closure of its own code;
//! - exactly one `closure` names each code;
//! - a global has the name of a definition, and starts as a function that captures nothing.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use slpc_ir::Symbol;
use slpc_ir::ast::Name;
use slpc_ir::grammar::{Ref, Violation};
use slpc_ir::limits::with_deep_stack;
use slpc_ir::tree::Tree;

use crate::grammars::Any;
use crate::grammars::any::Exp::{self, *};
use crate::grammars::any::{Capture, Code, Definition, Global, Param};

type Verdict = Result<(), Violation>;

/// Also gives the variables that are both assigned and captured, but are in no `shared`.
pub(super) fn check(tree: &Tree<Any>) -> Result<Vec<Name>, Violation> {
    let mut checker = Checker {
        tree,
        declared: FxHashMap::default(),
        here: Place::default(),
        unmarked: Vec::new(),
    };
    with_deep_stack(|| checker.program())?;
    Ok(checker.unmarked)
}

struct Checker<'a> {
    tree: &'a Tree<Any>,
    declared: FxHashMap<Symbol, Declared>,
    here: Place,
    unmarked: Vec<Name>,
}

enum Declared {
    Definition {
        has_global: bool,
    },
    Code {
        has_closure: bool,
    },
    Variable(Variable),
    /// A variable whose scope has ended, or the name by which code knows its closure.
    OutOfReach,
}

#[derive(Default)]
struct Variable {
    /// How many lambdas are around its declaration.
    depth: usize,
    is_assigned: bool,
    is_captured: bool,
}

#[derive(Default)]
struct Place {
    /// How many lambdas are around it.
    depth: usize,
    /// The variables from outside that the innermost of them has used.
    free: IndexMap<Symbol, Name>,
    /// The closure of the code that it is in.
    closure: Option<Symbol>,
}

impl Checker<'_> {
    fn program(&mut self) -> Verdict {
        let tree = self.tree;
        let program = &tree[tree.start()];
        for &definition in &program.definitions {
            self.declare(tree[definition].name, Declared::Definition { has_global: false })?;
        }
        for &code in &program.codes {
            self.declare(tree[code].name, Declared::Code { has_closure: false })?;
        }
        for &global in &program.globals {
            self.declare_global(&tree[global])?;
        }

        for &definition in &program.definitions {
            let Definition { params, body, .. } = &tree[definition];
            self.function(params, *body)?;
        }
        for &code in &program.codes {
            let Code { closure, params, body, .. } = &tree[code];
            self.declare(*closure, Declared::OutOfReach)?;
            self.here.closure = Some(closure.symbol);
            self.function(params, *body)?;
        }
        self.here.closure = None;
        for &global in &program.globals {
            self.exp(tree[global].value)?;
        }
        self.exp(program.body)
    }

    fn declare_global(&mut self, &Global { name, value }: &Global) -> Verdict {
        match self.declared.get_mut(&name.symbol) {
            Some(Declared::Definition { has_global }) if !*has_global => *has_global = true,
            _ => return self.refuse(name, "needs a definition of its own to be a global"),
        }
        match &self.tree[value] {
            Lambda(..) | LambdaWithFree(..) => Ok(()),
            Closure(captures, _) if captures.is_empty() => Ok(()),
            _ => self.refuse(name, "must start as a function that captures nothing"),
        }
    }

    fn exp(&mut self, exp: Ref<Exp>) -> Verdict {
        let tree = self.tree;
        match &tree[exp] {
            Let(bindings, body) => {
                bindings.iter().try_for_each(|&binding| self.exp(tree[binding].value))?;
                return self.scope(bindings.iter().map(|&it| tree[it].name).collect(), *body);
            }
            Lambda(params, _, body) => return self.lambda(params, None, *body),
            LambdaWithFree(params, _, free, body) => return self.lambda(params, Some(free), *body),
            Closure(captures, code) => return self.closure(captures, *code),
            Shared(..) => {
                let message = "a `shared` must be the whole body of a `let` or a function";
                return Err(Violation::at(tree.span(exp), message));
            }
            other => self.name_in(other)?,
        }
        // All the children of the other forms are expressions.
        let children = tree.nodes.children(exp.id());
        children.into_iter().try_for_each(|child| self.exp(Ref::from_id(child)))
    }

    /// Checks the name that a form itself uses, if it has one.
    fn name_in(&mut self, exp: &Exp) -> Verdict {
        match *exp {
            Var(name) => self.use_variable(name, false),
            Set(name, _) => self.use_variable(name, true),
            FunRef(name) | SetFun(name, _) | Call(name, _) => match self.declared.get(&name.symbol)
            {
                Some(Declared::Definition { .. }) => Ok(()),
                _ => self.refuse(name, "is not a definition"),
            },
            GetGlobal(name) | SetGlobal(name, _) => match self.declared.get(&name.symbol) {
                Some(Declared::Definition { has_global: true }) => Ok(()),
                _ => self.refuse(name, "is not a global"),
            },
            ClosureRef(closure, _) if self.here.closure != Some(closure.symbol) => {
                self.refuse(closure, "is not the closure of the code around it")
            }
            ClosureRef(_, name)
                if let Some(Declared::Variable(_)) = self.declared.get(&name.symbol) =>
            {
                self.refuse(name, "is a variable of this code, so it cannot also name a field")
            }
            _ => Ok(()),
        }
    }

    fn use_variable(&mut self, name: Name, assigns: bool) -> Verdict {
        let Some(Declared::Variable(variable)) = self.declared.get_mut(&name.symbol) else {
            return self.refuse(name, "is not a variable that is in scope here");
        };
        variable.is_assigned |= assigns;
        if variable.depth < self.here.depth {
            variable.is_captured = true;
            self.here.free.entry(name.symbol).or_insert(name);
        }
        Ok(())
    }

    fn lambda(
        &mut self,
        params: &[Ref<Param>],
        listed: Option<&[Name]>,
        body: Ref<Exp>,
    ) -> Verdict {
        let inside = Place { depth: self.here.depth + 1, ..Place::default() };
        let outside = std::mem::replace(&mut self.here, inside);
        self.function(params, body)?;
        let mut free = std::mem::replace(&mut self.here, outside).free;
        let Some(listed) = listed else { return Ok(()) };
        for &name in listed {
            if free.swap_remove(&name.symbol).is_none() {
                return self.refuse(name, "is listed twice, or is not free in this `lambda:`");
            }
            self.use_variable(name, false)?;
        }
        match free.first() {
            Some((_, &name)) => self.refuse(name, "is free in a `lambda:` that does not list it"),
            None => Ok(()),
        }
    }

    fn closure(&mut self, captures: &[Ref<Capture>], code: Name) -> Verdict {
        match self.declared.get_mut(&code.symbol) {
            Some(Declared::Code { has_closure }) if !*has_closure => *has_closure = true,
            Some(Declared::Code { .. }) => return self.refuse(code, "is the code of two closures"),
            _ => return self.refuse(code, "is not the name of any code"),
        }
        let mut fields = FxHashSet::default();
        for &capture in captures {
            let Capture { name, value } = self.tree[capture];
            if !fields.insert(name.symbol) {
                return self.refuse(name, "is captured twice by one closure");
            }
            self.exp(value)?;
        }
        Ok(())
    }

    fn function(&mut self, params: &[Ref<Param>], body: Ref<Exp>) -> Verdict {
        self.scope(params.iter().map(|&param| self.tree[param].name).collect(), body)
    }

    fn scope(&mut self, names: Vec<Name>, body: Ref<Exp>) -> Verdict {
        let (shared, body) = match &self.tree[body] {
            Shared(shared, body) => (shared.as_slice(), *body),
            _ => (&[][..], body),
        };
        let mut unmarked: FxHashSet<_> = names.iter().map(|name| name.symbol).collect();
        if let Some(&name) = shared.iter().find(|name| !unmarked.remove(&name.symbol)) {
            return self.refuse(name, "is shared twice, or outside the scope that declares it");
        }
        for &name in &names {
            let variable = Variable { depth: self.here.depth, ..Variable::default() };
            self.declare(name, Declared::Variable(variable))?;
        }
        self.exp(body)?;
        for name in names {
            if let Some(Declared::Variable(variable)) =
                self.declared.insert(name.symbol, Declared::OutOfReach)
                && variable.is_assigned
                && variable.is_captured
                && unmarked.contains(&name.symbol)
            {
                self.unmarked.push(name);
            }
        }
        Ok(())
    }

    fn declare(&mut self, name: Name, declared: Declared) -> Verdict {
        match self.declared.insert(name.symbol, declared) {
            Some(_) => self.refuse(name, "is declared twice, but every name must be unique"),
            None => Ok(()),
        }
    }

    fn refuse(&self, name: Name, reason: &str) -> Verdict {
        Err(Violation::at(name.span, format!("`{}` {reason}", &self.tree.names[name.symbol])))
    }
}
