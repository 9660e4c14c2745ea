"""Why a harvest ends early. Each message is for its operator."""


class HarvestError(Exception):
    pass


class Unavailable(HarvestError):
    """The server gave no usable answer. Asking again may help, after `wait` seconds if it said."""

    def __init__(self, message: str, wait: float | None = None) -> None:
        super().__init__(message)
        self.wait = wait


class AddressRefused(HarvestError):
    """An address that may not be contacted."""


class ProtocolError(HarvestError):
    """An OAI-PMH `<error>`."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(f"The source answered {code}" + (f": {message}" if message else "."))
        self.code = code


class DestinationError(HarvestError):
    """The destination failed, not the source, so the next run can resume where this one ended."""


class RecordRefused(Exception):
    """One record cannot be kept. The others still are."""


class Busy(HarvestError):
    """Another run has the same source and destination."""


class Stopped(Exception):
    """Someone stopped or deleted the harvest."""
