"""A file is replaced whole or not at all."""

import errno
import os
import stat
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest

from algcurves import Curve, InputError, TimeLimitError, export, settings
from algcurves.runtime.atomic import replacing

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions, links and pipes")


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "old.gml"
    path.write_bytes(b"old")
    return path


def write(path, data=b"new"):
    with replacing(path) as file:
        file.write(data)


def is_untouched(old):
    return old.read_bytes() == b"old" and list(old.parent.iterdir()) == [old]


def test_the_old_file_stands_until_the_end(old):
    with replacing(old) as file:
        file.write(b"new")
        file.flush()
        assert old.read_bytes() == b"old"
    assert old.read_bytes() == b"new" and list(old.parent.iterdir()) == [old]


@pytest.mark.parametrize("failure", [ValueError, KeyboardInterrupt])
def test_an_exception_leaves_no_trace(old, failure):
    for path in (old, old.with_name("new.gml")):
        with pytest.raises(failure), replacing(path) as file:
            file.write(b"half")
            raise failure
    assert is_untouched(old)


@pytest.mark.parametrize("step", ["fsync", "replace"])
def test_a_full_disk_leaves_no_trace(old, monkeypatch, step):
    def fail(*arguments):
        raise OSError(errno.ENOSPC, "full")

    monkeypatch.setattr(os, step, fail)
    with pytest.raises(OSError, match=r"full.*old\.gml"):
        export(Curve("xy = 1"), old)
    assert is_untouched(old)


def test_a_failed_export_leaves_no_trace(old):
    curve, graph = Curve("xy = 1"), nx.path_graph(3)
    graph.nodes[2]["no key of GML"] = 1
    with pytest.raises(InputError, match="no key of GML"):
        export(graph, old)
    with pytest.raises(InputError, match="box"):
        export(curve, old, format="svg", box=(0, 1))
    with pytest.raises(TimeLimitError), settings(time_limit=1e-9):
        export(curve, old)
    assert is_untouched(old)


def test_errors_name_the_target(tmp_path):
    for path in (str(tmp_path / "missing" / "a"), str(tmp_path), str(tmp_path / "new") + os.sep):
        with pytest.raises(OSError) as caught:
            write(path)
        assert caught.value.filename == path
    assert not list(tmp_path.iterdir())


@posix
def test_permissions_and_links(old):
    old.chmod(0o640)
    link, dangling, plain = (old.with_name(name) for name in ("link", "dangling", "plain"))
    link.symlink_to(old.name)
    dangling.symlink_to("a" * 255)
    plain.touch()
    write(link)
    write(dangling)
    assert link.is_symlink() and old.read_bytes() == b"new" and stat.S_IMODE(old.stat().st_mode) == 0o640
    assert dangling.is_symlink() and dangling.stat().st_mode == plain.stat().st_mode


def test_a_file_that_may_not_be_written_is_not_replaced(old, monkeypatch):
    monkeypatch.setattr(os, "access", lambda path, mode: False)  # the tests may run as root
    with pytest.raises(PermissionError):
        write(old)
    assert is_untouched(old)


@posix
def test_a_named_pipe_is_written_to(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with ThreadPoolExecutor(1) as pool:
        reading = pool.submit(pipe.read_bytes)
        write(pipe)
        assert reading.result() == b"new" and pipe.is_fifo()
