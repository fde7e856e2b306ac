//! The practice network: loopback servers that speak the real protocols.
