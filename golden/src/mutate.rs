//! Damages a text a little, so that it is nearly a program.

use fastrand::Rng;

/// Words of all the languages, edge values, and what people paste by accident.
const WORDS: &str = "{ } ( ) ; , . = == != < <= > >= + - * / && || ! : $ # // /* */ _ ^ \" ' \\ \
    if then else let in var int bool void delete print return true false not null this new class \
    extends implements fun while label push pop top halt jal jr js b beq bleq lw sw lb sb li addi div \
    ltm stm mall cp jsmeth cfp sfp shp sra alloc retain release $a0 $t1 $fp $sp $al $ra \
    0 1 -1 255 9999 2147483647 2147483648 -2147483648 99999999999999999999 \
    \n \r \t \0 \u{1b} \u{a0} \u{feff} \u{202e} \u{2028} é e\u{301} − ≤ ﬁ 字 😀";

/// `text` after a few random edits, some of which take pieces from `donor`.
pub fn mutate(text: &str, donor: &str, rng: &mut Rng) -> String {
    let (mut tokens, donor) = (tokens(text), tokens(donor));
    let words: Vec<_> = WORDS.split(' ').collect();
    for _ in 0..1 << rng.u8(..3).min(rng.u8(..4)) {
        let (at, other) = (piece(&tokens, rng), piece(&tokens, rng));
        let (word, one) = (words[rng.usize(..words.len())], at.start..at.end.min(at.start + 1));
        let (replaced, new) = match rng.u8(..20) {
            0 => (at, Vec::new()),
            1 => (one, Vec::new()),
            2 => (at.start..at.start, vec![word, " "]),
            3 => (one, vec![word]),
            4 => (at, donor[piece(&donor, rng)].to_vec()),
            5 => (at.start..at.start, tokens[at].repeat(1 << rng.u8(..8))),
            6 if rng.bool() => (at.start..tokens.len(), Vec::new()),
            // The rest often keep the syntax right, and so reach the later passes.
            6..9 => (line(&tokens, at.start), Vec::new()),
            9..12 => {
                let start = line(&tokens, at.start).start;
                (start..start, tokens[line(&tokens, other.start)].to_vec())
            }
            _ => (
                one.clone(),
                tokens[one].iter().map(|it| alike(it, &tokens, &words, rng)).collect(),
            ),
        };
        tokens.splice(replaced, new);
    }
    tokens.concat()
}

/// Cuts a text into words and single characters, each with the spaces that follow it.
pub(crate) fn tokens(text: &str) -> Vec<&str> {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '$';
    let is_operator = |c: char| "<>=!&|".contains(c);
    let (mut tokens, mut start, mut previous) = (Vec::new(), 0, None);
    for (at, next) in text.char_indices() {
        let joins =
            |last| (is_word(last) && is_word(next)) || (is_operator(last) && is_operator(next));
        if previous.replace(next).is_some_and(|last| next != ' ' && !joins(last)) {
            tokens.push(&text[start..at]);
            start = at;
        }
    }
    tokens.push(&text[start..]);
    tokens
}

fn piece(tokens: &[&str], rng: &mut Rng) -> std::ops::Range<usize> {
    let start = rng.usize(..=tokens.len());
    start..tokens.len().min(start + rng.usize(1..12))
}

fn line(tokens: &[&str], at: usize) -> std::ops::Range<usize> {
    let is_break = |token: &&str| token.starts_with('\n');
    let start = tokens[..at].iter().rposition(is_break).map_or(0, |before| before + 1);
    start..tokens[at..].iter().position(is_break).map_or(tokens.len(), |after| at + after + 1)
}

/// A name for a name, a number for a number, a register for a register, an operator for an operator.
fn alike<'a>(token: &'a str, tokens: &[&'a str], words: &[&'a str], rng: &mut Rng) -> &'a str {
    let kind = |token: &str| match token.chars().next()? {
        'a'..='z' | 'A'..='Z' if words.contains(&token.trim_end()) && token.len() > 2 => Some('k'),
        'a'..='z' => Some('a'),
        'A'..='Z' => Some('A'),
        '0'..='9' => Some('0'),
        '+' | '-' | '*' | '/' => Some('+'),
        '<' | '>' => Some('<'),
        other => Some(other),
    };
    let pool = if kind(token) == Some('0') && rng.bool() { words } else { tokens };
    let tries = std::iter::repeat_with(|| pool[rng.usize(..pool.len())]).take(100);
    tries.into_iter().find(|other| kind(other) == kind(token) && *other != token).unwrap_or(token)
}
