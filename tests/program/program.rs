//! Runs the binary in a home of its own, with no display and no keyring.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::time::Duration;

use serde_json::Value;
use tempfile::TempDir;
use tokio::io::{AsyncBufReadExt, BufReader, Lines};
use tokio::process::{Child, ChildStdout, Command};
use tokio::time::timeout;
use tontill_sim::{Sim, Transfer};

pub const BINARY: &str = env!("CARGO_BIN_EXE_tontill");
pub const WALLET: &str = "UQAMm1E7c_RgPgRdHzfqbmhRx5EktI8Vjt6CCWrkrSJ8O86K";
pub const KEY: &str = "key-7f3a9c51e2";
pub const PATIENCE: Duration = Duration::from_secs(60);

pub struct Program {
    pub sim: Sim,
    pub home: TempDir,
    pub env: BTreeMap<String, String>,
}

impl Program {
    /// Before set-up. The keys raise the providers' rate limits.
    pub async fn new() -> Self {
        let (sim, home) = (Sim::start().await.unwrap(), TempDir::new().unwrap());
        let path = home.path().display();
        let own = [
            ("HOME", path.to_string()),
            (
                "DBUS_SESSION_BUS_ADDRESS",
                format!("unix:path={path}/no-bus"),
            ),
            ("TONTILL_TONCENTER_KEY", KEY.to_owned()),
            ("TONTILL_TONAPI_KEY", KEY.to_owned()),
        ];
        let own = own.map(|(name, value)| (name.to_owned(), value));
        let env = sim.env().into_iter().chain(own).collect();
        Self { sim, home, env }
    }

    /// A shop that sells in USD.
    pub async fn shop() -> Self {
        let program = Self::new().await;
        program.set_up(WALLET).await;
        program
    }

    pub async fn set_up(&self, wallet: &str) -> Value {
        self.json(&["setup", "--wallet", wallet, "--currency", "USD"])
            .await
    }

    /// The default data folder under this home.
    pub fn data(&self) -> PathBuf {
        self.home.path().join(".local/share/tontill")
    }

    pub fn database(&self) -> PathBuf {
        self.data().join("mainnet.db")
    }

    /// `executable` is the binary, or something that will start it.
    pub fn launch(&self, executable: impl AsRef<Path>, args: &[&str]) -> Command {
        let mut command = Command::new(executable.as_ref());
        command
            .args(args)
            .env_clear()
            .envs(&self.env)
            .current_dir(self.home.path());
        command.stdin(Stdio::null()).kill_on_drop(true);
        command
    }

    pub fn command(&self, args: &[&str]) -> Command {
        self.launch(BINARY, args)
    }

    pub async fn text(&self, args: &[&str]) -> String {
        let output = timeout(PATIENCE, self.command(args).output())
            .await
            .unwrap()
            .unwrap();
        assert!(output.status.success(), "{args:?}: {output:?}");
        String::from_utf8(output.stdout).unwrap()
    }

    pub async fn json(&self, args: &[&str]) -> Value {
        serde_json::from_str(&self.text(&[args, &["--json"]].concat()).await).unwrap()
    }

    pub async fn list(&self, args: &[&str]) -> Vec<Value> {
        serde_json::from_value(self.json(args).await).unwrap()
    }

    pub async fn refuses(&self, args: &[&str], code: i32, cause: &str) -> String {
        fails(self.command(args), code, cause).await
    }

    /// The order as it stands after a `sync`.
    pub async fn synced(&self, order: &Value) -> Value {
        self.json(&["sync"]).await;
        self.json(&["orders", field(order, "reference")]).await
    }
}

/// The command must exit with `code`, print no result, and name the cause on standard error.
pub async fn fails(mut command: Command, code: i32, cause: &str) -> String {
    let output = timeout(PATIENCE, command.output()).await.unwrap().unwrap();
    let complaint = String::from_utf8_lossy(&output.stderr).into_owned();
    let seen = (
        output.status.code(),
        output.stdout.len(),
        complaint.contains(cause),
    );
    assert_eq!(
        seen,
        (Some(code), 0, true),
        "{:?} should say {cause:?}: {output:?}",
        command.as_std().get_args()
    );
    complaint
}

/// A running process that prints a JSON value per line.
pub struct Talker {
    pub child: Child,
    lines: Lines<BufReader<ChildStdout>>,
}

impl Talker {
    pub fn start(command: &mut Command) -> Self {
        let mut child = command
            .stdout(Stdio::piped())
            .kill_on_drop(true)
            .spawn()
            .unwrap();
        let lines = BufReader::new(child.stdout.take().unwrap()).lines();
        Self { child, lines }
    }

    pub async fn until(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        let read = async {
            loop {
                let line = self
                    .lines
                    .next_line()
                    .await
                    .unwrap()
                    .expect("the process ended");
                let value = serde_json::from_str(&line).unwrap();
                if wanted(&value) {
                    return value;
                }
            }
        };
        timeout(PATIENCE, read).await.expect("the line never came")
    }
}

pub fn field<'a>(value: &'a Value, name: &str) -> &'a str {
    value[name]
        .as_str()
        .unwrap_or_else(|| panic!("no {name} in {value}"))
}

pub fn assert_has(value: &Value, expected: Value) {
    for (name, wanted) in expected.as_object().unwrap() {
        assert_eq!(&value[name], wanted, "{name} of {value}");
    }
}

/// What a wallet would send for the order.
pub fn scan(order: &Value) -> Transfer {
    Transfer::from_link(field(order, "link")).unwrap()
}

/// Every file under the folder, with its bytes.
pub fn files(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut found = BTreeMap::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(files(&path));
        } else {
            found.insert(path.clone(), fs::read(path).unwrap());
        }
    }
    found
}

pub fn assert_in_no_file(folder: &Path, secret: &str) {
    for (path, bytes) in files(folder) {
        assert!(
            !String::from_utf8_lossy(&bytes).contains(secret),
            "{path:?}"
        );
    }
}
