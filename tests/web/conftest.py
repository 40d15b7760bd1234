import pytest

from tests.page_support import served


@pytest.fixture(scope="package")
def folder(tmp_path_factory):
    """Where the server runs, beside files that no upload may read."""
    path = tmp_path_factory.mktemp("server")
    (path / "levels.csv").write_text("position [m],left [mm],right [mm]\n-50,0,0\n0,0,0\n50,0,0\n")
    return path


@pytest.fixture(scope="package")
def address(folder):
    with served(folder=folder) as first_line:
        yield first_line
