"""The Coding Guide's functional classes (item 26), grouped as in NCHRP 892 Appendix F, Table 8."""

_GROUPS = ((1, 2, 6), (7, 8, 9), (11, 12, 14, 16), (17, 19))  # in the order of the glossary's road classes
CLASS_OF_CODE = {code: place for place, codes in enumerate(_GROUPS) for code in codes}
FREEWAY_CODES = (1, 11, 12)
