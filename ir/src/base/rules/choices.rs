//! The dialects, the targets, and the values of each rule.

use std::fmt;
use std::str::FromStr;

/// Declares an enum whose values have names on the command line, with `ALL`, `name`, `Display` and
/// `FromStr`. A value after `and` has a name too, but cannot be chosen on the command line.
macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $($(#[$value_doc:meta])* $value:ident = $text:literal,)* }
     $(and $(#[$other_doc:meta])* $other:ident = $other_text:literal)?) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name { $($(#[$value_doc])* $value,)* $($(#[$other_doc])* $other,)? }

        impl $name {
            /// Every value that the command line can choose.
            pub const ALL: &[$name] = &[$($name::$value),*];

            /// How the value is spelt on the command line.
            pub fn name(self) -> &'static str {
                match self { $($name::$value => $text,)* $($name::$other => $other_text,)? }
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
        /// FOOL as the LCMC course sets it (since 2022).
        Lcmc = "lcmc",
    }
    and
    /// None of slpc's own: core, or a language that was added to the pipeline.
    Other = "other"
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
        /// The LCMC course's variant of the SVM.
        Lcmcvm = "lcmcvm",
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

impl Target {
    /// The dialects that compile to this machine.
    pub fn dialects(self) -> &'static [Dialect] {
        match self {
            Target::Wtm => Dialect::ALL,
            Target::Svm => &[Dialect::Fool17, Dialect::Fool18],
            Target::Slpvm => &[Dialect::Slp],
            Target::Lcmcvm => &[Dialect::Lcmc],
        }
    }

    /// The extension of its assembly files.
    pub fn extension(self) -> &'static str {
        match self {
            Target::Wtm => "wtm",
            Target::Svm => "svm",
            Target::Slpvm => "asm",
            Target::Lcmcvm => "fool.asm",
        }
    }

    /// Whether it is the SVM or a variant of it, which share instructions, frames and objects.
    pub fn is_stack_machine(self) -> bool {
        matches!(self, Target::Svm | Target::Lcmcvm)
    }
}
