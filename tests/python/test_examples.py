"""The notebook, and the experiments on a cluster."""

import subprocess
import sys
import time
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"


def test_the_notebook_runs_and_draws(tmp_path):
    done = tmp_path / "done.ipynb"
    execute = Path(sys.executable).with_name("jupyter-execute")
    subprocess.run([execute, EXAMPLES / "network.ipynb", f"--output={done}"], check=True)
    assert '"image/png"' in done.read_text(encoding="utf-8")


@pytest.mark.filterwarnings("ignore")
def test_a_cluster_that_loses_a_worker_gives_the_results_of_one_thread():
    from distributed import Client, LocalCluster

    sizes = ["--runs", "8", "--members", "100", "--collisions", "20000"]
    command = [sys.executable, EXAMPLES / "experiments.py", "join", *sizes]
    alone = subprocess.check_output([*command, "--jobs", "1"])
    options = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": None}
    with LocalCluster(host="127.0.0.1", **options) as cluster, Client(cluster) as client:
        remote = [*command, "--scheduler", cluster.scheduler_address]
        with subprocess.Popen(remote, stdout=subprocess.PIPE) as run:
            while run.poll() is None and not any(client.processing().values()):
                time.sleep(0.005)
            assert run.poll() is None
            cluster.workers[0].process.process._process.kill()
            assert run.communicate()[0] == alone
