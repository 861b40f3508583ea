"""The package's own data files."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parent


@cache
def load(path: str) -> dict[str, Any]:
    """Read one TOML file of this package, once. `path` never comes from a user."""
    return tomllib.loads((ROOT / path).read_text(encoding="utf-8"))
