//! Starts the tools of a Java development kit.

use std::env;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use super::error::SetupError;
use crate::foreign::process::{self, Limits};
use crate::foreign::signals::Signals;

/// Flags for a Java machine that lives for less than a second: a quick compiler to machine code,
/// a collector without threads, and no file of statistics. One that lacks a flag ignores it.
pub(super) const QUICK_START: [&str; 4] = [
    "-XX:+IgnoreUnrecognizedVMOptions",
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-XX:-UsePerfData",
];

/// One step of a build gets enough time even on a busy computer.
const LIMITS: Limits = Limits { time: Duration::from_secs(300), output: None };

/// A Java development kit.
pub(super) struct Jdk {
    /// The folder that holds `javac`.
    tools: PathBuf,
    signals: Signals,
}

impl Jdk {
    /// Looks on the `PATH`, and then in `JAVA_HOME`. Both `javac` and `java` come from the same
    /// folder, since an older `java` cannot run a newer compiler's classes.
    pub(super) fn find(signals: &Signals) -> Result<Jdk, SetupError> {
        let path = env::var_os("PATH").unwrap_or_default();
        let home = env::var_os("JAVA_HOME").map(|home| PathBuf::from(home).join("bin"));
        let has = |folder: &PathBuf, tool: &str| {
            folder.join(tool).with_extension(env::consts::EXE_EXTENSION).is_file()
        };
        let mut folders = env::split_paths(&path).chain(home);
        match folders.find(|folder| has(folder, "javac") && has(folder, "java")) {
            Some(tools) => Ok(Jdk { tools: std::path::absolute(tools)?, signals: signals.clone() }),
            None => Err(SetupError::new("the project needs Java, but `javac` cannot be found")
                .help(
                    "install a Java development kit (JDK), and put it on the PATH or in JAVA_HOME",
                )),
        }
    }

    pub(super) fn path_of(&self, tool: &str) -> PathBuf {
        self.tools.join(tool)
    }

    /// The start of a command for `java`, `javac` or `jar`.
    pub(super) fn command(&self, tool: &str) -> Command {
        let mut command = Command::new(self.path_of(tool));
        // The other tools pass on to their Java machine what follows `-J`.
        let prefix = if tool == "java" { "" } else { "-J" };
        command.args(QUICK_START.map(|flag| format!("{prefix}{flag}")));
        command
    }

    /// Such as `javac 17.0.2`.
    pub(super) fn version(&self) -> Option<String> {
        let mut javac = self.command("javac");
        javac.arg("-version");
        let ran = process::run(javac, &LIMITS, &self.signals).ok()?;
        // Java 8 answers on standard error.
        let mut lines = ran.output.lines().chain(ran.messages.lines());
        lines.find(|line| line.starts_with("javac ")).map(str::to_owned)
    }

    /// Runs a step of the build. If it fails, the error has this `reason` and the tool's messages.
    pub(super) fn run(&self, command: Command, reason: &str) -> Result<(), SetupError> {
        let ran = process::run(command, &LIMITS, &self.signals)?;
        match ran.ended {
            Ok(status) if status.success() => Ok(()),
            Ok(_) => {
                Err(SetupError { detail: ran.messages + &ran.output, ..SetupError::new(reason) })
            }
            Err(why_stopped) => Err(SetupError::new(format_args!("{reason}: it {why_stopped}"))),
        }
    }
}
