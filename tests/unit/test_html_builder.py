from markupsafe import Markup

from piercalc.report.html import block, join, tag


def test_text_and_attributes_are_escaped_and_markup_is_not():
    built = tag("p", "<1", [tag("b", "&"), None, ["", Markup("<br>")]], class_='"a"', data_path="b")
    assert built == '<p class="&#34;a&#34;" data-path="b">&lt;1<b>&amp;</b><br></p>'
    assert join("a", None, tag("br"), between="<") == "a&lt;<br>"


def test_only_none_and_false_leave_an_attribute_out():
    assert (
        tag("input", value="", tabindex=0, checked=True, hidden=False, id=None)
        == '<input value="" tabindex="0" checked>'
    )


def test_a_block_keeps_its_pieces_apart():
    assert block("p", "One.", None, ["Two."]) == "<p>\nOne.\nTwo.\n</p>"
