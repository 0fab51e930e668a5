"""A real OpenID Connect provider on loopback, with TLS. A test can have its answers altered."""

import json
import logging
import subprocess
import threading
from base64 import b64decode
from urllib.parse import parse_qsl, unquote, urlsplit

import oidc_provider_mock
import requests
from authlib.oauth2.rfc7636 import create_s256_code_challenge
from flask import jsonify, request
from joserfc import jws, jwt
from joserfc.jwk import RSAKey
from werkzeug.serving import make_server

CLIENT, SECRET = "trueup", "the+client/s3cret%41"
PEOPLE = {
    role: {"name": f"The {role}", "email": f"{role}@example.com", "roles": ["staff", f"gas-{role}s"]}
    for role in ("preparer", "reviewer", "auditor")
} | {
    "namesake": {"name": "The preparer", "email": "preparer@example.com", "roles": ["gas-preparers"]},
    "visitor": {"name": "<b>A visitor</b>", "roles": ["staff", "preparer"]},
}


def make_certificate(folder):
    certificate, key = folder / "certificate.pem", folder / "key.pem"
    kind = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-days", "2"]
    names = ["-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost,IP:127.0.0.1"]
    command = ["openssl", "req", "-x509", *kind, *names, "-keyout", key, "-out", certificate]
    subprocess.run(command, check=True, capture_output=True)
    return certificate, key


class Provider:
    """oidc-provider-mock, which checks neither PKCE nor a chosen secret, so those checks are added here.

    It is at localhost and Trueup at 127.0.0.1, which a browser takes for two sites.
    """

    def __init__(self, folder):
        self.certificate, self.tls_key = make_certificate(folder)
        self.key = RSAKey.generate_key(2048, auto_kid=True)
        self.secrets, self._challenges, self.port = {SECRET}, {}, 0
        self.behave()
        users = [oidc_provider_mock.User(sub=subject, claims=claims) for subject, claims in PEOPLE.items()]
        self._app = oidc_provider_mock.app(require_nonce=True, user_claims=users)
        self._app.before_request(self._check_the_client)
        self._app.after_request(self._alter)
        logging.getLogger("werkzeug").setLevel(logging.ERROR)
        self.start()
        self.issuer = f"https://localhost:{self.port}"

    def behave(self):
        """Each of the three holds what to put in that answer. None takes a key out."""
        self.id_token, self.userinfo, self.configuration = {}, {}, {}
        self.sign = lambda claims: jwt.encode({"alg": "RS256", "kid": self.key.kid}, claims, self.key)

    def start(self):
        tls = str(self.certificate), str(self.tls_key)
        self._server = make_server("127.0.0.1", self.port, self._app, threaded=True, ssl_context=tls)
        self.port = self._server.server_port
        threading.Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()

    def stop(self):
        self._server.shutdown()
        self._server.server_close()

    def answer(self, address, subject):
        """Where it sends a browser back to, once that person has signed in. With none, they cancel."""
        assert address.startswith(f"{self.issuer}/")
        form = {"sub": subject} if subject else {"action": "deny"}
        return requests.post(address, form, allow_redirects=False, verify=self.certificate).headers["Location"]

    def _check_the_client(self):
        if request.path != "/oauth2/token":
            return None
        basic = b64decode(request.headers.get("Authorization", "").removeprefix("Basic ")).decode()
        self.method = "basic" if basic else "post"
        given = map(unquote, basic.split(":")) if basic else map(request.form.get, ("client_id", "client_secret"))
        if tuple(given) != (CLIENT, SECRET):
            return jsonify(error="invalid_client", error_description=f"Not {unquote(basic)}"), 401
        self.secrets.add(verifier := request.form["code_verifier"])
        if self._challenges.get(request.form["code"]) != create_s256_code_challenge(verifier):
            return jsonify(error="invalid_grant"), 400
        return None

    def _alter(self, response):
        if code := dict(parse_qsl(urlsplit(response.location or "").query)).get("code"):
            self._challenges[code] = request.args["code_challenge"]
            self.secrets.add(code)
            self.last_code = code
        if not response.is_json or response.status_code != 200:
            return response
        body = response.json
        if request.path == "/oauth2/token":
            claims = json.loads(jws.extract_compact(body["id_token"].encode()).payload)
            body["id_token"] = self.sign(_with(claims, self.id_token))
            self.secrets |= {body[name] for name in ("id_token", "access_token", "refresh_token")}
        elif request.path == "/jwks":
            body = {"keys": [self.key.as_dict(private=False)]}
        else:
            body = _with(body, self.userinfo if request.path == "/userinfo" else self.configuration)
        response.set_data(json.dumps(body))
        return response


def _with(given, changes):
    return {name: value for name, value in (given | changes).items() if value is not None}
