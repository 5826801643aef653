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
    /// For each method, the methods that override it directly. With each goes the number of its
    /// class in a preorder walk of the hierarchy, and the list is sorted by that number.
    overriders: ArenaMap<FunId, Vec<(u32, FunId)>>,
}

impl<'a> Search<'a> {
    fn new(program: &'a Typed) -> Self {
        let mut overriders = ArenaMap::<FunId, Vec<_>>::new();
        for (id, method) in program.hierarchy().methods.iter() {
            if let Some(overridden) = method.overrides
                && let Some(class) = program.functions[id].class
            {
                let class_number = program.hierarchy().classes[class].family.start;
                overriders.entry(overridden).or_default().push((class_number, id));
            }
        }
        overriders.values_mut().for_each(|list| list.sort());
        Search { program, overriders }
    }

    /// Checks the calls in a body and in the functions nested in it. `this` is the class of the
    /// method around it, on which a call by bare name is made.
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

    /// Warns if a subclass of `receiver` overrides the method that the call at `span` runs.
    fn call(&self, receiver: ClassId, method: FunId, span: Span, cx: &mut Context<'_>) {
        let Some(overrider) = self.overrider_below(receiver, method) else { return };
        let program = self.program;
        let name = program.functions[overrider].name;
        let message = format!(
            "this always runs the `{}` of `{}`, even on an object that overrides it",
            program.spell(name),
            program.spell(program.classes[receiver].name),
        );
        let warning = Diagnostic::new(ErrorCode::STATIC_DISPATCH, message)
            .at(span, "")
            .at(name.span, "overridden here")
            .help("to let the object choose, use `--rule dispatch=dynamic`");
        cx.report(warning);
    }

    /// A method that overrides `method` in some subclass of `class`. The subclasses have
    /// consecutive numbers, so a binary search finds it.
    fn overrider_below(&self, class: ClassId, method: FunId) -> Option<FunId> {
        let subclasses = &self.program.hierarchy().classes[class].family;
        let overriders = self.overriders.get(method)?;
        let first = overriders.partition_point(|&(number, _)| number < subclasses.start);
        let &(number, overrider) = overriders.get(first)?;
        subclasses.contains(&number).then_some(overrider)
    }
}
