"""Whole runs of the command, against a bare factorisation and against each other.

Usage: bench_solver.py CHEBWAVE [GROUP...]. All groups together take about three minutes.
"""
import functools
import json
import math
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, Callable, NamedTuple

import h5py

Config = dict[str, Any]
KITE: Config = {"shape": "kite", "boundary": "soft"}
CIRCLE: Config = {"shape": "circle", "radius": 1, "boundary": "soft"}
COMMAND = Path(sys.argv[1] if len(sys.argv) > 1 else "build/chebwave").resolve()


class Run(NamedTuple):
    seconds: float
    megabytes: float
    unknowns: int
    fill: float
    evaluate: float


def scene(body: Config, wavenumber: float | Config, **keys: Any) -> Config:
    config = {"wavenumber": wavenumber, "tolerance": 1e-10, "bodies": [body],
              "incident": {"plane_wave": 0}, "far_field": {"from": 0, "to": 345, "count": 24},
              **keys}
    return {key: value for key, value in config.items() if value is not None}


def run_once(text: str, threads: int) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        config, output = Path(folder, "bench.yaml"), Path(folder, "bench.h5")
        config.write_text(text)
        words = [str(word) for word in (COMMAND, "run", config, "-o", output, "--quiet")]
        words += ["--threads", str(threads)] if threads else []
        start = time.perf_counter()
        _, status, usage = os.wait4(os.posix_spawn(COMMAND, words, os.environ), 0)
        seconds = time.perf_counter() - start
        if status != 0:  # the time of an inaccurate answer does not count
            raise subprocess.CalledProcessError(os.waitstatus_to_exitcode(status), text[:200])
        with h5py.File(output) as result:
            found = result["diagnostics"]
            return Run(seconds, usage.ru_maxrss * 1024 / 1e6, int(found["unknowns"][0]),
                       float(found["seconds/fill"][0]), float(found["seconds/evaluate"][0]))


@functools.cache
def best_run(text: str, threads: int) -> Run:
    """The fastest of up to three runs; long ones are steady enough without repeats."""
    runs = [run_once(text, threads)]
    while len(runs) < 3 and sum(each.seconds for each in runs) < 4:
        runs.append(run_once(text, threads))
    return min(runs)


def run(config: Config, threads: int = 0) -> Run:
    return best_run(json.dumps(config), threads)


@functools.cache
def yardstick(name: str) -> float:
    return min(float(subprocess.check_output([COMMAND.with_name("yardstick"), name]))
               for _ in range(2))


def report(what: str, value: float, reference: float, target: str, unit: str = "s") -> None:
    digits = 0 if unit == "MB" else 2
    print(f"{what} | {value / reference:.2f} ({value:.{digits}f} {unit} / "
          f"{reference:.{digits}f} {unit}) | {target}", flush=True)


def against_lu(what: str, config: Config, target: str) -> None:
    done = run(config)
    report(f"{what} ({done.unknowns} unknowns), over a bare zgetrf of order 4750", done.seconds,
           yardstick("lu"), target)


def kite() -> None:
    config = scene(KITE, 400)
    against_lu("Soft kite, k = 400, ten digits", config, "at most 0.5")
    done = run(config)
    report("Its fill, over its whole run", done.fill, done.seconds, "at most 0.25")
    report("Its peak memory, over 1.6 matrices of its size plus 100 MB", done.megabytes,
           1.6 * 16e-6 * done.unknowns**2 + 100, "at most 1", "MB")
    report("Its run on one thread, over two", run(config, 1).seconds, run(config, 2).seconds,
           "at least 1.7")


def shapes() -> None:
    """Each is 594 wavelengths round, like the kite."""
    ellipse = {"shape": "ellipse", "semi_axes": [2, 1], "boundary": "soft"}
    star = {"shape": "star", "radius": 1, "amplitude": 0.3, "arms": 5, "boundary": "soft"}
    against_lu("Soft ellipse, k = 385", scene(ellipse, 385), "at most 0.5")
    against_lu("Soft star, k = 414", scene(star, 414), "at most 0.5")
    against_lu("Hard kite, k = 400", scene({**KITE, "boundary": "hard"}, 400), "at most 0.7")


