//! `Image::load`, on files that are written here by their formats' specifications.

use fixedgl::Image;

const RED: [u8; 4] = [255, 0, 0, 255];
const GREEN: [u8; 4] = [0, 255, 0, 255];
const BLUE: [u8; 4] = [0, 0, 255, 255];
const GREY: [u8; 4] = [9, 9, 9, 255];

/// Red and green above blue and grey.
fn expected() -> Image {
    Image::new(2, 2, vec![BLUE, GREY, RED, GREEN]).unwrap()
}

/// The suffix is always wrong.
fn load(bytes: &[u8]) -> Result<Image, String> {
    let file = tempfile::NamedTempFile::with_suffix(".png").unwrap();
    std::fs::write(&file, bytes).unwrap();
    Image::load(&file).map_err(|error| error.to_string())
}

const TOP_BGR: &[u8] = &[0, 0, 255, 0, 255, 0];
const BOTTOM_BGR: &[u8] = &[255, 0, 0, 9, 9, 9];

fn bmp(width: i32, height: i32, rows: [&[u8]; 2]) -> Vec<u8> {
    let header =
        [70, 0, 54, 40, width, height, 24 << 16 | 1, 0, 16, 0, 0, 0, 0].map(i32::to_le_bytes);
    [b"BM", header.as_flattened(), rows[0], &[0; 2], rows[1], &[0; 2]].concat()
}

#[test]
fn bytes_come_with_either_row_first() {
    assert_eq!(expected().to_rgb(), [0, 0, 255, 9, 9, 9, 255, 0, 0, 0, 255, 0]);
    assert_eq!(expected().flipped().to_rgba(), [RED, GREEN, BLUE, GREY].concat());
}

#[test]
fn stbi_load_gives_the_rows_and_channels_that_are_asked_for() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("four.png");
    let load = |wanted| {
        let [mut width, mut height, mut channels] = [0; 3];
        let path = path.to_str().unwrap();
        let bytes = fixedgl::c::stbi_load(path, &mut width, &mut height, &mut channels, wanted);
        (bytes, [width, height, channels])
    };
    assert_eq!(load(0), (vec![], [0; 3]));
    expected().save(&path).unwrap();
    assert_eq!(load(0), (vec![255, 0, 0, 0, 255, 0, 0, 0, 255, 9, 9, 9], [2, 2, 3]));
    assert_eq!(load(1).0, [76, 149, 28, 9]);
    assert_eq!(load(5), (vec![], [0; 3]));
    fixedgl::c::stbi_set_flip_vertically_on_load(true);
    assert_eq!(load(4), ([BLUE, GREY, RED, GREEN].concat(), [2, 2, 3]));
}

#[test]
fn a_file_that_is_no_picture_is_named_as_that() {
    assert!(load(b"").unwrap_err().contains("the file is empty"));
    assert!(load(b"GIF89a and so on, for a while").unwrap_err().contains("is not PNG, BMP"));
}

#[test]
#[cfg(not(feature = "images"))]
fn without_the_feature_the_error_names_it() {
    let error = load(&bmp(2, 2, [BOTTOM_BGR, TOP_BGR])).unwrap_err();
    assert!(error.contains("a BMP file needs fixedgl's feature `images`"), "{error}");
}

#[cfg(feature = "images")]
mod with_the_feature {
    use super::*;
    use crate::support::Random;

    fn tga(kind: u8, origin: u8, data: &[&[u8]]) -> Vec<u8> {
        [&[0, 0, kind, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 2, 0, 24, origin], &*data.concat()].concat()
    }

    /// Two flat blocks of 8 x 8, the upper at 128 + 64 and the lower at 128 - 64.
    fn jpeg() -> Vec<u8> {
        let segment =
            |marker, data: &[u8]| [&[0xff, marker, 0, data.len() as u8 + 2], data].concat();
        let table = |class, counts: [u8; 2], symbols: &[u8]| {
            segment(0xc4, &[&[class][..], &counts, &[0; 14], symbols].concat())
        };
        let parts = [
            vec![0xff, 0xd8],
            segment(0xdb, &[&[0][..], &[8; 64]].concat()),
            segment(0xc0, &[8, 0, 16, 0, 8, 1, 1, 0x11, 0]),
            table(0x00, [0, 2], &[7, 8]),
            table(0x10, [1, 0], &[0]),
            segment(0xda, &[1, 1, 0, 0, 63, 0]),
            // 00 1000000 0: +64, and the block's end. 01 01111111 0: -128, and the block's end.
            vec![0b0010_0000, 0b0001_0111, 0b1111_0111, 0xff, 0xd9],
        ];
        parts.concat()
    }

    fn lossless() -> [Vec<u8>; 7] {
        [
            bmp(2, 2, [BOTTOM_BGR, TOP_BGR]),
            bmp(2, -2, [TOP_BGR, BOTTOM_BGR]),
            tga(2, 0, &[BOTTOM_BGR, TOP_BGR]),
            tga(2, 0x20, &[TOP_BGR, BOTTOM_BGR]),
            tga(10, 0, &[&[1], BOTTOM_BGR, &[1], TOP_BGR]),
            b"P6 2 2 255\n\xff\0\0\0\xff\0\0\0\xff\x09\x09\x09".to_vec(),
            b"P3\r\n# made by hand\r\n2 2\r\n255\r\n255 0 0  0 255 0\r\n0 0 255  9 9 9".to_vec(),
        ]
    }

    #[test]
    fn every_format_has_its_bottom_row_first() {
        for bytes in lossless() {
            assert_eq!(load(&bytes).unwrap().pixels(), expected().pixels(), "{bytes:?}");
        }
        let halves =
            Image::from_fn(
                8,
                16,
                |_, y| if y < 8 { [64, 64, 64, 255] } else { [192, 192, 192, 255] },
            );
        assert!(load(&jpeg()).unwrap().compare(&halves, 1).matches());
    }

    #[test]
    fn a_size_past_the_limit_is_refused() {
        let bmp = bmp(30_000, 30_000, [TOP_BGR; 2]);
        for bytes in [&bmp[..], b"P6 30000 30000 255\n"] {
            assert!(load(bytes).unwrap_err().contains("30000 x 30000 pixels are too many"));
        }
    }

    #[test]
    fn a_damaged_file_makes_no_panic() {
        for bytes in lossless() {
            assert!(load(&bytes[..bytes.len() - 4]).is_err(), "{bytes:?}");
        }
        let mut random = Random(8);
        for original in lossless().into_iter().chain([jpeg()]) {
            for _ in 0..300 {
                let mut bytes = original.clone();
                bytes[random.below(original.len())] = random.bits() as u8;
                match load(&bytes) {
                    Ok(image) => {
                        assert_eq!(image.pixels().len() as u32, image.width() * image.height())
                    }
                    Err(error) => assert!(error.starts_with("cannot read the picture")),
                }
            }
        }
    }
}
