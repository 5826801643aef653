//! A broken convention, and how it is explained.

use std::cmp::Ordering;

use super::tag::{Kind, Tag};

/// A `call` is the code address of the `js` that made the call which is now returning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Alarm {
    /// `lw` goes through `pointer` to a `word` that holds no value of the program's.
    BadRead {
        address: i32,
        pointer: Tag,
        word: Tag,
    },
    /// A call goes through a slot that the dispatch table at the address `table` lacks.
    NoSuchSlot {
        slot: i32,
        table: i32,
        methods: i32,
        pointer: Tag,
    },
    /// `js` jumps to a value that is no code address.
    NotALabel {
        target: i32,
        tag: Tag,
    },
    /// A function returns to something other than its return address.
    BadReturnAddress {
        target: i32,
        tag: Tag,
    },
    UnbalancedFramePointer {
        fp: i32,
        expected: i32,
        tag: Tag,
        call: u32,
    },
    UnbalancedStack {
        top: i32,
        expected: i32,
        call: u32,
    },
}

/// The words of an alarm.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Explanation {
    pub(crate) message: String,
    /// The other instructions that had a part in it: the code address of each, and what it did.
    pub(crate) history: Vec<(u32, String)>,
    pub(crate) help: &'static str,
}

const COUNT_THE_POPS: &str =
    "a function pops its locals, then `ra`, then its access link and its arguments, then `fp`";

impl Alarm {
    pub(crate) fn explain(self) -> Explanation {
        match self {
            Alarm::BadRead { address, pointer, word } => bad_read(address, pointer, word),
            Alarm::NoSuchSlot { slot, table, methods, pointer } => Explanation {
                message: format!(
                    "a call through slot {slot} of the dispatch table at address {table}, which {}",
                    match methods {
                        0 => "is empty".to_owned(),
                        1 => "has only slot 0".to_owned(),
                        _ => format!("has slots 0 to {}", methods - 1),
                    }
                ),
                history: vec![(pointer.made_at, "the table's address was made here".to_owned())],
                help: "check the method's offset, and that a table includes the inherited methods",
            },
            Alarm::NotALabel { target, tag } => Explanation {
                message: format!("a jump to address {target}, which was never a label's address"),
                history: history_of("the target", tag),
                help: match tag.kind {
                    Kind::DispatchPointer { .. } | Kind::HeapAddress => {
                        "an `lw` may be missing: a method call loads the object's dispatch \
                         pointer, adds the method's offset, and loads again"
                    }
                    _ => "check the offset from which the function's address is loaded",
                },
            },
            Alarm::BadReturnAddress { target, tag } => Explanation {
                message: format!("a return to address {target}, which no call has saved"),
                history: history_of("the target", tag),
                help: COUNT_THE_POPS,
            },
            Alarm::UnbalancedFramePointer { fp, expected, tag, call } => Explanation {
                message: format!(
                    "a return with the frame pointer unbalanced: it holds address {fp}, and the \
                     caller's frame is at {expected}"
                ),
                history: [history_of("`fp`", tag), vec![the_call(call)]].concat(),
                help: COUNT_THE_POPS,
            },
            Alarm::UnbalancedStack { top, expected, call } => Explanation {
                message: format!(
                    "a return with the stack unbalanced: its top is at address {top}, not {expected}"
                ),
                history: vec![the_call(call)],
                // The stack grows down.
                help: match top.cmp(&expected) {
                    Ordering::Less => "words are left over: a call must leave only its result",
                    _ => "words are missing: a call must leave its result where its frame began",
                },
            },
        }
    }
}

fn bad_read(address: i32, pointer: Tag, word: Tag) -> Explanation {
    let mut history = history_of("the address", pointer);
    let what_is_wrong = match word.kind {
        Kind::Popped => {
            history.push((word.made_at, "the word was popped here".to_owned()));
            "is no longer on the stack"
        }
        Kind::ReturnAddress(_) => "holds a return address",
        _ => "was never written",
    };
    Explanation {
        message: format!("a read of address {address}, which {what_is_wrong}"),
        history,
        help: match pointer.kind {
            Kind::SavedFramePointer | Kind::StackAddress => {
                "check the offset, and how many access links are followed; the first parameter \
                 is at offset 1, and the first local at -2"
            }
            Kind::DispatchPointer { .. } | Kind::HeapAddress => {
                "check the offset; an object's first field is at -1, and its first method at 0"
            }
            _ => "check where the address comes from: neither from `fp` nor from `hp`",
        },
    }
}

fn the_call(address: u32) -> (u32, String) {
    (address, "the call was made here".to_owned())
}

/// Where a value was made, and where it was last fetched. `role` says what it is being used as.
fn history_of(role: &str, tag: Tag) -> Vec<(u32, String)> {
    let what = match tag.kind {
        Kind::Unwritten | Kind::Popped => None,
        Kind::Number => Some("a plain number"),
        Kind::Label | Kind::LabelWithOffset { .. } => Some("this label's address"),
        Kind::ReturnAddress(_) => Some("this call's return address"),
        Kind::SavedFramePointer | Kind::StackAddress => Some("a frame's address"),
        Kind::DispatchPointer { .. } => Some("a dispatch pointer"),
        Kind::HeapAddress => Some("an address in the heap"),
    };
    let made = what.map(|what| (tag.made_at, format!("{role} comes from {what}, made here")));
    let fetched = tag.fetched_at.map(|at| (at, "that value was last fetched here".to_owned()));
    made.into_iter().chain(fetched).collect()
}
