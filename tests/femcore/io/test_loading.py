"""Files as people type and save them either load alike, or get one message that says where and why."""

import json
import re
import tomllib
from pathlib import Path

import numpy as np
import pytest

import femcore as fc
from femcore.io.model_file import limits, places
from tests.femcore.io.every_feature import Twist

SAMPLES = Path(__file__).with_name("samples")
TOML = (SAMPLES / "format-1-by-hand.toml").read_text(encoding="utf-8")
JSON = json.dumps(tomllib.loads(TOML), ensure_ascii=False, indent=1)


@pytest.fixture
def load(tmp_path):
    def load(content, suffix="toml"):
        path = tmp_path / f"bridge.{suffix}"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return fc.load(path, families=[Twist])

    return load


def assert_right(model):
    prop = 3 * 2.5 * 6 / 8 + 5 * 16 / 16
    assert fc.solve_static(model)["ultimate"].reaction("B").fy == pytest.approx(1.35 * prop, rel=1e-12)
    assert (model.node_ids("壁"), model.element_ids("Träger"), model.units.force) == (0, 0, "kN")


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize(("content", "suffix"), [(TOML, "toml"), (JSON, "JSON")], ids=["toml", "json"])
def test_encodings_and_line_ends(load, content, suffix, encoding, ending):
    assert_right(load(content.replace("\n", ending).encode(encoding), suffix))


@pytest.mark.parametrize("change", [str.upper, str.lower, str.title])
@pytest.mark.parametrize(("content", "suffix"), [(TOML, "toml"), (JSON, "json")], ids=["toml", "json"])
def test_keywords_in_another_letter_case(load, content, suffix, change):
    names = {"B", "Träger", "steel", "girder", "dead", "ultimate", "kN", "m"}
    assert_right(load(re.sub(r"\b[^\W\d]\w*", lambda w: w[0] if w[0] in names else change(w[0]), content), suffix))


