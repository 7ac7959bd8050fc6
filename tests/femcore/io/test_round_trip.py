"""A saved model loads as exactly the same model, now and in every later release."""

import enum
import inspect
import json
import math
import os
import pickle
import tomllib
from pathlib import Path

import numpy as np
import pytest

import femcore as fc
from femcore.io.model_file import limits, schema
from tests.femcore.io.every_feature import MODELS, SECTION, STEEL, Twist
from tests.femcore.io.sameness import assert_same

SAMPLES = Path(__file__).with_name("samples")
ENTRIES = schema.ELEMENTS | schema.SINGLE_ELEMENTS | schema.AT_NODES | schema.LOADS


@pytest.fixture(params=["toml", "json"])
def path(request, tmp_path):
    return tmp_path / f"model.{request.param}"


def again(model, path):
    fc.save(model, path)
    return fc.load(path, families=[Twist])


def cantilever(section=SECTION):
    model = fc.Model("plane")
    model.add_beam(*model.add_nodes([(0, 0), (2, 0)]), STEEL, section)
    model.add_support(0, "fixed")
    return model


@pytest.mark.parametrize("name", MODELS)
def test_every_feature(name, path):
    model = MODELS[name]()
    loaded, text = again(model, path), path.read_bytes()
    assert_same(model, loaded)
    for case in model.load_cases:
        assert np.array_equal(*(fc.solve_nonlinear(each, case).displacements for each in (model, loaded)))
    for twin in (loaded, pickle.loads(pickle.dumps(model)), model.copy()):
        fc.save(twin, path)
        assert path.read_bytes() == text


@pytest.mark.parametrize("suffix", ["toml", "json"])
@pytest.mark.parametrize("name", MODELS)
def test_the_samples_of_format_1_still_load(name, suffix):
    # Another processor may round a sine in the last place, which the fit of a section magnifies.
    assert_same(fc.load(SAMPLES / f"format-1-{name}.{suffix}", families=[Twist]), MODELS[name](), 1e-6)


def test_the_format_has_every_method_and_keyword_and_the_samples_use_them():
    methods = [name for name in dir(fc.Model) if name.startswith("add_")]
    methods += [name for name, _ in inspect.getmembers(fc.LoadCase, inspect.isfunction) if name[0] != "_"]
    covered = {entry.method.__name__ for entry in ENTRIES.values()} | {"add_elements", "add_nodes", "pressure"}
    others = {"add_node_set", "add_element_set", "add_combination", "loading"}
    assert {name for name in methods if not covered & {name, f"{name}s", f"{name}es"}} == others

    options = {"beam": set(fc.MemberOptions.__annotations__), "cable": set(fc.CableOptions.__annotations__)}
    apart = {"node_pairs", "corner_nodes", "name", "names", "options", "stiffness"}
    used = set()
    for name in MODELS:
        file = json.loads((SAMPLES / f"format-1-{name}.json").read_bytes())
        entries = [*file["elements"], *(load for case in file["load_cases"].values() for load in case)]
        entries += [{"type": key, **entry} for key in schema.AT_NODES for entry in file.get(key, [])]
        used |= {(entry["type"], key) for entry in entries for key in entry}
    for kind, entry in ENTRIES.items():
        assert set(entry.keys) >= (set(entry.parameters) | options.get(kind, set())) - apart
        assert {(kind, key) for key in entry.keys} - used <= {("beam", "only")}  # which is only there to be refused


def test_random_numbers_keep_every_bit(path):
    values = np.random.default_rng(1).standard_normal((400, 2)) * 10.0 ** np.linspace(-300, 140, 400)[:, None]
    model = fc.Model("plane")
    model.add_nodes([*values, (-0.0, 5e-324), (1e15, 1e16), (123456789012345680.0, 1e22), (20000.0, 10000.5)])
    assert again(model, path).coordinates.tobytes() == model.coordinates.tobytes()


def test_later_edits_of_the_arguments_do_not_reach_the_file(path):
    model, size = cantilever(), [0.01]
    forces, ends, releases = np.array([1.0, 2.0]), [0.1, 0.2], {"j": iter(["Mz"])}
    own = fc.VaryingSection(lambda t: fc.Section(A=size[0], Iz=1e-4 * (1 + t)))
    model.add_beam(1, model.add_node(4, 0), STEEL, own, rigid_ends=ends, releases=releases)
    model.load_case("a").nodal(iter([1, 2]), fy=forces)
    model.copy().load_case("a").nodal(1, fx=1.0)
    with pytest.raises(fc.ModelError):
        model.load_case("a").point(0, 99.0, fy=1.0)
    forces[:], ends[0], size[0] = 0.0, 0.5, 1.0
    assert_same(model, again(model, path))


@pytest.mark.parametrize(
    "section",
    [
        fc.VaryingSection(lambda t: fc.Section(A=0.01, Iz=2e-4 if t < 1 / 3 else 1e-4, Ay=1e-3 if t < 0.7 else None)),
        fc.VaryingSection(lambda t: fc.Section(A=math.inf, Iz=1e-4 * (1 + abs(t - 0.37)), mass=t)),
        fc.VaryingSection.tapered(lambda d: fc.Section.circle(d), d=(0.1, 0.3)),
        fc.VaryingSection.tapered(fc.Section, A=0.01, Iz=(1e-4, 3e-4)),
        fc.VaryingSection.tapered(fc.Section.circle, diameter=0.2),
        fc.Section(A=0.02, Iz=1e-4, outline=fc.Section.circle(0.2).outline),
    ],
)
def test_unusual_sections(section, path):
    assert_same(cantilever(section), again(cantilever(section), path))


