"""Media within media, which the direct solver takes region by region."""
import json
import unittest

import numpy as np
from scipy.special import h1vp, hankel1, jv, jvp

from command import CommandTest

ANGLES = list(range(0, 360, 30))
BASE = {"wavenumber": 3, "tolerance": 1e-7, "incident": {"plane_wave": 0}, "far_field": ANGLES}


def layer(radius, index, density=1, **more):
    index = complex(index)
    return {"shape": "circle", "radius": radius, "boundary": "penetrable",
            "medium": {"index": f"{index.real}+{index.imag}i", "density": density}, **more}


def series(k, layers, soft_core=None):
    """The far field of concentric (radius, index, density), given from the inside out."""
    m = np.arange(-int(4 * k) - 12, int(4 * k) + 13)
    media = [(k * index, density) for _, index, density in layers] + [(k, 1)]
    ratio = 0
    if soft_core:
        ratio = -jv(m, media[0][0] * soft_core) / hankel1(m, media[0][0] * soft_core)
    for (radius, _, _), (k_in, rho_in), (k_out, rho_out) in zip(layers, media, media[1:]):
        x, y = k_in * radius, k_out * radius
        slope = (jvp(m, x) + ratio * h1vp(m, x)) / (jv(m, x) + ratio * hankel1(m, x))
        slope *= k_in / rho_in * rho_out / k_out
        ratio = -(jvp(m, y) - slope * jv(m, y)) / (h1vp(m, y) - slope * hankel1(m, y))
    return np.sqrt(2 / (np.pi * 1j * k)) * np.exp(1j * np.outer(np.radians(ANGLES), m)) @ ratio


class Layers(CommandTest):
    def plan(self, config):
        self.write("plan.yaml", config)
        return json.loads(self.chebwave("check", "plan.yaml", "--json").stdout)["plan"]

    def assert_close(self, computed, exact):
        self.assertLess(abs(computed - exact).max(), BASE["tolerance"] * abs(exact).max())

    def assert_stack_is_right(self, layers):
        core = {"shape": "circle", "radius": 0.3, "boundary": "soft"}
        bodies = [layer(*values) for values in layers[::2] + layers[1::2]] + [core]
        result = self.solve(BASE | {"bodies": bodies})
        self.assert_close(result["far_field/amplitude"][0, 0], series(3, layers, 0.3))
        return BASE | {"bodies": bodies}

    def test_a_stack_matches_its_series_in_a_fraction_of_the_memory(self):
        layers = [(0.4 + 0.05 * i, 1.2 + 0.5 * (i % 2) + 0.02j * (i % 3), 1 + i % 4)
                  for i in range(20)]
        plan = self.plan(self.assert_stack_is_right(layers))
        self.assertEqual(plan["solver"], "dense")
        self.assertLess(plan["memory_bytes"], 16 * plan["unknowns"] ** 2 / 2)

    def test_a_lossless_metal_among_the_layers(self):
        self.assert_stack_is_right([(0.4 + 0.1 * i, 2j if i == 3 else 1.1 + 0.1 * i, 1)
                                    for i in range(6)])

    def test_thin_shells_meet_the_tolerance_with_an_honest_estimate(self):
        metal = np.sqrt(-10 + 1j)
        for k, thickness, tolerance in [(0.05, 1e-2, 1e-6), (0.05, 1e-3, 1e-8), (0.05, 1e-4, 1e-4),
                                        (0.05, 1e-5, 1e-3), (1, 1e-4, 1e-4), (10, 1e-5, 1e-3)]:
            shell = {"shape": "circle", "radius": 1, "boundary": "penetrable",
                     "medium": {"permittivity": "-10+1i"}}
            core = shell | {"radius": 1 - thickness, "medium": {"permittivity": 1}}
            result = self.solve(BASE | {"wavenumber": k, "tolerance": tolerance,
                                        "polarization": "te", "bodies": [shell, core]})
            exact = series(k, [(1 - thickness, 1, 1), (1, metal, metal**2)])
            error = abs(result["far_field/amplitude"][0, 0] - exact).max() / abs(exact).max()
            self.assertLess(error, min(tolerance, 10 * result["diagnostics/error_estimate"][0]))

    def test_a_source_in_a_body_of_no_contrast_radiates_freely(self):
        result = self.solve(BASE | {"bodies": [layer(1, 1)], "incident": {"line_source": [0.2, 0]}})
        phase = np.exp(-0.6j * np.cos(np.radians(ANGLES)))
        self.assert_close(result["far_field/amplitude"][0, 0],
                          0.25j * np.sqrt(2 / (3j * np.pi)) * phase)

    def test_branching_media_agree_with_the_iteration(self):
        bodies = [layer(3, 1.1), layer(1.2, 1.4, 2, center=[-1.5, 0]), layer(1, 0.8, center=[1.5, 0]),
                  layer(0.8, 2 + 0.1j, center=[-1.4, 0.1]), layer(0.5, 1.5, center=[-1.4, 0]),
                  {"shape": "rectangle", "width": 0.6, "height": 0.4, "center": [1.5, 0], "boundary": "hard"},
                  {"shape": "polyline", "vertices": [[0, 1], [0.3, 2]], "boundary": "soft"}]
        config = BASE | {"bodies": bodies, "incident": {"plane_wave": 20, "line_source": [-1.3, 0]},
                         "near_field": {"points": [[-1.5, 0.2], [1.5, 0.6], [0, -2], [4, 4]]}}
        direct, fast = (self.solve(config | {"solver": name}) for name in ["dense", "fast"])
        for path in ["far_field/amplitude", "near_field/total"]:
            for source in range(2):
                self.assert_close(direct[path][0, source], fast[path][0, source])


if __name__ == "__main__":
    unittest.main()
