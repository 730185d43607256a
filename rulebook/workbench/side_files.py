"""The JSON files that the workbench keeps beside a case. No other command reads them."""

import json
from contextlib import suppress
from pathlib import Path

from dsl.base import limits
from dsl.base.diagnostics import InputError
from dsl.base.source import read_bytes
from rulebook.storage.files import write_file
from rulebook.workbench.requests import Json

_MOST_BYTES = 2 * limits.WORKBOOK_FILE_BYTES


def stamp_of(path: Path) -> tuple[int, ...] | None:
    """Differs once the file has been written again. None if it is missing."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns


class SideFile:
    def __init__(self, path: Path) -> None:
        self.path = path

    def read(self) -> Json:
        """Empty if it is missing or damaged."""
        with suppress(InputError, ValueError, RecursionError):
            if not self.path.is_symlink() and isinstance(data := json.loads(self._bytes()), dict):
                return data
        return {}

    def _bytes(self) -> bytes:
        return read_bytes(self.path, _MOST_BYTES)

    def write(self, data: Json) -> None:
        """With no data, there is no file. A link is replaced, since it may lead out of the folder."""
        if not data or self.path.is_symlink():
            with suppress(OSError):
                self.path.unlink()
        if data:
            write_file(self.path, json.dumps(data).encode())


def unsaved_file(case: Path) -> SideFile:
    """Holds the work since the last save."""
    return SideFile(case.with_name(f".{case.name}.unsaved"))


def opened_file(case: Path) -> SideFile:
    """Holds the case as it was opened, for as long as there is unsaved work."""
    return SideFile(case.with_name(f".{case.name}.opened"))


def drawing_file(case: Path) -> SideFile:
    """Holds where the underlays lie. It does not end in .json, which `eval` would take for a case."""
    return SideFile(case.with_name(f"{case.name}.drawing"))
