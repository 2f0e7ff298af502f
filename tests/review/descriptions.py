"""The published schemas, from npm packages that .ci/run installs."""

import json
import os
import re
from functools import cache
from pathlib import Path

import jsonschema
import pytest

ROOT = Path(__file__).parents[2]


def _read(package, name):
    path = ROOT / "node_modules" / package / name
    if not path.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"the npm package {package} is not installed")
    return json.loads(path.read_bytes())


def validate_sarif(document):
    schema = _read("@microsoft/sarif-multitool-linux", "sarif-2.1.0.json")
    jsonschema.validate(document, schema, format_checker=jsonschema.FormatChecker())


@cache
def _openapi(edition):
    return _read("@octokit/openapi", f"generated/{edition}.json")


def _resolved(node, api):
    while "$ref" in node:
        _, *steps = node["$ref"].split("/")
        node = api
        for step in steps:
            node = node[step]
    return node


def _assert_described(value, schema, api):
    """The schemas allow unknown keys, which would hide a misspelt one."""
    schema = _resolved(schema, api)
    if isinstance(value, list):
        for item in value:
            _assert_described(item, schema["items"], api)
    elif isinstance(value, dict) and "properties" in schema:
        for key, item in value.items():
            _assert_described(item, schema["properties"][key], api)


def validate_github(request, edition):
    """The request must fit the description, and the answer must have no key that the description lacks."""
    api = _openapi(edition)
    (operation,) = (
        item[request.method.lower()]
        for template, item in api["paths"].items()
        if re.fullmatch(
            re.sub(r"\{\w+\}", r"[\\w-]+", re.sub(r"\{\w+_(id|number)\}", r"\\d+", template)), request.path
        )
    )
    parameters = {p["name"]: p for p in (_resolved(p, api) for p in operation.get("parameters", ()))}
    for name, value in request.query.items():
        assert parameters[name]["in"] == "query"
        jsonschema.validate(int(value), parameters[name]["schema"], jsonschema.Draft4Validator)
    assert (request.body is not None) == ("requestBody" in operation)
    if request.body is not None:
        schema = operation["requestBody"]["content"][request.headers["Content-Type"]]["schema"]
        jsonschema.validate(request.body, schema, jsonschema.Draft4Validator)
        _assert_described(request.body, schema, api)
    if request.status == 200:
        answer = operation["responses"]["200"]["content"]["application/json"]["schema"]
        _assert_described(request.answer, answer, api)


def validate_github_graphql(requests):
    import graphql

    schema = graphql.build_client_schema(_read("@octokit/graphql-schema", "schema.json"), assume_valid=True)
    for request in requests:
        assert graphql.validate(schema, graphql.parse(request.body["query"])) == []
