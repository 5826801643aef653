//! `resolve`: hpc-tree → hpc-resolved. Each declaration gets a name of its own.
//!
//! ```text
//! int x = 1;                      (var int x:1 1)
//! int f(int x) { x }        →     (function int f:2 (param int x:3) (block x:3))
//! f(x);                           (call f:2 x:1)
//! ```
//!
//! From here on a name means one thing, so no later pass has to think about scopes.

use slpc_ir::ast::Name;
use slpc_ir::frame::ValueType;
use slpc_ir::tree::{Annotated, Id, Tree};
use slpc_ir::{Diagnostic, ErrorCode};
use slpc_passes::kit::{Scopes, wrong_count};
use slpc_passes::{Context, Pass};

use crate::parse::LEXICON;
use crate::symbols::{Kind, Symbols};
use crate::syntax::Syntax;

pub(crate) const MISUSED_ARRAY: ErrorCode = ErrorCode::error(260);

/// Binds each name to its declaration.
#[derive(Clone, Copy, Debug)]
pub struct Resolve;

impl Pass for Resolve {
    type Input = Tree<Syntax>;
    type Output = Annotated<Symbols>;
    const NAME: &str = "resolve";
    const SUMMARY: &str = "each name is bound to its declaration";
    const DETAILS: &str = "The declarations are numbered in order, and each use takes the number \
        of the nearest one before it. So x:1 and x:3 are two variables that are spelt alike.";

    fn run(&self, mut tree: Tree<Syntax>, cx: &mut Context<'_>) -> Annotated<Symbols> {
        let mut resolver =
            Resolver { scopes: Scopes::advised_by(LEXICON), symbols: Symbols::default(), cx };
        // All declarations are recorded first, so that an error can point to one that is out of
        // scope.
        tree.walk(|id| {
            if let Some(name) = tree[id].declares() {
                resolver.scopes.foresee(name);
            }
        });
        let root = tree.root;
        tree.root = resolver.node(&mut tree, root);
        Annotated { tree, facts: resolver.symbols }
    }
}

struct Resolver<'a, 'cx> {
    /// For each spelling, the unique name that it means here.
    scopes: Scopes<Name>,
    symbols: Symbols,
    cx: &'a mut Context<'cx>,
}

impl Resolver<'_, '_> {
    fn node(&mut self, tree: &mut Tree<Syntax>, id: Id<Syntax>) -> Id<Syntax> {
        let (id, unique) = match tree[id] {
            // The children come first, so an initialiser does not see its own variable.
            Syntax::Var(ty, name, _) => {
                (self.children(tree, id), self.declare(tree, name, ty, Kind::Variable))
            }
            Syntax::Const(ty, name, _) => {
                (self.children(tree, id), self.declare(tree, name, ty, Kind::Constant))
            }
            Syntax::Array(ty, name, _) => {
                (self.children(tree, id), self.declare(tree, name, ty, Kind::Array))
            }
            Syntax::Param(ty, name) => (id, self.declare(tree, name, ty, Kind::Parameter)),
            Syntax::Function(ty, name, ..) => return self.function(tree, id, name, ty),
            // The counter is in scope in the assignment, but not in the bound.
            Syntax::Mapred(counter, bound, assignment) => {
                let bound = self.node(tree, bound);
                self.scopes.enter();
                let counter = self.declare(tree, counter, ValueType::Int, Kind::Counter);
                let mapred = Syntax::Mapred(counter, bound, self.node(tree, assignment));
                self.scopes.leave();
                return tree.derive(id, mapred);
            }
            node @ (Syntax::Use(name) | Syntax::Element(name, _) | Syntax::Call(name, _)) => {
                (self.children(tree, id), self.find(node, name))
            }
            _ => return self.children(tree, id),
        };
        let mut renamed = tree[id];
        if let Some(name) = renamed.name_mut() {
            *name = unique;
        }
        tree.derive(id, renamed)
    }

    fn children(&mut self, tree: &mut Tree<Syntax>, id: Id<Syntax>) -> Id<Syntax> {
        tree.map_children(id, |tree, child| self.node(tree, child))
    }

    /// The function is declared before its body, so that it may recurse. Its parameters share a
    /// scope with its variables.
    fn function(
        &mut self,
        tree: &mut Tree<Syntax>,
        id: Id<Syntax>,
        name: Name,
        ty: ValueType,
    ) -> Id<Syntax> {
        let Syntax::Function(_, _, params, body) = tree[id] else { return id };
        let name = self.declare(tree, name, ty, Kind::Function);
        self.scopes.enter();
        let mut params = tree[params].to_vec();
        params.iter_mut().for_each(|param| *param = self.node(tree, *param));
        self.symbols.set_params(name, params.iter().filter_map(|&it| tree[it].name()).collect());
        let function = Syntax::Function(ty, name, tree.nodes.list(params), self.node(tree, body));
        self.scopes.leave();
        tree.derive(id, function)
    }

    fn declare(&mut self, tree: &mut Tree<Syntax>, name: Name, ty: ValueType, kind: Kind) -> Name {
        let unique = self.symbols.declare(&mut tree.names, name, ty, kind);
        self.scopes.declare(name, unique, self.cx);
        unique
    }

    /// Looks up a name, and reports a misuse, such as calling a variable.
    fn find(&mut self, usage: Syntax, name: Name) -> Name {
        let Some(unique) = self.scopes.find(name, self.cx) else { return name };
        let declared = &self.symbols[unique];
        let spelling = self.cx.source.slice(name.span);
        let error = |code, message: String| Diagnostic::new(code, message).at(name.span, "");
        let error = match (usage, declared.kind) {
            (Syntax::Call(_, args), Kind::Function) if args.len() != declared.params.len() => {
                Some(error(
                    ErrorCode::ARGUMENT_COUNT,
                    wrong_count(spelling, declared.params.len(), args.len()),
                ))
            }
            (Syntax::Call(..), Kind::Function) | (Syntax::Element(..), Kind::Array) => None,
            (_, Kind::Array) => Some(
                error(MISUSED_ARRAY, format!("the array `{spelling}` is used without an index"))
                    .help(format!("name one element, as in `{spelling}[0]`")),
            ),
            (Syntax::Element(..), _) => {
                Some(error(MISUSED_ARRAY, format!("`{spelling}` is not an array")))
            }
            (Syntax::Call(..), _) => Some(error(
                ErrorCode::WRONG_KIND_OF_NAME,
                format!("`{spelling}` is a variable, not a function"),
            )),
            (_, Kind::Function) => Some(error(
                ErrorCode::WRONG_KIND_OF_NAME,
                format!("`{spelling}` is a function, not a variable"),
            )),
            _ => None,
        };
        if let Some(error) = error {
            self.cx.report(error.at(declared.name.span, "declared here"));
        }
        Name { symbol: unique.symbol, ..name }
    }
}
