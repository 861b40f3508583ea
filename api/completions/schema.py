"""What `/v1/chat/completions` takes. The protocol's other members tune a language model, and are ignored."""

from typing import Any

from marshmallow import EXCLUDE, Schema, ValidationError, fields
from marshmallow.validate import Length

from api.limits import LOCALE_LENGTH
from api.schemas.question import Flag

MESSAGES = 200
"""Of every role together."""


class Content(fields.Field[str]):
    """A string or a list of parts, as one text. Parts that are not text, such as images, are left out."""

    def _deserialize(self, value: Any, attr: str | None, data: Any, **kwargs: Any) -> str:
        if isinstance(value, str):
            return value
        if not isinstance(value, list) or not all(isinstance(part, dict) for part in value):
            raise ValidationError("Must be a string or a list of parts.")
        texts = [part.get("text") for part in value if part.get("type") == "text"]
        if not all(isinstance(text, str) for text in texts):
            raise ValidationError("A part of type text must have a string as its text.")
        return "\n".join(texts)


class _Lenient(Schema):
    class Meta:
        unknown = EXCLUDE


class CompletionMessageSchema(_Lenient):
    role = fields.String(required=True, metadata={"description": "Only messages of the `user` are read."})
    content = Content(allow_none=True, load_default=None, metadata={"type": ["string", "array"]})


class StreamOptionsSchema(_Lenient):
    include_usage = Flag(allow_none=True)


class CompletionRequestSchema(_Lenient):
    """A conversation so far, in the OpenAI chat protocol."""

    messages = fields.List(
        fields.Nested(CompletionMessageSchema),
        required=True,
        validate=Length(1, MESSAGES, error="Must hold {min} to {max} messages."),
    )
    stream = Flag(allow_none=True)
    stream_options = fields.Nested(StreamOptionsSchema, allow_none=True)
    locale = fields.String(
        allow_none=True,
        validate=Length(max=LOCALE_LENGTH),
        metadata={"description": "Not part of the protocol. As for `/v1/chat`."},
    )
