"""The JSON Schema and the parser know the same keys and choices, and judge configs alike.

The parser lists what it knows when it meets a word that resembles nothing.
"""
import copy
import json
import re
import unittest

import jsonschema
import yaml

from command import SOURCE, CommandTest

SCHEMA = json.loads((SOURCE / "schema/config.schema.json").read_text())
VALIDATOR = jsonschema.Draft7Validator(SCHEMA)
NONSENSE = "qqqqqqqq"

SHAPES = [
    {"shape": "circle", "radius": 1, "grid": {"count": [1, 2], "spacing": [3, 3]}},
    {"shape": "ellipse", "semi_axes": [1, "50 cm"]},
    {"shape": "kite", "boundary": "penetrable", "medium": {"index": "1.5+0.1i"}},
    {"shape": "star", "radius": 1, "amplitude": 0.2, "arms": 3},
    {"shape": "formula", "x": "cos(t)", "y": "sin(t)"},
    {"shape": "polygon", "vertices": [[0, 0], [1, 0], [0, 1]]},
    {"shape": "polyline", "vertices": [[0, 0], [1, 0]]},
    {"shape": "rectangle", "width": 1, "height": 2, "boundary": "impedance", "admittance": 1},
    {"shape": "regular_polygon", "sides": 5, "radius": 1},
    {"shape": "naca", "digits": "2412", "trailing_edge": "blunt"},
    {"shape": "file", "path": "triangle.csv", "interpolate": "linear"}]
SIMPLE = {"wavenumber": 1, "monostatic": 0}
# Between them, these hold every map and every choice that a config can have.
SAMPLES = [SIMPLE | {"bodies": [{"boundary": "soft"} | shape]} for shape in SHAPES] + [
    {"problem": "scattering", "polarization": "tm", "solver": "dense",
     "frequency": {"from": "1 MHz", "to": 2e6, "count": 2, "spacing": "log"},
     "bodies": [{"shape": "kite", "boundary": "pec"}],
     "incident": {"gaussian_beam": {"direction": 0, "waist": 1, "focus": [-5, 0]}},
     "near_field": {"x": 3, "y": {"from": 0, "to": 1, "step": 1}}, "quadrature": {"rule": "graded"},
     "discretization": {"order": 16}, "output": {"complex": "octave"}},
    {"problem": "wire", "frequency": "300 MHz", "ground": "none", "direction": "z",
     "wires": [{"length": 0.5, "radius": "1 mm", "feed": {"gap": 0.01}},
               {"start": [1, 0, 0], "end": [1, 0, 0.5], "diameter": 0.002,
                "load": {"gap": 0.01, "at": 0.1, "resistance": 50}}],
     "lines": [{"from": {"wire": 1, "at": 0.1, "gap": 0.01}, "to": {"wire": 2, "gap": 0.01},
                "impedance": 300}],
     "pattern": {"theta": 90}, "incident": {"phi": 0}, "output": {"complex": "h5py"}}]


def places(value, path=()):
    yield path, value
    if isinstance(value, (dict, list)):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from places(value[key], path + (key,))


def changed(config, path, value):
    """A copy with another value at `path`; None removes the key."""
    config = parent = copy.deepcopy(config)
    for step in path[:-1]:
        parent = parent[step]
    parent[path[-1]] = value
    if value is None:
        del parent[path[-1]]
    return config


def leaves(errors):
    for error in errors:
        yield error
        yield from leaves(error.context)


def known_to_schema(config):
    """The words that the schema would take in place of the nonsense."""
    words = set()
    for error in leaves(VALIDATOR.iter_errors(config)):
        if error.validator == "enum" and error.instance == NONSENSE:
            words |= set(error.validator_value)
        if error.validator == "additionalProperties" and NONSENSE in error.instance:
            words |= set(error.schema["properties"])
    return words


class Schema(CommandTest):
    def check(self, config):
        self.write("triangle.csv", "0,0\n1,0\n0,1\n0,0\n")
        return self.chebwave("check", self.write("a.yaml", config), status=None)

    def known_to_parser(self, config):
        listed = re.search(r"(?:a key may be|choose) (.*)", self.check(config).stderr)
        return set(re.split(", | or ", listed[1])) if listed else set()

    def test_keys_and_choices_are_the_same(self):
        compared = set()
        for sample in SAMPLES:
            for path, value in places(sample):
                place = (sample.get("problem") == "wire", path,
                         value.get("shape") if isinstance(value, dict) else None)
                if place in compared or not isinstance(value, (dict, str)):
                    continue
                compared.add(place)
                spoilt = (changed(sample, path + (NONSENSE,), 1) if isinstance(value, dict)
                          else changed(sample, path, NONSENSE))
                with self.subTest(place=place):
                    self.assertEqual(known_to_schema(spoilt), self.known_to_parser(spoilt))
                    self.assertTrue(isinstance(value, str) or known_to_schema(spoilt))
        shapes = SCHEMA["definitions"]["body"]["properties"]["shape"]["enum"]
        self.assertEqual([shape["shape"] for shape in SHAPES], shapes)

    def test_the_same_keys_are_required(self):
        tried = set()
        for sample in SAMPLES:
            VALIDATOR.validate(sample)
            self.assertEqual(self.check(sample).returncode, 0, sample)
            shape = sample.get("bodies", [{}])[0].get("shape")
            for path, _ in places(sample):
                place = (shape if len(path) == 3 else sample.get("problem"), path)
                # Whether a gap needs its width, and fits its place, depends on the other gaps.
                if not path or isinstance(path[-1], int) or path[-1] in ("gap", "at") or place in tried:
                    continue
                tried.add(place)
                config = changed(sample, path, None)
                with self.subTest(place=place):
                    self.assertEqual(VALIDATOR.is_valid(config), self.check(config).returncode == 0)

    def test_the_examples_are_valid(self):
        jsonschema.Draft7Validator.check_schema(SCHEMA)
        for path in (SOURCE / "configs").rglob("*.yaml"):
            with self.subTest(config=path.name):
                VALIDATOR.validate(yaml.safe_load(path.read_text()))


if __name__ == "__main__":
    unittest.main()