def test_true_and_inf_in_another_letter_case_but_not_in_names(load):
    changed = TOML.replace("A = 0.01", "A = Inf").replace("format = 1", "format = 1\nend_mark = False")
    model = load(changed + '[node_sets]\nTrue = "B"\n"INF" = ["B"]')
    assert_right(model)
    assert list(model.name_tables[0].sets) == ["True", "INF"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("qy =", "qyy =", r"line 29, load_cases.dead\[0\].qyy: there is no key 'qyy' here; did you mean 'qy'\?"),
        ("supports =", "suports =", r"line 7, suports: .* did you mean 'supports'"),
        ('"point"', '"pont"', r"line 32, load_cases.dead\[1\].type: there is no type 'pont' .* mean 'point'"),
        ('type = "point"', 'tpye = "point"', r"line 32, .* did you mean 'type'"),
        ('type = "beam"\n', "", r"line 18, elements\[0\]: the key 'type' is missing"),
        ('"plane"', '"plain"', r"line 3, kind: .* did you mean 'plane'"),
        ('section = "girder"', 'section = "Girder"', r"line 23, elements\[0\].section: .* did you mean 'girder'"),
        ('node = "B"', 'node = "b"', r"line 9, supports\[1\].node: no node is named 'b'; did you mean 'B'"),
        ('"uy"', '"uy fixd"', r"line 9, supports\[1\].dofs: .* did you mean 'fixed'"),
        ('"local"', '"locl"', r"line 31, load_cases.dead\[1\]: .* did you mean 'local'"),
        ("dead = 1.35", "ded = 1.35", r"line 39, combinations.ultimate: .* did you mean 'dead'"),
        ("at = 3.0\n", "", r"line 31, load_cases.dead\[1\]: the key 'at' is missing"),
        ("at = 3.0", "at = 7.5", r"line 31, .* member 'Träger' is 6 long, so a load cannot act at 7.5"),
        ("at = 3.0", "at = 3.0\nAT = 2", r"line 35, .* given twice"),
        ("at = 3.0", "at = true", r"line 34, load_cases.dead\[1\].at: got true; give a number"),
        ("at = 3.0", "at = 2020-01-01 10:00:00", r"line 34, .* give a number"),
        ("at = 3.0", 'at = "3 m"', r"line 34, .* without quotes or a unit"),
        ("at = 3.0", "at = nan", r"line 31, .* give a finite number"),
        ("at = 3.0", f"at = 1{'0' * 400}", r"line 34, .* give a number"),
        ("at = 3.0", f"at = 1{'0' * 5000}", r"thousands of digits"),
        ("A = 0.01, Iz = 1e-4", 'type = "rectangle", width = 1, depth = 1e300', r"line 16, .* too large"),
        ("E = 200e6", "E = -1", r"line 12, materials.steel: Material: E is -1"),
        ("E = 200e6", "E = \"__import__('os').abort()\"", r"line 13, materials.steel.E: got .* give a number"),
        ("qy = -2.5", "qy = -2,5", r"line 29: a number has .* decimal comma"),
        ("qy = -2.5", 'qy = "-2,5"', r"line 29, .* decimal comma"),
        ("A = 0.01", "A = 0,01", r"line 16: .* decimal comma"),
        ("at = 3.0", "at = [1,5, 2,5]", r"line 34: a list has .* decimal comma"),
        ('"B", 6, 0', '"B",6,5,0', r"line 6, nodes\[1\]: .* decimal commas"),
        ('"B", 6, 0', '"B", 6', r"line 6, nodes\[1\]\[0\]: got 'B'; give a number"),
        ('"B", 6, 0', '"壁", 6, 0', r"line 6, nodes\[1\]: .* already in use"),
        ("fy = -16", "fy = [-1,6]", r"line 31, .* fy is a list, but there is one member"),
        ("A = 0.01, Iz = 1e-4", "width = 1, depth = 2", r"line 16, sections.girder: the key 'type' is missing"),
        ('r = "Träger"\nat', 'r = "Tra\u0308ger"\nat', r"line 33, .* made of other characters"),
        ("{ dead = 1.35 }\n", "{ dead = 1.35 x = 1 }", r"line 39: this is no valid TOML"),
        ("kind = ", "kind ", r"line 3: this is no valid TOML: expected '='"),
        ("format = 1", "format = 2\nfuture = 1", r"line 2, format: the file has format 2, .* reads up to 1"),
        ("format = 1", 'format = "1"', r"line 2, format: got '1'; give the whole number 1"),
        ("format = 1", "fromat = 1", r"line 2, fromat: .* did you mean 'format'"),
        ("format = 1", "", r"the key 'format' is missing"),
        ("[sections]", "[sections]\nmasses = [{ node = 1, mass = 2 }]", r"line 16, .* move it above"),
    ],
    ids=lambda value: value[:20],
)
def test_one_message_with_the_place_and_the_cure(load, old, new, message):
    assert TOML.count(old) == 1
    with pytest.raises(fc.ModelError, match=rf"bridge\.toml\b.*{message}") as caught:
        load(TOML.replace(old, new))
    assert "\n" not in str(caught.value)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"qy": -2.5', '"qy": -2,5', "decimal comma"),
        ('"qy": -2.5', '"qy": -2.5, "qy": 1', r"load_cases.dead\[0\].qy: the key is given twice"),
        ('"at": 3.0', '"at": {}', r"load_cases.dead\[1\].at: got a table"),
    ],
)
def test_json_has_its_lines_too(load, old, new, message):
    line = JSON[: JSON.index(old)].count("\n") + 1
    with pytest.raises(fc.ModelError, match=rf"bridge\.json, line {line}\b.*{message}"):
        load(JSON.replace(old, new), "json")


def test_an_old_code_page_is_not_guessed(load):
    with pytest.raises(fc.ModelError, match=r"line 6: .* save it as UTF-8"):
        load(TOML.replace("ä", "a").encode("shift_jis"))


