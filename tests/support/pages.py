"""Reading the site's answers as a person or a program would."""

import io
import zipfile
from html.parser import HTMLParser


class Page(HTMLParser):
    def __init__(self, response):
        super().__init__()
        self.tags, self._pieces = [], []
        self.feed(response if isinstance(response, str) else response.content.decode())
        self.text = " ".join(" ".join(self._pieces).split())

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self._pieces.append(data)

    @property
    def links(self):
        return [attrs["href"] for tag, attrs in self.tags if tag == "a" and "href" in attrs]


def body_of(response):
    return b"".join(response.streaming_content) if response.streaming else response.content


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def all_text(response):
    """Headers and body, an archive unpacked."""
    body = body_of(response)
    body = (
        b"".join(name.encode() + data for name, data in unzipped(body).items()) if body[:2] == b"PK" else body
    )
    return f"{response.headers}{body.decode(errors='replace')}"
