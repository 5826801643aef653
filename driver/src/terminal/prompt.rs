//! Where commands come from: a terminal, with history and line editing, or a script.

use std::collections::VecDeque;
use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use rustyline::error::ReadlineError;
use rustyline::{Behavior, Config, DefaultEditor};
use slpc_common::failure::Failure;
use slpc_files::output::tell;
use slpc_views::debugger::repeats;

use super::script::Script;

const PROMPT: &str = "(slpc) ";

/// The terminals on which `rustyline` would write its prompt to standard output.
const PLAIN_TERMINALS: [&str; 3] = ["dumb", "cons25", "emacs"];

pub(super) struct Prompt {
    is_terminal: bool,
    editor: Option<DefaultEditor>,
    script: Script,
    /// The rest of several lines that were pasted at once.
    pasted: VecDeque<String>,
    /// What an empty line stands for.
    again: String,
}

impl Prompt {
    pub(super) fn new() -> Prompt {
        let (is_terminal, kind) = (io::stdin().is_terminal(), std::env::var("TERM"));
        let is_plain = kind.is_ok_and(|it| PLAIN_TERMINALS.contains(&it.to_lowercase().as_str()));
        // The prompt belongs on the terminal, also when the answers go to a file.
        let config = Config::builder().behavior(Behavior::PreferTerm).build();
        let editor = (is_terminal && !is_plain).then(|| DefaultEditor::with_config(config).ok());
        Prompt {
            is_terminal,
            editor: editor.flatten(),
            script: Script::default(),
            pasted: VecDeque::new(),
            again: String::new(),
        }
    }

    /// A flag that Ctrl-C raises on a terminal. In a script, Ctrl-C ends slpc as usual.
    pub(super) fn interrupt(&self) -> Arc<AtomicBool> {
        let flag = Arc::default();
        if self.is_terminal {
            // Without the handler, too, Ctrl-C ends slpc.
            let _ = signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::clone(&flag));
        }
        flag
    }

    /// The next line, or `None` at the end of the input.
    pub(super) fn read(&mut self) -> Result<Option<String>, Failure> {
        let line = match self.pasted.pop_front() {
            Some(line) => Ok(Some(line)),
            None if self.is_terminal => self.ask(),
            None => self.script.read(&mut io::stdin().lock()),
        };
        line.map_err(|error| Failure::cannot("read", Path::new("<stdin>"), &error))
    }

    fn ask(&mut self) -> io::Result<Option<String>> {
        let Some(text) = self.typed()? else { return Ok(None) };
        let lines = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty());
        self.pasted = lines.map(str::to_owned).collect();
        if let Some(last) = self.pasted.back() {
            self.again = if repeats(last) { last.clone() } else { String::new() };
        }
        if let Some(editor) = &mut self.editor {
            self.pasted.iter().for_each(|line| _ = editor.add_history_entry(line));
        }
        Ok(self.pasted.pop_front().or_else(|| Some(self.again.clone())))
    }

    fn typed(&mut self) -> io::Result<Option<String>> {
        let Some(editor) = &mut self.editor else {
            tell(PROMPT);
            return self.script.read(&mut io::stdin().lock());
        };
        loop {
            match editor.readline(PROMPT) {
                Ok(text) => return Ok(Some(text)),
                Err(ReadlineError::Interrupted) => {}
                Err(ReadlineError::Eof) => return Ok(None),
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    tell("that line was not UTF-8, and is ignored\n");
                }
                Err(error) => return Err(io::Error::other(error)),
            }
        }
    }
}
