//! An IR as a tree of nodes in one arena.
//!
//! [`languages!`](crate::grammar::languages) is the usual way to get one, and the only way to have
//! several kinds of node. For a single enum that passes rewrite in place, there is a shorter way.
//!
//! Derive [`Node`] for an enum whose children are [`Id`]s, and `Tree<YourEnum>` is an IR that a pass
//! can take or give. It can be walked, rewritten, measured, verified, dumped and drawn. A pass that
//! only learns about it, as a type checker does, gives it back [`Annotated`].
//!
//! ```
//! use slpc_ir::tree::{Id, Node, Tree};
//! use slpc_ir::{Names, Nodes, Representation, Source, Span};
//!
//! #[derive(Clone, Debug, Node)]
//! enum Sum {
//!     #[node(label = "")]
//!     Number(i32),
//!     Add(Id<Sum>, Id<Sum>),
//!     Twice(Id<Sum>),
//! }
//!
//! let source = Source::new("example", "twice 21");
//! let mut nodes = Nodes::default();
//! let number = nodes.alloc(Sum::Number(21), Span::new(6..8));
//! let root = nodes.alloc(Sum::Twice(number), Span::new(0..8));
//! let mut tree = Tree::new(Names::default(), nodes, root);
//! assert_eq!(tree.dump(&source).text(), "(twice 21)\n");
//!
//! tree.rewrite(|tree, id| match tree[id] {
//!     Sum::Twice(number) => tree.derive(id, Sum::Add(number, number)),
//!     _ => id,
//! });
//! assert_eq!(tree.dump(&source).text(), "(add 21 21)\n");
//! ```
//!
//! | Attribute | On | Does |
//! |---|---|---|
//! | `#[node(name = "sum")]` | the enum | names the IR; by default it is named after the enum |
//! | `#[node(verify = check)]` | the enum | adds `fn check(&Tree<Self>) -> Result<(), String>` to the verifier |
//! | `#[node(label = "+")]` | a variant | replaces its name in dumps; may be empty |
//! | `#[node(function)]` | a variant | says that it defines the function that its first name names |

mod annotated;
mod node;
mod outline;
mod part;
mod program;
#[doc(hidden)]
pub mod second_node;
#[cfg(test)]
mod tests;
mod traverse;

pub use annotated::{Annotated, Facts};
#[doc(hidden)]
pub use node::Declared;
pub use node::{Node, Tree};
pub use outline::{Branch, Outline};
pub use part::{Label, Link, LinkMut, Part};
pub use slpc_derive::Node;
pub use traverse::{map_children, rewrite};

/// Names a node, or anything else in an arena.
pub type Id<T> = la_arena::Idx<T>;
