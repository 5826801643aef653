//! Each language as a part of `Any`. These are passes too, so they state only what differs.

use slpc_ir::ast::Name;
use slpc_ir::grammar::{Builder, Language, Ref};
use slpc_ir::tree::Tree;

use crate::grammars::any::{Binding, Capture, Code, Definition, Exp, Global, Param, Program, Type};
use crate::grammars::*;

/// A language whose programs can be written in `Any`.
pub(crate) trait Widen: Language {
    fn widen(program: &Tree<Self>) -> Tree<Any>;
}

type Out = Builder<Any>;

/// Implements [`Widen`] by a pass with these methods. The word in brackets tells which of `Any`'s
/// top-level lists the language's `Program` lacks.
macro_rules! widen {
    ($language:ident by $pass:ident [$lacks:ident] { $($methods:tt)* }) => {
        impl Widen for $language {
            fn widen(program: &Tree<Self>) -> Tree<Any> {
                #[derive(Default)]
                struct Widener {
                    #[allow(dead_code, reason = "only a language that lacks them collects any")]
                    codes: Vec<Ref<Code>>,
                }
                impl $pass for Widener {
                    program_without!($lacks);
                    $($methods)*
                }
                Widener::default().translate(program)
            }
        }
    };
}

macro_rules! program_without {
    (globals) => {
        fn after_program(
            &mut self,
            out: &mut Out,
            definitions: Vec<Ref<Definition>>,
            body: Ref<Exp>,
        ) -> Ref<Program> {
            out.add(Program { definitions, codes: Vec::new(), globals: Vec::new(), body })
        }
    };
    (codes) => {
        fn after_program(
            &mut self,
            out: &mut Out,
            definitions: Vec<Ref<Definition>>,
            globals: Vec<Ref<Global>>,
            body: Ref<Exp>,
        ) -> Ref<Program> {
            out.add(Program { definitions, codes: std::mem::take(&mut self.codes), globals, body })
        }
    };
    (nothing) => {};
}

widen!(Surface by SurfaceToAny [globals] {});
widen!(Resolved by ResolvedToAny [globals] {});
widen!(Marked by MarkedToAny [globals] {});
widen!(Shrunk by ShrunkToAny [globals] {});
widen!(Revealed by RevealedToAny [codes] {});
widen!(Boxed by BoxedToAny [codes] {});
widen!(Lifted by LiftedToAny [nothing] {});

widen!(Typed by TypedToAny [globals] {
    fn after_binding(
        &mut self,
        out: &mut Out,
        name: Name,
        _: FoundType,
        value: Ref<Exp>,
    ) -> Ref<Binding> {
        out.add(Binding { name, value })
    }
});

widen!(WithFree by WithFreeToAny [codes] {
    fn after_lambda(
        &mut self,
        out: &mut Out,
        params: Vec<Ref<Param>>,
        result: Ref<Type>,
        free: Vec<Name>,
        body: Ref<Exp>,
    ) -> Ref<Exp> {
        out.add(Exp::LambdaWithFree(params, result, free, body))
    }
});

widen!(Closed by ClosedToAny [codes] {
    fn after_closure(
        &mut self,
        out: &mut Out,
        captures: Vec<Ref<Capture>>,
        code: Ref<Code>,
    ) -> Ref<Exp> {
        self.codes.push(code);
        let name = out[code].name;
        out.add(Exp::Closure(captures, name))
    }
});

widen!(Flat by FlatToAny [nothing] {
    fn before_atomic(&mut self, input: &Tree<Flat>, out: &mut Out, it: FlatAtom) -> Ref<Exp> {
        atom(input, out, it)
    }

    fn before_prim(
        &mut self,
        input: &Tree<Flat>,
        out: &mut Out,
        op: Op,
        operands: Vec<FlatAtom>,
    ) -> Ref<Exp> {
        let operands = atoms(input, out, operands);
        out.add(Exp::Prim(op, operands))
    }

    fn before_call(
        &mut self,
        input: &Tree<Flat>,
        out: &mut Out,
        name: Name,
        arguments: Vec<FlatAtom>,
    ) -> Ref<Exp> {
        let arguments = atoms(input, out, arguments);
        out.add(Exp::Call(name, arguments))
    }

    fn before_apply(
        &mut self,
        input: &Tree<Flat>,
        out: &mut Out,
        function: FlatAtom,
        arguments: Vec<FlatAtom>,
    ) -> Ref<Exp> {
        let (function, arguments) = (atom(input, out, function), atoms(input, out, arguments));
        out.add(Exp::Apply(function, arguments))
    }
});

type FlatAtom = Ref<flat::Atom>;

fn atom(input: &Tree<Flat>, out: &mut Out, atom: FlatAtom) -> Ref<Exp> {
    let exp = match input[atom] {
        flat::Atom::Int(value) => Exp::Int(value),
        flat::Atom::Bool(value) => Exp::Bool(value),
        flat::Atom::Void => Exp::Void,
        flat::Atom::Var(name) => Exp::Var(name),
        flat::Atom::ClosureRef(closure, name) => Exp::ClosureRef(closure, name),
    };
    out.add_at(input.span(atom), exp)
}

fn atoms(input: &Tree<Flat>, out: &mut Out, atoms: Vec<FlatAtom>) -> Vec<Ref<Exp>> {
    atoms.into_iter().map(|it| atom(input, out, it)).collect()
}
