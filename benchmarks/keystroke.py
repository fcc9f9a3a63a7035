"""The server's time for one keystroke, through all its middleware."""

import logging
import os
from collections.abc import Iterator
from itertools import count

import django
import yaml
from django.test import Client

from benchmarks.measuring import SALESFORCE, Row, medians, within


def measure() -> Iterator[Row]:
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    logging.disable()
    client, text, prices = Client(headers={"Host": "localhost"}), SALESFORCE.read_text(), count(100)
    assert "    price: 25" in text

    def keystroke() -> None:
        # A new price each time, so that nothing can come from a cache.
        changed = text.replace("    price: 25", f"    price: {next(prices)}", 1)
        assert b'"preview": "' in client.post("/editor/check", changed, "text/plain").content

    times = medians(keystroke, lambda: yaml.compose(text, yaml.CSafeLoader), rounds=200)
    yield within("A keystroke in Salesforce 2024 on the server, against a bare libyaml compose", *times, 6)
