"""The book's concrete arch, in pounds, feet and degrees Fahrenheit, for a width of 1 ft (inferred)."""

BOOK = '"Concrete and reinforced concrete"'
FEET = {"force": "lb", "length": "ft"}
E, ALPHA = 374_400_000.0, 5.5e-6
DS_OVER_I = 21.37
SPAN = 33.45
CROWN = (SPAN / 2, 5.53)
_LEFT_HALF = [
    (0.0, 0.0), (1.00, 0.75), (2.90, 1.95), (4.70, 2.90), (6.50, 3.70), (8.20, 4.25),
    (10.00, 4.80), (11.58, 5.10), (13.24, 5.40), (14.70, 5.50), (16.10, 5.52),
]  # fmt: skip
AXIS = [*_LEFT_HALF, CROWN, *[(SPAN - x, y) for x, y in reversed(_LEFT_HALF)]]
# Distance a from the left springing, and load Q. The right half carries live load.
LOADS = [
    (0.50, 2760), (2.73, 2000), (4.55, 1650), (6.36, 1400), (8.18, 1200),
    (10.00, 1020), (11.58, 840), (13.24, 750), (14.70, 680), (16.10, 630),
    (17.35, 770), (18.75, 820), (20.20, 900), (21.85, 1000), (23.40, 1200),
    (25.25, 1380), (27.04, 1590), (28.85, 1840), (30.65, 2200), (32.86, 2990),
]  # fmt: skip
# Reconstructed from the book's ds/I = 21.37 for each segment. The book gives no areas: these are assumed,
# as those of a plain rectangle 1 ft wide with the same I.
_HALF_INERTIA = [0.1111, 0.1054, 0.0968, 0.0907, 0.0869, 0.0837, 0.0793, 0.0754, 0.0702, 0.0644, 0.0620]
_HALF_AREA = [1.101, 1.081, 1.051, 1.029, 1.014, 1.001, 0.984, 0.967, 0.944, 0.918, 0.906]
INERTIA = _HALF_INERTIA + _HALF_INERTIA[::-1]
AREA = _HALF_AREA + _HALF_AREA[::-1]
SEGMENT_CENTRES = [point for point in AXIS[1:-1] if point != CROWN]
