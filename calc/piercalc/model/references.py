"""Whether what is typed as a reference names anything that a checker could look up."""

from piercalc.tabular.blanks import is_blank

_PROMISES = {"tba", "tbc", "todo", "to do", "pending", "later", "to follow", "to be determined"}


def is_reference(text: str) -> bool:
    return any(map(str.isalnum, text)) and not is_blank(text) and text.strip().lower() not in _PROMISES
