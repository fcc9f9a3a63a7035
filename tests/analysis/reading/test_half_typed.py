"""Valid pricings, cut, deleted from, re-indented and retyped."""

import os

from hypothesis import given, settings
from hypothesis import strategies as st

from editor.completion import completions
from tests.support.invariants import assert_fixes_work, assert_sound
from tests.support.texts import OLD, QUILLBOARD, SMALL, TIDEWATCH, WITH_PRIVATE

KEYS = st.sampled_from([*"ax1 :-#,.'\"[]{}&*!|>\n\t😀", ": ", "null", "true", ".inf", "- ", "<<: ", "\n  "])


@st.composite
def half_typed(draw):
    text = draw(st.sampled_from([SMALL, OLD, WITH_PRIVATE, QUILLBOARD, TIDEWATCH]))
    chance = draw(st.randoms(use_true_random=True))
    for _ in range(chance.randint(1, 3)):
        at = chance.randint(0, len(text))
        start, end = text.rfind("\n", 0, at) + 1, (text + "\n").index("\n", at)
        text = chance.choice(
            [
                text[:at],
                text[:at] + text[end:],
                text[:at] + text[at + chance.choice([1, 1, 3, 20]) :],
                text[:start] + text[end + 1 :],
                text[:start] + " " * chance.randint(0, 8) + text[start:].lstrip(" "),
                text[:at] + draw(KEYS) + text[at + chance.randint(0, 2) :],
                text[: end + 1] + text[start:],
            ]
        )
    return text, min(at, len(text))


@settings(max_examples=int(os.environ.get("HALF_TYPED_EXAMPLES", 1500)))
@given(half_typed())
def test_no_exception_every_span_inside_and_each_fix_removes_its_diagnostic(case):
    text, cursor = case
    assert_fixes_work(assert_sound(text))
    assert completions(text, cursor)["replaces"] <= cursor
