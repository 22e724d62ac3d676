import pytest

from algcurves.cli import main


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Runs the command line in an empty folder, and gives its standard output, or after a failure its message."""
    monkeypatch.chdir(tmp_path)

    def run(*words, status=0):
        assert main(list(words)) == status, capsys.readouterr()
        out, err = capsys.readouterr()
        assert not (out if status else err)
        return err if status else out

    return run
