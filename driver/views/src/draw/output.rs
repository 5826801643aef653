//! Turns a figure into text, unless nobody could read the result.

use std::path::Path;

use clap::ValueEnum;
use slpc_common::failure::Failure;
use slpc_common::render::printable::readable;

use super::figure::Figure;
use super::formats::palette::Medium;
use super::formats::{graphviz, signed, svg};
use super::layout::lay_out;

/// No subject gathers much more than this many cards, so a huge program is refused at once.
pub(super) const MOST_CARDS: usize = 1000;
const MOST_ROWS: usize = 3000;

/// Past this, the text of a figure that fills a wide screen is under five pixels high. The walk
/// page has no such limit, since it scrolls and zooms.
const LONGEST_SIDE: i32 = 6000;

/// How a figure is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// A picture that slpc lays out
    Svg,
    /// Text for Graphviz to lay out
    Dot,
}

impl Format {
    /// The format that a file's name asks for.
    pub fn of(path: &Path) -> Result<Format, Failure> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        match extension.as_str() {
            "dot" | "gv" => Ok(Format::Dot),
            "png" | "pdf" | "jpg" | "jpeg" | "gif" | "eps" => {
                let failure = Failure::usage(format_args!("slpc cannot draw a .{extension} file"));
                Err(failure.help("write .svg or .dot; a browser or `dot` converts those"))
            }
            _ => Ok(Format::Svg),
        }
    }
}

impl Figure {
    pub(super) fn to_file(&self, format: Format) -> Result<String, Failure> {
        Ok(signed(&match format {
            Format::Svg => self.to_svg(Medium::File)?,
            Format::Dot => self.check_count().map(|()| graphviz::write(self))?,
        }))
    }

    pub(super) fn to_svg(&self, medium: Medium) -> Result<String, Failure> {
        self.check_count()?;
        let sheet = lay_out(self);
        if medium == Medium::File && sheet.width.max(sheet.height) > LONGEST_SIDE {
            return Err(self.too_large(&format!("{} × {} pixels", sheet.width, sheet.height)));
        }
        Ok(svg::write(&sheet, medium))
    }

    /// Whether it can be read when all of it is on the screen.
    pub(super) fn fits_a_screen(&self) -> bool {
        self.check_count().is_ok() && {
            let sheet = lay_out(self);
            sheet.width.max(sheet.height) <= LONGEST_SIDE
        }
    }

    fn check_count(&self) -> Result<(), Failure> {
        if self.cards().count() > MOST_CARDS {
            return Err(self.too_large(&format!("over {MOST_CARDS} boxes")));
        }
        if self.cards().map(|card| card.rows.len()).sum::<usize>() > MOST_ROWS {
            return Err(self.too_large(&format!("over {MOST_ROWS} lines of text")));
        }
        Ok(())
    }

    fn too_large(&self, size: &str) -> Failure {
        let message = format!("the figure is too large to read: it would have {size}");
        Failure::usage(message).help(readable(&self.hint_if_too_large))
    }
}
