//! Pieces of messages that every language and tool needs.

/// "1 argument", "2 arguments".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The message for a call with too many or too few arguments.
pub fn wrong_count(callee: &str, expected: usize, given: usize) -> String {
    format!("`{callee}` takes {}, but is given {given}", counted(expected, "argument"))
}
