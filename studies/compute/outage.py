"""The error for a request that is right, but that cannot be worked on now."""


class OutageError(Exception):
    """The cluster is away. It is no InputError, so that nothing takes it for a model's refusal."""

    def __init__(self, *, scheduler: str) -> None:
        super().__init__(scheduler)
        self.messages = {"scheduler": scheduler}
