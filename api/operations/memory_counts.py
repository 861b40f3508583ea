"""The rate limit's counts, where there is no Redis."""

import threading
import time

from limits.storage import MemoryStorage

SCHEME = "gearwise-memory"
MOST_COUNTS = 50_000


class MemoryCounts(MemoryStorage):
    """Fixed windows, bounded in number. The stock storage starts a thread every 10 ms to look at every client."""

    STORAGE_SCHEME = [SCHEME]  # noqa: RUF012
    _lock = threading.Lock()

    def incr(self, key: str, expiry: float, amount: int = 1) -> int:
        now = time.time()
        with self._lock:
            if self.expirations.get(key, 0) <= now:
                self.clear(key)
                if len(self.expirations) >= MOST_COUNTS:
                    self._make_room()
                self.expirations[key] = now + expiry
            self.storage[key] += amount
            return self.storage[key]

    def _make_room(self) -> None:
        """Drop the tenth that ends soonest. Those that have ended come first."""
        ends = self.expirations.copy()
        for key in sorted(ends, key=ends.__getitem__)[: MOST_COUNTS // 10]:
            self.clear(key)
