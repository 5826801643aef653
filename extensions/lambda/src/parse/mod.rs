//! `parse`: text → surface.
//!
//! As in any Lisp this takes two steps. `read` knows only words, brackets and comments, and gives
//! nested lists. `forms` then fits each list to the form that its first word names.

mod errors;
mod forms;
mod read;
mod tokens;

use slpc_ir::Source;
use slpc_ir::limits::with_deep_stack;
use slpc_ir::tree::Tree;
use slpc_passes::{Context, Pass};

pub(crate) use self::errors::{MALFORMED_FORM, UNBALANCED_BRACKET, UNSUPPORTED_FORM};
pub(crate) use self::tokens::lexemes;
use crate::grammars::Surface;

/// Builds the syntax tree.
#[derive(Clone, Copy, Debug)]
pub struct Parse;

impl Pass for Parse {
    type Input = Source;
    type Output = Tree<Surface>;
    const NAME: &str = "parse";
    const SUMMARY: &str = "text becomes a tree";
    const DETAILS: &str = "The brackets already spell out the tree. The reader matches them up, and \
        the first word of each list then tells which form it is. Any other list is a call.";

    fn run(&self, source: Source, cx: &mut Context<'_>) -> Tree<Surface> {
        with_deep_stack(|| match read::read(&source) {
            Ok(data) => forms::program(&data, cx),
            // Once the brackets are wrong, nothing more can be said about what is in them.
            Err(error) => {
                cx.report(error);
                forms::placeholder()
            }
        })
    }
}
