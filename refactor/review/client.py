"""HTTP to one server: paging, rate limits and retries. The token goes nowhere else and is never shown."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from email.utils import parsedate_to_datetime
from time import sleep, time
from typing import Any

import httpx

from refactor import __version__
from refactor.errors import RefactorError
from refactor.report.common import TOOL, printable

ATTEMPTS = 4
_WAIT_SECONDS = 300
"""For all rate limits and retries of a run together."""
_TIMEOUT_SECONDS = 30
_PAGES = 100


class ServiceError(RefactorError):
    pass


class Denied(ServiceError):
    """The token may not do this."""


class Refused(ServiceError):
    """The service does not take what was sent."""


class Uncertain(ServiceError):
    """A request that creates something may or may not have been carried out, so it is not just repeated."""


def _origin(url: httpx.URL) -> tuple[str, str, int | None]:
    return url.scheme, url.host, url.port


def _joined(url: httpx.URL, link: str) -> httpx.URL:
    try:
        return url.join(link)
    except (httpx.InvalidURL, ValueError):
        raise ServiceError(f"the answer from {url.path} links to something that is no address") from None


class Client:
    def __init__(
        self,
        url: str,
        token: str,
        say: Callable[[str], None],
        dry_run: Callable[[str], None] | None = None,
    ) -> None:
        """With `dry_run`, requests that would change something are given to it, and not sent."""
        self.url = url.rstrip("/")
        self.is_dry = dry_run is not None
        self._token, self._say, self._dry_run = token, say, dry_run
        self._waited = 0.0
        try:
            base = httpx.URL(self.url)
        except httpx.InvalidURL:
            base = httpx.URL()
        if base.scheme not in ("http", "https") or not base.host or base.userinfo or base.query:
            raise RefactorError("the address of the API must be like https://host/path, without a password")
        if not re.fullmatch("[!-~]*", token):
            raise RefactorError("the token has a space or a character that no token has")
        self._origin = _origin(base)
        self._http = httpx.Client(
            headers={"User-Agent": f"{TOOL}/{__version__}"}
            | ({"Authorization": f"Bearer {token}"} if token else {}),
            timeout=_TIMEOUT_SECONDS,
            trust_env=base.host not in ("localhost", "127.0.0.1", "::1"),  # a proxy cannot reach these
        )
        self.headers = self._http.headers

    def close(self) -> None:
        self._http.close()

    def redact(self, text: str) -> str:
        return text.replace(self._token, "***") if len(self._token) >= 8 else text

    def get(self, path: str) -> Any:
        return self._json(self._send("GET", self.url + path))

    def pages(self, path: str) -> Iterator[Any]:
        url = first = httpx.URL(self.url + path, params={"per_page": 100})
        for _ in range(_PAGES):
            response = self._send("GET", url)
            yield from self._json(response)
            # GitLab's links name its public address, which may not be the configured one.
            if page := response.headers.get("x-next-page"):
                url = first.copy_set_param("page", page)
            elif link := response.links.get("next"):
                url = _joined(url, link["url"])
            else:
                return
        raise ServiceError(f"{path} has more than {_PAGES} pages")

    def query(self, url: str, body: Mapping[str, object]) -> Any:
        """A POST that only reads."""
        return self._json(self._send("POST", url, json.dumps(body)))

    def write(self, method: str, path: str, body: Mapping[str, object]) -> Any:
        url = self.url + path if path.startswith("/") else path
        if self._dry_run:
            shown = json.dumps({"method": method, "url": url, "body": body}, indent=2)
            self._dry_run(self.redact(shown).replace("##[", "#\\u0023["))  # a command to a CI runner
            return {}
        content = self.redact(json.dumps(body))
        return self._json(self._send(method, url, content, may_repeat=method != "POST"))

    def wait(self, seconds: float, cause: str) -> None:
        self._waited += seconds
        if self._waited > _WAIT_SECONDS:
            raise ServiceError(f"{cause}; waiting {seconds:.0f} s would pass the limit of {_WAIT_SECONDS} s")
        self._say(f"{cause}; trying again in {seconds:.0f} s")
        sleep(seconds)

    def _send(
        self, method: str, address: str | httpx.URL, content: str | None = None, *, may_repeat: bool = True
    ) -> httpx.Response:
        url = httpx.URL(address)
        headers = {"Content-Type": "application/json"} if content else {}
        for attempt in range(ATTEMPTS):
            if _origin(url) != self._origin or url.userinfo:
                raise ServiceError(self.redact(f"the server points to {url.host}, which is not followed"))
            what, delay = f"{method} {url.path}", 2.0**attempt
            try:
                response = self._http.request(method, url, content=content, headers=headers)
            except httpx.RequestError as error:
                cause = self.redact(f"{what}: cannot reach {url.host}: {str(error) or type(error).__name__}")
                if not (may_repeat or isinstance(error, (httpx.ConnectError, httpx.ConnectTimeout))):
                    raise Uncertain(cause) from None
            else:
                status = response.status_code
                if response.is_success:
                    return response
                cause = f"{what}: {status} {printable(self.redact(_complaint(response)))[:300]}"
                if response.has_redirect_location:  # a repository that was renamed
                    url = _joined(url, response.headers["location"])
                    continue
                if (asked := _rate_limit(response, attempt)) is not None:
                    delay = asked
                elif status < 500:
                    raise _ERRORS.get(status, ServiceError)(cause)
                elif not may_repeat:
                    raise Uncertain(cause)
            if attempt + 1 < ATTEMPTS:
                self.wait(delay, cause)
        raise ServiceError(f"{cause}; gave up after {ATTEMPTS} attempts")

    def _json(self, response: httpx.Response) -> Any:
        try:
            return response.json()
        except ValueError:
            raise ServiceError(f"the answer is not JSON: is {self.url} the address of the API?") from None


_ERRORS: dict[int, type[ServiceError]] = {400: Refused, 403: Denied, 404: Denied, 422: Refused}


def _complaint(response: httpx.Response) -> str:
    with suppress(ValueError, AttributeError):
        body = response.json()
        if said := [str(body[key]) for key in ("message", "error", "errors") if body.get(key)]:
            return " ".join(said)
    return response.reason_phrase


def _rate_limit(response: httpx.Response, attempt: int) -> float | None:
    """How long to wait, if this answer is a rate limit."""
    headers = response.headers
    if response.status_code not in (403, 429, 503):
        return None
    if after := headers.get("retry-after"):
        with suppress(ValueError):
            return (
                float(after)
                if after.isdecimal()
                else max(parsedate_to_datetime(after).timestamp() - time(), 1)
            )
    for prefix in ("x-ratelimit", "ratelimit"):
        reset = headers.get(f"{prefix}-reset", "")
        if headers.get(f"{prefix}-remaining") == "0" and reset.isdecimal():
            return max(int(reset) - time(), 1)
    if response.status_code == 429 or "rate limit" in _complaint(response).lower():
        return 60 * 2.0**attempt
    return None
