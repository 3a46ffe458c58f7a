"""The documents that the methods come from, and citations of their clauses."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Document:
    name: str
    citation: str

    def at(self, clause: str) -> Source:
        return Source(self, clause)

    def eq(self, number: int | str) -> Source:
        return self.at(f"Eq. {number}")

    def table(self, number: int | str) -> Source:
        return self.at(f"Table {number}")


@dataclass(frozen=True)
class Source:
    document: Document
    clause: str

    def __str__(self) -> str:
        return f"{self.document.name}, {self.clause}" if self.clause else self.document.name


NCHRP_892 = Document("NCHRP 892", "NCHRP Research Report 892 (Project 12-90), Appendices A-F")
LRFD = Document(
    "AASHTO LRFD",
    "AASHTO LRFD Bridge Design Specifications, 8th edition; "
    "these provisions have not been checked against a copy of the specification",
)
LRFD_SECOND_HAND = Document(
    "AASHTO LRFD (second-hand)",
    "AASHTO LRFD Bridge Design Specifications, as seen only in digests of FHWA's Geotechnical Engineering Circulars "
    "and in other programs (WSDOT's WBFL, and civilpy)",
)
LRFD_FROM_MEMORY = Document(
    "AASHTO LRFD (from memory)", "AASHTO LRFD Bridge Design Specifications, from memory and not verified"
)
PROPOSED_LRFD = Document(
    "NCHRP 892 App. A",
    "NCHRP Research Report 892, Appendix A: proposed text of AASHTO LRFD Article 3.6.5, not the adopted edition",
)
PROPOSED_RDG = Document(
    "NCHRP 892 App. B",
    "NCHRP Research Report 892, Appendix B: proposed Section 4.10 of the AASHTO Roadside Design Guide, 4th edition",
)
FHWA_2018 = Document(
    "FHWA-HIF-18-062",
    "FHWA-HIF-18-062, A Performance Based Approach for Loading Definition of Heavy Vehicle Impact Events (2018)",
)
OUR_RULE = Document("piercalc rule", "A rule of this program, used where the sources are silent")
GEOMETRY = Document("Geometry", "Plane geometry and statics").at("")
WEI = Document(
    "Wei et al. 2007",
    "Wei, Quintero, Galati and Nanni (2007), Failure Modeling of Bridge Components Subjected to Blast Loading, "
    "Part I: Strain Rate-Dependent Damage Model for Concrete",
)
