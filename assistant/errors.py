"""The one error that bad input raises."""


class InputError(ValueError):
    """Names the field at fault, such as `given.lead`, and the cause."""

    def __init__(self, field: str, cause: str) -> None:
        super().__init__(f"{field}: {cause}")
        self.field = field
        self.cause = cause
