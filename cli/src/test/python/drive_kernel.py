"""Drives the bundled kernel through Jupyter's own client. JupyterTest runs this."""

import os
import sys

import nbformat
from jupyter_client.manager import start_new_kernel
from nbclient import NotebookClient

TIMEOUT = 120

CHART = 'Chart.of("c", "C", "x", "y").curve("line", 0, 1, x -> x)'

SET_UP = """
import org.cedent.claims.*; import org.cedent.neural.*; import org.cedent.report.*;
import org.cedent.surplus.*; import org.cedent.treaty.*;
var model = new SurplusModel(1, 0.5, 10, 10, Arrivals.poisson(1),
    Severity.exponential(1), Reinsurance.quotaShare(0.7), Fluctuation.NONE);
Training train(int batches) {
  System.out.println("starting");
  return new Trainer(new SurrogateLoss(10), new Schedule(batches, 4096, batches, 1e-3))
      .train(model, new UtilityAndRuin(0.4, 0.3), 1);
}
"""


def notebook(path):
    """Runs a notebook at its quick sizes, and compares the kinds of its outputs."""
    stored = nbformat.read(path, as_version=4)
    nbformat.validate(stored)
    fresh = nbformat.read(path, as_version=4)
    for cell in fresh.cells:
        for name, value in cell.metadata.get("cedent", {}).get("quick", {}).items():
            cell.source += f"\n{name} = {value};"
    folder = {"metadata": {"path": os.path.dirname(path)}}
    NotebookClient(fresh, timeout=TIMEOUT, resources=folder).execute()
    assert kinds(fresh) == kinds(stored), (kinds(fresh), kinds(stored))
    assert ["image/png", "text/plain"] in kinds(fresh)
    assert ["text/html", "text/plain"] in kinds(fresh)


def kinds(book):
    outputs = [output for cell in book.cells for output in cell.get("outputs", [])]
    # A figure is stored as a picture, and is also a page in a live kernel.
    forms = [output.data for output in outputs if "data" in output]
    return [sorted(data) for data in forms if "interactive" not in data["text/plain"]]


def session():
    manager, client = start_new_kernel(kernel_name="java", startup_timeout=TIMEOUT)

    def reply():
        message = client.get_shell_msg(timeout=TIMEOUT)
        # Until the kernel is up, the client keeps asking for its info.
        is_stale = message["msg_type"] == "kernel_info_reply"
        return reply() if is_stale else message["content"]

    def run(code):
        client.execute(code)
        return reply()

    def wait_for(text):
        while text not in str(client.get_iopub_msg(timeout=TIMEOUT)["content"]):
            pass

    def shown():
        content = client.get_iopub_msg(timeout=TIMEOUT)["content"]
        return content["data"] if "data" in content else shown()

    def interrupt_at(text):
        client.execute("train(1_000_000)")
        wait_for(text)
        manager.interrupt_kernel()
        return reply()["evalue"]

    try:
        assert run(SET_UP)["status"] == "ok"
        # The first interrupt arrives while the native libraries are loading.
        assert interrupt_at("'text': 'starting").startswith("Interrupted")
        # The kernel says more than this if the training fails to stop by itself.
        assert interrupt_at("%, ") == "Interrupted"
        assert run("train(3)")["status"] == "ok"
        wait_for("used all 3 batches")

        client.execute("Thread.sleep(500); int n = 1 / (int) (model.capital() - 1);")
        client.execute("int skipped = 1;")
        assert [reply()["status"], reply()["status"]] == ["error", "aborted"]
        assert "cannot find symbol" in run("skipped")["evalue"]

        broken = "new Object() { public String toString() { throw new Error(); } }"
        assert "cannot be shown" in run(broken)["evalue"]
        assert run("Double.NaN")["status"] == "ok"

        client.complete("model.expectedC")
        assert reply()["matches"] == ["expectedClaims("]
        client.inspect("model.netPremium(")
        assert "netPremium" in reply()["data"]["text/plain"]

        client.history(hist_access_type="tail", n=1)
        assert reply() == {"status": "ok", "history": []}
        client.kernel_info()
        assert client.get_shell_msg(timeout=TIMEOUT)["content"]["status"] == "ok"

        count = run("new int[] {4, 2}")["execution_count"]
        wait_for("[4, 2]")
        client.execute("int quiet = 7; display(quiet); quiet", silent=True)
        assert reply()["execution_count"] == count
        assert run("quiet * 6")["execution_count"] == count + 1
        assert shown()["text/plain"] == "42"

        assert run(CHART + ".figure()")["status"] == "ok"
        figure = shown()
        assert "Plotly.newPlot" in figure["text/html"] and "image/png" in figure
        assert run('display("*a*", "text/markdown")')["status"] == "ok"
        assert shown()["text/markdown"] == "*a*"

        count = run("1")["execution_count"]
        asked = {"good": "quiet + 1", "bad": "missing"}
        client.execute("", store_history=False, user_expressions=asked)
        answers = reply()["user_expressions"]
        assert answers["good"]["data"] == {"text/plain": "8"}
        assert [answers[name]["status"] for name in asked] == ["ok", "error"]
        assert run("2")["execution_count"] == count + 1
        client.comm_info()
        assert reply() == {"status": "ok", "comms": {}}

        assert run("quiet = 8;")["status"] == "ok"
        assert run("int next = quiet + 1;")["status"] == "ok"
        assert run("quiet = 9;")["status"] == "ok"
        assert run("next")["status"] == "ok"
        wait_for("quiet changed from 8 to 9")

        client.shutdown()
        assert manager.provisioner.process.wait(TIMEOUT) == 0
    finally:
        manager.shutdown_kernel(now=True)


if __name__ == "__main__":
    {"notebook": notebook, "session": session}[sys.argv[1]](*sys.argv[2:])
    print("ok")
