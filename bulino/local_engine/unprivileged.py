"""Run Java as an ordinary user: `unprivileged.py OWN_FOLDER READ_FOLDER… -- COMMAND…`, as root.

That user cannot enter a folder such as /root, and opening it to others is not ours to do. So in
a mount namespace of its own, each closed folder is covered by an empty one that holds only what
Java needs. This file runs alone, before Java, and imports nothing of Bulino's.
"""

import ctypes
import os
import pwd
import stat
import sys
from pathlib import Path

_USERS = ("bulino", "nobody")
_OWNED = ("config", "data", "logs", "tmp")
_NEW_MOUNTS, _BIND, _RECURSIVE, _PRIVATE = 0x20000, 0x1000, 0x4000, 0x40000
_NO_NEW_PRIVILEGES = 38
# OpenSearch detects root through JNA, and refuses it. Without JNA it starts.
_AS_ROOT = ("-Djna.nosys=true", "-Djna.noclasspath=true", "-Djna.nounpack=true")


def _user() -> pwd.struct_passwd:
    for name in _USERS:
        try:
            return pwd.getpwnam(name)
        except KeyError:
            continue
    raise OSError(f"there is no user {' or '.join(_USERS)}")


def _is_closed(folder: Path, user: pwd.struct_passwd) -> bool:
    status = folder.stat()
    if status.st_uid == user.pw_uid:
        return not status.st_mode & stat.S_IXUSR
    return not status.st_mode & (stat.S_IXGRP if status.st_gid == user.pw_gid else stat.S_IXOTH)


def _checked(result: int, what: str) -> None:
    if result:
        raise OSError(f"{what}: {os.strerror(ctypes.get_errno())}")


def _open_ways_to(folders: list[Path], user: pwd.struct_passwd) -> None:
    closed = {f: next((p for p in f.parents[::-1] if _is_closed(p, user)), None) for f in folders}
    if not (covers := {parent for parent in closed.values() if parent}):
        return
    if sys.platform != "linux":
        raise OSError(f"{min(covers)} is closed to other users")
    libc = ctypes.CDLL(None, use_errno=True)
    _checked(libc.unshare(_NEW_MOUNTS), f"{min(covers)} is closed to other users, and unshare says")
    _checked(libc.mount(b"none", b"/", None, _RECURSIVE | _PRIVATE, None), "mount")
    handles = {folder: os.open(folder, os.O_PATH) for folder in sorted(closed) if closed[folder]}
    for cover in covers:
        _checked(libc.mount(b"tmpfs", bytes(cover), b"tmpfs", 0, b"mode=755,size=1m"), "mount")
    for folder, handle in handles.items():
        folder.mkdir(parents=True, exist_ok=True)
        source = f"/proc/self/fd/{handle}".encode()
        _checked(libc.mount(source, bytes(folder), None, _BIND | _RECURSIVE, None), "mount")


def _hand_over(own: Path, user: pwd.struct_passwd) -> None:
    # The folder itself stays root's, with the locks in it. The user may only pass through.
    os.chown(own, -1, user.pw_gid)
    own.chmod(own.stat().st_mode | stat.S_IXGRP)
    for name in _OWNED:
        for _, _, files, handle in os.fwalk((own / name).resolve()):
            os.fchown(handle, user.pw_uid, user.pw_gid)
            for file in files:
                os.chown(file, user.pw_uid, user.pw_gid, dir_fd=handle, follow_symlinks=False)


def _drop(folders: list[Path]) -> None:
    user = _user()
    if closed := next((folder for folder in folders[1:] if _is_closed(folder, user)), None):
        raise OSError(f"{closed} is closed to other users")
    _open_ways_to(folders, user)
    _hand_over(folders[0], user)
    os.setgroups([])
    os.setgid(user.pw_gid)
    os.setuid(user.pw_uid)
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_NO_NEW_PRIVILEGES, 1, 0, 0, 0)


def main(arguments: list[str]) -> None:
    end = arguments.index("--")
    java, *options = arguments[end + 1 :]
    os.umask(0o022)
    try:
        _drop([Path(folder) for folder in arguments[:end]])
    except OSError as error:
        print(f"The engine stays root: {error}.", flush=True)
        options[:0] = _AS_ROOT
    os.execv(java, [java, *options])


if __name__ == "__main__":
    main(sys.argv[1:])
