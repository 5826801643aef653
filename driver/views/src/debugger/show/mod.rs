//! A stopped machine, as text. Everything here is cut to a readable size and safe for a terminal.

mod code;
mod memory;
mod place;
mod stack;
mod table;
mod view;

pub(super) use view::{ENDED, View};
