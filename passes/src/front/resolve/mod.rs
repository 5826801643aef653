//! `resolve`: ast → resolved. Each name is bound to its declaration.
//!
//! ```text
//! int x = 1;                    int x:1 = 1
//! { int x = x + 1; }     →      block
//!                                 int x:2 = x:1 + 1
//! ```
//!
//! After this pass no other needs to know the rules of scope.
//!
//! `classes` first builds the class hierarchy. Then `walk` goes through the tree with a symbol
//! table, `scopes`. It calls on `declare` for each declaration, and on `lookup` for each use.

mod classes;
mod declare;
mod lookup;
mod resolver;
mod scopes;
mod undeclared;
mod walk;

use slpc_ir::ast::Ast;
use slpc_ir::resolved::Resolved;

use self::resolver::Resolver;
use crate::pipeline::pass::{Context, Pass};

/// Binds names to declarations.
#[derive(Clone, Copy, Debug)]
pub struct Resolve;

impl Pass for Resolve {
    type Input = Ast;
    type Output = Resolved;
    const NAME: &str = "resolve";
    const SUMMARY: &str = "each name is bound to its declaration";
    const DETAILS: &str = "A stack of scopes says which declaration a name means at each point. \
        Declarations are numbered in order, so x:1 and x:3 are different variables. A parameter \
        carries its function's name instead, and a member its class's.";

    fn run(&self, ast: Ast, cx: &mut Context<'_>) -> Resolved {
        let mut resolver = Resolver::new(&ast, cx);
        resolver.resolution.bindings.reserve(ast.uses.len());
        // If the hierarchy is broken, the walk would report every inherited name as undeclared.
        if resolver.build_hierarchy() {
            resolver.program();
        }
        Resolved { resolution: resolver.resolution, ast }
    }
}
