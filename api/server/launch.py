"""Runs gunicorn in this process, with gearwise's configuration."""

from typing import Any

from gunicorn.app.base import BaseApplication

from api.server import config
from api.settings import Settings


class Service(BaseApplication):  # type: ignore[misc]
    def __init__(self, settings: Settings, **options: Any) -> None:
        self._settings = settings
        self._options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in (vars(config) | self._options).items():
            if name in self.cfg.settings:
                self.cfg.set(name, value)

    def load(self) -> Any:
        # Not before `config` has chosen the folder for the metrics.
        from api.app import create_app

        return create_app(self._settings)
