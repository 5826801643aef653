//! Checks a program that comes as a grammar's tree from a file or from another process, since the
//! later passes rely on all that the earlier ones established:
//!
//! - no two declarations share a name, and each stands directly in a block or the program;
//! - only the program declares functions, and every declared type is `int` or `bool`;
//! - a name is used after its declaration, within its block, and as what it is;
//! - the types fit.

use std::collections::HashSet;

use slpc_ir::ast::Name;
use slpc_ir::frame::ValueType;
use slpc_ir::limits::with_deep_stack;
use slpc_ir::tree::{Annotated, Id, Tree};
use slpc_ir::{Diagnostic, ErrorCode, Source, Span, Symbol};
use slpc_passes::{Options, Passes};

use crate::convert::to_syntax;
use crate::grammar::Checked;
use crate::symbols::{Kind, Symbols};
use crate::syntax::Syntax;
use crate::typecheck::Typecheck;

/// The program as a [`Syntax`] tree, with its declarations.
pub(crate) fn recheck(program: &Tree<Checked>) -> Result<Annotated<Symbols>, Vec<Diagnostic>> {
    let mut tree = to_syntax(program);
    let symbols = Symbols::declared_in(&mut tree);
    let mut checker = ScopeChecker {
        tree: &tree,
        symbols: &symbols,
        declared: HashSet::new(),
        visible: HashSet::new(),
    };
    with_deep_stack(|| checker.check(tree.root, None)).map_err(|error| vec![error])?;

    let resolved = Annotated { tree, facts: symbols };
    let typed = Typecheck.run_alone(resolved, &Source::new("", ""), &Options::default());
    match typed.ir {
        Some(Annotated { tree, facts }) => Ok(Annotated { tree, facts: facts.symbols }),
        None => Err(typed.diagnostics),
    }
}

struct ScopeChecker<'a> {
    tree: &'a Tree<Syntax>,
    symbols: &'a Symbols,
    declared: HashSet<Symbol>,
    visible: HashSet<Symbol>,
}

impl ScopeChecker<'_> {
    fn check(&mut self, id: Id<Syntax>, parent: Option<Syntax>) -> Result<(), Diagnostic> {
        let (tree, node) = (self.tree, self.tree[id]);
        self.check_place(node, parent, tree.nodes.span(id))?;
        let children = tree.nodes.children(id);

        match node {
            // A function sees itself, and a counter is seen by the body but not by the bound.
            Syntax::Function(_, name, ..) => self.declare(name)?,
            Syntax::Mapred(counter, bound, body) => {
                self.check(bound, Some(node))?;
                self.declare(counter)?;
                self.check(body, Some(node))?;
                self.visible.remove(&counter.symbol);
                return Ok(());
            }
            Syntax::Use(name) | Syntax::Element(name, _) | Syntax::Call(name, _) => {
                self.check_use(node, name)?;
            }
            _ => {}
        }
        for &child in &children {
            self.check(child, Some(node))?;
        }
        for name in children.iter().filter_map(|&child| tree[child].declares()) {
            self.visible.remove(&name.symbol);
        }
        match node.declares() {
            Some(name) if !matches!(node, Syntax::Function(..)) => self.declare(name),
            _ => Ok(()),
        }
    }

    fn check_place(
        &self,
        node: Syntax,
        parent: Option<Syntax>,
        span: Span,
    ) -> Result<(), Diagnostic> {
        let is_in_program = matches!(parent, Some(Syntax::Program(..)));
        let is_in_block = is_in_program || matches!(parent, Some(Syntax::Block(..)));
        let has_value_type =
            |name: Name| matches!(self.symbols[name].ty, ValueType::Int | ValueType::Bool);
        let message = match node {
            Syntax::Function(..) if !is_in_program => "a function is declared only by the program",
            Syntax::Var(..) | Syntax::Const(..) | Syntax::Array(..) if !is_in_block => {
                "a declaration stands directly in a block"
            }
            Syntax::Assign(target, _)
                if !matches!(self.tree[target], Syntax::Use(_) | Syntax::Element(..)) =>
            {
                "only a `use` or an `element` can be assigned"
            }
            _ if !node.declares().is_none_or(has_value_type) => "a type is `int` or `bool`",
            _ => return Ok(()),
        };
        Err(malformed(span, message))
    }

    fn check_use(&self, usage: Syntax, name: Name) -> Result<(), Diagnostic> {
        if !self.visible.contains(&name.symbol) {
            return Err(self.error(name, "is not declared here"));
        }
        let declared = &self.symbols[name];
        match (usage, declared.kind) {
            (Syntax::Call(_, args), Kind::Function) if args.len() != declared.params.len() => {
                Err(self.error(name, "is called with the wrong number of arguments"))
            }
            (Syntax::Call(..), Kind::Function) | (Syntax::Element(..), Kind::Array) => Ok(()),
            (Syntax::Call(..), _) => Err(self.error(name, "is not a function")),
            (Syntax::Element(..), _) => Err(self.error(name, "is not an array")),
            (_, Kind::Function | Kind::Array) => Err(self.error(name, "is not a variable")),
            _ => Ok(()),
        }
    }

    fn declare(&mut self, name: Name) -> Result<(), Diagnostic> {
        if !self.declared.insert(name.symbol) {
            return Err(self.error(name, "is declared twice; each declaration needs its own name"));
        }
        self.visible.insert(name.symbol);
        Ok(())
    }

    fn error(&self, name: Name, problem: &str) -> Diagnostic {
        malformed(name.span, format!("`{}` {problem}", &self.tree.names[name.symbol]))
    }
}

pub(crate) fn malformed(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(ErrorCode::MALFORMED_CORE, message).at(span, "")
}
