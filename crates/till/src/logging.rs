//! A log file a day under `logs/`, kept for two weeks.

use std::path::Path;

use tracing::level_filters::LevelFilter;
use tracing_appender::non_blocking::{NonBlockingBuilder, WorkerGuard};
use tracing_appender::rolling::{RollingFileAppender, Rotation};

const DAYS_KEPT: usize = 14;

/// Logs are flushed when the guard drops. A folder that cannot be written to means no log, since
/// the till must still be able to say what is wrong with it.
pub fn start(data_dir: &Path) -> Option<WorkerGuard> {
    let folder = data_dir.join("logs");
    std::fs::create_dir_all(&folder).ok()?;
    let files = RollingFileAppender::builder()
        .rotation(Rotation::DAILY)
        .filename_prefix("tontill")
        .filename_suffix("log")
        .max_log_files(DAYS_KEPT)
        .build(folder)
        .ok()?;
    let (writer, guard) = NonBlockingBuilder::default()
        .buffered_lines_limit(1024)
        .finish(files);
    // Below this level libraries log requests, headers included.
    let subscriber = tracing_subscriber::fmt().with_max_level(LevelFilter::INFO);
    subscriber.with_writer(writer).try_init().ok()?;
    Some(guard)
}
