//! The language after each pass, stated as a difference from the language before it.
//!
//! `slpc grammar PASS --dialect lambda` prints any of them in full. A `show` says how dumps spell a
//! form, so that they look like the source; `\n` is where a line may break.

use slpc_ir::Names;
use slpc_ir::ast::Name;
use slpc_ir::grammar::{Terminal, Violation, languages};

languages! {
    /// The program as it is written. A `let` in the source has exactly one binding.
    #[node(name = "surface")]
    Surface {
        /// Functions that see each other, and the expression whose value is printed.
        #[node(show = "(program\n{definitions}\n{body})")]
        Program { definitions: Vec<Definition>, body: Exp }

        /// A function at the top level.
        #[node(function, show = "(define ({name} {params}) : {result}\n{body})")]
        Definition { name: Name, params: Vec<Param>, result: Type, body: Exp }

        /// A parameter.
        #[node(show = "[{name} : {type}]")]
        Param { name: Name, type: Type }

        /// A new variable and its first value. No value sees the variables of its own `let`.
        #[node(show = "[{name}\n{value}]")]
        Binding { name: Name, value: Exp }

        /// A type, as it is written.
        Type = #[node(label = "Integer")] IntegerType
             | #[node(label = "Boolean")] BooleanType
             | #[node(label = "Void")] VoidType
             | #[node(label = "Vector")] VectorType(elements: Vec<Type>)
             | #[node(label = "->", show = "({params} -> {result})")]
               FunctionType(params: Vec<Type>, result: Type);

        /// An expression. Its parts run from left to right.
        Exp = #[node(label = "")] Int(value: i32)
            | #[node(label = "", show = "#{value}")] Bool(value: bool)
            | Void
            | #[node(label = "")] Var(name: Name)
            | #[node(label = "set!")] Set(name: Name, value: Exp)
            | #[node(show = "(let ({bindings})\n{body})")] Let(bindings: Vec<Binding>, body: Exp)
            | #[node(show = "(if {test}\n{then}\n{otherwise})")]
              If(test: Exp, then: Exp, otherwise: Exp)
            | And(left: Exp, right: Exp)
            | Or(left: Exp, right: Exp)
            | Not(operand: Exp)
            | #[node(show = "(begin\n{effects}\n{last})")] Begin(effects: Vec<Exp>, last: Exp)
            | #[node(show = "(while {test}\n{body})")] While(test: Exp, body: Exp)
            | #[node(label = "")] Prim(op: Op, operands: Vec<Exp>)
            | #[node(label = "lambda:", show = "(lambda: ({params}) : {result}\n{body})")]
              Lambda(params: Vec<Param>, result: Type, body: Exp)
            | #[node(label = "")] Apply(function: Exp, arguments: Vec<Exp>);
    }

    /// After `resolve`. From here on no two variables have the same name, and a use of a definition
    /// has forms of its own.
    #[node(name = "resolved-names", verify = Invariants::check)]
    Resolved extends Surface {
        Exp + FunRef(name: Name) + #[node(label = "set-fun!")] SetFun(name: Name, value: Exp);
    }

    /// After `typecheck`. From here on the program is well typed.
    #[node(name = "well-typed", verify = Invariants::check)]
    Typed extends Resolved {
        /// A new variable, the type that was found for it, and its first value.
        #[node(show = "[{name} : {type}\n{value}]")]
        Binding { name: Name, type: FoundType, value: Exp }
    }

    /// After `effects`. A `Shared` is the whole body of a `let` or a function, and lists those of its
    /// variables that are both assigned and captured.
    #[node(name = "marked", verify = Invariants::check)]
    Marked extends Typed {
        /// A new variable and its first value.
        #[node(show = "[{name}\n{value}]")]
        Binding { name: Name, value: Exp }

        Exp + #[node(show = "(shared ({names})\n{body})")] Shared(names: Vec<Name>, body: Exp);
    }

    /// After `shrink`.
    #[node(name = "shrunk", verify = Invariants::check)]
    Shrunk extends Marked {
        Exp - And - Or - Not;
    }

    /// After `reveal-functions`. A definition is only ever called, and every function value comes
    /// from a `Lambda`.
    #[node(name = "revealed", verify = Invariants::check)]
    Revealed extends Shrunk {
        /// Functions, global variables, and the expression whose value is printed.
        #[node(show = "(program\n{definitions}\n{globals}\n{body})")]
        Program { definitions: Vec<Definition>, globals: Vec<Global>, body: Exp }

        /// A variable that all code sees. It has the name and the type of a definition.
        #[node(show = "(global {name}\n{value})")]
        Global { name: Name, value: Exp }

        Exp - FunRef - SetFun
            + Call(name: Name, arguments: Vec<Exp>)
            + GetGlobal(name: Name)
            + #[node(label = "set-global!")] SetGlobal(name: Name, value: Exp);
    }

    /// After `convert-assignments`. From here on no variable is both assigned and captured.
    #[node(name = "boxed", verify = Invariants::check)]
    Boxed extends Revealed {
        Exp - Shared;
    }

    /// After `uncover-free`. A `Lambda` lists the variables from outside that it uses, each once.
    #[node(name = "with-free", verify = Invariants::check)]
    WithFree extends Boxed {
        Exp - Lambda
            + #[node(label = "lambda:", show = "(lambda: ({params}) : {result} (free {free})\n{body})")]
              Lambda(params: Vec<Param>, result: Type, free: Vec<Name>, body: Exp);
    }

    /// After `convert-closures`. `Apply` now runs a closure's code, and hands it that closure.
    #[node(name = "closed", verify = Invariants::check)]
    Closed extends WithFree {
        /// A function that sees no variable around it. `closure` names the closure that it runs for,
        /// and only a `ClosureRef` can use that name.
        #[node(function, show = "(code ({name} {closure} {params}) : {result}\n{body})")]
        Code { name: Name, closure: Name, params: Vec<Param>, result: Type, body: Exp }

        /// A field of a closure, named after the variable that it is a copy of.
        #[node(show = "[{name} {value}]")]
        Capture { name: Name, value: Exp }

        Exp - Lambda
            + #[node(show = "(closure ({captures})\n{code})")]
              Closure(captures: Vec<Capture>, code: Code)
            + ClosureRef(closure: Name, name: Name);
    }

    /// After `lift-lambdas`. Exactly one `Closure` names each code.
    #[node(name = "lifted", verify = Invariants::check)]
    Lifted extends Closed {
        /// Functions, the code of the closures, global variables, and the expression to print.
        #[node(show = "(program\n{definitions}\n{codes}\n{globals}\n{body})")]
        Program { definitions: Vec<Definition>, codes: Vec<Code>, globals: Vec<Global>, body: Exp }

        Exp - Closure
            + #[node(show = "(closure ({captures}) {code})")]
              Closure(captures: Vec<Capture>, code: Name);
    }

    /// After `remove-complex-operands`. An operand in a `let` lies twice as deep as it did.
    #[node(name = "flat", verify = Invariants::check, depth = 22_000)]
    Flat extends Lifted {
        /// A constant or a variable, which may be a captured one: something that takes no work.
        Atom = #[node(label = "")] Int(value: i32)
             | #[node(label = "", show = "#{value}")] Bool(value: bool)
             | Void
             | #[node(label = "")] Var(name: Name)
             | ClosureRef(closure: Name, name: Name);

        Exp - Int - Bool - Void - Var - ClosureRef + #[node(label = "")] Atomic(atom: Atom)
            - Prim + #[node(label = "")] Prim(op: Op, operands: Vec<Atom>)
            - Apply + #[node(label = "")] Apply(function: Atom, arguments: Vec<Atom>)
            - Call + Call(name: Name, arguments: Vec<Atom>);
    }

    /// The forms of all the languages above. No pass gives it: each of them is widened to it, so that
    /// one evaluator and one type checker serve them all.
    #[node(name = "any")]
    Any extends Lifted {
        Exp + And(left: Exp, right: Exp) + Or(left: Exp, right: Exp) + Not(operand: Exp)
            + FunRef(name: Name) + SetFun(name: Name, value: Exp)
            + Shared(names: Vec<Name>, body: Exp)
            + Lambda(params: Vec<Param>, result: Type, body: Exp)
            + LambdaWithFree(params: Vec<Param>, result: Type, free: Vec<Name>, body: Exp);
    }

    pass Surface -> Any;
    pass Resolved -> Any;
    pass Typed -> Any;
    pass Marked -> Any;
    pass Shrunk -> Any;
    pass Revealed -> Any;
    pass Boxed -> Any;
    pass WithFree -> Any;
    pass Closed -> Any;
    pass Flat -> Any;
}

