"""`# sphere: ignore[code]` comments, which silence warnings and infos that are intended."""

import re
from collections.abc import Iterable

from yaml import ScalarNode

from analysis.diagnostics import Diagnostic, Severity
from analysis.reading.composing import walk
from analysis.reading.document import Document

_COMMENT = r"(?<!\S)#(?:.*\s)??sphere:\s*ignore\[([^\]\n]*)\]"
_WHOLE_FILE = 0


def unsilenced(
    document: Document, diagnostics: Iterable[Diagnostic], ignore: Iterable[str]
) -> list[Diagnostic]:
    """A comment covers its line, or the next if it stands alone, and all that is nested there."""
    comments = _comments(document) if "sphere:" in document.text else {}
    everywhere = {*ignore, *comments.get(_WHOLE_FILE, ())}

    def is_silenced(diagnostic: Diagnostic) -> bool:
        if diagnostic.code in everywhere or not comments:
            return diagnostic.code in everywhere
        lines = [
            diagnostic.span.line,
            *(document.span(key).line for key, _ in document.trail(diagnostic.path)),
        ]
        return any(diagnostic.code in comments.get(line, ()) for line in lines)

    return [each for each in diagnostics if each.severity is Severity.ERROR or not is_silenced(each)]


def _comments(document: Document) -> dict[int, set[str]]:
    if document.root is None:
        return {}
    # With scalars blanked out, a `#` inside a description is not taken for a comment.
    characters = list(document.text)
    for node in walk(document.root):
        if isinstance(node, ScalarNode):
            start = node.start_mark.index
            start = document.source.line_end(start) if node.style in ("|", ">") else start
            for index in range(start, document.end(node)):
                characters[index] = characters[index] if characters[index] == "\n" else "x"
    comments: dict[int, set[str]] = {}
    waiting: set[str] = set()
    has_begun = False
    for number, line in enumerate("".join(characters).split("\n"), 1):
        if match := re.search(_COMMENT, line[:1000]):
            waiting |= {code.strip() for code in match[1].split(",")}
        if line.strip() and not line.lstrip().startswith(("#", "---")):
            comments[number], waiting, has_begun = waiting, set(), True
        elif not has_begun:
            comments.setdefault(_WHOLE_FILE, set()).update(waiting)
    return {line: codes for line, codes in comments.items() if codes}
