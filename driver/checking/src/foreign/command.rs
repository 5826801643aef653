//! Turns the text after `--with` into a command, without a shell.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use slpc_common::failure::Failure;

/// A command line in which `{}` stands for the program, and `{dir}` for slpc's own folder.
#[derive(Clone, Debug)]
pub(super) struct Template {
    words: Vec<String>,
    start: PathBuf,
}

impl Template {
    /// Without a `{}` the program goes last, unless the command finds it by its name.
    pub(super) fn new(line: &str, knows_the_name: bool) -> Result<Template, Failure> {
        let words = if cfg!(windows) { split_as_on_windows(line) } else { shlex::split(line) };
        let mut words = words.filter(|words| !words.is_empty()).ok_or_else(|| {
            Failure::usage("`--with` needs a command, with every quotation mark closed")
        })?;
        if !knows_the_name && !words.iter().any(|word| word.contains("{}")) {
            words.push("{}".to_owned());
        }
        // The fresh folder holds nothing that could run, so `./mine` can only be here.
        let first = Path::new(&words[0]);
        if knows_the_name && first.is_relative() && first.components().count() > 1 && first.exists()
        {
            words[0].insert_str(0, "{dir}/");
        }
        Ok(Template { words, start: env::current_dir().unwrap_or_default() })
    }

    pub(super) fn command(&self, program: &Path) -> Command {
        // A name that starts with a dash would be taken for an option.
        let is_dashed = program.as_os_str().as_encoded_bytes().starts_with(b"-");
        let program = if is_dashed { Path::new(".").join(program) } else { program.to_owned() };
        let mut words = self.words.iter().map(|word| self.fill(word, &program));
        let mut command = Command::new(words.next().unwrap_or_default());
        command.args(words);
        command
    }

    fn fill(&self, word: &str, program: &Path) -> OsString {
        let (mut filled, mut rest) = (OsString::new(), word);
        while let Some((before, after)) = rest.split_once('{') {
            filled.push(before);
            let (value, after) = match (after.strip_prefix('}'), after.strip_prefix("dir}")) {
                (Some(after), _) => (program, after),
                // `${dir}` is a shell's variable.
                (_, Some(after)) if !before.ends_with('$') => (self.start.as_path(), after),
                _ => (Path::new("{"), after),
            };
            filled.push(value);
            rest = after;
        }
        filled.push(rest);
        filled
    }
}

/// Quotation marks group words, and a backslash is part of a path.
fn split_as_on_windows(line: &str) -> Option<Vec<String>> {
    let (mut words, mut word, mut open) = (Vec::new(), None::<String>, None);
    for next in line.chars() {
        match (open, next) {
            (Some(quote), _) if quote == next => open = None,
            // Inside a word an apostrophe is a letter, as in `C:\Users\D'Angelo`.
            (None, '"' | '\'') if next == '"' || word.is_none() => {
                open = Some(next);
                word.get_or_insert_default();
            }
            (None, _) if next.is_whitespace() => words.extend(word.take()),
            _ => word.get_or_insert_default().push(next),
        }
    }
    words.extend(word);
    open.is_none().then_some(words)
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
        let template = Template { words: Vec::new(), start: "/{}".into() };
        let filled = template.fill("{dir}/x:{}:${dir}:{a}{", Path::new("{dir}"));
        assert_eq!(filled, "/{}/x:{dir}:${dir}:{a}{");
    }
}
