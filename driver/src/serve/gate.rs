//! Lets in only the page at the address that was printed.
//!
//! The token keeps out other users and programs of this computer. `Host` keeps out a site whose
//! name has been pointed at it, and `Origin` any other page in the same browser.

use sha2::{Digest, Sha256};
use slpc_common::failure::Failure;

use super::http::{Head, Reply, Status};

pub(super) struct Gate {
    token: String,
    /// The names under which the server is known, the one that is printed first.
    hosts: [String; 2],
}

impl Gate {
    pub(super) fn new(port: u16) -> Result<Gate, Failure> {
        let mut bytes = [0; 16];
        let no_chance = |error| Failure::usage(format_args!("cannot get a random token: {error}"));
        getrandom::fill(&mut bytes).map_err(no_chance)?;
        let token = format!("{:032x}", u128::from_le_bytes(bytes));
        Ok(Gate { token, hosts: ["127.0.0.1", "localhost"].map(|name| format!("{name}:{port}")) })
    }

    pub(super) fn address(&self) -> String {
        format!("http://{}/{}/", self.hosts[0], self.token)
    }

    /// What the request asks for: its path after the token.
    pub(super) fn admit<'h>(&self, head: &'h Head) -> Result<&'h str, Reply> {
        let refuse = |reason| Err(Reply::refusal(Status::Forbidden, reason));
        let host = match head.all("Host")[..] {
            [host] if self.hosts.iter().any(|own| own == host) => host,
            _ => return refuse("this server does not go by that name"),
        };
        if head.all("Origin").iter().any(|origin| origin.strip_prefix("http://") != Some(host)) {
            return refuse("this server answers only its own page");
        }
        let path = head.path.strip_prefix('/').unwrap_or_default();
        match path.split_once('/') {
            // Comparing digests takes a time that says nothing about the token.
            Some((token, route)) if Sha256::digest(token) == Sha256::digest(&self.token) => {
                Ok(route)
            }
            _ => refuse("open the whole address that `slpc walk --serve` printed"),
        }
    }
}
