"""Compares all that the analyses read of two models."""

import numpy as np


def arrays(model):
    structure = model.structure()
    found = {name: getattr(structure, name) for name in ("points", "places", "supports", "springs", "masses")}
    records = {"one way": structure.one_way}
    found |= {"inclined": structure.inclined.nodes, "projectors": structure.inclined.projectors}
    for batch in structure.batches:
        family = type(batch.elements).__name__
        found |= {f"{family} ids": batch.ids, f"{family} nodes": batch.nodes}
        records[family] = batch.elements.properties
    for name in (*model.load_cases, *model.combinations):
        loading = model.loading(name)
        found |= {f"{name} {part}": getattr(loading, part) for part in ("forces", "settlements", "gravity")}
        records |= {f"{name} {kind}": rows for kind, rows in loading.tables.items()}
    for names in (structure.nodes, structure.elements):
        found |= {f"{names.noun} set {name}": ids for name, ids in names.sets.items()}
    for name, rows in records.items():
        found |= fields(name, rows)
    return found


def fields(name, rows):
    found = {}
    for field in rows.dtype.names:
        if field == "profile":
            flat = [part.ravel() for profile in rows[field] for part in (profile.starts, profile.coefficients)]
            found[f"{name} {field}"] = np.concatenate(flat)
        elif rows[field].dtype.names:
            found |= fields(f"{name} {field}", rows[field])
        else:
            found[f"{name} {field}"] = rows[field]
    return found


def words(model):
    nodes, elements = model.name_tables
    return model.kind, model.units, dict(nodes.names), dict(elements.names), list(model.load_cases), model.combinations


def assert_same(first, second, tolerance=0.0):
    """To the last bit by default, or else within a share of each array's largest value."""
    assert words(first) == words(second)
    ours, theirs = arrays(first), arrays(second)
    assert ours.keys() == theirs.keys()
    for name, values in ours.items():
        size = np.abs(values[np.isfinite(values)] * 1.0).max(initial=0.0)
        np.testing.assert_allclose(values, theirs[name], rtol=0, atol=tolerance * size, err_msg=name, strict=True)