/// An operator whose operands all run. The type checker counts them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Terminal)]
#[non_exhaustive]
pub enum Op {
    /// The sum of two integers.
    #[node(label = "+")]
    Add,
    /// The difference of two integers, or the negation of one.
    #[node(label = "-")]
    Subtract,
    /// The product of two integers.
    #[node(label = "*")]
    Multiply,
    /// Whether two values are equal, or two vectors are the same one.
    #[node(label = "eq?")]
    Equal,
    /// Whether the first integer is less than the second.
    #[node(label = "<")]
    Less,
    /// Whether it is at most the second.
    #[node(label = "<=")]
    LessOrEqual,
    /// Whether it is greater than the second.
    #[node(label = ">")]
    Greater,
    /// Whether it is at least the second.
    #[node(label = ">=")]
    GreaterOrEqual,
    /// A new vector of the operands.
    Vector,
    /// The element of a vector at an index, which is an `Int`.
    VectorRef,
    /// Stores the third operand as such an element.
    #[node(label = "vector-set!")]
    VectorSet,
    /// How many elements a vector has.
    VectorLength,
    /// How many parameters a function has.
    ProcedureArity,
}

/// A type as text, for people to read. A long one is cut short, since a chain of `let`s can double
/// the size of a type at each step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FoundType(pub String);

impl Terminal for FoundType {
    fn to_text(&self) -> String {
        self.0.clone()
    }

    fn from_text(text: &str) -> Option<FoundType> {
        Some(FoundType(text.to_owned()))
    }
}

/// What must hold of a program besides its grammar, as the languages above say in their comments.
pub(crate) trait Invariants {
    fn check(&self) -> Result<(), Violation>;
}

/// A variable's name as the source has it, without the number that `resolve` added.
pub(crate) fn source_name(names: &Names, name: Name) -> &str {
    let spelling = &names[name.symbol];
    match spelling.rsplit_once('.') {
        Some((stem, number)) if number.parse::<usize>().is_ok() => stem,
        _ => spelling,
    }
}
