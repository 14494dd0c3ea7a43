//! The parts of C's library that coursework leans on, for ports that must behave as the original.
//!
//! Rust has its own random numbers, parsing and formats, and each differs from C's in ways that
//! change a picture or a line of output. These give C's results, and are safe: where C would write
//! past a buffer or follow a null pointer, they say so on standard error and do what fits.
//!
//! ```
//! use fixedgl::c;
//!
//! let (mut count, mut radius) = (0, 0.0_f32);
//! c::sscanf("12, 0.1", "%d,%f").read(&mut count).read(&mut radius);
//! assert_eq!(format!("{} {}", c::fmt("%03d", count), c::g(radius * 3.0)), "012 0.3");
//! ```

mod cin;
mod file;
mod floats;
mod input;
mod numbers;
mod print;
mod random;
mod scanf;
#[cfg(any(feature = "window", feature = "images"))]
mod stb;
mod stdio;
mod strings;
mod target;
mod time;

pub use cin::{Cin, cin, getline, stream};
pub use file::{
    Bytes, EOF, File, SEEK_CUR, SEEK_END, SEEK_SET, fclose, feof, fflush, fgetc, fgets, fopen,
    fputc, fputs, fread, fseek, ftell, fwrite, getchar, rewind, stdin,
};
pub use print::{Printable, fmt, g};
pub use random::*;
pub use scanf::{Scanf, fscanf, scanf, sscanf};
#[cfg(any(feature = "window", feature = "images"))]
pub use stb::{stbi_load, stbi_set_flip_vertically_on_load};
pub use strings::{atof, atoi, byte, chars, strcat, strcmp, strcpy, text, truncated};
pub use target::{Target, TextTarget};
pub use time::{CLOCKS_PER_SEC, Tm, clock, localtime, sleep, ticks, time};

/// Tells of what C leaves undefined, with the line of the program that did it.
#[track_caller]
fn report(mistake: impl std::fmt::Display) {
    let place = std::panic::Location::caller();
    crate::messages::say_once(format!("{}:{}: {mistake}", place.file(), place.line()));
}
