"""File names, and writing that cannot cost the file that was there."""

import os
import reprlib
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeAlias

from femcore.errors import ModelError

FileName: TypeAlias = str | os.PathLike[str]


def file_name(given: object, cure: str = "give a file name") -> Path:
    """A checked path."""
    if not isinstance(given, str | os.PathLike):
        raise ModelError(f"{reprlib.repr(given)} is no file name; {cure}")
    return Path(given)


def require_writable(target: Path) -> Path:
    """Refuse what could not be written, and give the file that a link stands for, so that the link stays."""
    real = target.resolve()
    if not real.parent.is_dir():
        raise FileNotFoundError(f"cannot write {str(target)!r}: the folder {str(target.parent)!r} does not exist")
    if real.exists() and not (real.is_file() and os.access(real, os.W_OK)):
        raise PermissionError(f"cannot write {str(target)!r}: it is {'read-only' if real.is_file() else 'no file'}")
    if not os.access(real.parent, os.W_OK):
        raise PermissionError(f"cannot write {str(target)!r}: its folder is read-only")
    return real


@contextmanager
def replacing(path: FileName) -> Iterator[Path]:
    """A draft of the same name in a folder of its own, which takes the file's place once it is whole.

    Other files that are written beside the draft move with it, and before it.
    """
    real = require_writable(target := file_name(path))
    with tempfile.TemporaryDirectory(dir=real.parent, prefix=".femcore-") as folder:
        draft = Path(folder, target.name)
        yield draft
        for written in [*sorted(set(Path(folder).iterdir()) - {draft}), draft]:
            place = real if written == draft else real.with_name(written.name)
            with written.open("r+b") as file:
                os.fsync(file.fileno())
            if place.exists():
                shutil.copymode(place, written)
            written.replace(place)
