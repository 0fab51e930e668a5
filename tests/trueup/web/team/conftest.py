import pytest

from tests.support.provider import SECRET, Provider
from tests.support.team import Office


@pytest.fixture(scope="session")
def running_provider(tmp_path_factory):
    running = Provider(tmp_path_factory.mktemp("provider"))
    yield running
    running.stop()


@pytest.fixture
def provider(running_provider, monkeypatch):
    monkeypatch.setenv("TRUEUP_CLIENT_SECRET", SECRET)
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(running_provider.certificate))
    monkeypatch.setenv("no_proxy", "*")
    running_provider.behave()
    return running_provider


@pytest.fixture(scope="session")
def empty_database(server):
    """For the tests that store nothing."""
    return server.new_database()


@pytest.fixture
def office(tmp_path, provider, empty_database):
    return Office(tmp_path, provider, empty_database)
