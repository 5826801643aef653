//! Notices when another compiler says that it cannot open a file.

use std::fmt;
use std::path::Path;
use std::sync::LazyLock;

use regex_lite::Regex;
use slpc_common::render::printable::readable;

use super::process::Ran;

/// The extensions that the courses give to programs.
const PROGRAM_EXTENSIONS: [&str; 8] =
    ["fool", "hpc", "rkt", "simplan", "simplanplus", "simple", "slp", "txt"];

/// The compiler looked for its program in a file that is not there. Its answer says nothing about
/// the program, so it must count neither as a rejection nor as a bug.
#[derive(Debug)]
pub(crate) struct MissingInput {
    pub(super) wanted: String,
}

impl fmt::Display for MissingInput {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let wanted = readable(&self.wanted);
        write!(f, "the compiler cannot find `{wanted}`; ")?;
        write!(f, "if that is its input, use `--input-name {wanted}`")
    }
}

impl std::error::Error for MissingInput {}

pub(super) fn is_program_name(name: &str) -> bool {
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    PROGRAM_EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
}

/// The file that a command, which ran in `folder`, says it could not open.
pub(super) fn missing_file(ran: &Ran, folder: &Path) -> Option<String> {
    let has_failed = !ran.ended.as_ref().is_ok_and(|status| status.success());
    let lines = ran.messages.lines().chain(ran.output.lines());
    // A script may go on after one of its commands has missed a file that it can do without.
    let complaints = lines.filter(|line| has_failed || line.contains("Exception"));
    let name = complaints.filter_map(name_in).find(|name| !folder.join(name).exists())?;
    // The system may report the folder by its real path, after following links.
    let real_folder = folder.canonicalize().unwrap_or_default();
    let relative = [folder, &real_folder]
        .into_iter()
        .find_map(|folder| Path::new(name).strip_prefix(folder).ok()?.to_str());
    Some(relative.unwrap_or(name).to_owned())
}

fn name_in(line: &str) -> Option<&str> {
    static COMPLAINT: LazyLock<Regex> = LazyLock::new(|| {
        let java = r"(?:NoSuchFile|FileNotFound)Exception: (.+?)(?: \([^()]*\))?\s*$";
        let python = r"No such file or directory: '(.+)'";
        let shell_tools = r"([^\s'`]+)'?: No such file";
        Regex::new(&[java, python, shell_tools].join("|")).expect("a valid pattern")
    });
    // Most lines have none of these words, and are spared the search.
    if !["NoSuchFile", "FileNotFound", "No such file"].iter().any(|words| line.contains(words)) {
        return None;
    }
    let name = COMPLAINT.captures(line)?.iter().skip(1).flatten().next()?;
    Some(name.as_str())
}

#[cfg(test)]
mod tests {
    use super::name_in;

    #[test]
    fn the_name_is_read_from_the_complaints_of_java_python_and_the_shell() {
        for line in [
            r#"Exception in thread "main" java.nio.file.NoSuchFileException: test/a.fool"#,
            "java.io.FileNotFoundException: test/a.fool (Impossibile trovare il file specificato)",
            "FileNotFoundError: [Errno 2] No such file or directory: 'test/a.fool'",
            "cat: test/a.fool: No such file or directory",
            "run.sh: 1: cannot open test/a.fool: No such file",
        ] {
            assert_eq!(name_in(line), Some("test/a.fool"), "{line}");
        }
        assert_eq!(name_in("No such variable: x"), None);
    }
}
