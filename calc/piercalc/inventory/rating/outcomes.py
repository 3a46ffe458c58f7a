"""The five outcomes of screening a site. A column holds each as its place in the list."""

OUTCOMES = {
    "above": "Above the limit",
    "depends": "Depends on missing data",
    "below": "Below as assumed",
    "cannot_screen": "Cannot be screened",
    "out_of_scope": "Out of scope",
}
ABOVE, DEPENDS, BELOW, CANNOT_SCREEN, OUT_OF_SCOPE = range(len(OUTCOMES))

# What decides a site whose outcome is `depends`. Any other has the first.
DECIDERS = {
    "": "",
    "measurements": "Could be over the limit",
    "importance": "Only if it is critical",
    "doubts": "Only if its data are wrong",
}
NOT_VISITED, PARTLY_VISITED = "not_visited", "partly_visited"
