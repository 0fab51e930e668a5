"""A file past a stated limit is refused without being loaded."""

import os
import subprocess
import zipfile

import pytest

from tests.support.command import COMMAND


def cap_memory():
    import resource

    resource.setrlimit(resource.RLIMIT_DATA, (250 * 2**20, 250 * 2**20))


@pytest.mark.skipif(os.name != "posix", reason="a memory cap needs POSIX")
def test_files_past_the_limits_are_refused_under_a_memory_cap(book):
    with (
        zipfile.ZipFile(book.path / "large.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/sharedStrings.xml", "w") as part,
    ):
        for _ in range(300):
            part.write(b" " * 2**20)
    with (book.path / "large.csv").open("wb") as file:
        file.truncate(2**31)
    command = [*COMMAND, "import", "large.xlsx", "large.csv"]
    done = subprocess.run(command, cwd=book.path, capture_output=True, text=True, preexec_fn=cap_memory)
    assert done.returncode == 1 and "250 MB unpacked" in done.stderr and "100 MB a file" in done.stderr
