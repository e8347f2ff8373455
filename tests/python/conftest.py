import os
import subprocess

import pytest


@pytest.fixture
def command(tmp_path):
    """Runs the `srl` command in a scratch folder, and gives its standard output."""

    def run(*arguments):
        line = [os.environ["SRL"], *map(str, arguments)]
        return subprocess.check_output(line, cwd=tmp_path, encoding="utf-8")

    return run
