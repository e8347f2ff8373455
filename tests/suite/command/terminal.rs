//! Runs `srl` on a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::time::Duration;

use rexpect::process::{PtyProcess, Signal, WaitStatus};

use super::Folder;

/// Only a test that has already failed waits this long.
const PATIENCE: Duration = Duration::from_mins(2);

/// It reads no further than it is asked to, so a command cannot run far ahead of its test.
pub struct Terminal {
    process: PtyProcess,
    keyboard: File,
    screen: Receiver<Vec<u8>>,
    unread: Vec<u8>,
}

impl Terminal {
    pub fn open(folder: &Folder, args: &[&str], colour: bool) -> Self {
        let mut command = folder.command(args);
        command.env("TERM", "xterm").env("NO_COLOR", if colour { "" } else { "1" });
        command.env_remove("CLICOLOR");
        let process = PtyProcess::new(command).unwrap();
        let [keyboard, mut output] = [(); 2].map(|()| process.get_file_handle().unwrap());
        let (sender, screen) = sync_channel(0);
        std::thread::spawn(move || {
            let mut block = [0; 4096];
            while let Ok(length @ 1..) = output.read(&mut block)
                && sender.send(block[..length].to_vec()).is_ok()
            {}
        });
        Self { process, keyboard, screen, unread: Vec::new() }
    }

    pub fn types(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Reads up to the end of `text`.
    #[track_caller]
    pub fn sees(&mut self, text: &str) -> &mut Self {
        let mut searched = 0;
        loop {
            let mut starts = searched..=self.unread.len();
            if let Some(at) = starts.find(|&at| self.unread[at..].starts_with(text.as_bytes())) {
                self.unread.drain(..at + text.len());
                return self;
            }
            searched = self.unread.len().saturating_sub(text.len());
            assert!(self.read(), "{text:?} is not in {:?}", self.rest());
        }
    }

    /// Waits for the command to end, and gives its exit code and what has not been read.
    #[track_caller]
    pub fn ends(&mut self) -> (i32, String) {
        while self.read() {}
        let code = match self.process.wait().unwrap() {
            WaitStatus::Exited(_, code) => code,
            WaitStatus::Signaled(_, Signal::SIGINT, _) => 130,
            status => panic!("{status:?}"),
        };
        (code, self.rest())
    }

    /// False at the end of the output.
    #[track_caller]
    fn read(&mut self) -> bool {
        let block = self.screen.recv_timeout(PATIENCE);
        assert!(block != Err(RecvTimeoutError::Timeout), "nothing follows {:?}", self.rest());
        block.map(|block| self.unread.extend(block)).is_ok()
    }

    fn rest(&self) -> String {
        String::from_utf8_lossy(&self.unread).into()
    }
}
