"""The catalogue that answers use unless they are given another."""

from knowledge.catalog import Catalog, ep_series


def default_catalog() -> Catalog:
    return ep_series()
