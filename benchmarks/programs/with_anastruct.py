"""The portal in anaStruct."""

from itertools import pairwise

from anastruct import SystemElements

from benchmarks import structures as data


def portal() -> float:
    for _ in range(data.PORTALS):
        model = SystemElements(EA=data.E * data.AREA, EI=data.E * data.INERTIA)
        for ends in pairwise(data.PORTAL):
            model.add_element(ends)
        model.add_support_fixed([1, 4])
        model.q_load(data.LINE_LOAD, 2, direction="y")
        model.solve()
        thrust = -model.get_node_results_system(1)["Fx"]  # it reports the force on the support
    return float(thrust)
