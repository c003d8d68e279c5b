"""The memory that this process can still get from the machine, its cgroups and its rlimits."""

import os
import resource
from collections.abc import Iterator
from pathlib import Path


def usable_memory(root: Path = Path("/")) -> int:
    """Return the least of the bytes left under each kind of cap; `root` holds /proc and /sys."""
    physical = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    available = _fields(root / "proc/meminfo").get("MemAvailable", physical >> 10) << 10
    return max(min(available, *_left_under_rlimits(root), *_left_under_cgroups(root), physical), 2)


def _left_under_rlimits(root: Path) -> Iterator[int]:
    for kind, usage in ((resource.RLIMIT_AS, "VmSize"), (resource.RLIMIT_DATA, "VmData")):
        cap = resource.getrlimit(kind)[0]
        if cap != resource.RLIM_INFINITY:
            yield cap - (_fields(root / "proc/self/status").get(usage, 0) << 10)


def _left_under_cgroups(root: Path) -> Iterator[int]:
    for line in _text(root / "proc/self/cgroup").splitlines():
        _, controllers, name = line.split(":", 2)
        if not controllers:
            mount, cap_file, usage = root / "sys/fs/cgroup", "memory.max", "anon"
        elif "memory" in controllers.split(","):
            mount, cap_file, usage = root / "sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss"
        else:
            continue
        group = Path(name.lstrip("/"))
        for ancestor in (group, *group.parents):
            cap = _text(mount / ancestor / cap_file).strip()
            if cap.isdigit():
                yield int(cap) - _fields(mount / ancestor / "memory.stat").get(usage, 0)


def _fields(path: Path) -> dict[str, int]:
    rows = (line.split() for line in _text(path).splitlines())
    return {row[0].rstrip(":"): int(row[1]) for row in rows if len(row) > 1 and row[1].isdigit()}


def _text(path: Path) -> str:
    try:
        return path.read_text(errors="replace")
    except OSError:
        return ""
