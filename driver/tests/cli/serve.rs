//! `slpc walk --serve`, spoken to over its socket. `golden/browser` tests the editor.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

use crate::folder::{FLOOD, Folder, SLPC};

const ONE: &str = "{ print 1; }\n";

struct Server {
    child: Child,
    host: String,
    /// The token between two slashes.
    root: String,
}

impl Server {
    fn start(folder: &Folder, arguments: &str) -> Server {
        let mut command = Command::new(SLPC);
        command.current_dir(folder.path("")).args(["walk", "--serve"]);
        command.args(arguments.split_whitespace()).stdout(Stdio::piped());
        let (mut child, mut address) = (command.spawn().unwrap(), String::new());
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut address).unwrap();
        let (host, root) = address.trim().strip_prefix("http://").unwrap().split_once('/').unwrap();
        Server { child, host: host.to_owned(), root: format!("/{root}") }
    }

    /// The status and the body of the reply.
    fn send(&self, request: impl AsRef<[u8]>) -> (u16, String) {
        let (mut stream, mut reply) = (TcpStream::connect(&self.host).unwrap(), String::new());
        stream.write_all(request.as_ref()).unwrap();
        stream.shutdown(Shutdown::Write).unwrap();
        stream.read_to_string(&mut reply).unwrap();
        (reply[9..12].parse().unwrap(), reply.split_once("\r\n\r\n").unwrap().1.to_owned())
    }

    /// A request's head, less the empty line that ends it.
    fn head(&self, method: &str, route: &str) -> String {
        format!("{method} {}{route} HTTP/1.1\r\nHost: {}\r\n", self.root, self.host)
    }

    fn get(&self, route: &str) -> (u16, String) {
        self.send(self.head("GET", route) + "\r\n")
    }

    fn post(&self, route: &str, body: impl ToString) -> (u16, String) {
        let (head, body) = (self.head("POST", route), body.to_string());
        self.send(format!("{head}Content-Length: {}\r\n\r\n{body}", body.len()))
    }

    fn walk(&self, program: Value) -> Value {
        let (status, body) = self.post("walk", program);
        assert_eq!(status, 200, "{body}");
        serde_json::from_str(&body).unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

#[test]
fn only_its_own_page_is_let_in() {
    let folder = Folder::with(&[]);
    let (server, other) = (Server::start(&folder, ""), Server::start(&folder, ""));
    assert!(server.host.starts_with("127.0.0.1:") && server.root != other.root);
    let (head, Server { host, root, .. }) = (server.head("GET", ""), &server);
    assert_eq!(server.send(format!("{head}Origin: http://{host}\r\n\r\n")).0, 200);
    for refused in [
        head.replace(root, "/"),
        head.replace(root, &other.root),
        head.replace("127.0.0.1", "elsewhere.example"),
        head.replace("Host", "Hint"),
        format!("{head}Host: {host}\r\n"),
        format!("{head}Origin: http://{}\r\n", other.host),
        format!("{head}Origin: null\r\n"),
    ] {
        assert_eq!(server.send(format!("{refused}\r\n")).0, 403, "{refused}");
    }
}

#[test]
fn it_reads_no_other_file() {
    let folder = Folder::with(&[("a.slp", ONE), ("b.slp", "{ print 2; }")]);
    let server = Server::start(&folder, "a.slp");
    assert_eq!(server.get("file"), (200, ONE.to_owned()));
    for route in ["b.slp", "file/../b.slp", "file?name=b.slp"] {
        assert_eq!(server.get(route).0, 404);
    }
    assert_eq!(server.walk(json!({"name": "b.slp", "text": ONE}))["run"]["output"], "1\n");
    assert_eq!(Server::start(&folder, "").get("file").0, 404);
}

#[test]
fn only_a_save_writes_and_never_over_a_change_that_it_has_not_seen() {
    let folder = Folder::with(&[("a.slp", "{ print 1; }\r\n")]);
    let server = Server::start(&folder, "a.slp");
    server.walk(json!({"name": "a.slp", "text": "{ print 2; }"}));
    assert_eq!(server.post("file", json!({"text": "{ }\n", "base": "{ print 0; }\n"})).0, 409);
    assert_eq!(folder.read("a.slp"), "{ print 1; }\r\n");
    assert_eq!(server.post("file", json!({"text": "{ }\n", "base": ONE})).0, 200);
    assert_eq!((folder.read("a.slp"), folder.names()), ("{ }\r\n".into(), vec!["a.slp".into()]));
}

#[test]
fn it_outlives_malformed_requests_and_greedy_programs() {
    let folder = Folder::with(&[]);
    let server = Server::start(&folder, "");
    let _silent = TcpStream::connect(&server.host).unwrap();
    let head = server.head("POST", "walk");
    assert_eq!(server.send(b"\xff\x00\r\n\r\n").0, 400);
    assert_eq!(server.send(&head).0, 400);
    assert_eq!(server.send(format!("{head}Content-Length: -1\r\n\r\n")).0, 400);
    assert_eq!(server.send(format!("{head}Content-Length: 99999999999\r\n\r\n")).0, 413);
    assert_eq!(server.send(format!("{head}Cookie: {}\r\n\r\n", "a".repeat(200_000))).0, 413);
    assert_eq!(server.post("walk", "[".repeat(100_000)).0, 400);
    assert_eq!(server.post("walk", json!({"name": "a.slp", "text": " ".repeat(300_000)})).0, 413);
    for (choices, status) in [
        (json!({"memory": 1}), 400),
        (json!({"rules": ["luck=good"]}), 400),
        (json!({"target": "z80"}), 422),
    ] {
        let program = json!({"name": "a.slp", "text": ONE, "choices": choices});
        assert_eq!(server.post("walk", program).0, status, "{choices}");
    }
    for (name, text) in [("a.wtm", FLOOD), ("a.slp", "{ void f() { f(); } f(); }")] {
        assert_eq!(server.walk(json!({"name": name, "text": text}))["run"]["isCut"], true);
    }
    let deep = format!("{{ print {}1; }}", "(".repeat(100_000));
    assert_eq!(server.walk(json!({"name": "a.slp", "text": deep}))["notices"][0]["isError"], true);
    assert_eq!(server.walk(json!({"name": "a.slp", "text": ONE}))["run"]["output"], "1\n");
}

#[test]
fn a_download_is_the_page_that_walk_writes() {
    let folder = Folder::with(&[("a.slp", ONE)]);
    let choices = json!({"optimisation": 1, "target": "slpvm"});
    let program = json!({"name": "a.slp", "text": ONE, "choices": choices});
    let (_, page) = Server::start(&folder, "").post("page", program);
    assert!(page == folder.slpc("walk a.slp -O --target slpvm -o -").stdout);
}

#[test]
fn it_does_not_start_without_its_file() {
    let folder = Folder::with(&[("long.slp", &" ".repeat(300_000))]);
    folder.slpc("walk --serve missing.slp").says(2, "cannot read");
    folder.slpc("walk --serve long.slp").says(2, "at most 256 KiB");
    folder.slpc("walk --serve -o a.html").says(2, "cannot be used with");
}
