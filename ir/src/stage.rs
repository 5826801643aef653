//! All the IRs as one type, so that a pipeline can hold passes of different types in one list.

use std::any::Any;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use crate::assembly::Assembly;
use crate::ast::Ast;
use crate::checked::Checked;
use crate::code::Code;
use crate::core::{Core, json};
use crate::framed::Framed;
use crate::grammar::{Grammar, Terms};
use crate::resolved::Resolved;
use crate::tree::Outline;
use crate::typed::Typed;
use crate::{Diagnostic, Dump, Representation, Source};

/// An IR that a pass can take or give.
///
/// A [`Tree`](crate::tree::Tree) is one already; [`stage!`](crate::stage!) makes one of any type.
pub trait Stage: Representation + Into<Ir> + 'static {
    /// Its name, as `slpc passes` shows it.
    const NAME: &str;

    /// Whether only this very type becomes the [`Ir`] that it unwraps. It is not so of a type that
    /// wraps a standard IR and travels as that.
    #[doc(hidden)]
    const IS_DISTINCT: bool = false;

    /// The grammar that declares it, if one does. Then it has a text form and a JSON form.
    const GRAMMAR: Option<&'static Grammar> = None;

    /// Whether its dump comes from that grammar.
    #[doc(hidden)]
    const DUMPS_TERMS: bool = false;

    /// Unwraps `ir`, if it is of this type.
    fn from_ir(ir: Ir) -> Option<Self>;

    /// The reverse of [`Representation::terms`]. It verifies the IR, since terms come from outside.
    fn from_terms(terms: &Terms) -> Result<Self, Vec<Diagnostic>> {
        Err(vec![terms.is_not_of(Self::NAME)])
    }
}

macro_rules! stages {
    ($($(#[$doc:meta])* $variant:ident($type:ty) = $name:literal $({ $($more:item)* })?,)*) => {
        /// A program at any stage.
        #[derive(Clone, Debug)]
        #[non_exhaustive]
        pub enum Ir {
            $($(#[$doc])* $variant(Box<$type>),)*
            /// An IR that is defined outside this crate.
            Own(OwnIr),
        }

        impl Ir {
            fn inner(&self) -> &dyn Representation {
                match self {
                    $(Ir::$variant(inner) => &**inner,)*
                    Ir::Own(own) => &*own.0,
                }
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
                const IS_DISTINCT: bool = true;

                fn from_ir(ir: Ir) -> Option<$type> {
                    if let Ir::$variant(inner) = ir { Some(*inner) } else { None }
                }

                $($($more)*)?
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
    Core(Core) = "core" {
        const GRAMMAR: Option<&'static Grammar> = Some(json::GRAMMAR);

        fn from_terms(terms: &Terms) -> Result<Core, Vec<Diagnostic>> {
            json::from_terms(terms)
        }
    },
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

    fn outline(&self, source: &Source) -> Option<Outline> {
        self.inner().outline(source)
    }

    fn terms(&self) -> Option<Terms> {
        self.inner().terms()
    }
}

/// Makes a type a [`Stage`] of this name. It must be a [`Representation`], `Clone`, `Debug`, `Send`
/// and `Sync`.
///
/// ```
/// use slpc_ir::{Dump, Representation, Source};
///
/// #[derive(Clone, Debug)]
/// struct Words(Vec<String>);
///
/// impl Representation for Words {
///     fn dump(&self, _: &Source) -> Dump {
///         let mut dump = Dump::default();
///         self.0.iter().for_each(|word| dump.plain(word));
///         dump
///     }
///
///     fn verify(&self) -> Result<(), String> {
///         Ok(())
///     }
///
///     fn size(&self) -> usize {
///         self.0.len()
///     }
/// }
///
/// slpc_ir::stage!(Words, "words");
/// ```
#[macro_export]
macro_rules! stage {
    ($type:ty, $name:literal) => {
        impl From<$type> for $crate::Ir {
            fn from(own: $type) -> $crate::Ir {
                $crate::Ir::own(own)
            }
        }

        impl $crate::Stage for $type {
            const NAME: &'static str = $name;
            const IS_DISTINCT: bool = true;

            fn from_ir(ir: $crate::Ir) -> Option<$type> {
                ir.into_own()
            }
        }
    };
}

/// An outside IR whose type has been erased. [`Stage::from_ir`] gets it back.
#[derive(Clone, Debug)]
pub struct OwnIr(Arc<dyn AnyIr>);

trait AnyIr: Representation + Any + Debug + Send + Sync {}

impl<T: Representation + Any + Debug + Send + Sync> AnyIr for T {}

// It is only ever read, or taken out whole, so a panic cannot leave it half changed.
impl UnwindSafe for OwnIr {}
impl RefUnwindSafe for OwnIr {}

#[doc(hidden)]
impl Ir {
    /// Wraps an IR of one's own. `stage!` calls this.
    pub fn own<T: Representation + Any + Debug + Send + Sync>(own: T) -> Ir {
        Ir::Own(OwnIr(Arc::new(own)))
    }

    /// Takes it out again, if it has this type.
    pub fn into_own<T: Any + Clone + Send + Sync>(self) -> Option<T> {
        let Ir::Own(OwnIr(own)) = self else { return None };
        let own: Arc<dyn Any + Send + Sync> = own;
        own.downcast().ok().map(Arc::unwrap_or_clone)
    }
}
