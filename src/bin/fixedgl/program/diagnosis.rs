//! Reads a failed build's messages, and names its cause.

use super::compiler::Failure;
use super::remedy::Remedy;
use super::{BuildError, headers};
use crate::host;

const MOST_LINES: usize = 40;
const MOST_SYMBOLS: usize = 8;

/// Names that only the given kind of program uses, or their beginnings.
const UNSERVED: [(&str, &str); 4] = [
    (
        "glCreateShader glCreateProgram glShaderSource glCompileShader glLinkProgram glUseProgram \
         glUniform glGetUniform glVertexAttrib glGetAttribLocation GL_VERTEX_SHADER glGenProgramsARB \
         GL_FRAGMENT_SHADER glGetShader glAttachShader GLhandleARB",
        "this program uses shaders of its own. fixedgl is the fixed-function pipeline of \
         OpenGL 1.5: build the program against the system's OpenGL",
    ),
    (
        "WinMain HGLRC HDC HWND HINSTANCE WNDCLASS PIXELFORMATDESCRIPTOR CreateWindow RegisterClass \
         wglCreateContext wglMakeCurrent LRESULT",
        "this program opens its window through Win32. fixedgl serves GLUT programs: \
         replace the window code with glutCreateWindow and callbacks",
    ),
    (
        "glXCreateContext glXMakeCurrent glXChooseVisual auxInitWindow auxMainLoop glfwInit \
         glfwCreateWindow SDL_GL_",
        "this program opens its window without GLUT. fixedgl serves GLUT programs: \
         replace the window code with glutCreateWindow and callbacks",
    ),
    (
        "glColorTable glConvolution glSeparableFilter glHistogram glMinmax GL_COLOR_TABLE \
         GL_CONVOLUTION_ GL_SEPARABLE_2D GL_HISTOGRAM GL_MINMAX",
        "this program uses OpenGL's optional imaging subset, which fixedgl does not have",
    ),
];

/// The beginning of a header's name, and the library that it belongs to.
const LIBRARIES: [(&str, &str); 10] = [
    ("soil", "SOIL (Debian's libsoil-dev; then add -lSOIL)"),
    ("glm/", "GLM (Debian's libglm-dev)"),
    ("stb_", "stb (Debian's libstb-dev; then add -I/usr/include/stb)"),
    ("freeimage", "FreeImage (Debian's libfreeimage-dev; then add -lfreeimage)"),
    ("il/", "DevIL (Debian's libdevil-dev; then add -lIL)"),
    ("al/", "OpenAL (Debian's libopenal-dev; then add -lopenal)"),
    ("png.h", "libpng (Debian's libpng-dev; then add -lpng)"),
    ("jpeglib", "libjpeg (Debian's libjpeg-dev; then add -ljpeg)"),
    ("assimp/", "Assimp (Debian's libassimp-dev; then add -lassimp)"),
    ("eigen", "Eigen (Debian's libeigen3-dev; then add -I/usr/include/eigen3)"),
];
const OTHER_TOOLKITS: [&str; 7] = ["glfw", "gl/glfw", "sdl", "sfml/", "fl/", "qt", "gl/glx.h"];

/// What Unix's C library declares, and the author's did not.
const UNIX_NAMES: &str = "y0 y1 yn j0 j1 jn gamma index rindex random round trunc log2 exp2 exp10 \
    fmin fmax getline select link pause sleep pipe sync read write uint ulong ushort signgam drem \
    nan remainder finite significand alarm access nice";

pub fn rejected(cause: String) -> BuildError {
    BuildError::Rejected { compiler_output: String::new(), cause }
}

/// The cause of a failure that no other dialect would mend.
pub fn beyond_mending(failure: &Failure) -> Option<BuildError> {
    let errors = || {
        failure
            .errors()
            .filter_map(|line| line.split_once(": error").or(line.split_once(": fatal")))
    };
    let cause = errors().find_map(|(place, message)| {
        let cause = missing_header(message).or_else(|| unserved(words(message)))?;
        Some(format!("{place}: {cause}"))
    });
    cause.map(rejected)
}

/// The changes that may mend a failure.
pub fn remedies(failure: &Failure) -> Vec<Remedy> {
    let undeclared = failure.errors().filter_map(|line| {
        let (start, _) = line
            .split_once(" was not declared")
            .or(line.rsplit_once("'").filter(|_| line.contains("undeclared identifier")))?;
        words(start).filter(|word| !word.is_empty()).last()
    });
    let hoisted = undeclared.take(MOST_SYMBOLS).map(|name| Remedy::Hoist(name.into()));
    let late = failure.errors().filter_map(|line| {
        words(line.split_once("static declaration of ")?.1).find(|word| !word.is_empty())
    });
    let external = late.map(|name| Remedy::MakeExternal(name.into()));
    let exit =
        failure.errors().find(|line| line.contains("too few arguments")).map(|_| Remedy::ExitCode);
    let renamed = clashing_names(failure).into_iter().map(Remedy::Rename);
    renamed.chain(hoisted).chain(external).chain(exit).collect()
}

/// The program's own names that the system's headers, or ours, have taken.
fn clashing_names(failure: &Failure) -> Vec<String> {
    const CLASHES: [&str; 7] = [
        "redeclared",
        "redefinition",
        "conflicting",
        "ambiguating",
        "conflicts",
        "follows non-static",
        "ambiguous",
    ];
    let mut taken = [headers::MICROSOFT, "windows.h", "conio.h"].map(headers::names_in).concat();
    taken.extend(UNIX_NAMES.split_whitespace());
    let clashes = failure.errors().filter(|line| CLASHES.iter().any(|word| line.contains(word)));
    let messages = clashes.filter_map(|line| Some(line.split_once(": error")?.1));
    // On Windows a program keeps its own pointer to each function after GL 1.1.
    let is_taken = |name: &&str| taken.contains(name) || is_gl_name(name) && host::provides(name);
    messages.filter_map(|message| words(message).find(is_taken)).map(String::from).collect()
}

