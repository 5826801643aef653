//! The invariants of the syntax tree:
//!
//! - it is a tree: no node has two parents, since later passes keep facts about each node;
//! - every variable and every function is declared exactly once;
//! - only a name or a field is assigned to.

use la_arena::{ArenaMap, Idx};

use super::tree::{Ast, Expr, ExprId, FunId, Stmt, StmtId, VarId};
use crate::base::representation::ensure;
use crate::limits::with_deep_stack;

/// The nodes that are part of the tree. A rewrite may leave others behind in the arenas.
#[derive(Default)]
pub(crate) struct Reached {
    pub(crate) exprs: ArenaMap<ExprId, ()>,
    pub(crate) stmts: ArenaMap<StmtId, ()>,
    vars: ArenaMap<VarId, ()>,
    functions: ArenaMap<FunId, ()>,
}

pub(crate) fn tree(ast: &Ast) -> Result<Reached, String> {
    let mut reached = Reached::default();
    with_deep_stack(|| reached.program(ast))?;
    for (id, function) in ast.functions.iter() {
        let name = ast.spell(function.name);
        ensure!(reached.functions.contains_idx(id), "the function `{name}` is declared nowhere");
    }
    Ok(reached)
}

impl Reached {
    fn program(&mut self, ast: &Ast) -> Result<(), String> {
        for class in ast.classes.values() {
            for &(field, initialiser) in &class.fields {
                reach_once(&mut self.vars, field, ast.vars.len(), "a variable")?;
                if let Some(value) = initialiser {
                    self.expr(ast, value)?;
                }
            }
            class.methods.iter().try_for_each(|&method| self.function(ast, method))?;
        }
        self.stmts(ast, &ast.stmts[ast.body])
    }

    fn function(&mut self, ast: &Ast, id: FunId) -> Result<(), String> {
        reach_once(&mut self.functions, id, ast.functions.len(), "a function")?;
        for &param in &ast.functions[id].params {
            reach_once(&mut self.vars, param, ast.vars.len(), "a variable")?;
        }
        self.stmts(ast, &ast.stmts[ast.functions[id].body])
    }

    fn stmts(&mut self, ast: &Ast, stmts: &[StmtId]) -> Result<(), String> {
        for &id in stmts {
            reach_once(&mut self.stmts, id, ast.stmts.count(), "a statement")?;
            ast.stmts[id].exprs().try_for_each(|expr| self.expr(ast, expr))?;
            match ast.stmts[id] {
                Stmt::Var(var, _) => reach_once(&mut self.vars, var, ast.vars.len(), "a variable")?,
                Stmt::Function(function) => self.function(ast, function)?,
                Stmt::Assign(target, _) => ensure!(
                    matches!(ast.exprs[target], Expr::Name(_) | Expr::Field(..)),
                    "the target of an assignment is neither a name nor a field"
                ),
                Stmt::If(_, then, otherwise) => {
                    self.stmts(ast, &[then])?;
                    self.stmts(ast, otherwise.as_slice())?;
                }
                Stmt::Block(inner) | Stmt::Group(inner) => self.stmts(ast, &ast.stmts[inner])?,
                Stmt::Delete(_) | Stmt::Eval(_) | Stmt::Return(_) => {}
            }
        }
        Ok(())
    }

    fn expr(&mut self, ast: &Ast, id: ExprId) -> Result<(), String> {
        reach_once(&mut self.exprs, id, ast.exprs.count(), "an expression")?;
        ast.operands(id).try_for_each(|operand| self.expr(ast, operand))
    }
}

/// Marks a node as reached. It must be one of the `count` in its arena, and not reached before.
fn reach_once<T>(
    seen: &mut ArenaMap<Idx<T>, ()>,
    id: Idx<T>,
    count: usize,
    what: &str,
) -> Result<(), String> {
    ensure!((crate::key_of(id) as usize) < count, "{what} is not in this program's arena");
    ensure!(seen.insert(id, ()).is_none(), "{what} stands at two places in the tree");
    Ok(())
}
