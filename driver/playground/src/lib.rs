//! The boundary between the playground's page and its compiler.
//!
//! Built for WebAssembly, `slpc::main` is this crate's [`main`]. So any program that hands a
//! pipeline to `slpc::main` can be a playground's compiler. The page, in
//! `page/playground/worker.js`, calls `main` once. Then for each request it
//!
//! 1. asks `slpc_request` for room, and writes the route, a line break and the body there;
//! 2. calls `slpc_answer`;
//! 3. reads the bytes that `slpc_reply` and `slpc_reply_length` describe.
//!
//! Only numbers cross the boundary, so the build needs no tool that generates bindings.
//!
//! This crate is a part of `slpc`, and changes with it.

// An exported name could clash with another symbol, which is why it counts as `unsafe`. These names
// all begin with `slpc_`. There is no `unsafe` block: Rust never follows an address from the page.
#![allow(unsafe_code)]

use std::cell::{OnceCell, RefCell};
use std::panic;
use std::process::ExitCode;

use slpc_common::settings::Settings;
use slpc_passes::Pipeline;
use slpc_views::walk::editor::Editor;

thread_local! {
    static PIPELINE: OnceCell<Pipeline> = const { OnceCell::new() };
    static REQUEST: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static REPLY: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Keeps the pipeline for the page's requests, and returns at once.
pub fn main(pipeline: Pipeline) -> ExitCode {
    // A panic stops the module, but the page can still read the reply.
    panic::set_hook(Box::new(|panic| REPLY.set(format!("the compiler {panic}"))));
    PIPELINE.with(|kept| _ = kept.set(pipeline));
    ExitCode::SUCCESS
}

/// Makes room for a request of this length, and gives its address.
#[unsafe(no_mangle)]
extern "C" fn slpc_request(length: usize) -> *mut u8 {
    REPLY.take();
    REQUEST.set(vec![0; length]);
    REQUEST.with_borrow_mut(|request| request.as_mut_ptr())
}

/// Answers the request. Gives 1 if the reply is the answer, and 0 if it is a reason for refusing.
#[unsafe(no_mangle)]
extern "C" fn slpc_answer() -> u32 {
    let reply = PIPELINE.with(|pipeline| {
        let pipeline = pipeline.get().ok_or("this program's `main` does not call `slpc::main`")?;
        answer(pipeline, &REQUEST.take())
    });
    let is_answer = reply.is_ok();
    REPLY.set(reply.unwrap_or_else(|reason| reason));
    is_answer.into()
}

/// The address of the reply, which is UTF-8.
#[unsafe(no_mangle)]
extern "C" fn slpc_reply() -> *const u8 {
    REPLY.with_borrow(|reply| reply.as_ptr())
}

/// The length of the reply, in bytes.
#[unsafe(no_mangle)]
extern "C" fn slpc_reply_length() -> usize {
    REPLY.with_borrow(String::len)
}

fn answer(pipeline: &Pipeline, request: &[u8]) -> Result<String, String> {
    let request = String::from_utf8_lossy(request);
    let (route, body) = request.split_once('\n').unwrap_or((&request, ""));
    let editor = Editor { pipeline, settings: &Settings::default() };
    editor.answer(route, body.as_bytes()).map_err(|refusal| refusal.reason().to_owned())
}
