//! The baseline: a window with one button, whose press is one IPC call and one synced commit.

use std::error::Error;
use std::sync::{Mutex, PoisonError};

use rusqlite::Connection;
use tauri::State;

#[tauri::command]
fn commit(database: State<Mutex<Connection>>) -> Result<i64, String> {
    let database = database.lock().unwrap_or_else(PoisonError::into_inner);
    let added = database.execute("INSERT INTO presses DEFAULT VALUES", []);
    added.map_err(|error| error.to_string())?;
    Ok(database.last_insert_rowid())
}

fn main() -> Result<(), Box<dyn Error>> {
    let file = std::env::args_os().nth(1);
    let database = Connection::open(file.ok_or("name a database file")?)?;
    database.execute_batch(
        "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;
         CREATE TABLE IF NOT EXISTS presses (seq INTEGER PRIMARY KEY)",
    )?;
    Ok(tauri::Builder::default()
        .manage(Mutex::new(database))
        .invoke_handler(tauri::generate_handler![commit])
        .run(tauri::generate_context!("bare/tauri.conf.json"))?)
}
