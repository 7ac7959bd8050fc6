"""Functions for studies, in a module that another process can import."""

import os

import femcore as fc
from tests.structures import IZ, E, beam


def cantilever(length, load):
    model, _ = beam("fixed", None, length=length)
    model.load_case("tip").nodal(1, fy=-load)
    return fc.solve_static(model)["tip"]


def sag(length, load):
    return -cantilever(length, load).displacement(1).uy


def by_formula(length, load):
    return load * length**3 / (3 * E * IZ)


def frequencies(count):
    return fc.solve_modal(beam("fixed", None)[0], count, divisions=1).frequencies[0]


def fatal(number):
    return os._exit(1) if number == 2 else number


def unsendable(number):
    return (lambda: None) if number == 2 else number
