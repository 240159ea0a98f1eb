//! JPEGs of any size, in the memory of one band.

use std::cell::RefCell;
use std::io::{self, Write};
use std::ops::Range;

use anyhow::Result;
use image::GenericImageView;
use image::codecs::jpeg::JpegEncoder;

use crate::engine::{Progress, Renderer, Rgb, Size};

/// High, because fine coloured filaments are the worst case for JPEG.
const QUALITY: u8 = 94;
/// The encoder reads blocks this tall, from top to bottom.
const BLOCK_ROWS: u32 = 8;

pub fn write(out: impl Write, renderer: &Renderer, progress: &Progress) -> Result<()> {
    // The encoder has no way to hear of a failure, so all that can fail comes first.
    renderer.prepare(progress)?;
    let picture = DrawnOnDemand { renderer, progress, band: RefCell::new((0..0, Vec::new())) };
    let encoded = JpegEncoder::new_with_quality(UntilCancelled { out, progress }, QUALITY)
        .encode_image(&picture);
    progress.check()?;
    with_io_error_bare(encoded)
}

pub fn write_pixels(out: impl Write, pixels: &[Rgb], size: Size) -> Result<()> {
    let (width, height) = (size.width(), size.height());
    let mut encoder = JpegEncoder::new_with_quality(out, QUALITY);
    with_io_error_bare(encoder.encode(
        pixels.as_flattened(),
        width,
        height,
        image::ExtendedColorType::Rgb8,
    ))
}

/// Lets the caller tell a full disk from other failures.
fn with_io_error_bare(encoded: image::ImageResult<()>) -> Result<()> {
    match encoded {
        Err(image::ImageError::IoError(error)) => Err(error.into()),
        other => Ok(other?),
    }
}

/// A picture that draws each band when the encoder first looks at it.
struct DrawnOnDemand<'a> {
    renderer: &'a Renderer,
    progress: &'a Progress,
    band: RefCell<(Range<u32>, Vec<Rgb>)>,
}

impl GenericImageView for DrawnOnDemand<'_> {
    type Pixel = image::Rgb<u8>;

    fn dimensions(&self) -> (u32, u32) {
        let size = self.renderer.frame().size();
        (size.width(), size.height())
    }

    #[inline]
    fn get_pixel(&self, x: u32, y: u32) -> Self::Pixel {
        let (rows, colors) = &mut *self.band.borrow_mut();
        if !rows.contains(&y) {
            let top = y - y % BLOCK_ROWS;
            *rows = top..top + self.renderer.band_rows().next_multiple_of(BLOCK_ROWS);
            // Only a cancel fails, and that stops the encoder at its next write.
            *colors = self.renderer.colors(rows.clone(), self.progress).unwrap_or_default();
        }
        let at = (y - rows.start) as usize * self.width() as usize + x as usize;
        image::Rgb(colors.get(at).copied().unwrap_or_default())
    }
}

struct UntilCancelled<'a, W> {
    out: W,
    progress: &'a Progress,
}

impl<W: Write> Write for UntilCancelled<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.progress.check().map_err(io::Error::other)?;
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
