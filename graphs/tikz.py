"""Scenes as TikZ pictures. Every coordinate is a length on the page, so that none is too large for TeX."""

from __future__ import annotations

import math
import textwrap
import unicodedata
from collections.abc import Iterator, Sequence
from typing import BinaryIO

from algcurves.drawing import style
from algcurves.drawing.content import Scene
from algcurves.drawing.window import Ruler, Spot
from algcurves.runtime.job import track

_CENTIMETRES = 8
_SPECIAL = {
    **{character: "\\" + character for character in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\symbol{34}}",
    "`": r"\texttt{\symbol{18}}",
    "-": "{-}",
}
_GREEK_NAMES = """alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma sigma tau
upsilon varphi chi psi omega phi epsilon vartheta Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"""
_GREEK = dict(zip("αβγδεζηθικλμνξπρςστυφχψωϕϵϑΓΔΘΛΞΠΣΥΦΨΩ", _GREEK_NAMES.split(), strict=True))


def _character(c: str) -> str:
    if c in _GREEK:
        return f"$\\{_GREEK[c]}$"
    if unicodedata.decomposition(c).startswith("<sub>"):
        return rf"\textsubscript{{{_character(unicodedata.normalize('NFKC', c))}}}"
    return _SPECIAL.get(c, c if c.isprintable() else " ")


def as_text(name: str) -> str:
    """LaTeX that prints a name, and runs none of it."""
    return "".join(map(_character, name))


def _ticks(ruler: Ruler) -> Iterator[tuple[float, str]]:
    """A few round numbers: how far along the axis each lies, and its LaTeX."""
    length = ruler.hi - ruler.lo
    power = math.floor(math.log10(length / 6))
    step = next(step for step in (1, 2, 5, 10) if length / (step * 10.0**power) <= 6)
    unit = step * 10.0**power
    for k in range(math.ceil(ruler.lo / unit), math.floor(ruler.hi / unit) + 1):
        mantissa, _, exponent = f"{k * unit:.{len(str(abs(k * step))) if power > 3 else 12}g}".partition("e")
        yield (k * unit - ruler.lo) / length, rf"{mantissa}\cdot10^{{{int(exponent)}}}" if exponent else mantissa


def _rgb(color: str) -> str:
    return "{{rgb,255:red,{};green,{};blue,{}}}".format(*bytes.fromhex(color[1:]))


def _commands(scene: Scene) -> Iterator[str]:
    aspect = scene.window.aspect
    width, height = _CENTIMETRES / max(aspect, 1), _CENTIMETRES * min(aspect, 1)

    def at(u: float, v: float) -> str:
        return f"({u * width:.3f},{v * height:.3f})"

    def path(spots: Sequence[Spot]) -> str:
        return " -- ".join(at(*spot) for spot in spots)

    for face, polygons, number in scene.patches:
        rings = " ".join(f"{path(ring[:-1])} -- cycle" for p in polygons for ring in (p.outer, *p.holes))
        shade, opacity = (style.LINES[0], style.REGION_OPACITY) if face is None else (style.FACES[number], 1)
        yield rf"\fill[color={_rgb(shade)}, opacity={opacity}, even odd rule] {rings};"
    if scene.has_axes:
        yield rf"\draw[very thin] {at(0, 0)} rectangle {at(1, 1)};"
        x, y = scene.window.x.ruler(), scene.window.y.ruler()
        for u, text in _ticks(x):
            yield rf"\draw[very thin] {at(u, 0)} -- +(0,-2pt) node[below, font=\scriptsize] {{${text}$}};"
        for v, text in _ticks(y):
            yield rf"\draw[very thin] {at(0, v)} -- +(-2pt,0) node[left, font=\scriptsize] {{${text}$}};"
        yield rf"\node[below=14pt, font=\small] at {at(0.5, 0)} {{{as_text(x.label(scene.names[0]))}}};"
        yield rf"\node[above right, font=\small] at {at(0, 1)} {{{as_text(y.label(scene.names[1]))}}};"
    else:
        yield rf"\draw[thin, color={_rgb(style.GREY)}] {path(style.border(scene)[:-1])} -- cycle;"
    if scene.is_schematic:
        yield rf"\node[below left, font=\scriptsize, color={_rgb(style.GREY)}] at {at(1, 0)} {{{style.CAPTION}}};"
    for (kind, _), pen, lines in style.pens(scene):
        extra = {"solid": "", "dashed": ", dashed", "faint": f", opacity={style.FAINT_OPACITY}"}[kind]
        options = f"color={_rgb(pen['color'])}, line width={pen['linewidth'] * 2 / 3:.2f}pt{extra}"
        for line in track(lines):
            yield rf"\draw[{options}] {path(line)};"
    for (_, (size, edge, inside)), spots in style.dots(scene).items():
        options = f"draw={_rgb(edge)}, fill={_rgb(inside) if inside else 'none'}"
        for spot in spots:
            yield rf"\path[{options}] {at(*spot)} circle[radius={size / 3:.2f}pt];"


def write_tikz(scene: Scene, file: BinaryIO) -> None:
    """One ``tikzpicture``, to be read with ``\\input``. Lines are short, since TeX's buffer for one is finite."""
    lines = [r"% Needs \usepackage{tikz}", r"\begin{tikzpicture}[line join=round, line cap=round]"]
    for command in _commands(scene):
        lines += textwrap.wrap(
            command, 118, initial_indent="  ", subsequent_indent="    ", break_long_words=False, break_on_hyphens=False
        )
    file.write("\n".join([*lines, "\\end{tikzpicture}\n"]).encode())
