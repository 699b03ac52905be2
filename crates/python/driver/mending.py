"""Mends what a word processor, a PDF or a web page does to code that is copied from it."""

from __future__ import annotations

import ast
import re
from collections import Counter
from collections.abc import Iterator

from mistakes import SOURCE, Refusal

# For each kind of stray character: the advice, the characters, and what takes their place.
_STRAYS = [
    ("curly quotes, and Python needs straight ones", "“”„‟", '"'),
    ("curly quotes, and Python needs straight ones", "‘’‚‛", "'"),
    (
        "no-break spaces, and Python needs ordinary ones",
        "\u00a0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u3000",
        " ",
    ),
    ("invisible characters, which Python cannot read", "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", ""),
    ("long dashes, and Python needs the minus sign of the keyboard", "‐‑–—−", "-"),
]
_ADVICE = {stray: advice for advice, strays, _ in _STRAYS for stray in strays}
_ADVICE["\t"] = "both tabs and spaces in its indentation, and Python needs one or the other"
_PLAIN = {stray: plain for _, strays, plain in _STRAYS for stray in strays}
# Any character may stand in a comment or a string, so the pattern matches those whole, and they are kept.
_PIECES = re.compile(
    "|".join(
        [
            r"""\#.*|"{3}(?s:\\.|.)*?"{3}|'{3}(?s:\\.|.)*?'{3}|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'""",
            r"""[“”„‟](?P<double>[^“”„‟"\n]*)[“”„‟"]""",
            r"""[‘’‚‛](?P<single>[^‘’‚‛'\n]*)[‘’‚‛']""",
            f"(?P<stray>[{''.join(_PLAIN)}])",
        ]
    )
)


def parse(text: str) -> ast.Module:
    """Parses a source. If its trouble comes from pasting, the refusal says so, and brings the mended text."""
    try:
        return ast.parse(text, SOURCE)
    except SyntaxError as error:
        line = error.lineno or 1
        mended = max(_attempts(text), key=_reach)
        if _reach(mended) <= line:
            raise
        # What was mended at that line is named before anything else that was.
        before, after = ("".join(it.split("\n")[line - 1 : line]) for it in (text, mended))
        removed = [*(Counter(before) - Counter(after)), *(Counter(text) - Counter(mended))]
        advice = next(_ADVICE[it] for it in removed if it in _ADVICE)
        raise Refusal(f"The code has {advice}.", line, mended) from None


def _attempts(text: str) -> Iterator[str]:
    """Texts that may have been meant, the likeliest first."""
    careful = _PIECES.sub(_mend_piece, text)
    # A string that opens with a straight quote and closes with a curly one misleads the careful way.
    for mended in (careful, text.translate(str.maketrans(_PLAIN))):
        if _mixes_indentation(mended):
            for width in (4, 8, 2):
                yield _without_tabs(mended, width)
        yield mended


def _mend_piece(piece: re.Match[str]) -> str:
    if piece["double"] is not None:
        return f'"{piece["double"]}"'
    if piece["single"] is not None:
        return f"'{piece['single']}'"
    return _PLAIN[piece["stray"]] if piece["stray"] else piece[0]


def _mixes_indentation(text: str) -> bool:
    return set("".join(re.findall(r"(?m)^[ \t]+(?=\S)", text))) == {" ", "\t"}


def _without_tabs(text: str, width: int) -> str:
    return re.sub(r"(?m)^[ \t]+", lambda indentation: indentation[0].expandtabs(width), text)


def _reach(text: str) -> float:
    """The line up to which Python can read `text`. It is infinite if that is all of it."""
    try:
        ast.parse(text, SOURCE)
    except SyntaxError as error:
        return error.lineno or 1
    return float("inf")
