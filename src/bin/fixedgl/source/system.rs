//! What the compiler and the system's headers define, as far as it decides a branch or a parse.
//! Our own headers are read for their macros, so only their types are listed.

use std::collections::HashSet;
use std::path::Path;
use std::sync::LazyLock;

/// Headers, and the macros that each of them defines: `NAME`, or `NAME=VALUE` where `#if` can use
/// the value. `*` is any header of the C or C++ library.
const MACROS: [(&str, &str); 14] = [
    ("*", "NULL"),
    (
        "math.h cmath tgmath.h complex random valarray bits/stdc++.h",
        "M_E M_LOG2E M_LOG10E M_LN2 M_LN10 M_PI M_PI_2 M_PI_4 M_1_PI M_2_PI M_2_SQRTPI M_SQRT2 \
         M_SQRT1_2 HUGE_VAL INFINITY NAN",
    ),
    (
        "stdlib.h cstdlib cmath algorithm string iostream fstream sstream iomanip bits/stdc++.h",
        "RAND_MAX=2147483647 EXIT_SUCCESS=0 EXIT_FAILURE=1",
    ),
    (
        "stdio.h cstdio string iostream fstream sstream iomanip bits/stdc++.h",
        "EOF=-1 BUFSIZ SEEK_SET=0 SEEK_CUR=1 SEEK_END=2 FILENAME_MAX stdin stdout stderr",
    ),
    (
        "limits.h climits bits/stdc++.h",
        "CHAR_BIT=8 CHAR_MIN=-128 CHAR_MAX=127 UCHAR_MAX=255 SHRT_MIN=-32768 SHRT_MAX=32767 \
         USHRT_MAX=65535 INT_MIN=-2147483648 INT_MAX=2147483647 UINT_MAX=4294967295U LONG_MIN \
         LONG_MAX=__LONG_MAX__ ULONG_MAX=(__LONG_MAX__*2UL+1) LLONG_MAX PATH_MAX",
    ),
    (
        "float.h cfloat bits/stdc++.h",
        "FLT_MIN FLT_MAX FLT_EPSILON DBL_MIN DBL_MAX DBL_EPSILON FLT_DIG=6 DBL_DIG=15",
    ),
    ("stdint.h cstdint inttypes.h", "INT32_MAX=2147483647 UINT32_MAX=4294967295U SIZE_MAX"),
    ("time.h ctime bits/stdc++.h", "CLOCKS_PER_SEC CLOCK_MONOTONIC CLOCK_REALTIME"),
    ("assert.h cassert bits/stdc++.h", "assert"),
    ("stdbool.h", "bool true=1 false=0 __bool_true_false_are_defined=1"),
    ("stdarg.h cstdarg", "va_start va_arg va_end va_copy"),
    ("stddef.h cstddef", "offsetof"),
    ("errno.h cerrno", "errno EDOM ERANGE ENOENT EINVAL"),
    ("unistd.h", "STDIN_FILENO=0 STDOUT_FILENO=1 STDERR_FILENO=2 _POSIX_VERSION=200809L"),
];

/// The compiler's own macros, each with whether this machine has it.
const PREDEFINED: [(bool, &str); 13] = [
    (true, "__STDC__=1 __STDC_HOSTED__=1 _USE_MATH_DEFINES=1 __FILE__ __LINE__ __DATE__ __TIME__"),
    (true, "__has_include __ORDER_LITTLE_ENDIAN__=1234 __ORDER_BIG_ENDIAN__=4321"),
    (cfg!(target_endian = "little"), "__BYTE_ORDER__=1234"),
    (cfg!(target_os = "linux"), "__linux__=1 __linux=1 linux=1 __gnu_linux__=1 __ELF__=1"),
    (cfg!(all(unix, not(target_vendor = "apple"))), "__unix__=1 __unix=1 unix=1"),
    (cfg!(target_vendor = "apple"), "__APPLE__=1 __MACH__=1 __APPLE_CC__=6000 __clang__=1"),
    (cfg!(windows), "_WIN32=1 _WIN64=1 __LONG_MAX__=2147483647L"),
    (cfg!(all(windows, target_env = "gnu")), "WIN32=1 __WIN32__=1 __MINGW32__=1"),
    (cfg!(target_env = "msvc"), "_MSC_VER=1930"),
    (cfg!(not(target_env = "msvc")), "__GNUC__=12 __GNUC_MINOR__=0"),
    (cfg!(all(unix, target_pointer_width = "64")), "__LP64__=1 __LONG_MAX__=9223372036854775807L"),
    (cfg!(target_arch = "x86_64"), "__x86_64__=1 __amd64__=1"),
    (cfg!(target_arch = "aarch64"), "__aarch64__=1"),
];

/// The macros of our headers that are only another spelling, and so are expanded.
const SPELLINGS: &str = "_T TEXT _tmain _tprintf __int64 errno_t _snprintf _strdup _stricmp \
    _strnicmp fprintf_s printf_s";

