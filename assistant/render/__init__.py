"""One formatter for each output of the neutral document."""

from assistant.render.as_markdown import markdown
from assistant.render.as_text import plain_text

__all__ = ["markdown", "plain_text"]
