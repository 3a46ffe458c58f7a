"""The documents behind the strain-rate laws."""

from piercalc.core.sources import Document

MODEL_CODE = Document("Model Code 1990", "CEB-FIP Model Code 1990, written from memory and not checked against a copy")
COWPER_SYMONDS = Document(
    "Cowper-Symonds law",
    "The Cowper-Symonds law in its usual form, written from memory and not checked against the original, "
    "with the constants of Linzell, Fang and Alomari, MATC-UNL 004-33 (2021)",
)
