//! QR codes as PNG images, black on white with the quiet zone.

use std::io::Cursor;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use image::{GrayImage, ImageFormat, Luma};
use qrcode::QrCode;

use crate::view::Qr;
use crate::{Error, Result};

/// Pixels per module in a saved file: over 500 pixels wide for any payment link.
pub(crate) const FILE_SCALE: u32 = 12;

pub(crate) fn render(text: &str, pixels_per_module: u32) -> Result<GrayImage> {
    let code = QrCode::new(text).map_err(failed)?;
    Ok(code
        .render::<Luma<u8>>()
        .module_dimensions(pixels_per_module, pixels_per_module)
        .build())
}

/// The code for the screen, of a link that asks for `amount`.
pub(crate) fn view(text: String, amount: String) -> Result<Qr> {
    let image = render(&text, 1)?;
    Ok(Qr {
        text,
        amount,
        image: data_url(&image)?,
        size: image.width(),
    })
}

pub(crate) fn png(image: &GrayImage) -> Result<Vec<u8>> {
    let mut bytes = Cursor::new(Vec::new());
    image
        .write_to(&mut bytes, ImageFormat::Png)
        .map_err(failed)?;
    Ok(bytes.into_inner())
}

pub(crate) fn data_url(image: &GrayImage) -> Result<String> {
    Ok(png_url(&png(image)?))
}

pub(crate) fn png_url(png: &[u8]) -> String {
    format!("data:image/png;base64,{}", STANDARD.encode(png))
}

fn failed(cause: impl std::fmt::Display) -> Error {
    Error::fault("error-qr").with("cause", cause)
}
