//! Turns the text after `--with` into a command, without a shell.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A command line in which `{}` stands for the program, and `{dir}` for a folder.
#[derive(Clone, Debug)]
pub(super) struct Template {
    pub(super) words: Vec<String>,
    /// What `{dir}` stands for.
    pub(super) folder: PathBuf,
}

impl Template {
    pub(super) fn parse(line: &str, folder: PathBuf) -> Result<Template, &'static str> {
        let mut words = split_words(line)
            .filter(|words| !words.is_empty())
            .ok_or("`--with` needs a command, with every quotation mark closed")?;
        // A command such as `./mine` means a file in `{dir}`, even if it runs in another folder.
        let first = Path::new(&words[0]);
        if first.is_relative() && first.components().count() > 1 && folder.join(first).exists() {
            words[0].insert_str(0, "{dir}/");
        }
        Ok(Template { words, folder })
    }

    /// The command, with the program's path in the place of each `{}`.
    pub(super) fn command(&self, program: &Path) -> Command {
        let mut words = self.words.iter().map(|word| self.fill(word, &as_argument(program)));
        let mut command = Command::new(words.next().unwrap_or_default());
        command.args(words);
        command
    }

    /// The same, but with the program's path at the end if the template has no `{}`.
    pub(super) fn command_naming(&self, program: &Path) -> Command {
        let mut command = self.command(program);
        if !self.words.iter().any(|word| word.contains("{}")) {
            command.arg(as_argument(program));
        }
        command
    }

    /// Replaces `{}` and `{dir}` in one pass, so that braces in a path are left alone.
    fn fill(&self, word: &str, program: &Path) -> OsString {
        let mut filled = OsString::new();
        let mut rest = word;
        while let Some((before, after)) = rest.split_once('{') {
            filled.push(before);
            let is_shell_variable = before.ends_with('$');
            if let Some(after) = after.strip_prefix('}') {
                filled.push(program);
                rest = after;
            } else if let Some(after) = after.strip_prefix("dir}").filter(|_| !is_shell_variable) {
                filled.push(&self.folder);
                rest = after;
            } else {
                filled.push("{");
                rest = after;
            }
        }
        filled.push(rest);
        filled
    }
}

/// A path that starts with a dash would be taken for an option, so it gets `./` before it.
fn as_argument(path: &Path) -> PathBuf {
    let starts_with_dash = path.as_os_str().as_encoded_bytes().starts_with(b"-");
    if starts_with_dash { Path::new(".").join(path) } else { path.to_owned() }
}

/// Splits a command line as this system's users expect. Gives `None` if a quotation is left open.
pub(crate) fn split_words(line: &str) -> Option<Vec<String>> {
    if cfg!(windows) { split_as_on_windows(line) } else { shlex::split(line) }
}

/// Quotation marks group words, and a backslash is part of a path.
fn split_as_on_windows(line: &str) -> Option<Vec<String>> {
    let mut words = Vec::new();
    let mut word: Option<String> = None;
    let mut open_quote = None;
    for next in line.chars() {
        match (open_quote, next) {
            (Some(quote), _) if quote == next => open_quote = None,
            // Inside a word an apostrophe is a letter, as in `C:\Users\D'Angelo`.
            (None, '"' | '\'') if next == '"' || word.is_none() => {
                open_quote = Some(next);
                word.get_or_insert_default();
            }
            (None, _) if next.is_whitespace() => words.extend(word.take()),
            _ => word.get_or_insert_default().push(next),
        }
    }
    words.extend(word);
    open_quote.is_none().then_some(words)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_windows_path_keeps_its_backslashes() {
        let line = r#"C:\Users\D'Angelo\mine.exe  -cp "\\host\My Files\"  'a b' "" {}"#;
        let words = [r"C:\Users\D'Angelo\mine.exe", "-cp", r"\\host\My Files\", "a b", "", "{}"];
        assert_eq!(split_as_on_windows(line).unwrap(), words);
        assert_eq!(split_as_on_windows(r#"mine "open"#), None);
    }

    #[test]
    fn what_is_filled_in_is_not_read_again() {
        let template = Template { words: Vec::new(), folder: "/{}".into() };
        let filled = template.fill("{dir}/x:{}:${dir}:{a}{", Path::new("{dir}"));
        assert_eq!(filled, "/{}/x:{dir}:${dir}:{a}{");
    }
}
