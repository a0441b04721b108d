import shutil
import subprocess
from dataclasses import replace

import pytest

from wasteguide.inventory import (
    Industrial,
    Inventory,
    MechanicalBiological,
    Municipal,
    Recovery,
    Region,
    Reporting,
    Series,
    Site,
    Stream,
    Treatment,
    Uncertainty,
)


@pytest.fixture(scope="session")
def everything():
    """An invented inventory. A stored workbook of format 1 holds it: do not change it."""

    def since(values, **rules):
        return Series(
            values, "=1+1 <b>survey</b>", **{"before": "zero", "after": "constant"} | rules
        )

    north = Region(
        climate="temperate-wet",
        municipal=Municipal(
            defaults_from="Northern Europe",
            population=Series({1985: 1e6, 2015: 2e6}, between="linear"),
            per_person=Series({2000: 0.4}, before="driver", after="driver", driver="GDP"),
            composition={
                "food": 0.3,
                "paper": Series(
                    {1995: 0.2, 2005: 0.1}, between="step", before="constant", after="trend"
                ),
                "inert": 0.5,
            },
            diverted={"composted": {"food": 0.1}, "open_burned": {"paper": 0.05}},
            to_swds=0.8,
        ),
        industrial=Industrial(activity=50, rate=2, to_swds=0.5),
        streams={"=fish é": Stream(deposited=20, doc=0.1, docf=0.6, k=0.3, industrial=True)},
        sites={
            "managed_anaerobic": Site(
                share=0.6, industrial_share=1, covered=True, industrial_mcf=0.9
            ),
            "managed_active_aeration": Site(share=0.1, ox=since({2000: 0.05})),
            "unmanaged_deep": Site(share=0.3, mcf=0.7),
        },
        recovery={
            "Flares": Recovery(
                amount=since({2000: 1e6}), use="flared", basis="gas", concentration=0.45
            ),
            "Engines": Recovery(
                amount=since({2005: 2000}),
                use="energy",
                basis="electricity",
                efficiency=0.35,
                site="managed_anaerobic",
            ),
            "Wells": Recovery(amount=0.2, use="flared", basis="collection"),
        },
        f=0.52,
    )
    south = Region(
        climate="tropical-dry",
        municipal=Municipal(defaults_from="Western Africa", generated=300),
        industrial=Industrial(generated=40, to_swds=1),
    )
    plant = Treatment(
        kind="digestion",
        treated=30,
        basis="dry",
        waste="other",
        ch4_factor=200,
        n2o_factor=0.1,
        flared=1,
        energy=4.5,
    )
    return Inventory(
        name='=HYPERLINK("x") <script>alert(1)</script>',
        first_year=1990,
        last_year=2010,
        regions={"Nörth": north, "@South": south},
        treatments={"+Plant": plant},
        drivers={"GDP": Series({1990: 80, 2010: 120}, between="linear")},
        edition="2019",
        delay_months=4,
        factors="original",
        gwp="AR6",
        uncertainty=Uncertainty(quality={"waste": "good"}, ranges={"k.food": (0.5, 2)}),
        reporting=Reporting(
            good_data=True,
            key_category=True,
            own_parameters=False,
            notation={"5.B.1": "IE"},
            delay_source="A study",
        ),
    )


@pytest.fixture(scope="session")
def every_input(everything):
    """The same, with all the other inputs too."""
    south = replace(
        everything.regions["@South"],
        streams={"food": Stream(mcf=0.5, f=0.55)},
        shares_as_given=True,
    )
    east = Region(
        climate="tropical-wet",
        municipal=Municipal(
            defaults_from="Thailand", population=2e6, urban_share=0.4, default_composting=True
        ),
        industrial=Industrial(by_industry={"wood": 9, "rubber": 4}, defaults_from="Japan"),
        mbt=MechanicalBiological(received=50, residue=20, reduction=0.8, composted=25, digested=5),
        streams={"paper": Stream(scavenged=0.2, doc=0.38), "inert": Stream(scavenged=0.1)},
        sites={
            "managed_anaerobic": Site(share=0.1, covered=True, leached=0.1),
            "managed_semi_aerobic": Site(share=0.1),
            "unmanaged_shallow": Site(
                share=0.6, burned={y: (y - 1990) / 50 for y in range(1990, 2011)}
            ),
            "uncategorised": Site(share=0.2),
        },
        recovery={  # in turn, they need the managed, the uncategorised and the unmanaged sites
            "Own": Recovery(amount=0.3, use="energy", basis="collection", site="managed_anaerobic"),
            "Flares": Recovery(
                amount=Series({1995: 0, 2010: 4}, before="zero", between="linear"), use="flared"
            ),
            "Engines": Recovery(amount=0.1, use="energy", basis="collection"),
        },
    )
    digesters = {
        "A": {"generated": 2},
        "B": {"leakage": 0.02, "energy": 1.5},
        "C": {"leakage": 0.03, "ch4_factor": 60},
        "D": {"generated": 2, "flared": 1.9},
    }
    return replace(
        everything,
        reporting_year=2005,
        regions={**everything.regions, "@South": south, "East": east},
        treatments=everything.treatments
        | {n: Treatment(kind="digestion", treated=20, **given) for n, given in digesters.items()},
        uncertainty=replace(everything.uncertainty, correlation=0.7, measured={"doc.paper": True}),
    )


@pytest.fixture
def libreoffice(tmp_path):
    """Opens workbooks, and saves them in another folder."""
    if not (program := shutil.which("soffice")):
        pytest.skip("LibreOffice was not found")

    def convert(paths, kind="xlsx"):
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        options = ["--headless", "--convert-to", kind, "--outdir", tmp_path / "saved"]
        subprocess.run([program, profile, *options, *paths], check=True, timeout=300)
        return [tmp_path / "saved" / f"{path.stem}.{kind}" for path in paths]

    return convert
