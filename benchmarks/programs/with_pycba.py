"""The envelope in PyCBA, which moves the vehicle in steps."""

import numpy as np
import pycba

from benchmarks import structures as data

_STEP = 0.1


def envelope() -> float:
    beam = pycba.BeamAnalysis(np.array(data.SPANS), data.E * data.INERTIA, [-1, 0] * (len(data.SPANS) + 1))
    beam.npts = data.STATIONS - 1
    truck = pycba.Vehicle(np.array(data.SPACINGS), np.array(data.AXLES))
    return float(pycba.BridgeAnalysis(beam, truck).run_vehicle(_STEP).Mmin.min())
