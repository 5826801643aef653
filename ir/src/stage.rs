//! All the IRs as one type, so that a pipeline can hold passes of different types in one list.

use crate::assembly::Assembly;
use crate::ast::Ast;
use crate::checked::Checked;
use crate::code::Code;
use crate::core::Core;
use crate::framed::Framed;
use crate::resolved::Resolved;
use crate::typed::Typed;
use crate::{Dump, Representation, Source};

/// An IR that a pass can take or give.
pub trait Stage: Representation + Into<Ir> + 'static {
    /// Its name, as `slpc passes` shows it.
    const NAME: &str;

    /// Unwraps `ir`, if it is of this type.
    fn from_ir(ir: Ir) -> Option<Self>;
}

macro_rules! stages {
    ($($(#[$doc:meta])* $variant:ident($type:ty) = $name:literal,)*) => {
        /// A program at any stage.
        #[derive(Clone, Debug)]
        #[non_exhaustive]
        pub enum Ir {
            $($(#[$doc])* $variant(Box<$type>),)*
        }

        impl Ir {
            fn inner(&self) -> &dyn Representation {
                match self { $(Ir::$variant(inner) => &**inner,)* }
            }
        }

        $(
            impl From<$type> for Ir {
                fn from(inner: $type) -> Ir {
                    Ir::$variant(Box::new(inner))
                }
            }

            impl Stage for $type {
                const NAME: &str = $name;

                fn from_ir(ir: Ir) -> Option<$type> {
                    if let Ir::$variant(inner) = ir { Some(*inner) } else { None }
                }
            }
        )*
    };
}

stages! {
    /// Before `parse`.
    Text(Source) = "text",
    /// After `parse`.
    Ast(Ast) = "ast",
    /// After `resolve`.
    Resolved(Resolved) = "resolved",
    /// After `typecheck`.
    Typed(Typed) = "typed",
    /// After `effects`.
    Checked(Checked) = "checked",
    /// After `lower`.
    Core(Core) = "core",
    /// After `layout`.
    Framed(Framed) = "framed",
    /// After `asm`.
    Assembly(Assembly) = "assembly",
    /// After `link`.
    Code(Code) = "code",
}

impl Representation for Ir {
    fn dump(&self, source: &Source) -> Dump {
        self.inner().dump(source)
    }

    fn verify(&self) -> Result<(), String> {
        self.inner().verify()
    }

    fn size(&self) -> usize {
        self.inner().size()
    }
}
