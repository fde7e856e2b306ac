//! The application: use cases, watchers and secrets.
