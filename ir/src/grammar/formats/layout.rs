//! How a form is spelled: its words, the places of its fields, and where its line may break.

use crate::grammar::description::{Form, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Piece {
    Text(&'static str),
    Space,
    /// A space if the whole form fits on its line, and otherwise a new line.
    Break,
    /// The field at this place.
    Field(usize),
    /// The same, but a list has no brackets and `None` is left out.
    Spliced(usize),
}

/// A form as a dump spells it, which its `label` or `show` may decide.
pub(super) fn in_dump(form: &Form) -> Vec<Piece> {
    match (form.show, form.label, form.fields) {
        (Some(show), ..) => from_show(form, show),
        (None, Some(label), []) if !label.is_empty() => vec![Piece::Text(label)],
        (None, Some(""), [only]) if !is_repeated(&only.shape) => vec![Piece::Field(0)],
        (None, label, _) => in_parentheses(form, label.unwrap_or(form.name)),
    }
}

/// A form as the text form spells it.
pub(super) fn in_text(form: &Form) -> Vec<Piece> {
    in_parentheses(form, form.name)
}

/// Whether a field is written without brackets. The form's own `)` tells where a last field ends.
pub(super) fn is_spliced(form: &Form, place: usize) -> bool {
    place + 1 == form.fields.len() && is_repeated(&form.fields[place].shape)
}

fn is_repeated(shape: &Shape) -> bool {
    matches!(shape, Shape::List(_) | Shape::Option(_))
}

/// `(head field field)`. The fields before the first child stay on the line of the head.
fn in_parentheses(form: &Form, head: &'static str) -> Vec<Piece> {
    let mut pieces = vec![Piece::Text("("), Piece::Text(head)];
    let mut has_met_child = false;
    for (place, field) in form.fields.iter().enumerate() {
        has_met_child |= field.shape.holds_nodes();
        if place > 0 || !head.is_empty() {
            pieces.push(if has_met_child { Piece::Break } else { Piece::Space });
        }
        pieces.push(if is_spliced(form, place) {
            Piece::Spliced(place)
        } else {
            Piece::Field(place)
        });
    }
    pieces.push(Piece::Text(")"));
    pieces
}

/// Splits a text such as `"(let ([{name} {value}])\n{body})"`.
fn from_show(form: &Form, show: &'static str) -> Vec<Piece> {
    let (mut pieces, mut rest) = (Vec::new(), show);
    while let Some(first) = rest.chars().next() {
        let hole = rest.strip_prefix('{').and_then(|inside| {
            let (name, _) = inside.split_once('}')?;
            let place = form.fields.iter().position(|field| field.name == name)?;
            Some((Piece::Spliced(place), name.len() + 2))
        });
        let (piece, length) = match (hole, first) {
            (Some(hole), _) => hole,
            (None, ' ') => (Piece::Space, 1),
            (None, '\n') => (Piece::Break, 1),
            (None, _) => {
                let after_first = first.len_utf8();
                let end = rest[after_first..].find([' ', '\n', '{']);
                let length = end.map_or(rest.len(), |end| after_first + end);
                (Piece::Text(&rest[..length]), length)
            }
        };
        pieces.push(piece);
        rest = &rest[length..];
    }
    pieces
}
