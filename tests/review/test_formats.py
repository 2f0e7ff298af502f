"""Each output format, read as its consumer reads it."""

import json
import re
from urllib.parse import unquote

import pytest
from markdown_it import MarkdownIt

from refactor.findings import Failure, Finding, Fix, Location, Report
from refactor.project.workspace import Workspace
from refactor.report import github, markdown, rdjson, sarif
from refactor.source.edit import Edit
from refactor.source.file import Span
from tests.review.descriptions import validate_sarif
from tests.review.repository import HEADER, INCLUDE, MASK, hopeless, mendable
from tests.review.servers import fences
from tests.support import lay, run

NAME = "ä b,c%:.cpp"
# Before the call are 58 characters: 59 in UTF-16, and 62 bytes.
LINE = "/* é😀 */ " + mendable("f")
DECLARATION = "/* 😀 */ constexpr unsigned f(unsigned n);\n"
SPREAD = {"mask.hpp": HEADER + DECLARATION, NAME: INCLUDE + LINE + hopeless("g")}
BEFORE_CALL = LINE[: LINE.index("mask")]


def output(name, status=1):
    result = run("check", "--format", name)
    assert result.exit_code == status
    return result.stdout


def fixed(repository):
    run("fix")
    return repository.sources()


def test_sarif_is_valid_and_has_what_code_scanning_needs(repository):
    repository.write(SPREAD)
    document = json.loads(output("sarif"))
    validate_sarif(document)
    (one,) = document["runs"]
    for result in one["results"]:
        rule = one["tool"]["driver"]["rules"][result["ruleIndex"]]
        assert rule["id"] == result["ruleId"]
        assert all(rule[key]["text"] for key in ("shortDescription", "fullDescription", "help"))
    first = one["results"][0]
    place, column = first["locations"][0]["physicalLocation"], len(BEFORE_CALL.encode("utf-16-le")) // 2 + 1
    assert (one["columnKind"], place["artifactLocation"]["uri"]) == (
        "utf16CodeUnits",
        "%C3%A4%20b%2Cc%25%3A.cpp",
    )
    assert place["region"] == {"startLine": 2, "startColumn": column, "endLine": 2, "endColumn": column + 7}
    steps = first["codeFlows"][0]["threadFlows"][0]["locations"]
    assert "`n`" in steps[-1]["location"]["message"]["text"]
    assert len(steps) == len(first["relatedLocations"]) + 1


def test_sarif_of_no_findings_and_of_a_failure_is_valid(repository):
    report = Report(failures=[Failure(str(repository.folder / "a.cpp"), "cannot read {it} [x](1)")])
    document = json.loads(sarif.render(report, Workspace()))
    validate_sarif(document)
    (invocation,) = document["runs"][0]["invocations"]
    assert not invocation["executionSuccessful"]
    assert invocation["toolExecutionNotifications"][0]["message"]["text"] == r"cannot read {{it}} \[x\](1)"


def test_the_sarif_validator_rejects_what_is_wrong(repository):
    import jsonschema

    repository.write(SPREAD)
    with pytest.raises(jsonschema.ValidationError):
        validate_sarif(json.loads(output("sarif").replace("deletedRegion", "removedRegion")))


def test_sarif_fixes_give_the_bytes_of_fix(repository):
    repository.write(SPREAD)
    files = repository.sources()
    for change in json.loads(output("sarif"))["runs"][0]["results"][0]["fixes"][0]["artifactChanges"]:
        name = unquote(change["artifactLocation"]["uri"])
        lines = [line.encode("utf-16-le") for line in files[name].decode().splitlines(keepends=True)]
        data = b"".join(lines)
        for one in reversed(change["replacements"]):
            at = one["deletedRegion"]
            start, end = (
                len(b"".join(lines[: at[f"{side}Line"] - 1])) + 2 * (at[f"{side}Column"] - 1)
                for side in ("start", "end")
            )
            data = data[:start] + one["insertedContent"]["text"].encode("utf-16-le") + data[end:]
        files[name] = data.decode("utf-16-le").encode()
    assert files == fixed(repository)


def test_fingerprints_are_distinct_and_survive_moved_lines(repository):
    def fingerprints():
        results = json.loads(output("sarif"))["runs"][0]["results"]
        ours = [result["partialFingerprints"]["primaryLocationLineHash"] for result in results]
        assert ours == [issue["fingerprint"] for issue in json.loads(output("gitlab"))]
        return ours

    text = MASK + "int main(int n, char**) {\nmask(n);\nmask(n);\n}\n"
    repository.write({"a.cpp": text})
    before = fingerprints()
    repository.write({"a.cpp": hopeless("g").join([MASK, text[len(MASK) :].replace("\nmask", "\n\n\tmask")])})
    assert len(set(before)) == 2
    assert fingerprints()[1:] == before


def test_github_annotations(repository):
    repository.write(SPREAD)
    first, _ = output("github").splitlines()
    column = len(BEFORE_CALL) + 1
    assert first.startswith(
        f"::error file=ä b%2Cc%25%3A.cpp,line=2,endLine=2,col={column},endColumn={column + 6},"
        "title=consteval-refactor (immediate-call)::`mask`"
    )
    assert "%0Aä b,c%25:.cpp:2: " in first and "%0Afix: " in first


