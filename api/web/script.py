"""Joins the widget's source files into the one script that a host page loads."""

import gzip
import hashlib
import json
from functools import cache
from pathlib import Path
from typing import NamedTuple

from api.web.words import widget_words
from knowledge.language import DEFAULT_LOCALE

_SOURCES = Path(__file__).parent / "widget"
_STYLES = ("theme", "panel", "answer")
_SCRIPTS = ("dom", "settings", "service", "words", "memory", "correction", "answer", "extras", "panel", "chat", "start")


class Script(NamedTuple):
    plain: bytes
    gzipped: bytes
    digest: str


def _joined(names: tuple[str, ...], suffix: str) -> str:
    return "\n".join((_SOURCES / f"{name}.{suffix}").read_text(encoding="utf-8") for name in names)


@cache
def widget_script() -> Script:
    """The styles travel inside it, so that a host's policy need allow no stylesheet."""
    constants = {"STYLES": _joined(_STYLES, "css"), "BUILT_IN_LANGUAGE": widget_words(DEFAULT_LOCALE)}
    head = "".join(f"const {name} = {json.dumps(value)};\n" for name, value in constants.items())
    plain = f'(() => {{\n"use strict";\n{head}{_joined(_SCRIPTS, "js")}}})();\n'.encode()
    return Script(plain, gzip.compress(plain, mtime=0), hashlib.sha256(plain).hexdigest()[:20])
