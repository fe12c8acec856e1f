"""The settings of a solver or a call."""

from dataclasses import dataclass
from typing import Literal

from . import _native


def _position(setting: str, value: str, *choices: str) -> int:
    if value not in choices:
        raise ValueError(f"{setting} must be one of {', '.join(choices)}, not {value!r}")
    return choices.index(value)


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Each field has the meaning of the command-line flag of its name. A limit of 0 means none."""

    engine: Literal["proof", "uniform", "model"] = "proof"
    strength: Literal["default", "strong", "weak"] = "default"
    simplify: Literal["off", "default", "thorough"] = "default"
    explicit: bool = False
    quantified: bool = False
    certify_all: bool = False
    timeout: float = 0
    """In seconds, for each call."""
    max_memory: int = 0
    """In megabytes, for the whole process."""
    threads: int = 2

    def __post_init__(self) -> None:
        if not (self.timeout >= 0 and 0 <= self.max_memory < 2 ** 40 and 1 <= self.threads < 2 ** 40):
            raise ValueError("timeout and max_memory must be 0 or more, and threads 1 or more")
        self._translate()

    def _translate(self) -> _native.Settings:
        return _native.make_settings(
            _position("engine", self.engine, "proof", "uniform", "model"),
            _position("strength", self.strength, "default", "strong", "weak"),
            _position("simplify", self.simplify, "off", "default", "thorough"),
            self.explicit, self.quantified, self.certify_all, self.timeout, self.max_memory, self.threads)
