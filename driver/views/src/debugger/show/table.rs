//! Aligned columns.

use slpc_common::render::printable::readable;

/// How many rows one answer has.
pub(super) const MAX_ROWS: usize = 200;

/// Lays out indented rows. `alignment` has a `<` or a `>` for each column.
pub(super) fn table<const N: usize>(alignment: &[u8; N], rows: &[[String; N]]) -> String {
    let (shown, rest) = rows.split_at(rows.len().min(MAX_ROWS));
    let rows: Vec<_> = shown.iter().map(|row| row.each_ref().map(|it| readable(it))).collect();
    let widths: [usize; N] = std::array::from_fn(|column| {
        rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0)
    });
    let mut text = String::new();
    for row in &rows {
        let columns = row.iter().zip(widths).zip(alignment).filter(|((_, width), _)| *width > 0);
        let cells = columns.map(|((cell, width), side)| match side {
            b'>' => format!("  {cell:>width$}"),
            _ => format!("  {cell:<width$}"),
        });
        text = text + cells.collect::<String>().trim_end() + "\n";
    }
    text + &left_out(rest.len())
}

/// A line that counts the rows that are not shown, if there are any.
pub(super) fn left_out(rows: usize) -> String {
    if rows == 0 { String::new() } else { format!("  ... and {rows} more\n") }
}
