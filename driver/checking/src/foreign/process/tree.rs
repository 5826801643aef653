//! A command with all the processes that it starts, such as the JVM behind a script.
//!
//! On Windows they form a job object, which no process can leave. On Unix they form a session, and
//! only a daemon escapes: a process that starts a session of its own, and whose parent has ended.

use std::any::Any;
use std::io;
use std::process::{Child, Command, ExitStatus};
use std::time::Duration;

use process_wrap::std::{ChildWrapper, CommandWrap};
use wait_timeout::ChildExt;

/// Dropping it ends every process in it.
pub(super) struct ProcessTree(Box<dyn ChildWrapper>);

impl ProcessTree {
    pub(super) fn spawn(command: Command) -> io::Result<ProcessTree> {
        let mut command = CommandWrap::from(command);
        #[cfg(unix)]
        command.wrap(process_wrap::std::ProcessSession);
        #[cfg(windows)]
        command.wrap(process_wrap::std::JobObject);
        command.spawn().map(ProcessTree)
    }

    /// Waits so long for the command itself to end, whatever it has left running.
    pub(super) fn wait_for_command(&mut self, time: Duration) -> io::Result<Option<ExitStatus>> {
        let command: &mut dyn Any = self.0.inner_mut();
        match command.downcast_mut::<Child>() {
            Some(child) => child.wait_timeout(time),
            None => Err(io::Error::other("the command's process cannot be found")),
        }
    }
}

impl Drop for ProcessTree {
    fn drop(&mut self) {
        #[cfg(unix)]
        unix::kill_descendants(self.0.id());
        // These fail only if the processes have ended already.
        let _ = self.0.start_kill();
        let _ = self.0.inner_mut().wait();
    }
}

/// Unix can signal a process group, but not a session. A descendant may have a group of its own, as
/// it does under GNU `timeout`, so each must be found in the table of processes.
#[cfg(unix)]
mod unix {
    use std::collections::HashSet;

    use rustix::process::{Pid, Signal, kill_process};

    struct Process {
        id: u32,
        parent: u32,
        /// The leader of its session, where the system tells.
        session: Option<u32>,
    }

    /// Kills the members of the session that `leader` began, and their descendants.
    pub(super) fn kill_descendants(leader: u32) {
        // A process may start another while the table is being read. So each is first only stopped,
        // and the table is read until it shows no new one.
        let mut found = HashSet::new();
        loop {
            let known = found.len();
            for process in table() {
                let belongs = process.session == Some(leader)
                    || process.parent == leader
                    || found.contains(&process.parent);
                if belongs && found.insert(process.id) {
                    send(Signal::STOP, process.id);
                }
            }
            if found.len() == known {
                break;
            }
        }
        for id in found {
            send(Signal::KILL, id);
        }
    }

    fn send(signal: Signal, id: u32) {
        if let Some(id) = Pid::from_raw(id as i32) {
            // This fails only if the process has ended, or belongs to another user.
            let _ = kill_process(id, signal);
        }
    }

    #[cfg(target_os = "linux")]
    fn table() -> Vec<Process> {
        let read = |entry: std::fs::DirEntry| {
            let id = entry.file_name().to_str()?.parse().ok()?;
            let line = std::fs::read(entry.path().join("stat")).ok()?;
            // The line is `id (name) state parent group session …`, and the name may be any bytes.
            let after_name = line.rsplit(|&byte| byte == b')').next()?;
            let mut fields = str::from_utf8(after_name).ok()?.split_whitespace();
            let parent = fields.nth(1)?.parse().ok()?;
            Some(Process { id, parent, session: fields.nth(1)?.parse().ok() })
        };
        std::fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(read).collect()
    }

    /// `ps` has no portable column for the session, so here an orphan is found only by its group.
    #[cfg(not(target_os = "linux"))]
    fn table() -> Vec<Process> {
        let mut ps = std::process::Command::new("/bin/ps");
        let Ok(listed) = ps.args(["-A", "-o", "pid=", "-o", "ppid="]).output() else {
            return Vec::new();
        };
        let read = |line: &str| {
            let mut numbers = line.split_whitespace().map(|word| word.parse().ok());
            Some(Process { id: numbers.next()??, parent: numbers.next()??, session: None })
        };
        String::from_utf8_lossy(&listed.stdout).lines().filter_map(read).collect()
    }
}
