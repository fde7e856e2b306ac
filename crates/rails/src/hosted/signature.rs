//! Webhook signatures.

use hmac::{Hmac, KeyInit, Mac};
use sha2::Sha256;

/// Whether `signature` is the hex HMAC-SHA256 of the parts, compared in constant time.
pub(crate) fn is_signed(key: &[u8], parts: &[&[u8]], signature: &str) -> bool {
    let (Ok(mut mac), Ok(signature)) =
        (Hmac::<Sha256>::new_from_slice(key), hex::decode(signature))
    else {
        return false;
    };
    parts.iter().for_each(|part| mac.update(part));
    mac.verify_slice(&signature).is_ok()
}

#[cfg(test)]
mod tests {
    use sha2::Digest;

    use super::*;

    #[test]
    fn the_signatures_that_other_clients_accept_are_accepted() {
        let body = br#"{"a":1}"#;
        let by_token = "6fd8375c6f098cc8e2b83a5c3e81057574e948e47e0867da14b167a30b281871";
        let timed = "41d7ea3edeb2e83531bda1e7ceab5460d14d124d8721e8413f26e451c86e039c";
        assert!(is_signed(&Sha256::digest("test-secret"), &[body], by_token));
        assert!(is_signed(b"test-secret", &[b"1700000000000.", body], timed));
        assert!(!is_signed(
            b"test-secret",
            &[b"1700000000001.", body],
            timed
        ));
        assert!(!is_signed(
            b"test-secret",
            &[b"1700000000000.", body],
            &timed[..62]
        ));
    }
}
