//! Compares the pictures of two programs, and shows them side by side.

use fixedgl::testing::Image;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

/// Of 255 levels in a channel.
const TOLERANCE: u8 = 8;
/// Where matrices differ by rounding, surfaces that nearly coincide may trade this part of all pixels.
const PART_FOR_ROUNDING: f64 = 5e-4;

/// How the submission's pictures differ from the reference's, if they do.
pub fn difference([ours, theirs]: [&[Image]; 2], matrices_are_exact: bool) -> Option<String> {
    if ours.len() != theirs.len() {
        return Some(format!(
            "it shows {} windows, and the reference {}",
            ours.len(),
            theirs.len()
        ));
    }
    ours.iter().zip(theirs).find_map(|(ours, theirs)| {
        let [a, b] = [ours, theirs].map(|image| format!("{} x {}", image.width(), image.height()));
        if a != b {
            return Some(format!("the window is {a}, and should be {b}"));
        }
        let all = ours.pixels().len();
        let places = (0..ours.height()).flat_map(|y| (0..ours.width()).map(move |x| (x, y)));
        let count = places.filter(|&(x, y)| differ_at(ours, theirs, x, y)).count();
        let allowed = if matrices_are_exact { 0.0 } else { PART_FOR_ROUNDING * all as f64 };
        (count as f64 > allowed).then(|| format!("the pictures differ in {count} of {all} pixels"))
    })
}

/// An edge may lie one pixel to a side.
fn differ_at(ours: &Image, theirs: &Image, x: u32, y: u32) -> bool {
    let is_close =
        |a: [u8; 4], b: [u8; 4]| (0..3).all(|channel| a[channel].abs_diff(b[channel]) <= TOLERANCE);
    let is_near = |color: Option<[u8; 4]>, other: &Image| {
        let mut around =
            (0..9).map(|n| other.get((x + n % 3).wrapping_sub(1), (y + n / 3).wrapping_sub(1)));
        around.any(|pixel| pixel.zip(color).is_some_and(|(a, b)| is_close(a, b)))
    };
    let (a, b) = (ours.get(x, y), theirs.get(x, y));
    a != b && !(is_near(a, theirs) && is_near(b, ours))
}

/// The folder for the side-by-side pictures. A temporary one is made for the first, and stays.
pub struct Gallery(Mutex<Option<PathBuf>>);

impl Gallery {
    pub fn new(folder: Option<&Path>) -> Result<Self, String> {
        if let Some(folder) = folder {
            fs::create_dir_all(folder)
                .map_err(|error| format!("cannot make {}: {error}", folder.display()))?;
        }
        Ok(Self(Mutex::new(folder.map(Into::into))))
    }

    fn folder(&self) -> std::io::Result<PathBuf> {
        let mut folder = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        Ok(match &*folder {
            Some(folder) => folder.clone(),
            None => folder
                .insert(tempfile::Builder::new().prefix("fixedgl-check-").tempdir()?.keep())
                .clone(),
        })
    }

    pub fn add_to(&self, finding: &mut super::report::Finding, ours: &[Image], theirs: &[Image]) {
        match self.hang(&finding.name, ours, theirs) {
            Ok(picture) => finding.picture = picture,
            Err(error) => finding.details += &format!("\nno picture: {error}"),
        }
    }

    /// Saves the first pair of pictures that differ, with a third that has those pixels in red.
    pub fn hang(
        &self,
        name: &str,
        ours: &[Image],
        theirs: &[Image],
    ) -> Result<Option<PathBuf>, Box<dyn Error>> {
        let mut pairs = ours.iter().zip(theirs);
        let first = pairs.clone().next();
        let Some((ours, theirs)) = pairs.find(|(ours, theirs)| ours != theirs).or(first) else {
            return Ok(None);
        };
        let mut file = Path::new(name).file_name().unwrap_or("submission".as_ref()).to_owned();
        file.push(".png");
        let path = self.folder()?.join(file);
        ours.beside(theirs).beside(ours.compare(theirs, TOLERANCE).picture()).save(&path)?;
        Ok(Some(path))
    }
}
