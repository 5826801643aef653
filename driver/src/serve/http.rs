//! As much HTTP as the page needs: one request to a connection, bounded in size and in time.

use std::fmt::Display;
use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::time::{Duration, Instant};

use slpc_views::walk::editor::Refusal;

/// Browsers send this port the cookies of every other server on this computer, so heads get long.
const MAX_HEAD_BYTES: usize = 64 << 10;
const MAX_HEADERS: usize = 64;
const MAX_BODY_BYTES: usize = 2 << 20;

/// How long a request may take to arrive, and a part of a reply to leave.
const TIMEOUT: Duration = Duration::from_secs(5);

/// No other site may frame, embed or learn the address of what is served.
const SECURITY_HEADERS: &str = "Cache-Control: no-store\r\n\
    Connection: close\r\n\
    Content-Security-Policy: frame-ancestors 'none'\r\n\
    Cross-Origin-Resource-Policy: same-origin\r\n\
    Referrer-Policy: same-origin\r\n\
    X-Content-Type-Options: nosniff\r\n";

pub(super) struct Head {
    pub(super) method: String,
    pub(super) path: String,
    headers: Vec<(String, String)>,
}

impl Head {
    /// The values of all headers of this name.
    pub(super) fn all(&self, name: &str) -> Vec<&str> {
        let named = self.headers.iter().filter(|header| header.0.eq_ignore_ascii_case(name));
        named.map(|header| header.1.as_str()).collect()
    }
}

#[derive(Clone, Copy)]
pub(super) enum Status {
    Ok = 200,
    Malformed = 400,
    Forbidden = 403,
    NotFound = 404,
    TimedOut = 408,
    Conflict = 409,
    TooLarge = 413,
    Unfit = 422,
    Broken = 500,
}

pub(super) struct Reply {
    status: Status,
    media_type: &'static str,
    body: String,
}

impl Reply {
    pub(super) fn new(media_type: &'static str, body: String) -> Reply {
        Reply { status: Status::Ok, media_type, body }
    }

    pub(super) fn refusal(status: Status, reason: impl Display) -> Reply {
        Reply { status, media_type: "text/plain", body: reason.to_string() }
    }
}

impl From<Refusal> for Reply {
    fn from(refusal: Refusal) -> Reply {
        let status = match refusal {
            Refusal::Malformed(_) => Status::Malformed,
            Refusal::TooLarge(_) => Status::TooLarge,
            Refusal::Unfit(_) => Status::Unfit,
            Refusal::NoSuchRoute => Status::NotFound,
        };
        Reply::refusal(status, refusal.reason())
    }
}

pub(super) struct Connection<'a> {
    stream: &'a TcpStream,
    deadline: Instant,
    /// What has arrived and has not been used.
    buffer: Vec<u8>,
}

impl<'a> Connection<'a> {
    pub(super) fn new(stream: &'a TcpStream) -> Connection<'a> {
        Connection { stream, deadline: Instant::now() + TIMEOUT, buffer: Vec::new() }
    }

    pub(super) fn read_head(&mut self) -> Result<Head, Reply> {
        while self.buffer.len() < MAX_HEAD_BYTES {
            self.read_more()?;
            let mut headers = [httparse::EMPTY_HEADER; MAX_HEADERS];
            let mut request = httparse::Request::new(&mut headers);
            let parsed = request.parse(&self.buffer).map_err(malformed)?;
            let httparse::Status::Complete(length) = parsed else { continue };
            let text = |it: &httparse::Header<'_>| String::from_utf8_lossy(it.value).into_owned();
            let head = Head {
                method: request.method.unwrap_or_default().to_owned(),
                path: request.path.unwrap_or_default().to_owned(),
                headers: request.headers.iter().map(|it| (it.name.to_owned(), text(it))).collect(),
            };
            self.buffer.drain(..length);
            return Ok(head);
        }
        Err(Reply::refusal(Status::TooLarge, "the request's headers are too long"))
    }

    pub(super) fn read_body(&mut self, head: &Head) -> Result<Vec<u8>, Reply> {
        let length = match head.all("Content-Length")[..] {
            [] if head.all("Transfer-Encoding").is_empty() => 0,
            [length] => length.parse().map_err(malformed)?,
            _ => return Err(malformed("a body needs one Content-Length")),
        };
        if length > MAX_BODY_BYTES {
            let reason = format!("a request may have at most {} MiB", MAX_BODY_BYTES >> 20);
            return Err(Reply::refusal(Status::TooLarge, reason));
        }
        while self.buffer.len() < length {
            self.read_more()?;
        }
        Ok(self.buffer.drain(..length).collect())
    }

    /// If the other side has gone, there is nobody to tell.
    pub(super) fn send(mut self, Reply { status, media_type, body }: &Reply) {
        let (status, length) = (*status as u16, body.len());
        let head = format!(
            "HTTP/1.1 {status} \r\nContent-Type: {media_type}; charset=utf-8\r\n\
            Content-Length: {length}\r\n{SECURITY_HEADERS}\r\n"
        );
        let _ = self.stream.set_write_timeout(Some(TIMEOUT));
        let _ = self.stream.set_nodelay(true);
        let _ = [&head, body].iter().try_for_each(|part| self.stream.write_all(part.as_bytes()));
        let _ = self.stream.shutdown(Shutdown::Write);
        // Closing with unread bytes resets the connection, and the reply could be lost.
        while self.read_more().is_ok() {
            self.buffer.clear();
        }
    }

    fn read_more(&mut self) -> Result<(), Reply> {
        let mut chunk = [0; 16 << 10];
        // A timeout of zero is an error, so this also fails once the deadline has passed.
        let left = self.deadline.saturating_duration_since(Instant::now());
        let timed = self.stream.set_read_timeout(Some(left));
        match timed.and_then(|()| self.stream.read(&mut chunk)) {
            Ok(0) => return Err(malformed("it ends too soon")),
            Ok(count) => self.buffer.extend(&chunk[..count]),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(_) => return Err(Reply::refusal(Status::TimedOut, "the request took too long")),
        }
        Ok(())
    }
}

fn malformed(cause: impl Display) -> Reply {
    Reply::refusal(Status::Malformed, format_args!("the request is malformed: {cause}"))
}
