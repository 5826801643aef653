//! A program's text as something to edit, with its syntax tree as the map.
//!
//! Planting an error and cutting a program down are both edits at places that the tree names. So
//! one piece of code serves every dialect, and the parser checks each result.

mod edit;
mod layout;
mod notation;
mod outline;
mod plain_layout;
mod tokens;

pub(crate) use self::edit::{Edit, Place, edited};
pub(crate) use self::layout::print_frame;
pub(crate) use self::notation::Notation;
pub(crate) use self::outline::Outline;
pub(crate) use self::tokens::{Lexicon, Tokens, is_name};
