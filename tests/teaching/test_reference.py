import re

from wasteguide.teaching.site.reference import country_tables, default_values


def test_the_page_of_defaults_has_the_published_rows():
    page = default_values()
    assert "| paper | 0.9 | 0.4 (0.36–0.45) | 0.44 (0.4–0.5) |" in page  # Table 2.4
    assert "| food | 0.06 (0.05–0.08) | 0.185 (0.1–0.2) |" in page  # Table 3.3
    assert "| United States | 2 | 0.62 | – | 1.24 |" in page  # Table 6-1, with its blank
    assert "### IPCC Table 3.1 (2019): Methane correction factor, MCF" in page


def test_a_name_in_the_code_appears_only_with_the_python_switch():
    page = default_values()
    assert 'Dry matter (fraction of wet weight)<span class="wg-python"> (`dry_matter`)' in page
    assert "`" not in re.sub('<span class="wg-python">.*?</span>', "", page)


def test_the_tables_by_country_show_each_row_with_its_mark():
    page = country_tables()
    assert "| *Senegal* | – | – | 0.19 | – | – |" in page
    assert "| **Western Europe** | 0 | 0.08 | 0.4 | 0.21 | 0.31 |" in page
    assert "| China | 1,004,280 | – | – |" in page