@pytest.mark.parametrize("suffix", ["toml", "json"])
def test_a_saved_file_that_is_cut_off_anywhere_is_refused(load, tmp_path, suffix):
    fc.save(load(TOML), tmp_path / f"whole.{suffix}")
    data = (tmp_path / f"whole.{suffix}").read_bytes().rstrip()
    for size in range(len(data)):
        with pytest.raises(fc.ModelError, match="cut off" if size >= len("format = 1\nend_mark = true") else None):
            load(data[:size], suffix)


@pytest.mark.parametrize(
    ("content", "suffix"),
    [("a = " + "[" * 10**6, "toml"), ('{"a":' * 10**5, "json"), ("a." * 10**5 + "a = 1", "toml")],
    ids=["lists", "tables", "keys"],
)
def test_the_limit_on_nesting(load, content, suffix):
    with pytest.raises(fc.ModelError, match="line 1: the nesting is over 32 deep"):
        load(content, suffix)


def test_the_limits_on_size(load, tmp_path, monkeypatch):
    model = load(TOML)
    monkeypatch.setattr(limits, "MOST_TARGETS", 10_000)
    ids = ", ".join(["0"] * 200)
    with pytest.raises(fc.ModelError, match=r"node_sets\.b: .* stand for over 10,000"):
        load(f"{TOML}[node_sets]\na = [{ids}]\nb = {json.dumps(['a'] * 200)}")
    with pytest.raises(fc.ModelError, match=r"dead\[1\]: .* stand for over 10,000"):
        load(TOML.replace("at = 3.0", f"at = {[[1]] * 200}").replace("fy = -16", f"fy = [{ids}]"))
    large = load(f"{TOML}[node_sets]\na = [{ids}]")
    for _ in range(60):
        large.load_case("dead").nodal("a", fy=1)
    with pytest.raises(fc.ModelError, match="stand for over 10,000"):
        fc.save(large, tmp_path / "large.toml")
    monkeypatch.setattr(limits, "MOST_BYTES", 100)
    for attempt in (lambda: load(TOML), lambda: fc.save(model, tmp_path / "large.toml")):
        with pytest.raises(fc.ModelError, match="holds at most"):
            attempt()


def leaves(value, path=()):
    yield path
    for key, item in value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ():
        yield from leaves(item, (*path, key))


@pytest.mark.parametrize("name", ["plane", "by-hand"])
def test_every_value_has_a_place(name):
    content = (SAMPLES / f"format-1-{name}.toml").read_text(encoding="utf-8")
    document = tomllib.loads(content)
    for is_json, own in ((False, content), (True, json.dumps(document, indent=1))):
        found = {path[:n] for path, _ in places._Walk(own, is_json).places() for n in range(len(path) + 1)}
        assert found == set(leaves(document))


ODD = [None, True, 0, -1, 2.5, 1e300, 10**30, "", "x", "inf", [], [[]], [1, [2]], ["x", 1], [[0, 1]], {}, {"a": 1}]


def spoiled(name, random):
    document = owner = json.loads((SAMPLES / f"format-1-{name}.json").read_bytes())
    paths = [
        path for path in leaves(document) if path and not any(isinstance(key, int) and key > 1 for key in path[3:])
    ]
    *path, last = paths[random.integers(len(paths))]
    for key in path:
        owner = owner[key]
    owner[last] = ODD[random.integers(len(ODD))]
    return json.dumps(document)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")  # NumPy's, on the square of 1e300
@pytest.mark.parametrize("name", ["grid", "space", "axisymmetric", "plane"])
@pytest.mark.filterwarnings("ignore::femcore.ModelWarning")  # a spoiled file may load, with a slip
def test_a_value_of_any_wrong_type_raises_nothing_but_a_model_error(load, name):
    random, messages = np.random.default_rng(7), []
    for _ in range(50):
        try:
            load(spoiled(name, random), "json")
        except fc.ModelError as error:
            messages.append(str(error))
    assert len(messages) > 25
    assert all("bridge.json" in message for message in messages)
