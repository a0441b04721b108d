"""Save files so that a failure leaves the earlier ones whole."""

import os
import shutil
import uuid
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from wasteguide.errors import InputError


@contextmanager
def _staging(folder: Path) -> Iterator[Path]:
    """A folder that inherits the permissions of ``folder``, and passes them on to its files.

    One from tempfile is for its owner only, and on Windows a moved file keeps those permissions.
    """
    staging = folder / f".wasteguide-{uuid.uuid4().hex[:8]}"
    staging.mkdir()
    try:
        yield staging
    finally:
        shutil.rmtree(staging, ignore_errors=True)


def save_all(folder: Path, files: Mapping[str, bytes]) -> None:
    """Replace all of these files in ``folder``, or none of them."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: this is a file, not a folder. Name a folder for the results.")
    folder.mkdir(parents=True, exist_ok=True)
    with _staging(folder) as staging:
        new, old = Path(staging, "new"), Path(staging, "old")
        new.mkdir()
        old.mkdir()
        for name, content in files.items():
            if (folder / name).is_dir():
                raise InputError(
                    f"{folder / name}: this is a folder. Rename it, or choose another location."
                )
            (new / name).write_bytes(content)
            if (folder / name).exists():
                shutil.copy2(folder / name, old / name)
        try:
            for name in files:
                os.replace(new / name, folder / name)
        except BaseException as error:
            for done in (done for done in files if not (new / done).exists()):
                if (old / done).exists():
                    os.replace(old / done, folder / done)
                else:
                    (folder / done).unlink()
            if isinstance(error, PermissionError):
                raise InputError(
                    f"{folder / name}: this file cannot be replaced. Close it in other programs, "
                    "and run the command again."
                ) from None
            raise
