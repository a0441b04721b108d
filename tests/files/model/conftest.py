import pytest

from wasteguide.files.model_workbook import ModelWorkbook


@pytest.fixture(scope="session")
def workbook():
    return ModelWorkbook()


@pytest.fixture
def book(workbook):
    """The blank model workbook. It is made only once, because that is slow."""
    workbook.reset()
    return workbook


@pytest.fixture(scope="session")
def blank(workbook):
    """The file that the site offers."""
    workbook.reset()
    return workbook.saved()
