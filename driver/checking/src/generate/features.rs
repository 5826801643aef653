//! What a generated program can contain. The tests require a fair share of each.

use slpc_ir::Dialect;

/// Something that a program's text has in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Feature {
    /// A block inside another.
    NestedScope,
    /// A declaration that hides another.
    Shadowing,
    /// One variable given for two `var` parameters.
    AliasedArguments,
    /// A `return` before the end of a body.
    EarlyReturn,
    /// A variable declared without a value.
    LateInitialisation,
    /// A `delete`.
    Delete,
    /// A name declared again after its deletion.
    Redeclaration,
    /// A function that calls itself.
    Recursion,
    /// A function that ends by calling itself.
    TailCall,
    /// The same, with a `var` parameter or an object among the arguments.
    TailCallWithReference,
    /// A nested function that calls one around it.
    CallToParent,
    /// A call inside an argument or an operand.
    NestedCall,
    /// An assignment to a variable of an enclosing function, or to a global.
    OuterAssignment,
    /// An operator whose operands are both literals.
    ConstantOperands,
    /// A number at the edge of some range.
    EdgeValue,
    /// A subclass.
    Inheritance,
    /// A method that overrides another.
    Overriding,
    /// A class that is a subtype of another by its shape alone.
    StructuralSubtype,
    /// A member reached through a variable whose declared class lacks it.
    Narrowing,
    /// An object stored in one of its own fields.
    Cycle,
    /// A call that overwrites the only other reference to its argument.
    OverwrittenArgument,
    /// A method with a `let`.
    MethodLocal,
    /// A call of a method from inside one.
    MethodCallsMethod,
    /// Operators with no parentheses between them.
    OperatorChain,
}

impl Feature {
    /// The features that a dialect has.
    pub(super) fn of(dialect: Dialect) -> Vec<Feature> {
        use Feature::*;
        let common =
            [Shadowing, Recursion, TailCall, TailCallWithReference, ConstantOperands, EdgeValue];
        let own: &[Feature] = match dialect {
            Dialect::Simple => &[
                NestedScope,
                AliasedArguments,
                Delete,
                Redeclaration,
                CallToParent,
                OuterAssignment,
            ],
            Dialect::Slp => &[
                NestedScope,
                AliasedArguments,
                EarlyReturn,
                LateInitialisation,
                NestedCall,
                OuterAssignment,
            ],
            Dialect::Fool17 => {
                &[CallToParent, NestedCall, Inheritance, Overriding, StructuralSubtype]
            }
            Dialect::Lcmc => &[
                CallToParent,
                NestedCall,
                Inheritance,
                Overriding,
                MethodLocal,
                MethodCallsMethod,
                OperatorChain,
            ],
            _ => &[
                NestedCall,
                OuterAssignment,
                Inheritance,
                Overriding,
                Narrowing,
                Cycle,
                OverwrittenArgument,
            ],
        };
        [&common, own].concat()
    }
}
