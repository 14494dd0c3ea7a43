#!/usr/bin/env python3
"""Rewrites the glyphs and control points under src/glut from Debian's freeglut source package.

usage: tools/extract-glut-data.py FREEGLUT_SOURCE

FREEGLUT_SOURCE is the folder that `apt-get source freeglut` unpacks; only numbers are read from
it.
"""

import re
import sys
from pathlib import Path

GLUT = Path(__file__).resolve().parent.parent / "src" / "glut"

BITMAP_FONTS = {
    "fixed-8x13": "Fixed8x13",
    "fixed-9x15": "Fixed9x15",
    "helvetica-10": "Helvetica10",
    "helvetica-12": "Helvetica12",
    "helvetica-18": "Helvetica18",
    "times-10": "TimesRoman10",
    "times-24": "TimesRoman24",
}


def numbers(text: str) -> list[str]:
    text = re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)
    return [f"{float(n):.9g}" for n in re.findall(r"-?[\d.]+(?:e-?\d+)?", text)]


def array(source: str, name: str) -> list[str]:
    """The numbers that initialise a C array."""
    return numbers(re.findall(rf"\b{name}\[[^=;]*=(.*?);", source, flags=re.DOTALL)[0])


def bitmap_font(source: str, name: str) -> bytes:
    """Height and descent, then 256 times: a width, and the cell's rows from the bottom."""
    values = list(re.findall(rf"(\d+), {name}_Character_Map, 0, (\d+)", source)[0])
    table = re.findall(rf"{name}_Character_Map\[\] = (.*?);", source, flags=re.DOTALL)[0]
    for glyph in re.findall(r"\w+_Character_\d+", table)[:256]:
        values += array(source, glyph)
    return bytes(int(value) for value in values)


def stroke_font(source: str) -> str:
    """One character a line: its code and advance, then each stroke's x y pairs after a bar."""
    lines = []
    for name, code, advance, count in re.findall(r"(\w+_ch(\d+)) = \{([\d.]+)f,(\d+),", source):
        strokes = [" ".join(array(source, f"{name}st{n}")) for n in range(int(count))]
        lines.append("|".join([f"{code} {advance}", *strokes]) + "\n")
    return "".join(lines)


def patches(source: str, name: str) -> str:
    """One bicubic patch a line: x y z of its sixteen control points."""
    points = array(source, f"cpdata_{name}")
    indices = [int(index) for index in array(source, f"patchdata_{name}")]
    corners = [" ".join(points[3 * index : 3 * index + 3]) for index in indices]
    return "".join(" ".join(corners[at : at + 16]) + "\n" for at in range(0, len(corners), 16))


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    freeglut = Path(sys.argv[1]) / "src"
    source = (freeglut / "fg_font_data.c").read_text()
    for name, theirs in BITMAP_FONTS.items():
        (GLUT / f"fonts/data/{name}.glyphs").write_bytes(bitmap_font(source, theirs))
    for name in ("roman", "mono-roman"):
        source = (freeglut / f"fg_stroke_{name.replace('-', '_')}.c").read_text()
        (GLUT / f"fonts/data/{name}.strokes").write_text(stroke_font(source))
    source = (freeglut / "fg_teapot_data.h").read_text()
    for name in ("teapot", "teacup", "teaspoon"):
        (GLUT / f"shapes/data/{name}.patches").write_text(patches(source, name))


if __name__ == "__main__":
    main()
