//! Reads Java's stack traces, since the students' compilers are written in Java.

/// How many of the compiler's own frames a trimmed trace keeps.
const KEPT_FRAMES: usize = 3;

/// The packages of Java's and ANTLR's libraries, whose frames are not the compiler's own.
const LIBRARIES: [&str; 6] = ["java.", "javax.", "jdk.", "sun.", "com.sun.", "org.antlr."];

/// The part of a compiler that threw an exception.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Thrower {
    /// Its machine, while the program ran. That is how a course's machine reports a run-time error.
    Machine,
    /// Any part before that, the assembler included.
    Compiler,
}

/// The text with each stack trace cut down to its root cause and the first of the compiler's own
/// frames.
pub(super) fn trimmed(text: &str) -> String {
    let mut kept: Vec<&str> = Vec::new();
    // The position in `kept` of the line that names the current trace's exception.
    let mut exception = 0;
    for line in text.lines() {
        if line.starts_with("Caused by: ") {
            kept.truncate(exception);
            kept.push(line);
        } else if let Some(method) = method_of(line) {
            let frames = kept[exception..].iter().filter(|it| method_of(it).is_some()).count();
            // A recursion repeats its frames.
            if frames < KEPT_FRAMES && !is_library(method) && !kept[exception..].contains(&line) {
                kept.push(line);
            }
        } else if !is_count_of_omitted_frames(line) {
            exception = kept.len();
            kept.push(line);
        }
    }
    kept.join("\n")
}

/// The name of the exception that ended a command, and who threw it, if its messages tell.
pub(super) fn uncaught(messages: &str) -> Option<(&str, Thrower)> {
    let name = messages.lines().rev().find_map(exception_in)?;
    let mut methods = messages.lines().filter_map(method_of).peekable();
    let is_machine = match methods.peek() {
        Some(_) => methods.any(is_in_a_machine),
        // Without frames, go by what a machine throws: it divides by zero, or leaves its memory.
        None => name == "ArithmeticException" || name.ends_with("IndexOutOfBoundsException"),
    };
    Some((name, if is_machine { Thrower::Machine } else { Thrower::Compiler }))
}

/// Gives `NullPointerException` for a line such as `Caused by: java.lang.NullPointerException: …`.
fn exception_in(line: &str) -> Option<&str> {
    let rest = match line.strip_prefix("Exception in thread \"") {
        Some(rest) => rest.split_once("\" ")?.1,
        None => line.strip_prefix("Caused by: ").unwrap_or(line),
    };
    let class = rest.split(':').next()?.trim_end();
    let (_, name) = class.rsplit_once('.').filter(|_| !class.contains([' ', '\t']))?;
    (name.ends_with("Exception") || name.ends_with("Error")).then_some(name)
}

/// Gives `svm.ExecuteVM.cpu` for the frame `at svm.ExecuteVM.cpu(ExecuteVM.java:48)`.
fn method_of(line: &str) -> Option<&str> {
    let frame = line.trim().strip_prefix("at ").filter(|frame| frame.ends_with(')'))?;
    frame.split_once('(').map(|(method, _)| method).filter(|method| !method.contains(' '))
}

fn is_count_of_omitted_frames(line: &str) -> bool {
    line.trim().strip_prefix("... ").is_some_and(|rest| rest.ends_with(" more"))
}

fn is_library(method: &str) -> bool {
    LIBRARIES.iter().any(|package| method.starts_with(package))
}

/// Whether the method's class is named like a machine or an interpreter.
fn is_in_a_machine(method: &str) -> bool {
    let class = method.rsplit('.').nth(1).unwrap_or_default().to_lowercase();
    let has_any = |words: &[&str]| words.iter().any(|word| class.contains(word));
    // `SVMParser` and `SVMVisitorImpl` are the machine's assembler.
    !is_library(method)
        && has_any(&["vm", "machine", "cpu", "interpret", "evaluat"])
        && !has_any(&["lexer", "parser", "mvisitor"])
}

#[cfg(test)]
mod tests {
    use super::*;

    const WRAPPED: &str = "\
Checking types.
Exception in thread \"main\" java.lang.RuntimeException: wrapped
\tat compiler.Test.main(Test.java:40)
Caused by: java.lang.NullPointerException: no entry
\tat java.base/java.util.HashMap.get(HashMap.java:556)
\tat compiler.Types.call(Types.java:7)
\tat compiler.Types.visit(Types.java:2)
\tat compiler.Types.call(Types.java:7)
\tat compiler.Types.body(Types.java:9)
\tat compiler.Test.main(Test.java:38)
\t... 1 more
Bye.";

    #[test]
    fn a_trace_keeps_its_root_cause_and_three_of_the_compilers_frames() {
        let expected = "\
Checking types.
Caused by: java.lang.NullPointerException: no entry
\tat compiler.Types.call(Types.java:7)
\tat compiler.Types.visit(Types.java:2)
\tat compiler.Types.body(Types.java:9)
Bye.";
        assert_eq!(trimmed(WRAPPED), expected);
    }

    #[test]
    fn only_an_exception_in_the_machine_is_a_run_time_error() {
        assert_eq!(uncaught(WRAPPED), Some(("NullPointerException", Thrower::Compiler)));
        let thrower = |frames: &str| {
            let header = "Exception in thread \"main\" java.lang.ArithmeticException: / by zero";
            uncaught(&format!("{header}\n{frames}")).map(|(_, thrower)| thrower)
        };
        assert_eq!(thrower("\tat svm.ExecuteVM.cpu(ExecuteVM.java:48)"), Some(Thrower::Machine));
        assert_eq!(thrower("\tat svm.SVMParser.assembly(SVM.java:1)"), Some(Thrower::Compiler));
        assert_eq!(thrower("\tat compiler.Folder.divide(Folder.java:3)"), Some(Thrower::Compiler));
        assert_eq!(thrower(""), Some(Thrower::Machine));
        assert_eq!(uncaught("Type error in a.fool: no such Exception"), None);
    }
}
