use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};

/// A program that ends, with all that it started, when this is dropped.
pub struct Daemon(Child);

impl Daemon {
    pub fn start(command: &mut Command) -> Self {
        let child = command.process_group(0).spawn();
        let program = command.get_program();
        Self(child.unwrap_or_else(|error| {
            panic!("{program:?} did not start ({error}); scripts/test installs it")
        }))
    }

    /// For a server that prints its address once it is ready.
    pub fn start_and_read_line(command: &mut Command) -> (Self, String) {
        let mut daemon = Self::start(command.stdout(Stdio::piped()).stderr(Stdio::null()));
        let mut line = String::new();
        let output = daemon.0.stdout.as_mut().unwrap();
        BufReader::new(output).read_line(&mut line).unwrap();
        assert!(!line.is_empty(), "{command:?} ended before it was ready");
        (daemon, line.trim().to_owned())
    }

    pub fn start_with_input(command: &mut Command, input: &str) -> Self {
        command.stdout(Stdio::null()).stderr(Stdio::null());
        let mut daemon = Self::start(command.stdin(Stdio::piped()));
        let mut pipe = daemon.0.stdin.take().unwrap();
        pipe.write_all(input.as_bytes()).unwrap();
        daemon
    }

    pub fn has_ended(&mut self) -> bool {
        self.0.try_wait().unwrap().is_some()
    }
}

impl Drop for Daemon {
    fn drop(&mut self) {
        // The shell's own `kill`: a slim system has no other.
        let _ = Command::new("bash")
            .args(["-c", &format!("kill -TERM -- -{}", self.0.id())])
            .stderr(Stdio::null())
            .status();
        let _ = self.0.wait();
    }
}
