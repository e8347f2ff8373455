//! Runs the `srl` binary as a user would.

#[cfg(unix)]
mod terminal;

use std::io::Write;
use std::process::{Child, Command, ExitStatus, Stdio};

#[cfg(unix)]
pub use terminal::Terminal;

/// What a finished command left behind.
#[derive(Debug, PartialEq, Eq)]
pub struct Output {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

/// A scratch folder that commands run in.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        #[cfg(unix)]
        heed_ctrl_c();
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_srl"));
        command.args(args).current_dir(self.0.path());
        command.env("HOME", self.0.path()).env_remove("XDG_STATE_HOME");
        command
    }

    pub fn srl(&self, args: &[&str]) -> Output {
        self.pipe(args, "")
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names of its files, in order.
    pub fn names(&self) -> Vec<String> {
        let entries = std::fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Runs `srl`, and asserts its exit code, its standard output and its standard error.
    #[track_caller]
    pub fn check(&self, args: &[&str], code: i32, stdout: &str, stderr: &str) {
        let expected = Output { code, stdout: stdout.into(), stderr: stderr.into() };
        assert_eq!(self.srl(args), expected, "srl {args:?}");
    }

    /// Runs a script, in which `srl` is the binary.
    #[cfg(unix)]
    pub fn shell(&self, script: &str) -> Output {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("srl() {{ \"$SRL\" \"$@\"; }}; {script}")]);
        shell.env("SRL", env!("CARGO_BIN_EXE_srl")).current_dir(self.0.path());
        shell.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        Output::of(shell.spawn().unwrap())
    }

    /// Starts `srl` with a pipe for each of its streams.
    pub fn spawn(&self, args: &[&str]) -> Child {
        let mut command = self.command(args);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command.spawn().unwrap()
    }

    pub fn pipe(&self, args: &[&str], input: &str) -> Output {
        let mut child = self.spawn(args);
        let mut stdin = child.stdin.take().unwrap();
        std::thread::scope(|scope| {
            // The command may exit without reading, which closes the pipe.
            scope.spawn(move || stdin.write_all(input.as_bytes()).ok());
            Output::of(child)
        })
    }
}

impl Output {
    /// Waits for `child`, reading whichever of its pipes are left.
    pub fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        Self {
            code: code(output.status),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

/// The exit code as a shell shows it. Only Ctrl-C may kill the command, and it must.
pub fn code(status: ExitStatus) -> i32 {
    #[cfg(unix)]
    match std::os::unix::process::ExitStatusExt::signal(&status) {
        Some(signal_hook::consts::SIGINT) => return 130,
        _ => assert_ne!(status.code(), Some(130)),
    }
    status.code().expect("killed by a signal")
}

/// A child inherits an ignored signal, as when the tests run in the background, but no handler.
#[cfg(unix)]
fn heed_ctrl_c() {
    static ONCE: std::sync::Once = std::sync::Once::new();
    ONCE.call_once(|| {
        let always = std::sync::Arc::new(true.into());
        signal_hook::flag::register_conditional_default(signal_hook::consts::SIGINT, always)
            .unwrap();
    });
}

/// Presses Ctrl-C.
#[cfg(unix)]
pub fn interrupt(child: &Child) {
    let kill = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

/// Runs `srl` in an empty folder.
pub fn srl(args: &[&str]) -> Output {
    Folder::new().srl(args)
}
