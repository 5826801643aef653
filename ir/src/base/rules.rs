//! A dialect is data: one table of switchable rules and fixed traits.

use std::fmt;
use std::str::FromStr;

/// Declares an enum whose values are spelt on the command line.
macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $($(#[$value_doc:meta])* $value:ident = $text:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name { $($(#[$value_doc])* $value,)* }

        impl $name {
            /// Every value.
            pub const ALL: &[$name] = &[$($name::$value),*];

            /// How the value is spelt on the command line.
            pub fn name(self) -> &'static str {
                match self { $($name::$value => $text,)* }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }

        impl FromStr for $name {
            type Err = String;

            fn from_str(text: &str) -> Result<$name, String> {
                match text {
                    $($text => Ok($name::$value),)*
                    _ => Err(format!("`{text}` is not one of: {}", [$($text),*].join(", "))),
                }
            }
        }
    };
}

choice! {
    /// A source language.
    Dialect {
        /// Simple (2019).
        Simple = "simple",
        /// SimpLanPlus (2022).
        Slp = "slp",
        /// FOOL (2017).
        Fool17 = "fool17",
        /// FOOL (2018).
        Fool18 = "fool18",
    }
}

choice! {
    /// A machine to compile for.
    Target {
        /// The World Turtle Machine.
        Wtm = "wtm",
        /// The FOOL courses' stack machine.
        Svm = "svm",
        /// The byte-addressed SimpLanPlus machine.
        Slpvm = "slpvm",
    }
}

choice! {
    /// How operators group.
    Grouping {
        /// By the usual precedence, to the left.
        Usual = "usual",
        /// As the course grammars have it, to the right.
        Published = "published",
    }
}

choice! {
    /// How a `var` argument is passed.
    VarParams {
        /// The parameter is another name for the argument.
        Reference = "reference",
        /// The argument is copied in, and back out on return.
        ValueResult = "value-result",
    }
}

choice! {
    /// Whether `&&` and `||` always run their right operand.
    Logic {
        /// Only when the left one does not decide.
        ShortCircuit = "short-circuit",
        /// Always.
        Eager = "eager",
    }
}

choice! {
    /// Whether `delete` means anything.
    Delete {
        /// It ends an object's life, and its name may be declared again.
        On = "on",
        /// It is ignored.
        Off = "off",
    }
}

choice! {
    /// What the two branches of an `if` must agree on.
    Branches {
        /// The outer objects that they delete.
        SameDeletes = "same-deletes",
        /// Also the outer variables that they read or write.
        SameActions = "same-actions",
    }
}

choice! {
    /// Whether a function sees the variables around it.
    Globals {
        /// It does not.
        Hidden = "hidden",
        /// It does.
        Visible = "visible",
    }
}

choice! {
    /// What picks the method that a call runs.
    Dispatch {
        /// The declared class of the receiver.
        Static = "static",
        /// The class of the object.
        Dynamic = "dynamic",
    }
}

choice! {
    /// What makes one class a subtype of another.
    Subtyping {
        /// Inheritance.
        Nominal = "nominal",
        /// Inheritance, or members that fit position by position.
        Structural = "structural",
    }
}

/// Declares [`Rule`] from its table: the name, the field that it sets, the dialects that have it.
macro_rules! rules {
    ($($text:literal => $field:ident: $name:ident in $($dialect:ident)|+,)*) => {
        /// One setting of one switchable rule, as in `--rule dispatch=dynamic`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Rule {
            $(#[doc = concat!("`", $text, "=…`")] $name($name),)*
        }

        impl Rule {
            /// The dialects that have this rule.
            pub fn dialects(self) -> &'static [Dialect] {
                match self { $(Rule::$name(_) => &[$(Dialect::$dialect),+],)* }
            }

            fn set(self, rules: &mut Rules) {
                match self { $(Rule::$name(value) => rules.$field = value,)* }
            }
        }

        impl fmt::Display for Rule {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self { $(Rule::$name(value) => write!(f, "{}={value}", $text),)* }
            }
        }

        impl FromStr for Rule {
            type Err = String;

            fn from_str(text: &str) -> Result<Rule, String> {
                match text.split_once('=') {
                    $(Some(($text, value)) => value.parse().map(Rule::$name),)*
                    _ => Err(format!("expected NAME=VALUE, with one of these names: {}", [$($text),*].join(", "))),
                }
            }
        }
    };
}

rules! {
    "grouping" => grouping: Grouping in Simple | Fool17 | Fool18,
    "var-params" => var_params: VarParams in Simple | Slp,
    "logic" => logic: Logic in Simple | Slp | Fool18,
    "delete" => delete: Delete in Simple,
    "branches" => branches: Branches in Simple,
    "globals" => globals: Globals in Slp,
    "dispatch" => dispatch: Dispatch in Fool17,
    "subtyping" => subtyping: Subtyping in Fool17,
}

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
}

impl Rules {
    /// A dialect's defaults, changed by `--compat` and then by each of `chosen`.
    pub fn new(dialect: Dialect, compat: bool, chosen: &[Rule]) -> Rules {
        let mut rules = Rules::defaults(dialect);
        let course = if compat { dialect.course_rules() } else { &[] };
        for rule in course.iter().chain(chosen) {
            rule.set(&mut rules);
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
        };
        match dialect {
            Dialect::Simple => Rules { delete: Delete::On, ..common },
            Dialect::Slp => Rules {
                var_params: VarParams::ValueResult,
                globals: Globals::Hidden,
                one_name_space: true,
                name_may_be_both: false,
                tracks_initialisation: true,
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
        }
    }
}

impl Target {
    /// The dialects that compile to this machine.
    pub fn dialects(self) -> &'static [Dialect] {
        match self {
            Target::Wtm => Dialect::ALL,
            Target::Svm => &[Dialect::Fool17, Dialect::Fool18],
            Target::Slpvm => &[Dialect::Slp],
        }
    }

    /// The extension of its assembly files.
    pub fn extension(self) -> &'static str {
        match self {
            Target::Wtm => "wtm",
            Target::Svm => "svm",
            Target::Slpvm => "asm",
        }
    }
}
