"""The user's own folder of workbooks."""

import pytest

from nsm_xl.errors import NsmError
from nsm_xl.hosts import folder
from nsm_xl.sheets import library


@pytest.fixture
def release(monkeypatch):
    """Sets what the workbooks of the installed release hold."""
    monkeypatch.setattr(library, "SHIPPED", ("a.xlsm", "b.xlsm", "c.xlsm"))
    return lambda content: monkeypatch.setattr(library, "shipped", lambda name: content)


def contents(place):
    return {path.stem: path.read_bytes() for path in place.glob("?.xlsm")}


def test_install_says_where_the_workbooks_are(cli, tmp_path, monkeypatch):
    monkeypatch.delenv("NSM_XL_WORKBOOKS")
    monkeypatch.setattr(folder.Path, "home", lambda: tmp_path)
    status, said, _ = cli("install", "--xlstart", "start")
    assert status == 0 and str(tmp_path / "nsm-xl workbooks") in said
    assert {path.name for path in tmp_path.glob("nsm-xl workbooks/*.xls?")} == set(library.SHIPPED)
    assert cli("uninstall", "--xlstart", "start")[0] == 0 and not (tmp_path / "nsm-xl workbooks").exists()


def test_an_upgrade_renews_only_what_is_neither_changed_nor_open(release, tmp_path):
    release(b"old")
    assert "Left as they were" not in folder.install(tmp_path)
    (tmp_path / "b.xlsm").write_bytes(b"mine")
    (tmp_path / "~$c.xlsm").touch()
    release(b"new")
    assert folder.install(tmp_path).endswith("are open: b.xlsm, c.xlsm")
    assert contents(tmp_path) == {"a": b"new", "b": b"mine", "c": b"old"}
    (tmp_path / "~$c.xlsm").unlink()
    assert folder.install(tmp_path).endswith("are open: b.xlsm")
    assert contents(tmp_path) == {"a": b"new", "b": b"mine", "c": b"new"}
    assert "your own work is still in" in folder.uninstall(tmp_path) and contents(tmp_path) == {"b": b"mine"}


@pytest.mark.parametrize("record", ["", "[1]", "null", '{"a.xlsm": 1}'])
def test_without_a_sound_record_nothing_is_replaced(release, tmp_path, record):
    release(b"new")
    (tmp_path / "a.xlsm").write_bytes(b"mine")
    (tmp_path / ".written-by-nsm-xl.json").write_text(record)
    folder.install(tmp_path)
    assert contents(tmp_path) == {"a": b"mine", "b": b"new", "c": b"new"}


def test_a_downloaded_copy_gives_way_to_a_new_file_which_has_no_mark(release, tmp_path):
    release(library.shipped("anchorage.xlsm"))
    (download := tmp_path / "a.xlsm").write_bytes(library.shipped("a.xlsm"))
    before = download.stat().st_ino
    folder.install(tmp_path)
    assert download.stat().st_ino != before


def test_a_folder_that_cannot_be_written_does_not_hold_up_the_add_in(cli, tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("NSM_XL_WORKBOOKS", str(tmp_path / "file"))
    status, _, complaint = cli("install", "--xlstart", "start")
    assert status == 1 and "file" in complaint and (tmp_path / "start" / "nsm_xl.xlam").exists()


def test_a_menu_from_another_release_names_a_kind_that_is_gone():
    with pytest.raises(NsmError, match='no template "slab"'):
        folder.new_workbook("slab")
