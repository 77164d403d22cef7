import pytest

from bulino.local_engine import heap


@pytest.mark.parametrize(
    ("memory_mb", "heap_mb"), [(2048, 512), (8192, 1024), (16384, 2048), (262144, 3072)]
)
def test_the_heap_suits_the_machine(memory_mb, heap_mb):
    assert heap.heap_for(memory_mb) == heap_mb


@pytest.mark.parametrize(("limit", "applies"), [("268435456\n", True), ("max\n", False)])
def test_a_container_counts_as_the_machine(tmp_path, monkeypatch, limit, applies):
    (tmp_path / "memory.max").write_text(limit)
    monkeypatch.setattr(heap, "CONTAINER_LIMITS", [tmp_path / "memory.max", tmp_path / "absent"])
    assert (heap.machine_memory_mb() == 256) is applies
