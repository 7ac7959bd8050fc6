"""What the error about a mechanism says of its likely cause."""

from femcore.errors import listing
from femcore.model.plate_diagnostics import drilling_joints
from femcore.model.slips.survey import geometry_slips
from femcore.model.structure import Structure


def findings(structure: Structure) -> list[str]:
    """One sentence for each kind of slip in the geometry, silenced or not. Those that cause mechanisms come first."""
    return [slip.message for slip in geometry_slips(structure)] + hinged_joints(structure)


def hinged_joints(structure: Structure) -> list[str]:
    """One sentence, or none, on beams that meet a wall at one node."""
    joints = drilling_joints(structure)
    return [listing(joints, 1)] if joints else []