const TYPES: &str = "GLenum GLboolean GLbitfield GLvoid GLchar GLbyte GLshort GLint GLubyte GLushort \
    GLuint GLsizei GLfloat GLclampf GLdouble GLclampd GLintptr GLsizeiptr GLintptrARB GLsizeiptrARB \
    GLUnurbs GLUnurbsObj GLUquadric GLUquadricObj GLUtesselator GLUtesselatorObj GLUtriangulatorObj \
    _GLUfuncptr GLUTproc AUX_RGBImageRec \
    BOOL INT UINT CHAR LPSTR LPCSTR LPCTSTR BYTE UCHAR byte WCHAR LPWSTR LPCWSTR SHORT WORD USHORT \
    DWORD ULONG LONG LONGLONG FLOAT VOID LPVOID HANDLE LARGE_INTEGER BITMAPFILEHEADER RGBQUAD \
    BITMAPINFOHEADER RGBTRIPLE BITMAPINFO TCHAR _TCHAR \
    size_t ssize_t ptrdiff_t wchar_t char16_t char32_t time_t clock_t FILE fpos_t va_list div_t \
    ldiv_t off_t pid_t useconds_t jmp_buf float_t double_t int8_t int16_t int32_t int64_t uint8_t \
    uint16_t uint32_t uint64_t intptr_t uintptr_t intmax_t uintmax_t uint ushort ulong u_char \
    u_short u_int u_long pthread_t pthread_mutex_t";
const CPP_TYPES: &str = "string wstring string_view istream ostream iostream ifstream ofstream \
    fstream stringstream istringstream ostringstream streamsize streampos streamoff exception \
    runtime_error logic_error out_of_range invalid_argument bad_alloc mt19937 mt19937_64 \
    random_device default_random_engine thread mutex nullptr_t tm timeval timespec";
const TEMPLATES: &str = "vector list deque queue priority_queue stack set multiset map multimap \
    unordered_map unordered_set forward_list array pair tuple complex valarray bitset function \
    unique_ptr shared_ptr weak_ptr optional initializer_list numeric_limits less greater atomic \
    uniform_int_distribution uniform_real_distribution normal_distribution duration time_point \
    basic_string istream_iterator ostream_iterator istreambuf_iterator lock_guard unique_lock";
/// What follows `::` in the name of a container's type.
const MEMBER_TYPES: &str = "iterator const_iterator reverse_iterator const_reverse_iterator \
    size_type value_type difference_type pos_type time_point";

/// Libraries that come as a file or two beside a program, by their names without a suffix.
const VENDORED: &str = "tiny_obj_loader tiny_gltf lodepng miniaudio dr_wav dr_mp3 dr_flac cimg \
    glad khrplatform glfw3 soil soil2 freeimage irrklang wglew glxew wglext";

type Set = LazyLock<HashSet<&'static str>>;

/// Defines `fn $test(name)`, which says whether `name` is among the words of `$list`.
macro_rules! word_test {
    ($($test:ident: $list:ident),*) => {$(
        pub fn $test(name: &str) -> bool {
            static SET: Set = LazyLock::new(|| $list.split_whitespace().collect());
            SET.contains(name)
        }
    )*};
}

word_test!(is_spelling: SPELLINGS, is_c_type: TYPES, is_cpp_type: CPP_TYPES);
word_test!(is_template: TEMPLATES, is_member_type: MEMBER_TYPES);

/// The macros that a header of the system defines, as `NAME` or `NAME=VALUE`.
pub fn macros_of(header: &str) -> impl Iterator<Item = &'static str> {
    let has = |headers: &str| headers.split(' ').any(|name| name == header || name == "*");
    let rows: Vec<_> = MACROS.iter().filter(|(headers, _)| has(headers)).collect();
    rows.into_iter().flat_map(|(_, macros)| macros.split_whitespace())
}

pub fn predefined(is_cpp: bool) -> impl Iterator<Item = &'static str> {
    let language = if is_cpp { "__cplusplus=201703L" } else { "__STDC_VERSION__=201112L" };
    let rows = PREDEFINED.iter().filter(|(is_here, _)| *is_here);
    rows.flat_map(|(_, macros)| macros.split(' ')).chain([language])
}

/// Whether a file is a well-known library's, which is named and not parsed.
pub fn is_vendored(path: &Path) -> bool {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    stem.starts_with("stb_") || VENDORED.split_whitespace().any(|name| name == stem)
}

/// Whether a word has no bearing on what a program computes.
pub fn vanishes(word: &str, is_cpp: bool) -> bool {
    match word {
        "CALLBACK" | "APIENTRY" | "WINAPI" | "GLAPIENTRY" | "__cdecl" | "__stdcall" => true,
        "inline" | "__inline" | "__inline__" | "__forceinline" | "_Noreturn" => true,
        "register" | "volatile" | "__restrict" | "__restrict__" | "__extension__" => true,
        // Only a class with a base could override, and that is unsupported.
        "explicit" | "mutable" | "virtual" => is_cpp,
        "restrict" => !is_cpp,
        _ => false,
    }
}

/// The operator for which C++, and C with `iso646.h`, has this word.
pub fn operator_named(word: &str) -> Option<&'static str> {
    Some(match word {
        "and" => "&&",
        "or" => "||",
        "not" => "!",
        "not_eq" => "!=",
        "xor" => "^",
        "bitand" => "&",
        "bitor" => "|",
        "compl" => "~",
        "and_eq" => "&=",
        "or_eq" => "|=",
        "xor_eq" => "^=",
        _ => return None,
    })
}
