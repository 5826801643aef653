//! `order-arguments`: hpc-checked → hpc-checked. Arguments that must run first get a variable.
//!
//! ```text
//! f(g(), 1, h())     →     (block (const int f.a:5 (call g:1)) (call f:3 f.a:5 1 (call h:2)))
//! ```
//!
//! HPCLan runs arguments from left to right, and core from right to left.

use slpc_ir::BinaryOp::Div;
use slpc_ir::la_arena::ArenaMap;
use slpc_ir::tree::{Annotated, Id, Tree};
use slpc_passes::{Context, Pass};

use crate::effects::Assignments;
use crate::symbols::Symbols;
use crate::syntax::Syntax;

/// Makes the order of arguments explicit, where it can be seen.
#[derive(Clone, Copy, Debug)]
pub struct OrderArguments;

impl Pass for OrderArguments {
    type Input = Annotated<Assignments>;
    type Output = Annotated<Assignments>;
    const NAME: &str = "order-arguments";
    const SUMMARY: &str = "arguments that must run first get a variable";
    const DETAILS: &str = "A call pushes its arguments from last to first, but HPCLan runs them from \
        first to last. Where the order could show, an argument is worked out beforehand.";

    fn run(
        &self,
        Annotated { mut tree, mut facts }: Self::Input,
        _: &mut Context<'_>,
    ) -> Self::Output {
        let mut effects = ArenaMap::new();
        tree.rewrite(|tree, id| {
            let mut effect = Effect::of(tree[id]);
            tree.nodes.each_child(id, |child| effect = effect.max(effects[child]));
            let id = order(tree, &mut facts.symbols, &effects, id);
            effects.insert(id, effect);
            id
        });
        Annotated { tree, facts }
    }
}

/// The most that running a node may do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Effect {
    Nothing,
    Reads,
    Fails,
    Assigns,
}

impl Effect {
    /// What a node does itself, apart from its children.
    fn of(node: Syntax) -> Effect {
        match node {
            Syntax::Assign(..) | Syntax::Call(..) | Syntax::While(..) => Effect::Assigns,
            Syntax::Element(..) | Syntax::Binary(Div, ..) => Effect::Fails,
            Syntax::Use(_) => Effect::Reads,
            _ => Effect::Nothing,
        }
    }

    /// Whether two arguments with these effects may run in either order.
    fn commutes_with(self, other: Effect) -> bool {
        matches!(
            (self.min(other), self.max(other)),
            (Effect::Nothing, _) | (Effect::Reads, Effect::Reads | Effect::Fails)
        )
    }
}

/// Moves each argument that must run before a later one into a constant in front of the call.
fn order(
    tree: &mut Tree<Syntax>,
    symbols: &mut Symbols,
    effects: &ArenaMap<Id<Syntax>, Effect>,
    id: Id<Syntax>,
) -> Id<Syntax> {
    let Syntax::Call(callee, args) = tree[id] else { return id };
    let mut args = tree[args].to_vec();
    let mut early = Vec::new();
    // The most that the arguments to the right of this one may do.
    let mut later = Effect::Nothing;
    for (arg, param) in args.iter_mut().zip(symbols[callee].params.clone()).rev() {
        let effect = effects[*arg];
        if !effect.commutes_with(later) {
            let spelling =
                format!("{}.{}", symbols.spell(tree, callee), symbols.spell(tree, param));
            let (ty, span) = (symbols[param].ty, tree.nodes.span(*arg));
            let name = symbols.invent(&mut tree.names, &spelling, ty, span);
            early.push(tree.derive(*arg, Syntax::Const(ty, name, *arg)));
            *arg = tree.derive(*arg, Syntax::Use(name));
        }
        later = later.max(effect);
    }
    if early.is_empty() {
        return id;
    }
    let call = Syntax::Call(callee, tree.nodes.list(args));
    let block =
        Syntax::Block(tree.nodes.list(early.into_iter().rev()), Some(tree.derive(id, call)));
    tree.derive(id, block)
}
