"""The inputs that belong to the whole inventory, and to no source category."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, kw_only=True)
class Uncertainty:
    """What you know of your errors. See :func:`wasteguide.uncertainty.simulate`."""

    #: ``"good"``, ``"fair"`` or ``"poor"``, for waste, to_swds, composition and treated.
    quality: Mapping[str, str] = field(default_factory=dict)
    #: 95% ranges by name, as multiples of the value.
    ranges: Mapping[str, tuple[float, float]] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Reporting:
    """What a report needs beside the numbers."""

    #: Your answers to Figure 3.1. See
    #: :func:`wasteguide.inventory.categories.disposal.tiers.choose_tier`.
    good_data: bool | None = None
    key_category: bool | None = None
    own_parameters: bool | None = None
    #: For a category with no estimate, such as ``"5.B.2"``: NO, NE, IE, NA or C.
    notation: Mapping[str, str] = field(default_factory=dict)
    delay_source: str = ""  #: the evidence for a delay other than the default
