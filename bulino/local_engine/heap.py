"""How much heap suits this machine."""

from pathlib import Path

import psutil

SMALLEST_MB = 512
LARGEST_MB = 3072
CONTAINER_LIMITS = (
    Path("/sys/fs/cgroup/memory.max"),
    Path("/sys/fs/cgroup/memory/memory.limit_in_bytes"),
)


def heap_for(memory_mb: int) -> int:
    """An eighth of the memory: Lucene gains more from the file cache than from a large heap."""
    return max(SMALLEST_MB, min(LARGEST_MB, memory_mb // 8))


def machine_memory_mb() -> int:
    limits = [path.read_text().strip() for path in CONTAINER_LIMITS if path.exists()]
    sizes = [int(limit) for limit in limits if limit.isdigit()]
    return min([int(psutil.virtual_memory().total), *sizes]) >> 20
