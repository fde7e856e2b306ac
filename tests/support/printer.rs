//! A receipt printer on loopback.

use std::io::Read;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::{Arc, Mutex};

#[path = "printout.rs"]
mod printout;

pub use printout::Printout;

pub struct NetworkPrinter {
    pub port: String,
    jobs: Arc<Mutex<Vec<Vec<u8>>>>,
}

impl NetworkPrinter {
    pub fn start() -> Self {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        let port = listener.local_addr().unwrap().port().to_string();
        let jobs = Arc::<Mutex<Vec<_>>>::default();
        let received = jobs.clone();
        std::thread::spawn(move || {
            for mut connection in listener.incoming().flatten() {
                let mut bytes = Vec::new();
                connection.read_to_end(&mut bytes).unwrap();
                received.lock().unwrap().push(bytes);
            }
        });
        Self { port, jobs }
    }

    pub fn jobs(&self) -> Vec<Printout> {
        let jobs = self.jobs.lock().unwrap();
        jobs.iter().map(|bytes| Printout::of(bytes)).collect()
    }
}

impl Printout {
    /// The lines, with single spaces.
    pub fn words(&self) -> Vec<String> {
        let squeeze = |line: &String| line.split_whitespace().collect::<Vec<_>>().join(" ");
        self.lines.iter().map(squeeze).collect()
    }

    pub fn says(&self, line: &str) -> bool {
        self.words().iter().any(|each| each == line)
    }
}
