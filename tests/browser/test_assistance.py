"""Completion, hover, fixes and navigation."""

from playwright.sync_api import expect

from tests.support.texts import OLD, SMALL, ZOOM


def test_completion_of_keys_values_and_names_in_broken_text(editor):
    editor.paste(SMALL.replace("price: 0", 'price: "0').replace("    availableFor: [PRO]\n", ""))
    editor.put_cursor_after("price: 2")
    editor.keys.type("\navai")
    editor.accept("availableFor")
    editor.accept("FREE")
    assert editor.line == "availableFor: [FREE]"
    editor.put_cursor_after("    type: DOMAIN")
    editor.keys.type("\nrender: dis")
    editor.accept("DISABLED")
    assert editor.line == "render: DISABLED"


def test_suggestions_stay_out_of_the_way_of_plain_typing(editor):
    typed = "  bonus:\nprice: 1\nprivate: false\nfeatures:\nexport:\nvalue: true\n"
    editor.paste(SMALL).keys.type(typed, delay=90)
    added = "  bonus:\n    price: 1\n    private: false\n    features:\n      export:\n        value: true\n"
    assert editor.text.rstrip(" ") == SMALL + added


def test_a_snippet_by_completion_and_from_the_menu(editor):
    editor.paste(SMALL).keys.type("  ")
    editor.keys.press("Control+Space")
    editor.accept("new add-on")
    editor.keys.type("bonus")
    expect(editor.cardinality).to_have_text("6")
    editor.menu("Edit", "New plan")
    expect(editor.cardinality).to_have_text("8")
    editor.keys.type("MAX")
    editor.keys.press("Tab")
    editor.keys.type("30")
    assert "  MAX:\n    price: 30\n    unit: user/month\n" in editor.text


def test_hover_explains_a_field_and_a_problem(editor, page):
    editor.paste(SMALL.replace("[PRO]", "[PROX]"))
    editor.point_at("availableFor")
    expect(page.locator(".hover")).to_contain_text("The plans that offer it.")
    editor.point_at("PROX")
    expect(page.locator(".hover")).to_contain_text("Did you mean PRO?")
    with page.expect_popup() as opened:
        page.locator(".hover").get_by_role("link", name="unknown-reference").click()
    expect(opened.value.locator(":target h2")).to_contain_text("unknown-reference")


def test_a_fix_in_several_places_is_one_undo_step(editor, page):
    broken = ZOOM.replace("      reports:", "      reprots:")
    editor.paste(broken)
    page.get_by_role("button", name="Change the uses to reports").click()
    assert editor.text == ZOOM
    editor.keys.press("ControlOrMeta+z")
    assert editor.text == broken


def test_a_fix_by_keyboard_lands_right_after_emoji(editor):
    text = SMALL.replace("FREE:", "😀😀:").replace("[PRO]", "[😀😀, PRO]")
    editor.paste(text.replace(", PRO]", ", PROX]"))
    for key in ("F8", "ControlOrMeta+.", "Enter"):
        editor.keys.press(key)
    assert editor.text == text


def test_definition_rename_and_outline(editor, page):
    editor.put_cursor_after("[PRO, BUSI")
    editor.keys.press("F12")
    expect(page.locator("#announcer")).to_contain_text("The plan BUSINESS is defined")
    assert editor.line == "BUSINESS:"
    editor.keys.press("F2")
    page.get_by_label("New name for the plan").fill("TEAM")
    editor.keys.press("Enter")
    expect(page.locator("#toast")).to_contain_text("Renamed in 2 places")
    assert editor.text == ZOOM.replace("BUSINESS", "TEAM")
    editor.keys.press("ControlOrMeta+Shift+o")
    page.get_by_label("Search the outline").fill("huge")
    editor.keys.press("Enter")
    assert editor.line == "hugeMeetings:"


def test_one_click_upgrades_an_older_syntax(editor, page):
    editor.paste(OLD)
    page.get_by_role("button", name="Upgrade to 3.1").click()
    expect(editor.tally).to_have_text("No problems")
    assert "# as on the site" in editor.text
    expect(page.get_by_role("button", name="Upgrade to 3.1")).to_be_hidden()
