//! The parts of the core language that a pass can remove for good.

macro_rules! forms {
    ($($form:ident = $name:literal $meaning:literal,)*) => {
        /// A part of the core language that a program may be without. A pass that removes one says
        /// so with [`Core::rule_out`](super::Core::rule_out), and the verifier keeps it out.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Form {
            $(#[doc = $meaning] $form,)*
        }

        impl Form {
            /// Every form.
            pub const ALL: &[Form] = &[$(Form::$form),*];

            /// How messages and core text write it.
            pub fn name(self) -> &'static str {
                match self { $(Form::$form => $name,)* }
            }
        }
    };
}

forms! {
    Block = "block" "`Expr::Block`.",
    If = "if" "`Expr::If`.",
    Branch = "branch" "`Expr::Branch`.",
    ShortCircuit = "short-circuit" "`Expr::ShortCircuit`.",
    While = "while" "`Expr::While`.",
    Do = "do" "`Expr::Do`.",
    Repeat = "repeat" "`Expr::Repeat`.",
    Inlined = "inline" "`Expr::Inlined`.",
    Dispatch = "dispatch" "`Expr::Dispatch`.",
    New = "new" "`Expr::New`.",
    Array = "array" "A variable that is an array.",
    Address = "address" "`Expr::AddressOf`.",
    ValueResult = "value-result" "A function that `copies_back`.",
    Counting = "counting" "`Retain`, `Release`, `Swap` and `Same`, and a release in a cleanup.",
    TailCall = "tail-call" "`Expr::TailCall`.",
}

impl Form {
    /// The forms of core's grammar that a program without this one cannot have.
    #[doc(hidden)]
    pub fn in_grammar(self) -> Vec<&'static str> {
        match self {
            Form::Inlined => vec!["inlined"],
            Form::Array => vec!["element"],
            Form::Address => vec!["address-of"],
            Form::ValueResult => vec!["copy-back"],
            Form::Counting => vec!["retain", "release", "swap", "same", "release-var"],
            _ => vec![self.name()],
        }
    }
}

/// A set of forms.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Forms(u32);

impl Forms {
    pub(super) fn insert(&mut self, form: Form) {
        self.0 |= 1 << form as u32;
    }

    pub(super) fn remove(&mut self, form: Form) {
        self.0 &= !(1 << form as u32);
    }

    pub(super) fn contains(self, form: Form) -> bool {
        self.0 & 1 << form as u32 != 0
    }
}
