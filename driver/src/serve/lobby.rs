//! The connections that have not shown the token yet.
//!
//! Each has a thread of its own, so one that stays silent holds up no other. To keep their number
//! bounded, the one that has waited longest makes way for a new one.

use std::collections::VecDeque;
use std::net::{Shutdown, TcpStream};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

/// A browser opens up to six connections, some of them in advance.
const MOST_WAITING: usize = 64;

#[derive(Default)]
pub(super) struct Lobby {
    waiting: Mutex<VecDeque<Weak<TcpStream>>>,
}

impl Lobby {
    pub(super) fn enter(&self, stream: &Arc<TcpStream>) {
        let mut waiting = self.lock();
        waiting.retain(|it| it.strong_count() > 0);
        if waiting.len() >= MOST_WAITING
            && let Some(oldest) = waiting.pop_front().and_then(|it| it.upgrade())
        {
            // This wakes its thread, which then ends. It fails only if it is closed already.
            let _ = oldest.shutdown(Shutdown::Both);
        }
        waiting.push_back(Arc::downgrade(stream));
    }

    pub(super) fn leave(&self, stream: &Arc<TcpStream>) {
        self.lock().retain(|it| it.as_ptr() != Arc::as_ptr(stream));
    }

    fn lock(&self) -> MutexGuard<'_, VecDeque<Weak<TcpStream>>> {
        self.waiting.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
