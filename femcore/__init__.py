"""Finite elements for structural engineers: exact members, plates, modes and influence lines."""

from importlib import import_module
from typing import TYPE_CHECKING

from femcore.analysis.assembly import Assembly
from femcore.analysis.buckling import solve_buckling
from femcore.analysis.inertia import MassOptions
from femcore.analysis.influence import influence_line
from femcore.analysis.matrices import assemble
from femcore.analysis.modal import solve_modal
from femcore.analysis.nonlinear import solve_nonlinear, solve_second_order
from femcore.analysis.path import Path
from femcore.analysis.responses import Deflection, Displacement, MemberForce, PlateForce, Reaction
from femcore.analysis.static import solve_static
from femcore.analysis.surface import influence_surface
from femcore.elements.contract import Constraints, ElementFamily, Fields, OneWay
from femcore.elements.loads import ElementLoads
from femcore.errors import (
    BucklingError,
    ConvergenceError,
    ModelError,
    ModelWarning,
    PerformanceWarning,
    TooLargeError,
    UnstableError,
)
from femcore.files import replacing
from femcore.memory import require_room_for
from femcore.model.cables import CableOptions
from femcore.model.load_case import LoadCase
from femcore.model.material import Material
from femcore.model.member_options import MemberOptions
from femcore.model.model import Model
from femcore.model.plate_section import PlateSection
from femcore.model.section import Section
from femcore.model.varying import VaryingSection
from femcore.results.buckling import Buckling
from femcore.results.cases import Envelope, StaticResults
from femcore.results.influence import InfluenceLine
from femcore.results.modes import Modes, ModeShape
from femcore.results.nonlinear import NonlinearResult
from femcore.results.static import StaticResult
from femcore.results.surface import InfluenceSurface
from femcore.tables.table import Table
from femcore.units import Units

# These load on first use. Together they take as long to import as the rest, and matplotlib far longer.
_MODULES = {"plot": "plot", "vehicles": "traffic.vehicles"}
_LATER = {
    "dynamics.crossing": "solve_crossing sweep_speeds",
    "dynamics.ground_spectrum": "response_spectrum",
    "dynamics.harmonic": "HarmonicResponse solve_harmonic",
    "dynamics.options": "DynamicOptions Rayleigh",
    "dynamics.records": "Crossing History SpeedSweep",
    "dynamics.spectrum": "SpectrumResponse solve_spectrum",
    "dynamics.time_history": "solve_time_history",
    "io.export": "export",
    "io.model_file": "load save",
    "io.read_mesh": "read_mesh",
    "meshing": "PlateMesh disc_mesh rectangle_mesh ring_mesh skew_mesh",
    "meshing.imported": "ImportedMesh",
    "studies.parameters": "ParameterSweep sweep_parameters",
    "studies.running": "Failure",
    "traffic.axles": "PulsatingAxle SprungAxle",
    "traffic.deck_envelope": "DeckEnvelope",
    "traffic.envelope": "moving_load_envelope",
    "traffic.lane": "Lane",
    "traffic.path_envelope": "MovingLoadEnvelope",
    "traffic.vehicle": "UniformLoad Vehicle",
}

if TYPE_CHECKING:
    from femcore import plot
    from femcore.dynamics.crossing import solve_crossing, sweep_speeds
    from femcore.dynamics.ground_spectrum import response_spectrum
    from femcore.dynamics.harmonic import HarmonicResponse, solve_harmonic
    from femcore.dynamics.options import DynamicOptions, Rayleigh
    from femcore.dynamics.records import Crossing, History, SpeedSweep
    from femcore.dynamics.spectrum import SpectrumResponse, solve_spectrum
    from femcore.dynamics.time_history import solve_time_history
    from femcore.io.export import export
    from femcore.io.model_file import load, save
    from femcore.io.read_mesh import read_mesh
    from femcore.meshing import PlateMesh, disc_mesh, rectangle_mesh, ring_mesh, skew_mesh
    from femcore.meshing.imported import ImportedMesh
    from femcore.studies.parameters import ParameterSweep, sweep_parameters
    from femcore.studies.running import Failure
    from femcore.traffic import vehicles
    from femcore.traffic.axles import PulsatingAxle, SprungAxle
    from femcore.traffic.deck_envelope import DeckEnvelope
    from femcore.traffic.envelope import moving_load_envelope
    from femcore.traffic.lane import Lane
    from femcore.traffic.path_envelope import MovingLoadEnvelope
    from femcore.traffic.vehicle import UniformLoad, Vehicle
else:

    def __getattr__(name: str) -> object:
        if name in _MODULES:
            return import_module(f"femcore.{_MODULES[name]}")
        for module, names in _LATER.items():
            if name in names.split():
                return globals().setdefault(name, getattr(import_module(f"femcore.{module}"), name))
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__version__ = "0.1.0"

__all__ = [
    "Assembly",
    "Buckling",
    "BucklingError",
    "CableOptions",
    "Constraints",
    "ConvergenceError",
    "Crossing",
    "DeckEnvelope",
    "Deflection",
    "Displacement",
    "DynamicOptions",
    "ElementFamily",
    "ElementLoads",
    "Envelope",
    "Failure",
    "Fields",
    "HarmonicResponse",
    "History",
    "ImportedMesh",
    "InfluenceLine",
    "InfluenceSurface",
    "Lane",
    "LoadCase",
    "MassOptions",
    "Material",
    "MemberForce",
    "MemberOptions",
    "ModeShape",
    "Model",
    "ModelError",
    "ModelWarning",
    "Modes",
    "MovingLoadEnvelope",
    "NonlinearResult",
    "OneWay",
    "ParameterSweep",
    "Path",
    "PerformanceWarning",
    "PlateForce",
    "PlateMesh",
    "PlateSection",
    "PulsatingAxle",
    "Rayleigh",
    "Reaction",
    "Section",
    "SpectrumResponse",
    "SpeedSweep",
    "SprungAxle",
    "StaticResult",
    "StaticResults",
    "Table",
    "TooLargeError",
    "UniformLoad",
    "Units",
    "UnstableError",
    "VaryingSection",
    "Vehicle",
    "assemble",
    "disc_mesh",
    "export",
    "influence_line",
    "influence_surface",
    "load",
    "moving_load_envelope",
    "plot",
    "read_mesh",
    "rectangle_mesh",
    "replacing",
    "require_room_for",
    "response_spectrum",
    "ring_mesh",
    "save",
    "skew_mesh",
    "solve_buckling",
    "solve_crossing",
    "solve_harmonic",
    "solve_modal",
    "solve_nonlinear",
    "solve_second_order",
    "solve_spectrum",
    "solve_static",
    "solve_time_history",
    "sweep_parameters",
    "sweep_speeds",
    "vehicles",
]
