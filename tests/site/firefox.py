"""Drives an installed Firefox through WebDriver BiDi. Playwright needs its own build of Firefox."""

import json
import re
import shutil
import subprocess
from contextlib import contextmanager
from itertools import count

import websocket

EXECUTABLE = shutil.which("firefox-esr") or shutil.which("firefox")


class Tab:
    def __init__(self, socket):
        self.socket, self.numbers = socket, count(1)
        self.send("session.new", capabilities={})
        self.context = self.send("browsingContext.create", type="tab")["context"]

    def send(self, method, **parameters):
        number = next(self.numbers)
        self.socket.send(json.dumps({"id": number, "method": method, "params": parameters}))
        while (reply := json.loads(self.socket.recv())).get("id") != number:
            pass
        assert reply["type"] == "success", reply
        return reply["result"]

    def goto(self, url):
        self.send("browsingContext.navigate", context=self.context, url=url, wait="complete")

    def evaluate(self, function):
        """The result of a function, after the page's fonts have loaded."""
        reply = self.send(
            "script.evaluate",
            expression=f"document.fonts.ready.then({function}).then(JSON.stringify)",
            target={"context": self.context},
            awaitPromise=True,
        )
        assert reply["type"] == "success", reply
        return json.loads(reply["result"].get("value", "null"))


@contextmanager
def firefox(profile):
    command = [EXECUTABLE, "--headless", "--offline", "--profile", profile]
    command += ["--remote-debugging-port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            addresses = (re.search(r"ws://\S+", line) for line in process.stderr)
            url = f"{next(filter(None, addresses))[0]}/session"
            tab = Tab(websocket.create_connection(url, timeout=120, suppress_origin=True))
            yield tab
            tab.socket.close()
        finally:
            process.terminate()
