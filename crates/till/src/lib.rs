//! The application: use cases, watchers and secrets.

pub mod view;
