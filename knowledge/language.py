"""The languages gearwise speaks. A language is a folder of data files under `languages/`."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from knowledge.files import ROOT, load

DEFAULT_LOCALE = "en"
LOCALES = tuple(
    sorted(
        (path.parent.name for path in (ROOT / "languages").glob("*/vocabulary.toml")),
        key=lambda code: (code != DEFAULT_LOCALE, code),
    )
)


def language_file(locale: str, name: str) -> dict[str, Any]:
    """`name` is `quantities` or `vocabulary`."""
    return load(f"languages/{locale}/{name}.toml")


def _flat(table: Mapping[str, Any], prefix: str = "") -> dict[str, str]:
    flat: dict[str, str] = {}
    for key, entry in table.items():
        flat.update(_flat(entry, f"{prefix}{key}.") if isinstance(entry, dict) else {prefix + key: entry})
    return flat


@cache
def messages(locale: str) -> Mapping[str, str]:
    """A language's sentences by dotted key, from every file in its `messages` folder."""
    paths = sorted((ROOT / "languages" / locale / "messages").glob("*.toml"))
    return {key: text for path in paths for key, text in _flat(language_file(locale, f"messages/{path.stem}")).items()}


def supported_locale(tag: str | None) -> str | None:
    """`pt-BR` and `PT_pt` are `pt`; a language that gearwise lacks is None."""
    code = (tag or "").replace("_", "-").partition("-")[0].lower()
    return code if code in LOCALES else None
