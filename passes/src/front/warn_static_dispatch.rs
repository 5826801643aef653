//! `warn-static-dispatch`: typed → typed. Points out calls that ignore an overriding method.
//!
//! ```text
//! A a = new B();  a.m()      runs A's m even if B overrides it, which few readers expect
//! ```

use la_arena::ArenaMap;
use slpc_ir::ast::{ClassId, Expr, FunId, Stmt};
use slpc_ir::rules::Dispatch;
use slpc_ir::typed::{Type, Typed};
use slpc_ir::{Diagnostic, ErrorCode, List, Span};

use crate::pipeline::pass::{Context, Pass};

/// Warns where static and dynamic dispatch could run different methods.
#[derive(Clone, Copy, Debug)]
pub struct WarnStaticDispatch;

impl Pass for WarnStaticDispatch {
    type Input = Typed;
    type Output = Typed;
    const NAME: &str = "warn-static-dispatch";
    const SUMMARY: &str = "calls that ignore an overriding method get a warning";
    const DETAILS: &str = "Under static dispatch the declared class of the receiver picks the \
        method, whatever the object turns out to be. That differs from Java just where a subclass \
        overrides the method, so those calls get a warning.";
    const IS_OPTIONAL: bool = true;

    fn run(&self, program: Typed, cx: &mut Context<'_>) -> Typed {
        if program.rules.dispatch == Dispatch::Static {
            let search = Search::new(&program);
            search.body(program.body, None, cx);
            for method in program.functions.values().filter(|function| function.class.is_some()) {
                search.body(method.body, method.class, cx);
            }
        }
        program
    }
}

struct Search<'a> {
    program: &'a Typed,
    /// The methods that directly override each, by the places of their classes in the hierarchy.
    overriders: ArenaMap<FunId, Vec<(u32, FunId)>>,
}

impl<'a> Search<'a> {
    fn new(program: &'a Typed) -> Self {
        let mut overriders = ArenaMap::<FunId, Vec<_>>::new();
        for (id, method) in program.hierarchy().methods.iter() {
            if let (Some(old), Some(class)) = (method.overrides, program.functions[id].class) {
                overriders
                    .entry(old)
                    .or_default()
                    .push((program.hierarchy().classes[class].family.start, id));
            }
        }
        overriders.values_mut().for_each(|list| list.sort());
        Search { program, overriders }
    }

    fn body(&self, body: List<Stmt>, this: Option<ClassId>, cx: &mut Context<'_>) {
        let program = self.program;
        program.walk_stmts(&program.stmts[body], &mut |stmt| {
            if let Stmt::Function(nested) = program.stmts[stmt] {
                self.body(program.functions[nested].body, this, cx);
            }
        });
        program.walk_body(body, &mut |expr| match (program.exprs[expr], this) {
            (Expr::Call(name, _), Some(class)) => {
                self.call(class, program.function(name), program.exprs.span(expr), cx)
            }
            (Expr::MethodCall(object, name, _), _)
                if let Type::Class(class) = program.typing.types[object] =>
            {
                self.call(class, program.typing.methods[name], program.exprs.span(expr), cx);
            }
            _ => {}
        });
    }

    fn call(&self, receiver: ClassId, method: FunId, span: Span, cx: &mut Context<'_>) {
        let (program, family) = (self.program, &self.program.hierarchy().classes[receiver].family);
        let Some(overriders) = self.overriders.get(method) else { return };
        let first_inside =
            overriders.get(overriders.partition_point(|&(place, _)| place < family.start));
        if let Some(&(_, overrider)) = first_inside.filter(|(place, _)| family.contains(place)) {
            let (name, class) =
                (program.functions[overrider].name, program.spell(program.classes[receiver].name));
            let message = format!(
                "this always runs the `{}` of `{class}`, even on an object that overrides it",
                program.spell(name)
            );
            let warning = Diagnostic::new(ErrorCode::STATIC_DISPATCH, message)
                .at(span, "")
                .at(name.span, "overridden here");
            cx.report(warning.help("to let the object choose, use `--rule dispatch=dynamic`"));
        }
    }
}
