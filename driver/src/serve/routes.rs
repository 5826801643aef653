//! What the page can ask for: the page itself, its file, and all that the editor answers.

use std::sync::{Mutex, PoisonError};

use serde::Serialize;
use slpc_common::settings::Settings;
use slpc_passes::Pipeline;
use slpc_views::walk::editor::{
    Choices, Edit, Editor, Program, Refusal, Setup, check_length, parse,
};
use slpc_views::walk::served;

use super::file::Opened;
use super::http::Reply;

pub(super) struct Routes<'a> {
    editor: Editor<'a>,
    file: Option<Opened>,
    /// Programs are compiled one at a time, so that their memory does not add up.
    compiling: Mutex<()>,
    /// Long runs take turns too, but an edit need not wait for them.
    running: Mutex<()>,
}

/// What the page starts with.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Start {
    #[serde(flatten)]
    setup: Setup,
    file: Option<Program>,
    is_on_disk: bool,
}

impl<'a> Routes<'a> {
    pub(super) fn new(
        pipeline: &'a Pipeline,
        settings: &'a Settings,
        file: Option<Opened>,
    ) -> Self {
        let editor = Editor { pipeline, settings };
        Routes { editor, file, compiling: Mutex::default(), running: Mutex::default() }
    }

    pub(super) fn answer(&self, method: &str, route: &str, body: &[u8]) -> Result<Reply, Reply> {
        match (method, route, &self.file) {
            ("GET", "", _) => {
                Ok(Reply::new("text/html", served(&self.start()).map_err(Refusal::from)?))
            }
            ("GET", "file", Some(file)) => {
                Ok(Reply::new("application/json", serde_json::json!(file.read()?).to_string()))
            }
            ("POST", "file", Some(file)) => {
                let Edit { text, base } = parse(body)?;
                check_length(&text)?;
                file.save(&text, &base)?;
                Ok(Reply::new("text/plain", String::new()))
            }
            ("POST", _, _) => {
                let turns = if route == "ending" { &self.running } else { &self.compiling };
                let _turn = turns.lock().unwrap_or_else(PoisonError::into_inner);
                Ok(Reply::new("text/plain", self.editor.answer(route, body)?))
            }
            _ => Err(Refusal::NoSuchRoute.into()),
        }
    }

    fn start(&self) -> Start {
        let given = self.editor.settings;
        let mut for_others = given.clone();
        // A dialect, a rule or a target on the command line is meant for its file, if it names one.
        if self.file.is_some() {
            let options = &mut for_others.options;
            options.dialect = None;
            options.front_end = None;
            options.target = None;
            options.back_end = None;
            options.rules.clear();
        }
        let program = |file: &Opened| Program::new(file.document(), Choices::of(&given.options));
        Start {
            setup: Editor { settings: &for_others, ..self.editor }.setup(Vec::new()),
            file: self.file.as_ref().map(program),
            is_on_disk: self.file.as_ref().is_some_and(Opened::is_on_disk),
        }
    }
}