pub fn of_compiler(failure: Failure) -> BuildError {
    let later = failure
        .errors()
        .filter(|line| line.contains("declared"))
        .flat_map(words)
        .find(|word| word.starts_with("GL_") || is_gl_name(word) && !host::provides(word));
    let cause = match later {
        Some(name) => format!("the program does not compile: {}", not_in_gl(name)),
        None => "the program does not compile".into(),
    };
    BuildError::Rejected { compiler_output: first_lines(&failure), cause }
}

pub fn of_linker(failure: Failure) -> BuildError {
    let missing_library = [
        "cannot find -l",
        "library not found for -l",
        "unable to find library -l",
        "ld: library '",
    ]
    .into_iter()
    .find_map(|mark| failure.output.split_once(mark)?.1.split([':', '\n', '\'']).next());
    if let Some(name) = missing_library {
        return rejected(format!(
            "the library {name} (-l{name}) is not installed, or needs -L FOLDER"
        ));
    }
    let symbols = undefined_symbols(&failure);
    if let Some(cause) = unserved(symbols.iter().copied()) {
        return rejected(cause);
    }
    if let Some(name) = symbols.iter().find(|name| is_gl_name(name)) {
        return rejected(not_in_gl(name));
    }
    if symbols.is_empty() {
        // The rest lists the GL calls, which are not missing.
        let is_noise =
            |line: &&str| line.contains("undefined reference") || line.contains("in function");
        let lines = failure.output.lines().filter(|line| !is_noise(line)).take(MOST_LINES);
        let compiler_output = lines.flat_map(|line| [line, "\n"]).collect();
        return BuildError::Rejected { compiler_output, cause: "the program does not link".into() };
    }
    let more = symbols.len().saturating_sub(MOST_SYMBOLS);
    let more = if more > 0 { format!(" and {more} more") } else { String::new() };
    rejected(format!(
        "the program uses {}{more}, which none of its sources defines: \
         name all its files or its folder, or add a library with -l",
        symbols[..symbols.len().min(MOST_SYMBOLS)].join(", ")
    ))
}

/// What the linker could not find, and the host does not have either.
pub fn undefined_symbols(failure: &Failure) -> Vec<&str> {
    let mut symbols = Vec::new();
    for line in failure.output.lines() {
        let between =
            |start, end| line.split_once(start).and_then(|(_, rest)| rest.split(end).next());
        let symbol = between("undefined reference to `", '\'')
            .or_else(|| between("undefined reference to '", '\''))
            .or_else(|| between("undefined symbol: ", '\n'))
            .or_else(|| between("unresolved external symbol ", ' '))
            .or_else(|| line.trim().strip_suffix("\", referenced from:"))
            .map(|name| {
                name.trim_start_matches("\"_").trim_start_matches('"').trim_start_matches("__imp_")
            });
        symbols.extend(symbol.filter(|name| !symbols.contains(name) && !host::provides(name)));
    }
    symbols
}

fn unserved<'a>(mut names: impl Iterator<Item = &'a str>) -> Option<String> {
    names.find_map(|name| {
        let is_used = |marks: &str| marks.split_whitespace().any(|mark| name.starts_with(mark));
        let (_, cause) = UNSERVED.iter().find(|(marks, _)| is_used(marks))?;
        Some(format!("{name}: {cause}"))
    })
}

fn missing_header(message: &str) -> Option<String> {
    let (start, _) =
        [": No such file", "' file not found"].iter().find_map(|end| message.split_once(end))?;
    let header = start.rsplit(": ").next()?.trim_matches('\'');
    let name = header.to_lowercase();
    Some(if OTHER_TOOLKITS.iter().any(|start| name.starts_with(start)) {
        format!("{header}: {}", UNSERVED[2].1)
    } else if let Some((_, library)) = LIBRARIES.iter().find(|(start, _)| name.starts_with(start)) {
        format!("{header} belongs to a library that is not installed: {library}")
    } else {
        format!(
            "{header} was not found: it is missing from the program's files, \
             or belongs to a library that is not installed (-I adds a folder to look in)"
        )
    })
}

fn not_in_gl(name: &str) -> String {
    let wanted = ["glMultMatrix", "glLoadMatrix", "glTranslate", "glRotate", "glScale"];
    if wanted.contains(&name) {
        format!("there is no {name}: it is {name}f or {name}d")
    } else {
        format!("{name} is not declared here, or is not in OpenGL 1.5, GLU or GLUT")
    }
}

fn is_gl_name(word: &str) -> bool {
    let rest = ["glut", "glu", "gl"].iter().find_map(|prefix| word.strip_prefix(prefix));
    rest.is_some_and(|rest| rest.starts_with(char::is_uppercase))
}

/// The words of a message, up to the compiler's guess at what was meant.
fn words(message: &str) -> impl Iterator<Item = &str> {
    let message = message.split("did you mean").next().unwrap_or(message);
    message.split(|c: char| !c.is_alphanumeric() && c != '_')
}

fn first_lines(failure: &Failure) -> String {
    let lines = || failure.output.lines();
    let mut text: String = lines().take(MOST_LINES).flat_map(|line| [line, "\n"]).collect();
    if lines().count() > MOST_LINES {
        text += &format!("... and {} more lines\n", lines().count() - MOST_LINES);
    }
    text
}
