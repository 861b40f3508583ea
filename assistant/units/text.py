"""Brings typed and pasted text to one spelling of each sign."""

import re
import unicodedata

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SUPERSCRIPT_RUN = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+")
_FRACTION = re.compile("[¼-¾⅐-⅞]")
_SIGNS = {
    **dict.fromkeys("•⋅･∙・", "·"),
    **dict.fromkeys("−–—‐‑", "-"),
    **dict.fromkeys("″”“„", '"'),
    **dict.fromkeys("′’‘´`", "'"),
    **dict.fromkeys("º˚", "°"),
    **dict.fromkeys("Φφϕø⌀∅", "Ø"),
    **dict.fromkeys("\u200b\u200c\u200d\ufeff\u00ad", ""),
    "⁄": "/",
    "✕": "×",
}
_SIGN = re.compile(f"[{''.join(_SIGNS)}]")
_CYRILLIC_SIGN = re.compile(r"[хХфФ](?<![^\W\d].)(?= ?[0-9])")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def normalise(text: str) -> str:
    """Superscripts and fractions go first, since NFKC would turn 10⁴ into 104 and 2½ into 21⁄2."""
    if not text.isascii():
        text = _SUPERSCRIPT_RUN.sub(lambda run: "^" + run[0].translate(_SUPERSCRIPTS), text)
        text = _FRACTION.sub(lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text)
        text = unicodedata.normalize("NFKC", _SIGN.sub(lambda sign: _SIGNS[sign[0]], text)).replace("⁄", "/")
        text = _CYRILLIC_SIGN.sub(lambda sign: "×" if sign[0] in "хХ" else "Ø", text)
    return _CONTROL.sub(" ", text).replace("''", '"')


def printable(text: str) -> str:
    """One line, without control characters or lone surrogates."""
    return " ".join(_CONTROL.sub(" ", text).split())
