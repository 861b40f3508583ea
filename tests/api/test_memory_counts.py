"""The rate limit's counts in memory."""

from api.operations import memory_counts


def test_a_count_starts_again_when_its_window_ends(monkeypatch):
    counts, seen = memory_counts.MemoryCounts(), []
    for now in (1000, 1030, 1059, 1060, 1061):
        monkeypatch.setattr(memory_counts.time, "time", lambda now=now: now)
        seen.append(counts.incr("client", 60))
    assert seen == [1, 2, 3, 1, 2]


def test_counts_are_bounded_and_ended_ones_go_first(monkeypatch):
    monkeypatch.setattr(memory_counts, "MOST_COUNTS", 100)
    counts = memory_counts.MemoryCounts()
    counts.incr("steady", 3600)
    for client in range(1000):
        counts.incr(str(client), 0)
    assert len(counts.storage) == len(counts.expirations) <= 100
    assert counts.incr("steady", 3600) == 2
