//! The debugger's console on the standard streams.

mod prompt;
mod script;

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use slpc_common::failure::Failure;
use slpc_common::render::message::Message;
use slpc_files::output::print;
use slpc_views::debugger::Console;

use self::prompt::Prompt;
use crate::cli::reporter::Reporter;

pub(crate) struct Terminal<'a> {
    prompt: RefCell<Prompt>,
    reporter: RefCell<&'a mut Reporter>,
    /// Ctrl-C sets this.
    is_interrupted: Arc<AtomicBool>,
    has_colour: bool,
}

impl<'a> Terminal<'a> {
    pub(crate) fn new(reporter: &'a mut Reporter, has_colour: bool) -> Terminal<'a> {
        let prompt = Prompt::new();
        Terminal {
            is_interrupted: prompt.interrupt(),
            prompt: RefCell::new(prompt),
            reporter: RefCell::new(reporter),
            has_colour,
        }
    }
}

impl Console for Terminal<'_> {
    fn read_line(&self) -> Result<Option<String>, Failure> {
        self.prompt.borrow_mut().read()
    }

    fn print(&self, text: &str) -> Result<(), Failure> {
        print(text)
    }

    fn report(&self, message: &Message<'_>) {
        self.reporter.borrow_mut().say(message);
    }

    fn has_colour(&self) -> bool {
        self.has_colour
    }

    fn take_interrupt(&self) -> bool {
        self.is_interrupted.swap(false, Ordering::Relaxed)
    }
}
