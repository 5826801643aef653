//! A program's text as something to edit, with its syntax tree as the map.
//!
//! Planting an error and cutting a program down are both edits at places that the tree names. So
//! one piece of code serves every dialect, and the parser checks each result.

mod edit;
mod layout;
mod outline;
mod tokens;

pub(super) use self::edit::{Edit, Place, edited};
pub(super) use self::layout::{lay_out, printing};
pub(super) use self::outline::Outline;
pub(super) use self::tokens::{Tokens, is_name};
