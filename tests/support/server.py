"""A real `sphere serve` on loopback, for the tests and the benchmarks."""

import os
import re
import subprocess
from contextlib import suppress

import psutil
import requests

from tests.support.tools import SPHERE, eventually, free_port

PASSWORD = "correct horse battery"


class Server:
    def __init__(self, folder, *options, sphere=SPHERE, **environment):
        folder.mkdir(parents=True, exist_ok=True)
        self.port = free_port()
        self.url, self.folder, self.log = f"http://127.0.0.1:{self.port}", folder, folder / f"{self.port}.log"
        own = {"SPHERE_DATA_DIR": str(folder), "DATABASE_URL": "", "REDIS_URL": ""}
        self.environment = {**os.environ, **own, **environment}
        self.command = [sphere, "serve", f"--port={self.port}", *(options or ["--workers=1"])]
        self.token = self.process = None

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.stop()

    def start(self):
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                self.command,
                env=self.environment,
                stdout=log,
                stderr=log,
                start_new_session=True,
                cwd=self.folder,
            )
        eventually(lambda: "Sphere is at" in self.log.read_text() or self.process.poll() is not None)
        assert self.process.poll() is None, self.log.read_text()
        return self

    def family(self):
        leader = psutil.Process(self.process.pid)
        return [leader, *leader.children(recursive=True)]

    def stop(self):
        self.process.terminate()
        return self.process.wait(30)

    def kill(self):
        """As a power cut would."""
        family = self.family()
        for member in family:
            with suppress(psutil.Error):
                member.kill()
        self.process.wait()
        eventually(lambda: are_gone(family))

    def manage(self, *arguments):
        command = [self.command[0], "manage", *arguments]
        return subprocess.run(
            command, env=self.environment, capture_output=True, text=True, check=True
        ).stdout

    def session(self):
        session = requests.Session()
        session.trust_env = False
        return session

    def request(self, method, path, data=None, **options):
        headers = ({"Authorization": f"Bearer {self.token}"} if self.token else {}) | options.pop(
            "headers", {}
        )
        with self.session() as session:
            data = data.encode() if isinstance(data, str) else data
            return session.request(
                method, self.url + path, data=data, headers=headers, timeout=120, **options
            )

    def make_administrator(self):
        """As a person would: by the printed link, and then a token from the account page."""
        link = eventually(lambda: re.search(r"http\S+/setup/\S+", self.log.read_text()))[0]
        with self.session() as browser:
            browser.get(link)
            form = {"username": "admin", "password1": PASSWORD, "password2": PASSWORD}
            browser.post(link, form | {"csrfmiddlewaretoken": browser.cookies["csrftoken"]})
            page = browser.post(
                f"{self.url}/accounts/",
                {"name": "tests", "csrfmiddlewaretoken": browser.cookies["csrftoken"]},
            )
        self.token = re.search(r"sphere_[-\w]{40,}", page.text)[0]
        return self

    def new_collection(self, name, public=True):
        """Gives its address in the API."""
        made = self.request("POST", "/api/v1/collections", json={"name": name, "public": public})
        return f"/api/v1/collections/{made.json()['slug']}"


def are_gone(processes):
    def is_gone(process):
        with suppress(psutil.NoSuchProcess):
            return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
        return True

    return all(map(is_gone, processes))
