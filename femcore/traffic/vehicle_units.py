"""Compares the units that a vehicle is labelled with to those of a model."""

import math

from femcore.model.structure import Structure
from femcore.traffic.axles import SprungAxle
from femcore.traffic.vehicle import Vehicle, unit_in
from femcore.units import FORCE_UNITS, LENGTHS, gravity_unit, size_of


def warn_of_other_units(structure: Structure, vehicle: Vehicle) -> None:
    """Warn where both name a known unit of force or of length, and the two differ."""
    units, factors = structure.units, {}
    for quantity, own, known in (("force", units.force, FORCE_UNITS), ("length", units.length, LENGTHS)):
        given = size_of(unit_in(vehicle.units, known), known)
        if given and size_of(own, known) and not math.isclose(given, size_of(own, known)):
            factors[quantity] = given / size_of(own, known)
    what = f"vehicle {vehicle.name!r}" if vehicle.name else "the vehicle"
    named = ", ".join(filter(None, (units.force, units.length)))
    if factors:
        scales = "".join(f"{quantity}={factor:.6g}, " for quantity, factor in factors.items())
        structure.warn(
            "vehicle units",
            f"{what} is in {vehicle.units}, but the model is in {named}, and nothing is converted; "
            f"give vehicle.scaled({scales}units={named!r})",
        )
    elif (metre := size_of(units.length, LENGTHS)) and units.seconds == 1:
        for g in sorted({axle.g for axle in vehicle.running_gear if isinstance(axle, SprungAxle)}):
            if (unit := gravity_unit(g)) and LENGTHS[unit] != metre:
                structure.warn(
                    "vehicle units",
                    f"{what} has g = {g:g}, which is in {unit}/s², but the model is in {named}; convert its axles",
                )
