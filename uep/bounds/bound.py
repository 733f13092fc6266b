"""A lower bound together with the argument for it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Bound:
    """No code for the need is shorter than `value`, for the `reason` given.

    A `premise` is the bound on another need from which this one follows.
    """

    value: int
    name: str
    reason: str
    premise: "Bound | None" = None

    @property
    def steps(self) -> list["Bound"]:
        """The whole argument, from this conclusion down to its first fact."""
        return [self, *self.premise.steps] if self.premise else [self]

    @property
    def title(self) -> str:
        """The names of the steps, each once."""
        return " + ".join(dict.fromkeys(step.name for step in self.steps))
