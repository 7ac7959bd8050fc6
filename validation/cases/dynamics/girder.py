"""One girder of Table 4, by formula and by finite elements."""

import femcore as fc
from models import RAILWAY_GIRDERS, railway_girder
from validation import pictures
from validation.cases.dynamics.tables import SPEED, E
from validation.formulas import moving_loads

SAG = fc.Displacement("midspan", "uy")


class Girder:
    """The data of one span, and its exact first frequency and speed parameter."""

    def __init__(self, span: int) -> None:
        row = RAILWAY_GIRDERS[span]
        self.span, self.weight, self.moment, self.EI = span, row.weight, row.moment, E * row.inertia
        self.frequency = moving_loads.beam_frequency(span=span, EI=self.EI, weight=self.weight)
        self.resonance = moving_loads.resonance_speed(span=span, frequency=self.frequency)
        self.a = moving_loads.speed_parameter(SPEED, span=span, frequency=self.frequency)
        self.bending = fc.MemberForce("left", "Mz", at=span / 2)

    def model(self, loaded: bool = False) -> fc.Model:
        """The girder in two members."""
        return railway_girder(span=self.span, loaded=loaded)

    def crossed_by(
        self, vehicle: fc.Vehicle, speed: float = SPEED, *, moment: bool = False, shown: bool = False
    ) -> fc.Crossing:
        """The midspan's `SAG`, and on request its `bending`, until the last axle leaves. A report has it if `shown`."""
        record = (SAG, self.bending) if moment else (SAG,)
        crossing = fc.solve_crossing(model := self.model(), fc.Path("girder"), vehicle, speed=speed, record=record)
        if shown:
            load = f"{count} axles" if (count := len(vehicle.axles)) > 1 else "one axle"
            pictures.history(f"The {self.span} m girder, and its midspan under {load}.", model, crossing)
        return crossing

    def peak(self, crossing: fc.Crossing, load: float) -> float:
        """The largest deflection at midspan, in `load` l³/48 EI."""
        return float(crossing.peak(SAG)) * 48 * self.EI / (load * self.span**3)


def first_frequency(model: fc.Model, *, rotary_inertia: bool = False, caption: str = "") -> float:
    """The lowest of the modes that the solver gives by default. A `caption` offers it as the picture."""
    modes = fc.solve_modal(model, rotary_inertia=rotary_inertia)
    if caption:
        pictures.mode(caption, model, modes)
    return float(modes.frequencies[0])
