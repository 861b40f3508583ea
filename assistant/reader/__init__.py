"""Text -> Reading, in stages: normalise; numbers and units; words; what each number belongs to; what is asked."""

from assistant.reader.reading import Context, Reading
from assistant.reader.stages import read

__all__ = ["Context", "Reading", "read"]
