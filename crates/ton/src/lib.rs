//! TON addresses, links, message bodies and the credit rule, with no I/O.
