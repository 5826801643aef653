//! What each dialect does by default, and under `--compat`.

use super::choices::*;
use super::rule::Rule;

/// Everything that the passes after `parse` may know of a dialect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rules {
    /// The grammar. Later passes ask the other fields instead.
    pub dialect: Dialect,
    /// How operators group.
    pub grouping: Grouping,
    /// How a `var` argument is passed.
    pub var_params: VarParams,
    /// Whether `&&` and `||` always run their right operand.
    pub logic: Logic,
    /// Whether `delete` means anything, and so whether programs have behavioural types.
    pub delete: Delete,
    /// What the two branches of an `if` must agree on.
    pub branches: Branches,
    /// Whether a function sees the variables around it.
    pub globals: Globals,
    /// What picks the method that a call runs.
    pub dispatch: Dispatch,
    /// What makes one class a subtype of another.
    pub subtyping: Subtyping,

    /// A variable hides a function of the same name, and the reverse.
    pub one_name_space: bool,
    /// One scope may give a name to both a variable and a function.
    pub name_may_be_both: bool,
    /// A function is visible in its whole block, and sees all the block's variables.
    pub forward_visibility: bool,
    /// A function's local may repeat the name of a parameter, and hides it.
    pub locals_shadow_params: bool,
    /// `bool` is a subtype of `int`.
    pub bool_is_int: bool,
    /// Variables, parameters and fields may be `void`.
    pub void_variables: bool,
    /// Symbols go from declared to initialised to used, and unused ones get a warning.
    pub tracks_initialisation: bool,
    /// A subclass may redeclare a field.
    pub field_overriding: bool,
    /// Fields have initialisers. Otherwise `new` takes their values.
    pub field_initialisers: bool,
    /// A reference may be `null`.
    pub nullable: bool,
    /// Assigning an object to a variable makes the members of its class reachable.
    pub narrowing: bool,
    /// The SVM assembler of this dialect's year accepts comments.
    pub svm_comments: bool,
    /// Classes and methods are visible from their own declarations on, except as types.
    pub classes_in_order: bool,
    /// `print(e)` has the type and the value of `e`. Otherwise it is `void`.
    pub print_has_value: bool,
    /// What `print` writes for `null`.
    pub printed_null: i32,
    /// The arguments of `new` run left to right, unlike those of a call.
    pub new_runs_forward: bool,
    /// One side of `==` must be a subtype of the other. Otherwise a common supertype is enough.
    pub equality_needs_subtype: bool,
    /// A parameter or a function's own variable may repeat the name of a visible function.
    pub locals_may_repeat_functions: bool,
    /// The program ends in an expression, whose value is dropped.
    pub ends_in_value: bool,
}

impl Rules {
    /// A dialect's defaults, changed by `--compat` and then by each of `chosen`.
    pub fn new(dialect: Dialect, compat: bool, chosen: &[Rule]) -> Rules {
        let mut rules = Rules::defaults(dialect);
        let course = if compat { dialect.course_rules() } else { &[] };
        for rule in course.iter().chain(chosen) {
            match *rule {
                Rule::Grouping(value) => rules.grouping = value,
                Rule::VarParams(value) => rules.var_params = value,
                Rule::Logic(value) => rules.logic = value,
                Rule::Delete(value) => rules.delete = value,
                Rule::Branches(value) => rules.branches = value,
                Rule::Globals(value) => rules.globals = value,
                Rule::Dispatch(value) => rules.dispatch = value,
                Rule::Subtyping(value) => rules.subtyping = value,
            }
        }
        rules
    }

    fn defaults(dialect: Dialect) -> Rules {
        let common = Rules {
            dialect,
            grouping: Grouping::Usual,
            var_params: VarParams::Reference,
            logic: Logic::ShortCircuit,
            delete: Delete::Off,
            branches: Branches::SameDeletes,
            globals: Globals::Visible,
            dispatch: Dispatch::Dynamic,
            subtyping: Subtyping::Nominal,
            one_name_space: false,
            name_may_be_both: true,
            forward_visibility: false,
            locals_shadow_params: false,
            bool_is_int: false,
            void_variables: false,
            tracks_initialisation: false,
            field_overriding: false,
            field_initialisers: false,
            nullable: false,
            narrowing: false,
            svm_comments: false,
            classes_in_order: false,
            print_has_value: false,
            printed_null: 0,
            new_runs_forward: false,
            equality_needs_subtype: false,
            locals_may_repeat_functions: true,
            ends_in_value: false,
        };
        match dialect {
            Dialect::Other => common,
            Dialect::Simple => Rules { delete: Delete::On, ..common },
            Dialect::Slp => Rules {
                var_params: VarParams::ValueResult,
                globals: Globals::Hidden,
                one_name_space: true,
                name_may_be_both: false,
                tracks_initialisation: true,
                locals_may_repeat_functions: false,
                ..common
            },
            Dialect::Fool17 => Rules {
                dispatch: Dispatch::Static,
                name_may_be_both: false,
                locals_shadow_params: true,
                bool_is_int: true,
                void_variables: true,
                field_overriding: true,
                svm_comments: true,
                ends_in_value: true,
                ..common
            },
            Dialect::Fool18 => Rules {
                forward_visibility: true,
                bool_is_int: true,
                field_initialisers: true,
                nullable: true,
                narrowing: true,
                ..common
            },
            Dialect::Lcmc => Rules {
                one_name_space: true,
                name_may_be_both: false,
                bool_is_int: true,
                field_overriding: true,
                nullable: true,
                classes_in_order: true,
                print_has_value: true,
                printed_null: -1,
                new_runs_forward: true,
                equality_needs_subtype: true,
                ends_in_value: true,
                ..common
            },
        }
    }
}

impl Dialect {
    /// What `--compat` sets: the choices of the course's own compiler.
    fn course_rules(self) -> &'static [Rule] {
        const PUBLISHED: Rule = Rule::Grouping(Grouping::Published);
        match self {
            Dialect::Simple => &[PUBLISHED, Rule::Branches(Branches::SameActions)],
            Dialect::Slp => &[Rule::Logic(Logic::Eager)],
            Dialect::Fool17 => &[PUBLISHED, Rule::Subtyping(Subtyping::Structural)],
            Dialect::Fool18 => &[PUBLISHED],
            Dialect::Lcmc | Dialect::Other => &[],
        }
    }
}
