"""Units as people write them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from wasteguide.files import vocabulary
from wasteguide.files.vocabulary import words

SHORT_TON = 0.90718474  # tonnes, by definition
FILLERS = vocabulary.keys("units", "fillers")
MULTIPLES = {"thousand": 1e3, "ten_thousand": 1e4, "hundred_thousand": 1e5, "million": 1e6}
#: Multiples in figures, as in "10,000 t" and "10^4 t".
_POWERS = {str(10**n): 10.0**n for n in range(1, 7)} | {f"10{n}": 10.0**n for n in range(3, 7)}


def spelling(parts: Iterable[str]) -> str:
    """The words of a unit as one key: "1,000 t/yr" becomes "1000t"."""
    return "".join(word for word in parts if word not in FILLERS)


def spelt(name: str) -> list[str]:
    """The spellings of one entry of the vocabulary's units."""
    return [spelling(words(phrase)) for phrase in vocabulary.phrases("units", name)]


@dataclass(frozen=True)
class Units:
    """The ways to write one kind of quantity, each with its factor to ``base``."""

    base: str
    factors: dict[str, float]  #: by :func:`spelling`
    advice: str
    #: Spellings with several meanings, such as "tons", or with none for this quantity.
    unclear: dict[str, tuple[float, ...]] = field(default_factory=dict)

    def meanings(self, spelling: str) -> tuple[float, ...]:
        """The factors that a spelling may stand for."""
        return (
            (self.factors[spelling],)
            if spelling in self.factors
            else self.unclear.get(spelling, ())
        )

    def knows(self, spelling: str) -> bool:
        """Whether a spelling is a unit, even if its meaning is unclear."""
        return spelling in self.factors or spelling in self.unclear


def _rounded(factor: float) -> float:
    return float(f"{factor:.12g}")


def _with_multiples(name: str) -> dict[str, float]:
    """A unit, and its thousands and millions. "mil" is a thousand only beside its own language."""
    found: dict[str, float] = {}
    for language, phrases in vocabulary.by_language("units", name).items():
        for unit in (spelling(words(phrase)) for phrase in phrases):
            found |= {unit: 1.0} | {power + unit: size for power, size in _POWERS.items()}
            for multiple, size in MULTIPLES.items():
                for prefix in vocabulary.by_language("units", multiple).get(language, ()):
                    prefix = spelling(words(prefix))
                    found[prefix + unit] = found[unit + prefix] = size
    return found


def _multiples() -> dict[str, float]:
    return {prefix: size for name, size in MULTIPLES.items() for prefix in spelt(name)}


def _masses() -> Units:
    tonne, short = 1e-3, SHORT_TON / 1000
    factors = {
        unit: _rounded(size * multiple)
        for name, size in {"tonnes": tonne, "short_tons": short, "kilograms": 1e-6}.items()
        for unit, multiple in _with_multiples(name).items()
    }
    for name, size in {"gigagrams": 1, "teragrams": 1e3}.items():
        factors |= dict.fromkeys(spelt(name), size)
    unclear: dict[str, tuple[float, ...]] = {
        unit: (_rounded(tonne * multiple), _rounded(short * multiple))
        for unit, multiple in (_with_multiples("tons") | _multiples()).items()
        if not unit.isdigit()
    }
    unclear |= {"mt": (tonne, 1e3), **dict.fromkeys(spelt("not_masses"), ())}
    advice = "Use Gg, kt, t, kg, Mt, short tons or thousand short tons."
    return Units("Gg", factors, advice, unclear)


def listed(base: str, others: Mapping[str, float] | None = None) -> Units:
    """A quantity with few units, given as they are written."""
    factors = {base: 1, **(others or {})}
    found = {spelling(words(name)): factor for name, factor in factors.items()}
    return Units(base, found, f"Use {' or '.join(factors)}.")


def _per_person(*, grams: bool = False) -> dict[str, float]:
    masses = dict.fromkeys(spelt("tonnes"), 1.0) | dict.fromkeys(spelt("kilograms"), 1e-3)
    masses |= {"g": 1e-6} if grams else {}
    times = {"": 1} | dict.fromkeys(spelt("day"), 365)
    return {
        mass + person + time: _rounded(size * days)
        for mass, size in masses.items()
        for person in spelt("person")
        for time, days in times.items()
    }


def _rescaled(kind: Units, base: str, size: float) -> Units:
    """The same units with another base, which is ``size`` of the old one."""
    unclear = {u: tuple(_rounded(n / size) for n in sizes) for u, sizes in kind.unclear.items()}
    factors = {unit: _rounded(factor / size) for unit, factor in kind.factors.items()}
    return Units(base, factors, kind.advice, unclear)


def rate(base: str, tonnes_a_year: float) -> Units:
    """A small mass for each person, which may also be given in grams. ``base`` is this large."""
    kind = Units("", _per_person(grams=True), "Use g/person/day or kg/person/yr.")
    return _rescaled(kind, base, tonnes_a_year)


MASS = _masses()
TONNES = _rescaled(MASS, "t", 1e-3)
FRACTION = Units(
    "fraction",
    dict.fromkeys(spelt("fraction"), 1.0) | dict.fromkeys(spelt("percent"), 0.01),
    "Give a fraction with no unit, or use %.",
)
PEOPLE = Units(
    "people", _with_multiples("people") | _multiples(), "Use people, thousands or millions."
)
PER_PERSON = Units("t/person/yr", _per_person(), "Use t/person/yr, kg/person/yr or kg/person/day.")
NONE = Units("", {}, "Remove the unit.")
