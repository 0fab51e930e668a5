"""The company's OpenID Connect provider. Its tokens are checked here, and are neither kept nor repeated."""

import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import quote

import requests
from authlib.common.errors import AuthlibBaseError
from authlib.integrations.requests_client import OAuth2Session
from authlib.oidc.core import CodeIDToken
from joserfc import jwt
from joserfc.errors import ClaimError, JoseError
from joserfc.jwk import KeySet
from joserfc.jws import JWSRegistry

from ledger.people import Person
from trueup.web.team.claims import Claims, is_whole, person_of
from trueup.web.team.settings import SECRET_VARIABLE, Team

RETURN_PATH = "/signed-in"
_WAIT_SECONDS = 8
_CLOCKS_DIFFER_SECONDS = 120
# Never "none", nor one whose key is the client's own secret.
_ALGORITHMS = [f"{family}{bits}" for family in ("RS", "PS", "ES") for bits in (256, 384, 512)]
_NEEDED = ("authorization_endpoint", "token_endpoint", "jwks_uri")


class NotAccepted(Exception):
    """Its words are for the administrator, and hold no secret."""


class NoAnswer(NotAccepted):
    pass


@dataclass(frozen=True, repr=False)
class Challenge:
    """What ties the provider's answer to one attempt to sign in."""

    state: str = field(default_factory=secrets.token_urlsafe)
    nonce: str = field(default_factory=secrets.token_urlsafe)
    verifier: str = field(default_factory=secrets.token_urlsafe)


def error_code(given: object) -> str:
    """Only a standard one is repeated, since a provider's own words may quote what it was sent."""
    return given if isinstance(given, str) and re.fullmatch("[a-z_]{1,40}", given) else "an error"


@contextmanager
def _asking_for(what: str) -> Iterator[None]:
    try:
        yield
    except requests.exceptions.SSLError:
        remedy = "If the company's own authority signed it, name that authority's file in REQUESTS_CA_BUNDLE."
        raise NoAnswer(f"The provider's certificate is not trusted, or that port is not HTTPS. {remedy}") from None
    except requests.HTTPError as error:
        status = "an error" if error.response is None else error.response.status_code
        raise NoAnswer(f"The provider answered {status} when asked for {what}.") from None
    except (requests.ConnectionError, requests.Timeout):
        raise NoAnswer(f"The provider did not answer when asked for {what}.") from None
    except AuthlibBaseError as error:
        remedy = f" Check provider.client_id and {SECRET_VARIABLE}." if error.error == "invalid_client" else ""
        raise NotAccepted(f"The provider answered {error_code(error.error)} when asked for {what}.{remedy}") from None
    except ClaimError as error:
        raise NotAccepted(f'The ID token\'s "{error.claim}" is wrong or missing.') from None
    except JoseError as error:
        raise NotAccepted(f"The ID token could not be checked: {error_code(error.error)}.") from None
    except (ValueError, LookupError, TypeError, AttributeError):
        raise NotAccepted(f"The provider's answer could not be read, when it was asked for {what}.") from None
    except OSError:
        raise NoAnswer(f"The provider could not be asked for {what}. Check REQUESTS_CA_BUNDLE, if it is set.") from None


def _get(address: str, access_token: str = "") -> dict[str, Any]:
    headers = {"Authorization": f"Bearer {access_token}"} if access_token else {}
    # A redirect could lead off HTTPS.
    response = requests.get(address, headers=headers, timeout=_WAIT_SECONDS, allow_redirects=False)
    if response.status_code != 200:
        raise requests.HTTPError(response=response)
    return {**response.json()}


class Provider:
    """Its configuration and keys are fetched for each sign-in, so a change to them needs no restart."""

    def __init__(self, team: Team) -> None:
        self._team = team

    def configuration(self) -> dict[str, Any]:
        with _asking_for("its configuration"):
            found = _get(f"{self._team.issuer.rstrip('/')}/.well-known/openid-configuration")
        if found.get("issuer") != self._team.issuer:
            raise NotAccepted(f"The provider calls itself {str(found.get('issuer'))[:200]!r}. Give exactly that.")
        for name in (*_NEEDED, *found.keys() & {"userinfo_endpoint"}):
            if not str(found.get(name)).startswith("https://"):
                raise NotAccepted(f"The provider's configuration has no HTTPS address for {name}.")
        return found

    def _client(self, client_id: str, secret: str | None = None, method: str | None = None) -> OAuth2Session:
        return OAuth2Session(
            client_id,
            secret,
            token_endpoint_auth_method=method,
            scope=" ".join(("openid", "profile", "email", *self._team.extra_scopes)),
            redirect_uri=self._team.address + RETURN_PATH,
            code_challenge_method="S256",
            default_timeout=_WAIT_SECONDS,
        )

    def sign_in_address(self, challenge: Challenge, *, ask_again: bool) -> str:
        """With `ask_again`, the provider is not to go by whom it remembers at that browser."""
        endpoint, more = self.configuration()["authorization_endpoint"], {"prompt": "login"} if ask_again else {}
        with self._client(self._team.client_id) as client:
            address, _ = client.create_authorization_url(
                endpoint, challenge.state, challenge.verifier, nonce=challenge.nonce, **more
            )
        return str(address)

    def person(self, code: str, challenge: Challenge) -> Person:
        found = self.configuration()
        with _asking_for("a token"):
            tokens = self._tokens(found, code, challenge)
            id_token, access_token = tokens["id_token"], tokens["access_token"]
        with _asking_for("its keys"):
            keys = KeySet.import_key_set({"keys": _get(found["jwks_uri"])["keys"]})
        with _asking_for("a token"):
            claims = self._checked(id_token, access_token, keys, challenge)
        if not is_whole(claims, self._team) and "userinfo_endpoint" in found:
            with _asking_for("userinfo"):
                more = _get(found["userinfo_endpoint"], access_token)
            if more.get("sub") != claims["sub"]:
                raise NotAccepted("The provider's userinfo is about someone other than its ID token.")
            claims = {**more, **claims}
        return person_of(claims, self._team)

    def _tokens(self, found: dict[str, Any], code: str, challenge: Challenge) -> Any:
        client_id, secret = self._team.client_id, self._team.client_secret
        if "client_secret_basic" in (found.get("token_endpoint_auth_methods_supported") or ["client_secret_basic"]):
            # The standard has both encoded here, which Authlib leaves undone.
            client = self._client(quote(client_id, safe=""), quote(secret, safe=""), "client_secret_basic")
        else:
            client = self._client(client_id, secret, "client_secret_post")
        with client:
            return client.fetch_token(
                found["token_endpoint"],
                grant_type="authorization_code",
                code=code,
                code_verifier=challenge.verifier,
                allow_redirects=False,
            )

    def _checked(self, id_token: str, access_token: str, keys: KeySet, challenge: Challenge) -> Claims:
        team = self._team
        token = jwt.decode(id_token, keys, registry=JWSRegistry(algorithms=_ALGORITHMS, strict_check_header=False))
        # Left to itself, Authlib takes any audience if "azp" names this client.
        expected = {
            "iss": {"essential": True, "value": team.issuer},
            "aud": {"essential": True, "value": team.client_id},
        }
        ours = {"nonce": challenge.nonce, "client_id": team.client_id, "access_token": access_token}
        CodeIDToken(token.claims, token.header, expected, ours).validate(leeway=_CLOCKS_DIFFER_SECONDS)
        subject = token.claims["sub"]
        if not (isinstance(subject, str) and subject.strip() and subject.isprintable()):
            raise NotAccepted('The ID token\'s "sub" is wrong or missing.')
        return token.claims
