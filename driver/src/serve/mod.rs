//! `slpc walk --serve`: the page with an editor, for the person at this computer alone.

mod file;
mod gate;
mod http;
mod line_ends;
mod lobby;
mod routes;

use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use slpc_common::failure::Failure;
use slpc_common::settings::Settings;
use slpc_ir::Source;
use slpc_passes::Pipeline;

use self::file::Opened;
use self::gate::Gate;
use self::http::{Connection, Reply, Status};
use self::lobby::Lobby;
use self::routes::Routes;

/// As much stack as the command line has.
const STACK_BYTES: usize = 8 << 20;

/// Tells `announce` its address, and then serves until the process is ended.
pub(crate) fn serve(
    pipeline: &Pipeline,
    settings: &Settings,
    file: Option<(&Path, Source)>,
    announce: impl FnOnce(&str) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let opened = file.map(|(path, source)| Opened::new(path, &source)).transpose()?;
    let no_port = |error| Failure::usage(format_args!("cannot listen on this computer: {error}"));
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).map_err(no_port)?;
    let server = &Server {
        gate: Gate::new(listener.local_addr().map_err(no_port)?.port())?,
        lobby: Lobby::default(),
        routes: Routes::new(pipeline, settings, opened),
    };
    announce(&server.gate.address())?;
    thread::scope(|scope| {
        for stream in listener.incoming() {
            let started = stream.map(Arc::new).and_then(|stream| {
                server.lobby.enter(&stream);
                let thread = thread::Builder::new().stack_size(STACK_BYTES);
                thread.spawn_scoped(scope, move || server.converse(&stream))
            });
            // The system is short of threads or sockets. Asking again at once would not help.
            if started.is_err() {
                thread::sleep(Duration::from_millis(100));
            }
        }
    });
    Ok(())
}

struct Server<'a> {
    gate: Gate,
    lobby: Lobby,
    routes: Routes<'a>,
}

impl Server<'_> {
    /// One request and its reply. Nothing is read beyond its head until the gate has let it in.
    fn converse(&self, stream: &Arc<TcpStream>) {
        let mut connection = Connection::new(stream);
        let mut answer = || {
            let head = connection.read_head()?;
            let route = self.gate.admit(&head)?;
            self.lobby.leave(stream);
            self.routes.answer(&head.method, route, &connection.read_body(&head)?)
        };
        // A pass of the user's own may panic, and the editor must outlive that.
        let reply = catch_unwind(AssertUnwindSafe(&mut answer)).unwrap_or_else(|_| {
            Err(Reply::refusal(Status::Broken, "the compiler panicked; its terminal says where"))
        });
        connection.send(&reply.unwrap_or_else(|refusal| refusal));
    }
}
