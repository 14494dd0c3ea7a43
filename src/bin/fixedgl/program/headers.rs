//! The headers that the command carries, and the other names that programs know them by.

use std::path::Path;
use std::{fs, io};

macro_rules! embed {
    ($folder:literal: $($name:literal),*) => {
        &[$(($name, include_str!(concat!($folder, $name)))),*]
    };
}

type Files = &'static [(&'static str, &'static str)];

const LIBRARY: Files = include!(concat!(env!("OUT_DIR"), "/headers.rs"));
const EVERY_SYSTEM: Files = embed!("headers/": "GL/glew.h", "GL/glaux.h", "fixedgl-iostream.h", "fixedgl-lenient.h", "fixedgl-nothing.h", "fixedgl-stdafx.h");
/// Windows has the real ones.
const FROM_WINDOWS: Files = if cfg!(windows) { &[] } else { WINDOWS };
const WINDOWS: Files = embed!("headers/": "windows.h", "conio.h", "tchar.h", "fixedgl-microsoft.h");

/// The folder for `-I`, below the one that [`write`] was given.
pub const FOLDER: &str = "include";
/// What a program may use without including it, because its author's headers brought it along.
pub const LENIENT: &str = "fixedgl-lenient.h";
/// Microsoft's additions to the C library.
pub const MICROSOFT: &str = "fixedgl-microsoft.h";
const NOTHING: &str = "fixedgl-nothing.h";

const STANDARD: &str = "algorithm array assert.h cassert cctype cfloat climits cmath cstdio cstdlib \
    cstring ctime ctype.h errno.h fcntl.h float.h fstream iomanip iostream limits limits.h list \
    locale.h map math.h memory memory.h queue set signal.h sstream stack stdarg.h stdbool.h \
    stddef.h stdint.h stdio.h stdlib.h string string.h sys/stat.h sys/time.h sys/timeb.h \
    sys/types.h time.h unistd.h vector windows.h conio.h tchar.h";

pub fn write(build_folder: &Path) -> io::Result<()> {
    let folder = build_folder.join(FOLDER);
    fs::create_dir_all(folder.join("GL"))?;
    fs::create_dir_all(folder.join("fixedgl"))?;
    let mut files = [LIBRARY, EVERY_SYSTEM, FROM_WINDOWS].into_iter().flatten();
    files.try_for_each(|(name, text)| fs::write(folder.join(name), text))
}

/// The text of one of our headers.
pub fn text(name: &str) -> Option<&'static str> {
    let mut files = [LIBRARY, EVERY_SYSTEM, WINDOWS].into_iter().flatten();
    files.find(|(other, _)| *other == name).map(|(_, text)| *text)
}

/// Our header for one of GL's, wherever the program looks for it. `local` is the user's file of
/// that name: an old copy of `glut.h` gives way to ours, but a `GL.h` of their own does not.
pub fn graphics(name: &str, local: Option<&Path>) -> Option<&'static str> {
    let name = name.to_lowercase();
    let (folder, file) = name.rsplit_once('/').unwrap_or(("", &name));
    let (ours, mark) = match file {
        // FLTK's and Qt's are different libraries.
        _ if folder.ends_with("fl") || folder.starts_with("qt") => return None,
        "gl.h" | "opengl.h" => ("GL/gl.h", "GL_ACCUM_RED_BITS"),
        "glext.h" => ("GL/glext.h", "GL_ARB_multitexture"),
        "glu.h" => ("GL/glu.h", "GLU_SILHOUETTE"),
        "glut.h" | "freeglut.h" | "freeglut_std.h" | "freeglut_ext.h" | "openglut.h" => {
            ("GL/freeglut.h", "GLUT_H")
        }
        "glew.h" | "glee.h" => ("GL/glew.h", "GL_ARB_multitexture"),
        "glaux.h" => ("GL/glaux.h", "AUX_RGBImageRec"),
        _ => return None,
    };
    let is_copy = |path| {
        let text = super::decode(&fs::read(path).unwrap_or_default()).to_uppercase();
        [mark, "FREEGLUT_", "GLUT_API_VERSION"]
            .iter()
            .any(|mark| text.contains(&mark.to_uppercase()))
    };
    local.is_none_or(is_copy).then_some(ours)
}

/// The right name for a header of the system or of the language, if `name` is one.
pub fn standard(name: &str) -> Option<String> {
    let name = name.to_lowercase();
    let right = match name.as_str() {
        // Visual Studio's precompiled headers, which often were not handed in.
        "stdafx.h" | "pch.h" => "fixedgl-stdafx.h",
        "iostream.h" | "fstream.h" | "iomanip.h" => "fixedgl-iostream.h",
        "mem.h" => "string.h",
        "malloc.h" if cfg!(target_vendor = "apple") => "stdlib.h",
        "targetver.h" => NOTHING,
        "sdkddkver.h" | "crtdbg.h" | "dos.h" if !cfg!(windows) => NOTHING,
        "mmsystem.h" | "windef.h" | "winbase.h" | "wingdi.h" | "winuser.h" if !cfg!(windows) => {
            "windows.h"
        }
        "io.h" | "direct.h" | "process.h" if !cfg!(windows) => "unistd.h",
        other => STANDARD.split_whitespace().find(|known| *known == other)?,
    };
    Some(right.to_owned())
}

/// The macros, functions and plain types that one of our headers defines.
pub fn names_in(header: &str) -> Vec<&'static str> {
    let text = FROM_WINDOWS.iter().find(|(name, _)| *name == header).map_or("", |(_, text)| text);
    let last_word = |text: &'static str| text.rsplit([' ', '*']).next();
    let mut names = Vec::new();
    for (keyword, rest) in text.lines().filter_map(|line| line.split_once(' ')) {
        match (keyword, rest.strip_suffix(';')) {
            ("#define", _) => names.extend(rest.split([' ', '(']).next()),
            ("static", _) => names.extend(rest.split('(').next().and_then(last_word)),
            ("typedef", Some(types)) => names.extend(types.split(',').filter_map(last_word)),
            _ => {}
        }
    }
    names
}
