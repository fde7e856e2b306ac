//! Account addresses in their raw and friendly forms.

use std::fmt;
use std::str::FromStr;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use crc::{CRC_16_XMODEM, Crc};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::hash::decode_base64;

pub(crate) const FRIENDLY_LENGTH: usize = 48;
const BOUNCEABLE: u8 = 0x11;
const NON_BOUNCEABLE: u8 = 0x51;
const TEST_ONLY: u8 = 0x80;
const CHECKSUM: Crc<u16> = Crc::<u16>::new(&CRC_16_XMODEM);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Network {
    Mainnet,
    Testnet,
}

/// An account. Every written form of one account compares equal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address {
    pub workchain: i8,
    pub hash: [u8; 32],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AddressError {
    #[error("not a TON address")]
    Malformed,
    #[error("the address's checksum does not match")]
    BadChecksum,
}

impl Address {
    pub const fn new(workchain: i8, hash: [u8; 32]) -> Self {
        Self { workchain, hash }
    }

    /// The form for people and links: money sent to it stays even in an undeployed wallet.
    pub fn friendly(&self, network: Network) -> String {
        self.encode(NON_BOUNCEABLE, network)
    }

    /// The form for contracts, such as a token's master.
    pub fn bounceable(&self, network: Network) -> String {
        self.encode(BOUNCEABLE, network)
    }

    fn encode(&self, tag: u8, network: Network) -> String {
        let tag = match network {
            Network::Mainnet => tag,
            Network::Testnet => tag | TEST_ONLY,
        };
        let mut bytes = vec![tag, self.workchain.cast_unsigned()];
        bytes.extend(self.hash);
        bytes.extend(CHECKSUM.checksum(&bytes).to_be_bytes());
        URL_SAFE_NO_PAD.encode(bytes)
    }

    /// Also gives the network that the text is written for; a raw address names none.
    pub(crate) fn parse_with_network(text: &str) -> Result<(Self, Option<Network>), AddressError> {
        match text.split_once(':') {
            Some((workchain, hash)) => Ok((Self::parse_raw(workchain, hash)?, None)),
            None => Self::parse_friendly(text).map(|(address, network)| (address, Some(network))),
        }
    }

    fn parse_raw(workchain: &str, digits: &str) -> Result<Self, AddressError> {
        let workchain = workchain.parse().map_err(|_| AddressError::Malformed)?;
        let mut hash = [0; 32];
        hex::decode_to_slice(digits, &mut hash).map_err(|_| AddressError::Malformed)?;
        Ok(Self { workchain, hash })
    }

    fn parse_friendly(text: &str) -> Result<(Self, Network), AddressError> {
        if text.len() != FRIENDLY_LENGTH {
            return Err(AddressError::Malformed);
        }
        let bytes: [u8; 36] = decode_base64(text)
            .and_then(|bytes| bytes.try_into().ok())
            .ok_or(AddressError::Malformed)?;
        let [checked @ .., high, low] = bytes;
        if CHECKSUM.checksum(&checked) != u16::from_be_bytes([high, low]) {
            return Err(AddressError::BadChecksum);
        }
        let [tag, workchain, hash @ ..] = checked;
        if !matches!(tag & !TEST_ONLY, BOUNCEABLE | NON_BOUNCEABLE) {
            return Err(AddressError::Malformed);
        }
        let network = match tag & TEST_ONLY {
            0 => Network::Mainnet,
            _ => Network::Testnet,
        };
        Ok((Self::new(workchain.cast_signed(), hash), network))
    }
}

impl FromStr for Address {
    type Err = AddressError;

    fn from_str(text: &str) -> Result<Self, AddressError> {
        Self::parse_with_network(text).map(|(address, _)| address)
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.workchain, hex::encode(self.hash))
    }
}

impl fmt::Debug for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Serialize for Address {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Address {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?
            .parse()
            .map_err(de::Error::custom)
    }
}
