//! However a source was saved, it is the same program.

use crate::support::*;
use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

/// The comment's next line must not be lost, and the header is saved as the source is.
fn run_saved(comment: &str, string: &str, save: impl Fn(&str) -> Vec<u8>) -> String {
    let folder = Folder::with(&[]);
    let main = format!(
        "#include \"own.h\"\nint main() {{\n// {comment}\nn++;\nprintf(\"%d {string}\", \\\nn);\n}}\n"
    );
    folder.write("lab.c", save(&main));
    folder.write("own.h", save(&format!("#include <stdio.h>\n// {comment}\nint n = 1;")));
    folder.fixedgl(&["run", "lab.c"]).output()
}

#[test]
fn unicode_in_every_form() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"));
    type Save<'a> = &'a dyn Fn(&str) -> Vec<u8>;
    let forms: [Save; 8] = [
        &|text| [b"/* \xE9 */", text.as_bytes()].concat(),
        &|text| marked(text).into(),
        &|text| utf16(&marked(text), u16::to_le_bytes),
        &|text| utf16(&marked(text), u16::to_be_bytes),
        &|text| utf16(text, u16::to_le_bytes),
        &|text| marked(text).chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        &|text| (text.replace('\n', "\r") + "\u{1a}").into(),
        &|text| text.replace("int ", "int\u{a0}").into(),
    ];
    for save in forms {
        assert_eq!(run_saved("表", "é表", save), "2 é表");
    }
}

#[test]
fn legacy_code_pages() {
    for (encoding, text) in [
        (SHIFT_JIS, "画面に立方体を表示する機能"),
        (GBK, "在窗口中绘制一个旋转的立方体"),
        (BIG5, "在視窗中繪製一個旋轉的立方體成功"),
        (EUC_KR, "화면에 정육면체를 그린다"),
        (WINDOWS_1250, "Narysuj sześcian i obróć kamerę"),
        (WINDOWS_1251, "Рисуем куб и поворачиваем камеру"),
        (WINDOWS_1252, "Posição da câmera e rotação"),
    ] {
        assert_eq!(
            run_saved(text, text, |text| encoding.encode(text).0.into()),
            format!("2 {text}")
        );
    }
}

#[test]
fn one_character_that_ends_in_a_backslash_is_no_continuation() {
    for (encoding, comment) in
        [(SHIFT_JIS, "表"), (SHIFT_JIS, "ソ"), (SHIFT_JIS, "能"), (BIG5, "功")]
    {
        assert_eq!(encoding.encode(comment).0.last(), Some(&b'\\'));
        assert_eq!(run_saved(comment, "", |text| encoding.encode(text).0.into()), "2 ");
    }
}

#[test]
fn a_latin_character_constant_is_one_byte() {
    let text = "#include <stdio.h>\nint main() { printf(\"%d\", (unsigned char)'ç'); }";
    assert_eq!(run_file("lab.c", text).output(), "231");
}
