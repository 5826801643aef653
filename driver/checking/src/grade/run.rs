//! One run of `slpc grade`, from reading the suite to writing the last file.

use std::fs;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use same_file::is_same_file;
use slpc_common::failure::Failure;
use slpc_common::settings::Settings;
use slpc_files::{Destination, Kind};
use slpc_passes::Pipeline;
use slpc_passes::kit::counted;

use super::exam::Exam;
use super::marking::Marker;
use super::names::group_names;
use super::sheet::{Sheet, Status, Tally};
use super::{group_page, html, index_page, spreadsheet};
use crate::foreign::project::read_antlr;
use crate::foreign::{CompilerOptions, Signals, parse_seconds};
use crate::progress;

const PAGE: Kind = Kind::new("a page of marks").resembling(html::is_page);
const SPREADSHEET: Kind = Kind::new("a grade sheet").resembling(spreadsheet::is_spreadsheet);

// A doc comment here would replace the command's own description in `--help`.
#[allow(missing_docs)]
#[derive(Args, Debug)]
pub struct Grading {
    /// The folder of tests, with a folder for each topic
    #[arg(value_name = "SUITE")]
    suite: PathBuf,
    /// A project folder for each group
    #[arg(required = true, value_name = "SUBMISSION")]
    submissions: Vec<PathBuf>,
    /// Where to write the marks and the groups' pages
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// ANTLR's complete jar, for projects that hold none
    #[arg(long, value_name = "JAR")]
    antlr: Option<PathBuf>,
    /// Use only the tests whose path contains TEXT
    #[arg(long, value_name = "TEXT")]
    filter: Option<String>,
    /// A compiler's time for one test [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    timeout: Option<Duration>,
    /// How many tests run at once
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

/// What a run has to tell, as soon as it knows.
#[derive(Debug)]
pub enum Progress {
    /// What is being done.
    Note(String),
    /// A line of the results.
    Result(String),
}

/// Where the results go.
struct Files {
    /// One for each sheet, in the same order.
    pages: Vec<Destination>,
    index: Destination,
    spreadsheet: Destination,
}

impl Grading {
    /// Marks every submission. After Ctrl-C it writes what it has, and then ends the process.
    pub fn run(
        &self,
        pipeline: &Pipeline,
        settings: &Settings,
        tell: &mut dyn FnMut(Progress),
    ) -> Result<(), Failure> {
        // Whatever can be refused is refused now, before a long wait.
        let filter = self.filter.as_deref().unwrap_or_default();
        let exam = Exam::read(&self.suite, filter, pipeline, settings)?;
        if let Some(jar) = &self.antlr {
            read_antlr(jar).map_err(|error| Failure::usage(error.reason))?;
        }
        let mut sheets = self.empty_sheets(&exam)?;
        fs::create_dir_all(&self.output)
            .map_err(|error| Failure::cannot("make the folder", &self.output, &error))?;
        let files = Files {
            pages: sheets
                .iter()
                .map(|it| self.claim(&format!("{}.html", it.name), PAGE))
                .collect::<Result<_, _>>()?,
            index: self.claim("index.html", PAGE)?,
            spreadsheet: self.claim("grades.csv", SPREADSHEET)?,
        };

        let signals = Signals::listen().map_err(Failure::usage)?;
        let result = signals.held(|| {
            let marked = self.mark_all(&exam, &mut sheets, &files, &signals, tell);
            files.save_tables(&exam, &sheets, tell).and(marked)
        });
        if result.is_ok() {
            signals.obey();
        }
        result
    }

    fn empty_sheets(&self, exam: &Exam) -> Result<Vec<Sheet>, Failure> {
        let mut folders: Vec<PathBuf> = Vec::new();
        for folder in &self.submissions {
            folder.metadata().map_err(|error| Failure::cannot("read", folder, &error))?;
            // A pattern such as `*` also matches the suite, and the marks of an earlier run.
            let is_same = |other: &PathBuf| is_same_file(other, folder).unwrap_or(false);
            if !(is_same(&self.suite) || is_same(&self.output) || folders.iter().any(is_same)) {
                folders.push(folder.clone());
            }
        }
        if folders.is_empty() {
            return Err(Failure::usage("no submission is left besides the suite and the output"));
        }
        let named = group_names(&folders).into_iter().zip(folders);
        Ok(named.map(|(name, folder)| Sheet::new(name, folder, exam)).collect())
    }

    fn mark_all(
        &self,
        exam: &Exam,
        sheets: &mut [Sheet],
        files: &Files,
        signals: &Signals,
        tell: &mut dyn FnMut(Progress),
    ) -> Result<(), Failure> {
        let options = CompilerOptions {
            antlr: self.antlr.clone(),
            timeout: self.timeout,
            ..CompilerOptions::default()
        };
        let marker = Marker { exam, options, jobs: self.jobs, signals };
        let count = sheets.len();
        for (index, sheet) in sheets.iter_mut().enumerate() {
            let place = format!("{} ({} of {count})", sheet.name, index + 1);
            let bar = progress::bar("grading", exam.tests.len(), true);
            bar.set_message(place.clone());
            if bar.is_hidden() {
                tell(Progress::Note(format!("grading {place}")));
            }
            marker.mark(sheet, &bar);
            bar.finish_and_clear();
            if let Some(points) = sheet.points(exam) {
                files.pages[index].save(&group_page::page(exam, sheet))?;
                let mut line = format!("{}: {points} of {} points", sheet.name, exam.maximum());
                if let Status::Unusable { reason, .. } = &sheet.status {
                    line += &format!("; {reason}");
                }
                tell(Progress::Result(line));
            }
            if signals.have_come() {
                tell(Progress::Note("interrupted; the marks so far are kept".to_owned()));
                break;
            }
        }
        Ok(())
    }

    fn claim(&self, name: &str, kind: Kind) -> Result<Destination, Failure> {
        Destination::claim(&self.output.join(name), &[&self.suite], kind)
    }
}

impl Files {
    fn save_tables(
        &self,
        exam: &Exam,
        sheets: &[Sheet],
        tell: &mut dyn FnMut(Progress),
    ) -> Result<(), Failure> {
        // A run that was interrupted at once must not replace an earlier run's tables by empty ones.
        if sheets.iter().all(|sheet| matches!(sheet.status, Status::Unfinished)) {
            return Ok(());
        }
        let table = spreadsheet::csv(exam, sheets).map_err(Failure::usage)?;
        // The spreadsheet may be locked by a program that has it open, which must not cost the page.
        let saved_table = self.spreadsheet.save(&table);
        self.index.save(&index_page::page(exam, sheets))?;
        saved_table?;
        let tests = exam.tests.iter().enumerate().filter(|(_, test)| test.weight > 0);
        let suspects = tests.filter(|&(index, _)| Tally::of(index, sheets).is_suspect()).count();
        if suspects > 0 {
            let tests = counted(suspects, "test");
            tell(Progress::Result(format!("nearly all groups lose the points of {tests}")));
        }
        let index = self.index.path();
        tell(Progress::Result(format!("the marks are in {}", index.display())));
        Ok(())
    }
}
