"""The error for a request that is right, but that cannot be worked on now."""

from studies.inputs.parameters import InputError


class OutageError(InputError):
    """The cluster is away. Pages and commands show its message; the API answers 503."""
