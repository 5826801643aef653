//! Lines from a pipe or a file, in UTF-8 or UTF-16, each as soon as it is complete.

use std::io::{self, BufRead};

use encoding_rs::{Decoder, UTF_8, UTF_16BE, UTF_16LE};

/// The rest of a longer line is dropped.
const LINE_BYTES: usize = 1 << 16;

#[derive(Default)]
pub(super) struct Script {
    /// It is chosen when the first two bytes have come.
    decoder: Option<Decoder>,
    bytes: Vec<u8>,
    text: String,
}

impl Script {
    /// The next line, or `None` at the end of the input.
    pub(super) fn read(&mut self, input: &mut impl BufRead) -> io::Result<Option<String>> {
        loop {
            if let Some(end) = self.text.find(['\n', '\r']) {
                return Ok(Some(self.text.drain(..=end).collect()));
            }
            self.text.truncate(self.text.floor_char_boundary(LINE_BYTES));
            let fresh = input.fill_buf()?;
            let (count, has_ended) = (fresh.len(), fresh.is_empty());
            self.bytes.extend(fresh);
            input.consume(count);
            if self.decoder.is_some() || self.bytes.len() >= 2 || has_ended {
                self.decode();
            }
            if has_ended {
                return Ok(Some(std::mem::take(&mut self.text)).filter(|rest| !rest.is_empty()));
            }
        }
    }

    /// PowerShell writes UTF-16 with a byte-order mark, which the decoder heeds. Without one, the
    /// zero byte of the first letter tells.
    fn decode(&mut self) {
        let encoding = match self.bytes[..] {
            [1..=127, 0, ..] => UTF_16LE,
            [0, 1..=127, ..] => UTF_16BE,
            _ => UTF_8,
        };
        let decoder = self.decoder.get_or_insert_with(|| encoding.new_decoder());
        self.text.reserve(decoder.max_utf8_buffer_length(self.bytes.len()).unwrap_or(0));
        let _ = decoder.decode_to_string(&std::mem::take(&mut self.bytes), &mut self.text, false);
    }
}

#[cfg(test)]
mod tests {
    use std::io::BufReader;

    use super::Script;

    #[test]
    fn every_encoding_gives_the_same_lines_however_the_bytes_arrive() {
        let (plain, marked) = ("step\r\nprint é\nquit", "\u{feff}step\r\nprint é\nquit");
        let saved = [plain, marked].into_iter().flat_map(|text| {
            let units = || text.encode_utf16();
            let little = units().flat_map(u16::to_le_bytes).collect();
            [Vec::from(text), little, units().flat_map(u16::to_be_bytes).collect()]
        });
        for (bytes, at_once) in saved.flat_map(|it| [1, 3, 100].map(|size| (it.clone(), size))) {
            let mut input = BufReader::with_capacity(at_once, &bytes[..]);
            let mut script = Script::default();
            let lines: Vec<_> = std::iter::from_fn(|| script.read(&mut input).unwrap()).collect();
            assert_eq!(lines, ["step\r", "\n", "print é\n", "quit"], "{bytes:?}");
        }
    }
}
