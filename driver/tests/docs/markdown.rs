//! The fenced blocks of a page.

const FENCE: &str = "```";

pub(crate) struct Block<'a> {
    /// The first word after the fence.
    pub(crate) language: &'a str,
    /// The path in a second word `file=PATH`.
    pub(crate) file: Option<&'a str>,
    /// The path in a second word `from=PATH`.
    pub(crate) quoted_file: Option<&'a str>,
    pub(crate) line: usize,
    pub(crate) text: String,
}

/// The page, with the text of each block replaced where `new_text` gives one.
pub(crate) fn rewrite_blocks(
    page: &str,
    mut new_text: impl FnMut(&Block<'_>) -> Option<String>,
) -> String {
    let (mut rewritten, mut lines) = (String::new(), page.split_inclusive('\n').zip(1..));
    while let Some((line, number)) = lines.next() {
        rewritten += line;
        let Some(mut words) = line.strip_prefix(FENCE).map(str::split_whitespace) else { continue };
        let inside = lines.by_ref().map(|(line, _)| line);
        let block = Block {
            language: words.next().unwrap_or_default(),
            file: words.clone().find_map(|word| word.strip_prefix("file=")),
            quoted_file: words.find_map(|word| word.strip_prefix("from=")),
            line: number,
            text: inside.take_while(|line| !line.starts_with(FENCE)).collect(),
        };
        rewritten.extend([&new_text(&block).unwrap_or(block.text), FENCE, "\n"]);
    }
    rewritten
}
