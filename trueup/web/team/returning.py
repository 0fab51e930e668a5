"""The page to come back to after signing in."""

from urllib.parse import parse_qsl, unquote, urlencode

from flask import current_app
from werkzeug.exceptions import HTTPException

_LONGEST = 4000


def our_page(asked: str) -> str:
    """Built afresh from the route that it matches, so it can lead nowhere else. Otherwise, the list of books."""
    path, _, query = asked.partition("?")
    routes = current_app.url_map.bind("")
    try:
        page, values = routes.match(unquote(path), "GET")
    except HTTPException:
        return "/"
    if page == "static" or page.startswith("sign_on."):
        return "/"
    query = urlencode(parse_qsl(query, keep_blank_values=True))
    address = routes.build(page, values) + (f"?{query}" if query else "")
    return address if len(address) <= _LONGEST else "/"
