//! `slpc walk --serve`: the page with an editor, for the person at this computer alone.

mod choices;
mod examples;
mod file;
mod gate;
mod http;
mod routes;

use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::thread;
use std::time::Duration;

use slpc_common::failure::Failure;
use slpc_common::settings::Settings;
use slpc_ir::Source;
use slpc_passes::Pipeline;

use self::file::Opened;
use self::gate::Gate;
use self::http::{Connection, Reply, Status};
use self::routes::Routes;

/// How many connections are served at once. A browser opens up to six, some of them in advance.
const WORKERS: usize = 16;

/// As much stack as the command line has.
const STACK_BYTES: usize = 8 << 20;

/// Tells `announce` its address, and then serves until the process is ended.
pub(crate) fn serve(
    pipeline: &Pipeline,
    settings: &Settings,
    file: Option<(&Path, Source)>,
    announce: impl FnOnce(&str) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let opened = file.map(|(path, source)| Opened::new(path, source)).transpose()?;
    let routes = Routes::new(pipeline, settings, opened);
    let deaf = |error| Failure::usage(format_args!("cannot listen on this computer: {error}"));
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).map_err(deaf)?;
    let gate = Gate::new(listener.local_addr().map_err(deaf)?.port())?;
    announce(&gate.address())?;
    let work = || {
        for stream in listener.incoming() {
            match stream {
                Ok(stream) => converse(stream, &gate, &routes),
                // The system is short of something. Asking again at once would not help.
                Err(_) => thread::sleep(Duration::from_millis(100)),
            }
        }
    };
    thread::scope(|scope| {
        for _ in 1..WORKERS {
            // With fewer threads it is only slower.
            let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        }
        work();
    });
    Ok(())
}

/// One request and its reply. Nothing is read beyond its head until the gate has let it in.
fn converse(stream: TcpStream, gate: &Gate, routes: &Routes<'_>) {
    let mut connection = Connection::new(stream);
    let mut answer = || {
        let head = connection.read_head()?;
        let route = gate.admit(&head)?;
        routes.answer(&head.method, route, &connection.read_body(&head)?)
    };
    // A pass of the user's own may panic, and the editor must outlive that.
    let reply = catch_unwind(AssertUnwindSafe(&mut answer)).unwrap_or_else(|_| {
        Err(Reply::refusal(Status::Broken, "the compiler panicked; its terminal says where"))
    });
    connection.send(&reply.unwrap_or_else(|refusal| refusal));
}
