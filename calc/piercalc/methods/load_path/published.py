"""No source prints a worked load path, so there are only readings to declare."""

from __future__ import annotations

from piercalc.core.published import Erratum

UNCHECKED = (
    "No force, joint strength or depth to fixity has a published value to check against. The tests compare the forces "
    "with a stiffness analysis."
)

ERRATA: tuple[Erratum, ...] = (
    Erratum(
        "connections", "reading", "NCHRP 892 App. A, Article 3.6.5.1", "What the connections must take",
        "The article asks for the worst load on the column and its connections, and gives no method. We pass on the "
        "larger of the elastic force and the force after hinging, with φ = 1. A column that reaches the design force "
        "only as a mechanism meets the article, since the report derives that force as a hinge capacity, but it is "
        "never green.",
    ),
    Erratum(
        "joint-friction", "reading", "AASHTO LRFD Article 5.7.4", "Shear friction at a column's ends",
        "We have not seen the article itself. The factors for a smooth and a monolithic joint are as other programs "
        "give them, and those for a roughened one are from memory. We count no cohesion once an end has hinged.",
    ),
    Erratum(
        "shaft-fixity", "estimate", "AASHTO LRFD Article 10.7.3.13.4", "A drilled shaft's depth to fixity",
        "The estimate was seen only in a digest, and takes the soil as elastic. We try a rigid base at every 6 in from "
        "the ground down to that depth, and add 15 % to the forces at the top. That allowance comes from one column "
        "on springs in three sands, where they were 3 to 11 % more.",
    ),
)  # fmt: skip
