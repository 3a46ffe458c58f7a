"""The one error that the build reports without a traceback."""


class BuildError(Exception):
    """Something that the person running the build can put right, said in their terms."""
