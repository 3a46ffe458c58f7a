"""A column's nominal lateral capacity, by the LRFD section rules and by the method behind NCHRP 892's tables."""
