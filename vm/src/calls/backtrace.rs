//! The active calls, folded to a few lines.
//!
//! A call from a place that is already listed is only counted. That one rule folds direct, mutual
//! and irregular recursion alike, in one pass and without keeping the calls.

use slpc_ir::{Source, Span};

use crate::machines::code_map::CodeMap;

/// A longer list loses its middle, and keeps this many lines at each end.
const LINES_AT_EACH_END: usize = 8;
/// How many functions a fold names.
const NAMES_IN_A_FOLD: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Backtrace {
    entries: Vec<Entry>,
    is_recursive: bool,
}

/// A call that has not returned, or the program itself.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ActiveCall<N> {
    /// Calls that wait at the same place are folded. Places must be small numbers, since they
    /// index a table.
    pub place: usize,
    /// The source of that place.
    pub span: Span,
    /// The name of its function; none for the program.
    pub function: Option<N>,
}

impl<N> ActiveCall<N> {
    /// A call of `function` that has got as far as `place`.
    pub fn new(place: usize, span: Span, function: Option<N>) -> Self {
        ActiveCall { place, span, function }
    }
}

/// One call, or several that are folded.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Entry {
    calls: usize,
    /// Where the first of them is.
    span: Span,
    /// The names of their functions; none for the program. One more name is kept than is shown, to
    /// know whether to write "and others".
    names: Vec<String>,
}

impl Backtrace {
    /// `calls` gives the address that each is at, and its function, innermost first.
    pub(crate) fn new<'a>(
        map: &CodeMap<'a>,
        calls: impl Iterator<Item = (usize, Option<impl AsRef<str> + From<&'a str>>)>,
    ) -> Backtrace {
        Backtrace::fold(calls.flat_map(|(pc, name)| with_inlined(map, pc, name)))
    }

    pub(crate) fn fold(calls: impl Iterator<Item = ActiveCall<impl AsRef<str>>>) -> Backtrace {
        let mut entries: Vec<Entry> = Vec::new();
        // For each place, whether a call from there has been seen.
        let mut listed = Vec::new();
        let mut folding = false;
        let mut is_recursive = false;
        for (depth, ActiveCall { place, span, function }) in calls.enumerate() {
            listed.resize(listed.len().max(place + 1), false);
            let repeats = depth > 0 && std::mem::replace(&mut listed[place], true);
            let name = function.as_ref().map(AsRef::as_ref);
            match entries.last_mut() {
                Some(fold) if repeats && folding => fold.add(1, name),
                _ => entries.push(Entry {
                    calls: 1,
                    span,
                    names: name.map(str::to_owned).into_iter().collect(),
                }),
            }
            folding = repeats;
            is_recursive |= repeats;
        }
        fold_the_middle(&mut entries);
        Backtrace { entries, is_recursive }
    }

    pub(crate) fn is_recursive(&self) -> bool {
        self.is_recursive
    }

    /// One line for each entry, innermost first; none if no function is running.
    pub(crate) fn lines(&self, source: &Source) -> impl Iterator<Item = String> {
        let entries = if self.entries.len() > 1 { &self.entries[..] } else { &[] };
        entries.iter().enumerate().map(|(index, entry)| {
            let (names, line) = (entry.names(), source.line_of(entry.span));
            match entry.calls {
                1 if index == 0 => format!("in {names}, at line {line}"),
                1 => format!("called from {names}, at line {line}"),
                calls => format!("... {calls} more calls of {names}"),
            }
        })
    }
}

/// A call that is at `pc`, after those that are inlined there.
fn with_inlined<'a, N: From<&'a str>>(
    map: &CodeMap<'a>,
    pc: usize,
    function: Option<N>,
) -> impl Iterator<Item = ActiveCall<N>> {
    let mut place = pc;
    let mut span = map.span(pc).unwrap_or_default();
    let inlined = map.inlined_at(pc).map(|(mark, name)| (Some(mark), Some(name.into())));
    inlined.chain([(None, function)]).map(move |(mark, name)| {
        let call = ActiveCall::new(place, span, name);
        if let Some(mark) = mark {
            // An inlined call has no code address, so it gets a number past the end of the code.
            place = map.end + 1 + mark.into_raw().into_u32() as usize;
            span = map.info.layout.slots[mark].span;
        }
        call
    })
}

fn fold_the_middle(entries: &mut Vec<Entry>) {
    if entries.len() > 2 * LINES_AT_EACH_END + 1 {
        let middle = LINES_AT_EACH_END + 1..entries.len() - LINES_AT_EACH_END;
        for entry in entries.drain(middle).collect::<Vec<_>>() {
            entries[LINES_AT_EACH_END].add(entry.calls, entry.names.iter().map(String::as_str));
        }
    }
}

impl Entry {
    fn add<'a>(&mut self, calls: usize, names: impl IntoIterator<Item = &'a str>) {
        self.calls += calls;
        for name in names {
            if self.names.len() <= NAMES_IN_A_FOLD && !self.names.iter().any(|it| it == name) {
                self.names.push(name.to_owned());
            }
        }
    }

    fn names(&self) -> String {
        let mut names: Vec<String> = self.names.iter().map(|name| format!("`{name}`")).collect();
        if let Some(unnamed) = names.get_mut(NAMES_IN_A_FOLD) {
            *unnamed = "others".to_owned();
        }
        match names.as_slice() {
            [] => "the program".to_owned(),
            [only] => only.clone(),
            [first @ .., last] => format!("{} and {last}", first.join(", ")),
        }
    }
}
