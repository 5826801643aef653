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
    assert_eq!(server.get("file"), (200, json!(ONE).to_string()));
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
    let head = server.head("POST", "walk");
    assert_eq!(server.send(b"\xff\x00\r\n\r\n").0, 400);
    assert_eq!(server.send(&head).0, 400);
    assert_eq!(server.send(format!("{head}Content-Length: -1\r\n\r\n")).0, 400);
    assert_eq!(server.send(format!("{head}Content-Length: 99999999999\r\n\r\n")).0, 413);
    assert_eq!(server.send(format!("{head}Cookie: {}\r\n\r\n", "a".repeat(200_000))).0, 413);
    assert_eq!(server.post("walk", "[".repeat(100_000)).0, 400);
    assert_eq!(server.post("walk", json!({"name": "a.slp", "text": " ".repeat(300_000)})).0, 413);
    assert_eq!(server.post("walk", json!({"name": "a".repeat(5_000), "text": ONE})).0, 413);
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
fn silent_connections_hold_up_no_request() {
    let folder = Folder::with(&[]);
    let server = Server::start(&folder, "");
    let silent: Vec<_> = (0..100).map(|_| TcpStream::connect(&server.host).unwrap()).collect();
    assert_eq!(server.get("").0, 200);
    // The oldest was closed to make room. Had the request waited, it would have been told 408.
    let mut reply = String::new();
    (&silent[0]).read_to_string(&mut reply).unwrap();
    assert_eq!(reply, "");
}

#[test]
fn a_new_file_is_made_by_saving_and_a_moved_one_keeps_its_last_text() {
    let folder = Folder::with(&[]);
    let server = Server::start(&folder, "new.slp");
    assert_eq!((server.get("file"), folder.names().len()), ((200, "null".to_owned()), 0));
    assert_eq!(server.post("file", json!({"text": "{ print 77; }", "base": ""})).0, 200);
    assert_eq!(folder.read("new.slp"), "{ print 77; }");
    std::fs::rename(folder.path("new.slp"), folder.path("moved.slp")).unwrap();
    assert!(server.get("").1.contains(r#""name":"new.slp","text":"{ print 77; }""#));
}

#[test]
fn a_text_typed_over_an_example_is_read_in_its_own_language() {
    let folder = Folder::with(&[]);
    let server = Server::start(&folder, "");
    for (name, text, language, errors) in [
        ("fib.slp", "int a[2];\na[1] = 4;\na[1];", "hpclan", 0),
        ("fib.slp", "int a[2];\na[1] = 4;\nb[1];", "hpclan", 1),
        ("sort.hpc", "{ f(int n) { print n; } f(1); }", "simple", 0),
        ("sort.hpc", "li $a0 1\nprint $a0\n", "wtm assembly", 0),
        ("countdown.wtm", "{ int f() { return 1; } print f(); }", "slp", 0),
        ("a.simple", ONE, "simple", 0),
        ("a.simple", "{ print 1 +; }", "simple", 1),
        ("a.simple", "{ print x; }", "simple", 1),
    ] {
        let walk = server.walk(json!({"name": name, "text": text, "isNameTentative": true}));
        assert_eq!(walk["tags"][0], language, "{text}");
        assert_eq!(walk["notices"].as_array().unwrap().len(), errors, "{text}");
    }
    assert_eq!(server.walk(json!({"name": "a.slp", "text": "int a = 1; a;"}))["tags"][0], "slp");
}

#[test]
fn a_run_that_outlasts_its_recording_is_followed_to_its_end() {
    let folder = Folder::with(&[]);
    let server = Server::start(&folder, "");
    let ending = |name: &str, text: &str| -> Value {
        serde_json::from_str(&server.post("ending", json!({"name": name, "text": text})).1).unwrap()
    };
    let counting = |last: &str| format!("int i = 0;\nwhile (i < 100000) {{ i = i + 1; }}\n{last};");
    let finished = ending("a.hpc", &counting("i"));
    assert_eq!([&finished["kind"], &finished["output"]], ["finished", "100000\n"]);
    let trapped = ending("a.hpc", &counting("1 / (i - 100000)"));
    assert_eq!(trapped["kind"], "trapped");
    assert_eq!(trapped["error"]["headline"], "E0601: division by zero");
    assert_eq!(ending("a.wtm", FLOOD)["kind"], "flooded");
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
    folder.slpc("walk --serve missing/a.slp").says(2, "cannot read");
    folder.slpc("walk --serve long.slp").says(2, "at most 256 KiB");
    folder.slpc("walk --serve -o a.html").says(2, "cannot be used with");
}
