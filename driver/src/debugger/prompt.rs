//! Where commands come from: a terminal, with history and line editing, or a pipe.

use std::io::{self, BufRead, IsTerminal, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use super::command::repeats;
use crate::failure::Failure;

/// The rest of a longer line from a pipe is dropped.
const LINE_BYTES: u64 = 1 << 16;

pub(super) struct Prompt {
    editor: Option<DefaultEditor>,
    /// What an empty line stands for.
    again: String,
}

impl Prompt {
    pub(super) fn new() -> Prompt {
        let editor = io::stdin().is_terminal().then(DefaultEditor::new).and_then(Result::ok);
        Prompt { editor, again: String::new() }
    }

    /// A flag that Ctrl-C raises on a terminal. In a script, Ctrl-C ends slpc as usual.
    pub(super) fn interrupt(&self) -> Arc<AtomicBool> {
        let flag = Arc::default();
        if self.editor.is_some() {
            // Without the handler, too, Ctrl-C ends slpc.
            let _ = signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::clone(&flag));
        }
        flag
    }

    /// The next line, or `None` at the end of the input.
    pub(super) fn read(&mut self) -> Result<Option<String>, Failure> {
        let line = match &mut self.editor {
            Some(editor) => edit(editor, &mut self.again),
            None => read_plain(&mut io::stdin().lock()),
        };
        line.map_err(|error| Failure::cannot("read", Path::new("<stdin>"), &error))
    }
}

fn edit(editor: &mut DefaultEditor, again: &mut String) -> io::Result<Option<String>> {
    match editor.readline("(slpc) ") {
        Ok(line) if line.trim().is_empty() => Ok(Some(again.clone())),
        Ok(line) => {
            editor.add_history_entry(&line).map_err(io::Error::other)?;
            *again = if repeats(&line) { line.clone() } else { String::new() };
            Ok(Some(line))
        }
        Err(ReadlineError::Interrupted) => Ok(Some(String::new())),
        Err(ReadlineError::Eof) => Ok(None),
        Err(error) => Err(io::Error::other(error)),
    }
}

fn read_plain(input: &mut impl BufRead) -> io::Result<Option<String>> {
    let mut line = Vec::new();
    if input.by_ref().take(LINE_BYTES).read_until(b'\n', &mut line)? as u64 == LINE_BYTES
        && !line.ends_with(b"\n")
    {
        input.skip_until(b'\n')?;
    }
    // PowerShell puts a byte-order mark before what it pipes.
    let text = String::from_utf8_lossy(&line);
    Ok((!line.is_empty()).then(|| text.trim_start_matches('\u{feff}').to_owned()))
}