def test_a_sampled_section_follows_its_function_between_the_samples(path):
    model = again(cantilever(fc.VaryingSection(lambda t: fc.Section(A=1.0, Iz=math.exp(t)))), path)
    (section,) = (thing for _, thing in model.journal.definitions if isinstance(thing, fc.VaryingSection))
    assert [section.at(t).Iz for t in (0.01, 0.123, 0.9)] == pytest.approx(np.exp([0.01, 0.123, 0.9]), rel=1e-13)


def test_one_function_with_two_materials(path):
    model = cantilever()
    section = fc.VaryingSection(lambda t: fc.Section(A=1, Iz=1, mass=0 if t < 0.4 else None))
    model.add_beams([(0, 1), (1, model.add_node(4, 0))], [fc.Material(E=1e9), STEEL], section)
    assert_same(model, again(model, path))


def test_odd_forms_of_arguments(path):
    word = enum.Enum("Word", {"DEAD": "dead", "J": "j", "LOCAL": "local"}, type=str)
    model = MODELS["grid"]()
    model.add_beam(0, model.add_node(-1, 0, name=word.J), STEEL, SECTION, hinges=word.J)
    model.add_support({word.J, 1}, {"uz", "rx"})
    model.add_spring([], uz=1)
    model.silence("several values")
    case = model.load_case(word.DEAD)
    case.point(7, 0.5, fy=[1, 2], axes=word.LOCAL)
    case.nodal("j", fz=[1, 2])
    case.pressure("nose", [1, 2], direction=(0, 0, 1))
    case.pressure([], lambda x, y: x)
    case.plate_point(np.zeros((0, 2)), -1)
    case.nodal(np.zeros((0, 2), int), fz=[1, 2])
    model.add_combination(word.J, {word.DEAD: 2})
    assert_same(model, again(model, path))
    with pytest.raises(fc.ModelError, match=r"rigid_ends is \{"):
        model.add_beam(0, 1, STEEL, SECTION, rigid_ends={0.2, 0.1})


def test_rows_of_forces_count_once_against_the_limit(path, monkeypatch):
    monkeypatch.setattr(limits, "MOST_TARGETS", 2000)
    model = fc.Model("grid")
    fc.rectangle_mesh(1, 1, (10, 10)).add_to(model, fc.PlateSection.orthotropic(1, 1, 1), "deck")
    model.load_case("a").pressure("deck", lambda x, y: x)
    model.load_case("a").plate_point(np.full((100, 2), 0.33), np.arange(100))
    assert_same(model, again(model, path))


def test_equal_materials_keep_their_own_names(path):
    entry = {"type": "truss", "nodes": [0, 1], "section": {"A": 1}}
    given = {"format": 1, "kind": "plane", "nodes": [[0, 0], [1, 0]], "materials": {"S235": {"E": 1}, "S355": {"E": 1}}}
    file = path.with_suffix(".json")
    file.write_text(json.dumps(given | {"elements": [entry | {"material": name} for name in given["materials"]]}))
    fc.save(again(fc.load(file).copy(), path), file)
    assert [own["material"] for own in json.loads(file.read_text())["elements"]] == ["S235", "S355"]


def test_one_way_springs_and_supports_in_any_order(path):
    model = cantilever()
    model.add_spring(1, ux=1e3, only="tension")
    model.add_support(1, "uy", only="compression")
    assert_same(model, again(model, path))


def test_an_empty_model(path):
    assert_same(fc.Model("space"), again(fc.Model("space"), path))


def test_members_that_were_added_one_by_one_share_an_entry_and_names_survive(tmp_path):
    model, path = cantilever(), tmp_path / "model.toml"
    model.add_beam(1, model.add_node(4, 0), STEEL, SECTION, name="tip")
    fc.save(model, path)
    path.write_text(path.read_text().replace("material_1", "S235"))
    model = fc.load(path)
    model.add_truss(0, 2, fc.Material(E=1.0), SECTION)
    fc.save(model, path)
    beams, bar = tomllib.loads(path.read_text())["elements"]
    assert (beams["nodes"], beams["names"], beams["material"]) == ([[0, 1], [1, 2]], ["", "tip"], "S235")
    assert bar["material"] == "material_2"


def test_a_failed_save_leaves_the_old_file_and_nothing_else(path, monkeypatch):
    path.write_text("old")
    spoiled = cantilever()
    spoiled.add_node(5, 5, name="\ud800")
    with pytest.raises(fc.ModelError, match="no character"):
        fc.save(spoiled, path)

    def full_disk(_):
        raise OSError("no space left")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(OSError, match="no space"):
        fc.save(cantilever(), path)
    assert (path.read_text(), list(path.parent.iterdir())) == ("old", [path])


@pytest.mark.skipif(os.name != "posix", reason="needs links and modes")
def test_saving_keeps_a_link_and_the_mode(path):
    real = path.with_name("real")
    real.touch(0o640)
    path.symlink_to(real)
    fc.save(cantilever(), path)
    assert (path.is_symlink(), real.stat().st_mode & 0o777, fc.load(path).element_count) == (True, 0o640, 1)


def test_wrong_arguments(tmp_path):
    with pytest.raises(fc.ModelError, match="give a Model and then a file name"):
        fc.save(tmp_path / "a.toml", cantilever())
    with pytest.raises(fc.ModelError, match=r"ends in \.toml or \.json"):
        fc.save(cantilever(), tmp_path / "a.yaml")
    with pytest.raises(FileNotFoundError, match="does not exist"):
        fc.save(cantilever(), tmp_path / "none" / "a.toml")
    with pytest.raises(fc.ModelError, match="list of subclasses"):
        fc.load(SAMPLES / "format-1-plane.toml", families=Twist)
    with pytest.raises(fc.ModelError, match=r"'Twist' is not one of femcore's; pass its class"):
        fc.load(SAMPLES / "format-1-plane.toml")
