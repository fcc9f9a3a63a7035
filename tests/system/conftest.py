import pytest

from tests.support import services


@pytest.fixture(scope="session")
def new_database():
    with services.postgres() as make:
        yield make


@pytest.fixture(params=["sqlite", pytest.param("postgresql", marks=pytest.mark.services)])
def database_url(request):
    return "" if request.param == "sqlite" else request.getfixturevalue("new_database")()
