"""The documents behind the strain-rate laws and the blast load."""

from piercalc.core.sources import Document

WEI = Document(
    "Wei et al. 2007",
    "Wei, Quintero, Galati and Nanni (2007), Failure Modeling of Bridge Components Subjected to Blast Loading, "
    "Part I: Strain Rate-Dependent Damage Model for Concrete",
)
MODEL_CODE = Document("Model Code 1990", "CEB-FIP Model Code 1990, as recalled; not checked against a copy")
COWPER_SYMONDS = Document(
    "Cowper-Symonds law",
    "The Cowper-Symonds law in its usual form, as recalled and not checked against the original, "
    "with the constants of Linzell, Fang and Alomari, MATC-UNL 004-33 (2021)",
)
