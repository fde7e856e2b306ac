use std::ffi::OsStr;
use std::fs::Permissions;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;
use tontill_sim::Sim;

use super::process::Daemon;
use super::{Screen, Window, eventually};

pub const WALLET: &str = "UQD40scFs1X1Yi4JEOEmpmdFwGKm5dbvX9-wX4nBoVOvUHxK";
pub const TONTILL: &str = env!("CARGO_BIN_EXE_tontill");

/// A bus that starts no service by itself, so there is a keyring only when a test starts one.
const BUS_CONFIG: &str = r#"<busconfig>
  <type>session</type>
  <listen>unix:tmpdir=/tmp</listen>
  <policy context="default">
    <allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
  </policy>
</busconfig>"#;

/// Stands in for the web browser, and only notes what it was asked to open.
const BROWSER: &str = "#!/bin/sh\necho \"$1\" > \"$HOME/opened\"\n";

pub struct Computer {
    pub sim: Sim,
    pub bus_address: String,
    services: Vec<Daemon>,
    home: TempDir,
}

impl Computer {
    /// One on which Tontill has never run.
    pub async fn new() -> Self {
        let home = TempDir::new().unwrap();
        let config = home.path().join("bus.conf");
        std::fs::write(&config, BUS_CONFIG).unwrap();
        let browser = home.path().join("xdg-open");
        std::fs::write(&browser, BROWSER).unwrap();
        std::fs::set_permissions(browser, Permissions::from_mode(0o755)).unwrap();
        let (bus, bus_address) = Daemon::start_and_read_line(
            Command::new("dbus-daemon")
                .args(["--nofork", "--print-address", "--config-file"])
                .arg(config),
        );
        Self {
            sim: Sim::start().await.unwrap(),
            bus_address,
            services: vec![bus],
            home,
        }
    }

    /// One with a shop that prices in euros. The simulator's USDT costs €0.90, its GRAM €1.44.
    pub async fn with_shop() -> Self {
        let computer = Self::new().await;
        let shop = ["--currency", "EUR", "--name", "Corner Café"];
        let args = [&["setup", "--wallet", WALLET], &shop[..]].concat();
        computer.cli(&args).await;
        computer
    }

    pub async fn start_keyring(&mut self) {
        let mut keyring = self.command("gnome-keyring-daemon");
        keyring.args(["--foreground", "--unlock", "--components=secrets"]);
        let daemon = Daemon::start_with_input(&mut keyring, "password");
        self.services.push(daemon);
        eventually(async || self.secrets("service", "any").await).await;
    }

    /// What the Secret Service holds under an attribute, secrets included.
    pub async fn secrets(&self, attribute: &str, value: &str) -> Result<String, String> {
        let mut search = self.command("secret-tool");
        search.args(["search", "--all", attribute, value]);
        output_of(search).await
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    pub fn data_dir(&self) -> PathBuf {
        self.file("data")
    }

    /// The files of the home folder, the data folder among them, that hold this text.
    pub fn files_holding(&self, text: &str) -> Vec<PathBuf> {
        let holds = |path: &PathBuf| {
            let bytes = std::fs::read(path).unwrap_or_default();
            bytes.windows(text.len()).any(|at| at == text.as_bytes())
        };
        files_under(self.home.path())
            .into_iter()
            .filter(holds)
            .collect()
    }

    /// A command that sees this computer and nothing of the real one.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let path = std::env::var("PATH").unwrap();
        let mut command = Command::new(program);
        command
            .env_clear()
            .env("PATH", format!("{}:{path}", self.home.path().display()))
            .envs(self.sim.env())
            .envs(["HOME", "XDG_RUNTIME_DIR"].map(|name| (name, self.home.path())))
            .envs([("LANG", "C.UTF-8"), ("TZ", "UTC"), ("NO_AT_BRIDGE", "1")])
            .env("DBUS_SESSION_BUS_ADDRESS", &self.bus_address);
        command
    }

    pub fn tontill(&self) -> Command {
        let mut command = self.command(TONTILL);
        command.arg("--data-dir").arg(self.data_dir());
        command
    }

    /// Runs a subcommand, which must succeed, and returns its JSON.
    pub async fn cli(&self, args: &[&str]) -> Value {
        let mut command = self.tontill();
        command.arg("--json").args(args);
        serde_json::from_str(&output_of(command).await.unwrap()).unwrap()
    }

    pub async fn open(&self) -> Window {
        Window::open(self, Screen::LAPTOP, &[]).await
    }

    pub async fn open_practice(&self) -> Window {
        Window::open(self, Screen::LAPTOP, &["--practice"]).await
    }
}

pub async fn output_of(command: Command) -> Result<String, String> {
    let mut command = tokio::process::Command::from(command);
    let output = command.output().await.unwrap();
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into_owned());
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    entries
        .map(|entry| entry.path())
        .flat_map(|path| {
            if path.is_dir() {
                files_under(&path)
            } else {
                vec![path]
            }
        })
        .collect()
}
