"""The OpenAI chat protocol, for existing chat front ends."""

from api.completions.routes import blueprint

__all__ = ["blueprint"]
