"""A conversation: each message changes the question so far, which the client holds."""

from assistant.conversation.turn import ask

__all__ = ["ask"]
