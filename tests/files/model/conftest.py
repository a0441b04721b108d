import pytest


@pytest.fixture(scope="session")
def workbook(model_workbook):
    return model_workbook


@pytest.fixture
def book(workbook):
    """The blank model workbook."""
    workbook.reset()
    return workbook


@pytest.fixture(scope="session")
def blank(workbook):
    """The file that the site offers."""
    workbook.reset()
    return workbook.saved()