def sweep() -> None:
    config = scene(KITE, {"from": 1, "to": 20, "count": 200}, tolerance=1e-8)
    report("A sweep of 200 small problems on one thread, over two", run(config, 1).seconds,
           run(config, 2).seconds, "at least 1.7")


def corners() -> None:
    turns = [2 * math.pi * i / 40 for i in range(40)]
    radii = [1 + 0.1 * math.sin(i * i) for i in range(40)]  # no two corners alike
    vertices = [[r * math.cos(t), r * math.sin(t)] for r, t in zip(radii, turns)]
    for boundary in ("soft", "hard"):
        polygon = run(scene({"shape": "polygon", "vertices": vertices, "boundary": boundary}, 20))
        smooth = run(scene({**KITE, "boundary": boundary}, 20,
                           discretization={"order": 16, "panels": polygon.unknowns // 16}))
        report(f"A {boundary} polygon of 40 corners ({polygon.unknowns} unknowns), over a smooth "
               f"body ({smooth.unknowns})", polygon.seconds, smooth.seconds, "at most 3")


def monostatic() -> None:
    def angles(series: Any) -> Run:
        return run(scene(KITE, 400, incident=None, far_field=None, monostatic=series))

    report("360 monostatic angles of the kite at k = 400, over one",
           angles({"from": 0, "to": 359, "count": 360}).seconds, angles(0).seconds, "at most 3")


def lossy() -> None:
    def fill(index: str) -> float:
        body = {**KITE, "boundary": "penetrable", "medium": {"index": index}}
        return run(scene(body, 60, discretization={"order": 16, "panels": 100})).fill

    report("The fill of a lossy kite, over a lossless one", fill("1.5+0.1i"), fill("1.5"),
           "at most 4")


def field_map() -> None:
    axis = {"from": -3, "to": 3, "count": 500}
    done = run(scene(KITE, 100, near_field={"x": axis, "y": axis}))
    report("A 500 by 500 map round the kite at k = 100, over the bare kernel on as many pairs",
           done.evaluate, yardstick("kernel") * 500**2 * done.unknowns, "at most 1.5")


def high_frequency() -> None:
    against_lu("Soft circle, k = 8000, six digits", scene(CIRCLE, 8000, tolerance=1e-6),
               "at most 40")


def growth() -> None:
    small, large = (run(scene(KITE, 100, tolerance=1e-6, solver="fast",
                              discretization={"order": 16, "panels": unknowns // 16}))
                    for unknowns in (20_000, 200_000))
    what = f"Fast solver at k = 100: {large.unknowns} unknowns over {small.unknowns}"
    report(f"{what}, time", large.seconds, small.seconds, "at most 15")
    report(f"{what}, memory", large.megabytes, small.megabytes, "at most 13", "MB")


def layers() -> None:
    def lens(count: int) -> Run:
        """Luneburg's, in steps."""
        bodies = [{"shape": "circle", "radius": (i + 1) / count, "boundary": "penetrable",
                   "medium": {"index": math.sqrt(2 - ((i + 0.5) / count)**2)}}
                  for i in range(count)]
        return run(scene(CIRCLE, 20, tolerance=1e-6, bodies=bodies))

    few, many = lens(10), lens(100)
    report(f"A lens of 100 layers ({many.unknowns} unknowns), over one of 10 ({few.unknowns})",
           many.seconds, few.seconds, "at most 30")


GROUPS: dict[str, Callable[[], None]] = {
    group.__name__: group
    for group in (kite, shapes, sweep, corners, monostatic, lossy, field_map, high_frequency,
                  growth, layers)}


def main(names: list[str]) -> int:
    if not set(names) <= set(GROUPS):
        print("The groups are:", *GROUPS, file=sys.stderr)
        return 2
    status = 0
    for name in names or GROUPS:
        try:
            GROUPS[name]()
        except subprocess.CalledProcessError as failure:
            print(f"{name} | failed with exit status {failure.returncode} | exit status 0",
                  flush=True)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[2:]))
