"""A team's workbench for a test, on PostgreSQL, and the people who sign in to it."""

import html
import re
from io import BytesIO
from secrets import token_urlsafe

from ledger.people import Person
from tests.support.books import FEE_BOOK, write
from tests.support.postgresql import PASSWORD
from tests.support.provider import CLIENT
from trueup import Book
from trueup.web.app import create_app
from trueup.web.bench import Bench
from trueup.web.team.door import TeamDoor
from trueup.web.team.provider import Provider
from trueup.web.team.settings import read_team
from trueup.web.team.shelf import TeamShelf

ADDRESS = "https://127.0.0.1:8443"
HOME = "/books/oregon"
SETTINGS = """
address = "{address}"
[provider]
issuer = "{issuer}"
client_id = "{client}"
{more}
[roles]
preparer = "gas-preparers"
reviewer = "gas-reviewers"
auditor = "gas-auditors"
[books]
oregon = "{url}"
"""


def state_of(office):
    """What a form carries, to say that it was shown the book as it is."""
    state = office.bench.shelf.books(Person("anyone"))["oregon"].state()
    return {"state": state, "was": state.partition("-")[2]}


class Office:
    """The application, called directly. Only the provider and the database are reached by a socket."""

    def __init__(self, folder, provider, url, toml=FEE_BOOK, more="", **others):
        self.provider, self.folder, self.url = provider, folder, url
        self.book = Book(write(folder, "oregon/book.toml", toml).parent, database_url=url)
        settings = SETTINGS.format(address=ADDRESS, issuer=provider.issuer, client=CLIENT, url=url, more=more)
        team = read_team(write(folder, "team.toml", settings + "".join(f'{k} = "{v}"\n' for k, v in others.items())))
        self.bench = Bench(TeamShelf(folder, team.books))
        self.app = create_app(self.bench, TeamDoor(team, Provider(team)))

    def secrets(self, member):
        return {*self.provider.secrets, PASSWORD, member.key}

    def stranger(self):
        return Member(self)

    def signed_in(self, subject):
        member = Member(self)
        assert member.sign_in(subject, f"/sign-in?then={HOME}/reports").status_code == 200
        return member


class Member:
    """One browser."""

    def __init__(self, office):
        self.office, self.client = office, office.app.test_client()

    def _wait(self):
        for each in self.office.bench.everyones():
            each.works.wait_for_all()

    def _settled(self, response):
        while b"data-working" in response.data:
            self._wait()
            response = self.client.get(response.request.url, follow_redirects=True)
        return response

    def get(self, address):
        return self._settled(self.client.get(ADDRESS + address.removeprefix(ADDRESS), follow_redirects=True))

    def _post(self, address, fields, files, headers, follow):
        """`files` are pairs of a name and its bytes."""
        data = dict(fields or {}) | ({"files": [(BytesIO(content), name) for name, content in files]} if files else {})
        headers = {"Sec-Fetch-Site": "same-origin"} | headers
        return self.client.post(ADDRESS + address, data=data, headers=headers, follow_redirects=follow)

    def post(self, address, fields=None, files=(), **headers):
        return self._settled(self._post(address, fields, files, headers, follow=True))

    def upload(self, address, content):
        """The address of its preview."""
        return self._post(address, {}, [("a.csv", content)], {}, follow=False).location

    def send(self, address, fields, files=()):
        """A form's refusal, or "None". It is quicker than `post`, since the page that it leads to is not made."""
        key = token_urlsafe()
        assert self._post(address, fields | {"once": key}, files, {}, follow=False).status_code == 303
        self._wait()
        (work,) = filter(None, (each.works.get(key) for each in self.office.bench.everyones()))
        return str(work.refusal)

    def begin(self, link="/sign-in"):
        """The provider's page that the link leads to."""
        return self.client.get(ADDRESS + link).location

    def sign_in(self, subject, link="/sign-in"):
        return self.get(self.office.provider.answer(self.begin(link), subject))

    @property
    def key(self):
        cookie = self.client.get_cookie("__Host-trueup-8443", "127.0.0.1")
        return cookie and cookie.value

    @property
    def is_let_in(self):
        return self.get(f"{HOME}/reports").status_code == 200


def sign_in_link(response):
    return html.unescape(re.search(r'href="(/sign-in[^"]*)"', response.text)[1])
