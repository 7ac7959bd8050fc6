"""Single-storey frames of several bays."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

import femcore as fc
from models._dimensions import lengths, one_of, positive


def multi_bay_frame(
    *,
    spans: Sequence[float],
    height: float,
    material: fc.Material,
    beams: fc.Section | Sequence[fc.Section],
    columns: fc.Section | Sequence[fc.Section | str],
    feet: str = "pinned",
) -> fc.Model:
    """A continuous beam at y = `height`, rigidly joined to columns whose `feet` are "pinned" or "fixed".

    `beams` is one section, or one for each span. `columns` is one section, or an entry for each joint from the
    left: a section, or "roller", "pinned" or "fixed" where the beam rests on a bearing and has no column.

    Nodes: "joint 0" to "joint m" on the beam, and "foot i" under each column; the sets "joints" and "supports"
    (the foot or bearing of each joint, from the left).
    Members: "span 1" to "span m", and "column i", drawn upward to joint i; the sets "spans", "columns" and "frame".
    """
    stations = [0.0, *accumulate(positive("spans", spans, many=True))]
    (height,) = lengths(height=height)
    one_of("feet", feet, "pinned", "fixed")
    under = [columns] * len(stations) if isinstance(columns, fc.Section) else columns
    if isinstance(under, str) or not isinstance(under, Sequence) or len(under) != len(stations):
        raise fc.ModelError(f"columns is {columns!r}; give a Section, or a list of {len(stations)}, one for each joint")
    if not any(isinstance(entry, fc.Section) for entry in under):
        raise fc.ModelError(f"columns is {columns!r}; give at least one Section, or use continuous_beam")

    model = fc.Model("plane")
    joints = model.add_nodes([(x, height) for x in stations], names=[f"joint {n}" for n in range(len(stations))])
    model.add_node_set("joints", joints)
    girder = model.add_beams(pairwise(joints), material, beams, names=[f"span {n}" for n in joints[1:]])
    supports, posts = [], []
    for joint, (x, entry) in enumerate(zip(stations, under, strict=True)):
        if isinstance(entry, fc.Section):
            supports.append(model.add_node(x, 0.0, name=f"foot {joint}"))
            posts.append(model.add_beam(supports[-1], joint, material, entry, name=f"column {joint}"))
            model.add_support(supports[-1], feet)
        else:
            bearing = one_of(f"columns[{joint}], if no Section,", entry, "roller", "pinned", "fixed")
            supports.append(joint)
            model.add_support(joint, "uy" if bearing == "roller" else bearing)
    model.add_node_set("supports", supports)
    model.add_element_set("spans", girder)
    model.add_element_set("columns", posts)
    model.add_element_set("frame", ["spans", "columns"])
    return model
