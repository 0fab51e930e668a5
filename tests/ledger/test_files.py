"""A file takes its name only when it is whole, and the name is made to last."""

import errno
import os
from pathlib import Path

import pytest

from ledger.errors import Refused
from ledger.files import whole, write_whole

posix_only = pytest.mark.skipif(os.name != "posix", reason="it needs POSIX")


@posix_only
def test_the_file_is_synced_before_it_takes_its_name_and_the_folder_after(tmp_path, monkeypatch):
    path, synced = tmp_path / "out.csv", []
    monkeypatch.setattr(os, "fsync", lambda descriptor: synced.append((os.fstat(descriptor).st_ino, path.exists())))
    write_whole(path, b"figures")
    assert synced == [(path.stat().st_ino, False), (tmp_path.stat().st_ino, True)]


def test_a_folder_that_cannot_be_opened_as_on_windows_is_no_fault(tmp_path, monkeypatch):
    def denied(*_):
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr(os, "open", denied)
    write_whole(tmp_path / "out.csv", b"figures")
    assert (tmp_path / "out.csv").read_bytes() == b"figures"


@posix_only
def test_only_a_link_to_the_file_itself_is_resolved(tmp_path):
    (tmp_path / "share").mkdir()
    (tmp_path / "mapped").symlink_to(tmp_path / "share")
    with whole(tmp_path / "mapped" / "out.csv") as draft:
        assert draft.parent == tmp_path / "mapped"
        draft.write_text("first")
    (tmp_path / "link.csv").symlink_to(tmp_path / "share" / "out.csv")
    write_whole(tmp_path / "link.csv", b"second")
    assert (tmp_path / "share" / "out.csv").read_text() == "second"


@pytest.mark.parametrize("has_links", [True, False])
def test_a_file_that_appears_meanwhile_is_not_overwritten(tmp_path, monkeypatch, has_links):
    def unsupported(*_):
        raise OSError(errno.EPERM, "Operation not permitted")

    if not has_links:
        monkeypatch.setattr(Path, "hardlink_to", unsupported)
    path = tmp_path / "backup.db"
    with pytest.raises(Refused, match="never overwritten"), whole(path, overwrite=False) as slower:
        slower.write_text("slower")
        with whole(path, overwrite=False) as quicker:
            quicker.write_text("quicker")
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {"backup.db": "quicker"}
