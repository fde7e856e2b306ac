//! The till's books in SQLite.
