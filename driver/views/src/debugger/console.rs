//! What the debugger needs from its surroundings.

use slpc_common::failure::Failure;
use slpc_common::render::message::Message;

/// Where the debugger's commands come from, and where its answers go.
pub trait Console {
    /// The next command, or `None` at the end of the input.
    fn read_line(&self) -> Result<Option<String>, Failure>;

    /// Shows an answer, or what the program has printed.
    fn print(&self, text: &str) -> Result<(), Failure>;

    /// Shows a mistake in a command, or the program's run-time error.
    fn report(&self, message: &Message<'_>);

    /// Whether answers may be coloured.
    fn has_colour(&self) -> bool;

    /// Whether the user has asked to stop the running program since this was last called.
    fn take_interrupt(&self) -> bool;
}
