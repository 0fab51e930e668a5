"""A team's server. It listens only once its settings, its books and its provider have all been checked."""

import logging
from importlib.util import find_spec
from pathlib import Path

from ledger.errors import Refused
from trueup.web.server import Server, listening_on
from trueup.web.team.settings import read_team
from trueup.web.team.shelf import TeamShelf

_EXTRA = ("authlib", "joserfc", "requests", "psycopg")
_log = logging.getLogger(__name__)


def team_server(folder: Path, settings: Path) -> tuple[Server, str]:
    """With the address at which people reach it."""
    if not all(map(find_spec, _EXTRA)):
        raise Refused("A team's server needs more than is installed.", remedy="Install Trueup with the team extra.")
    from trueup.web.team.door import TeamDoor
    from trueup.web.team.provider import NotAccepted, Provider

    team = read_team(settings)
    shelf, provider = TeamShelf(folder, team.books), Provider(team)
    shelf.require_usable()
    for warning in shelf.warnings():
        _log.warning("Warning: %s", warning)
    try:
        provider.configuration()
    except NotAccepted as error:
        raise Refused(f"{team.issuer} cannot be used. {error}", place=f"{settings}, provider.issuer") from None
    listening = listening_on(*team.listen, remedy=f"Give another for listen, in {settings}.")
    return Server(shelf, TeamDoor(team, provider), listening, scheme="https"), team.address
