//! Entering generated code, and looking at its memory. All of slpc's `unsafe` is in this module.
//!
//! Everything here relies on the code touching only its own stack and the mapping around the base.
//! That holds for any core that verifies, even core that lies about its objects:
//!
//! | What core could get wrong | What keeps it harmless |
//! |---|---|
//! | an index | every index is checked |
//! | a reference, or a count | references and classes are masked before they are followed |
//! | the slot, arguments or result of a dispatch | a guard checks them before the method runs |
//! | an address that outlives its scope | no two variables of a call share a place |
//! | an address that outlives its call | the verifier and `find-escapes` refuse it |
//! | a variable that is used before its declaration | it is cleared, or given room, beforehand |
//! | a deep recursion | calls check the stack's limit |

#![allow(unsafe_code)]

mod data;
#[cfg_attr(windows, path = "mapping_on_windows.rs")]
mod mapping;
mod process;

pub(super) use self::data::{Data, Memory};
pub(super) use self::process::{Process, Request};