def test_an_annotation_of_several_lines_has_no_columns(repository):
    repository.write({"a.cpp": MASK + mendable("f").replace("mask(n)", "mask(\nn)")})
    assert output("github").startswith("::error file=a.cpp,line=2,endLine=3,title=")


def test_gitlab_code_quality_has_paths_from_the_top_of_the_repository(repository, monkeypatch):
    repository.propose({}, {"src/a.cpp": MASK + mendable("f")})
    monkeypatch.chdir("src")
    (issue,) = json.loads(output("gitlab"))
    assert issue["location"] == {"path": "src/a.cpp", "lines": {"begin": 2, "end": 2}}
    assert (issue["check_name"], issue["severity"]) == ("immediate-call", "critical")
    assert "`mask`" in issue["description"]


@pytest.mark.parametrize("text", [MASK + DECLARATION + LINE, "\ufeff" + MASK.strip() + LINE])
def test_an_rdjson_suggestion_is_the_whole_fix_in_bytes(repository, text):
    repository.write({NAME: text})
    (diagnostic,) = json.loads(output("rdjson"))["diagnostics"]
    data, lines = text.encode(), text.encode().splitlines(keepends=True)

    def offsets(span):
        return (len(b"".join(lines[: span[k]["line"] - 1])) + span[k]["column"] - 1 for k in ("start", "end"))

    assert data[slice(*offsets(diagnostic["location"]["range"]))] == b"mask(n)"
    (suggestion,) = diagnostic["suggestions"]
    start, end = offsets(suggestion["range"])
    assert data[:start] + suggestion["text"].encode() + data[end:] == fixed(repository)[NAME]


def test_rdjson_suggests_no_half_of_a_fix_that_spans_files(repository):
    repository.write(SPREAD)
    assert [d["suggestions"] for d in json.loads(output("rdjson"))["diagnostics"]] == [[], []]


def test_concise_counts_bytes(repository):
    repository.write(SPREAD)
    first, _ = output("concise").splitlines()
    assert re.fullmatch(rf"{NAME}:2:{len(BEFORE_CALL.encode()) + 1}: error: .* \[immediate-call\]", first)


@pytest.mark.parametrize("name", [NAME, 'a"\tb\\.cpp'])
def test_the_patch_in_markdown_gives_the_bytes_of_fix(repository, name):
    repository.propose({}, {"mask.hpp": SPREAD["mask.hpp"], name: SPREAD[NAME].strip()})
    patch = fences(output("markdown"), "diff")[0]
    expected = fixed(repository)
    repository.git("checkout", "--", ".")
    repository.git("apply", feed=patch.content.encode())
    assert repository.sources() == expected


@pytest.mark.parametrize("name", ["sarif", "github", "gitlab", "rdjson", "markdown", "concise"])
def test_odd_bytes_and_no_findings(repository, name):
    repository.write({"a.cpp": MASK})
    assert "immediate-call]" not in output(name, 0)
    text = MASK + mendable("f")
    repository.write({"\udce9.cpp": b"/* \xe9 */" + text.encode(), "b.cpp": text.encode("utf-16")})
    assert len(re.findall(r"(?:b|\ufffd|\\udce9|%E9)\.cpp", output(name))) >= 2


def finding(folder, message, risk=None):
    path = str(lay(folder, {"a.cpp": "int x;\n"}) / "a.cpp")
    fix = Fix("rule", message, (Edit(path, 0, 3, "long"),), risk)
    return Finding(
        "immediate-call", "error", Location.of(Span(Workspace().read(path), 0, 3)), message, fix=fix
    )


def test_an_unsafe_fix_is_described_and_not_handed_to_a_machine(repository):
    report = Report([finding(repository.folder, "widen it", risk="it may be slower")])
    assert "fixes" not in json.loads(sarif.render(report, Workspace()))["runs"][0]["results"][0]
    assert json.loads(rdjson.render(report, Workspace()))["diagnostics"][0]["suggestions"] == []
    assert all("it may be slower" in m.render(report, Workspace()) for m in (sarif, rdjson, github, markdown))


@pytest.mark.parametrize(
    "code",
    [
        "@all",
        "` @all `",
        "`` <img src=x> ` #12",
        "x`[a](http://127.0.0.1/)`y",
        "`www.example.invalid GH-1 !2 ~bug :smile: $x$ *a* &amp; \\`",
        "\n\n# Title\n::error::x\r/merge",
        "`</details><!--`",
    ],
)
def test_code_in_a_message_stays_text(repository, code):
    report = Report([finding(repository.folder, f"cannot call `{code}` here")])
    assert len(github.render(report, Workspace()).splitlines()) == 1
    (diagnostic,) = json.loads(rdjson.render(report, Workspace()))["diagnostics"]
    for text in (markdown.render(report, Workspace()), diagnostic["message"]):
        tokens = MarkdownIt().parse(text)
        inline = [child for token in tokens for child in token.children or ()]
        assert {t.type for t in inline} <= {"text", "code_inline", "strong_open", "strong_close", "softbreak"}
        assert not any(token.type == "html_block" or token.tag == "h1" for token in tokens)
        assert not re.search(
            r"[@#!~$/]|www|GH-|:smile", "".join(t.content for t in inline if t.type == "text")
        )
