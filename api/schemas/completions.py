"""The responses of the OpenAI chat protocol."""

from marshmallow import Schema, fields

from api.schemas.answer import many, text


class CompletionReplySchema(Schema):
    role = text("Always `assistant`.")
    content = text("The `reply` that `/v1/chat` would give.")


class CompletionChoiceSchema(Schema):
    index = fields.Integer(required=True)
    message = fields.Nested(CompletionReplySchema, required=True)
    finish_reason = text("Always `stop`.")


class CompletionSchema(Schema):
    """With `stream`, the same reply comes as server-sent events."""

    id = text()
    object = text()
    created = fields.Integer(required=True)
    model = text()
    choices = many(CompletionChoiceSchema)
    usage = fields.Dict(values=fields.Integer(), metadata={"description": "Zeros: there are no tokens to count."})


class ModelSchema(Schema):
    id = text()
    object = text()
    created = fields.Integer(required=True)
    owned_by = text()


class ModelsSchema(Schema):
    object = text()
    data = many(ModelSchema)
