//! Turns the bytes of a file into text, however an editor saved it.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How many bytes at the start of a file are looked at to guess what it is.
const SAMPLE_BYTES: usize = 4096;

/// DOS ended a text file with this character, and `copy` still appends it.
pub(crate) const CTRL_Z: char = '\x1a';

/// The text of a file; or, if it is not text that slpc reads, what it is instead.
pub(super) fn decode(bytes: Vec<u8>) -> Result<String, &'static str> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err("saved as UTF-32, which slpc does not read");
    }
    if bytes.starts_with(br"{\rtf") {
        return Err("a rich text (RTF) document, not plain text");
    }
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let (mut text, is_guess) = match marked.or_else(|| unmarked_utf16(&bytes)) {
        Some(encoding) if encoding != UTF_8 => (encoding.decode(&bytes).0.into_owned(), false),
        _ => match String::from_utf8(bytes) {
            Ok(text) => (text, false),
            // Any bytes are valid Windows-1252, which also covers Latin-1.
            Err(error) => (WINDOWS_1252.decode(error.as_bytes()).0.into_owned(), true),
        },
    };
    if text.trim_end().ends_with(CTRL_Z) {
        text.truncate(text.trim_end().trim_end_matches(CTRL_Z).len());
    }
    if is_binary(&text, is_guess) { Err("a binary file, not text") } else { Ok(text) }
}

/// A program is mostly ASCII, so in UTF-16 most of its units have one zero byte, on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = sample(bytes).as_chunks::<2>();
    let mostly = |is_narrow: fn(&[u8; 2]) -> bool| {
        units.iter().filter(|unit| is_narrow(unit)).count() * 2 > units.len()
    };
    if mostly(|unit| matches!(unit, [1..=255, 0])) {
        Some(UTF_16LE)
    } else {
        mostly(|unit| matches!(unit, [0, 1..=255])).then_some(UTF_16BE)
    }
}

/// One stray control character does not make a file binary: the lexer can point at it.
fn is_binary(text: &str, encoding_is_guess: bool) -> bool {
    let sample = sample(text.as_bytes());
    let odd = sample.iter().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace());
    let odd = odd.count();
    let many_are_odd = odd > 2 && odd * 20 > sample.len();
    match (sample.contains(&0), encoding_is_guess) {
        (true, true) => true,
        (false, false) => false,
        _ => many_are_odd,
    }
}

fn sample(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(SAMPLE_BYTES)]
}

#[cfg(test)]
mod tests {
    use super::decode;

    const TEXT: &str = "// perché €\n{ print 1; }\n";

    #[test]
    fn every_encoding_gives_the_same_text() {
        let marked = format!("\u{feff}{TEXT}");
        let saved: [Vec<u8>; 7] = [
            TEXT.into(),
            format!("{TEXT}\x1a").into(),
            b"// perch\xe9 \x80\n{ print 1; }\n".into(),
            TEXT.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            TEXT.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        ];
        for bytes in saved {
            assert_eq!(decode(bytes.clone()).as_deref(), Ok(TEXT), "{bytes:?}");
        }
    }

    #[test]
    fn other_kinds_of_file_are_named() {
        for binary in [&b"\x7fELF\x02\x01\x01\0\0\0\0\0"[..], b"\x89PNG\r\n\x1a\n\0", &[0; 100]] {
            assert_eq!(decode(binary.into()), Err("a binary file, not text"));
        }
        assert!(decode(br"{\rtf1\ansi".into()).is_err_and(|kind| kind.contains("RTF")));
        assert!(decode(b"\xff\xfe\0\0{\0\0\0".into()).is_err_and(|kind| kind.contains("UTF-32")));
    }

    #[test]
    fn a_stray_control_character_is_left_to_the_lexer() {
        assert_eq!(decode(b"{ print \0 1; }".into()).as_deref(), Ok("{ print \0 1; }"));
    }
}
