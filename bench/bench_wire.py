"""Sweeps of 201 frequencies beside nec2c, each as a whole process on the same deck."""
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SWEEP = "FR 0 201 0 0 {first} {step}\nXQ\nEN\n"


def dipole() -> str:
    wire = "CE\nGW 1 51 0 0 -0.25 0 0 0.25 0.001\nGE 0\nEX 0 1 26 0 1 0\n"
    return wire + SWEEP.format(first=200, step=1)


def yagi() -> str:
    """15 elements for 300 MHz, swept from 10% below that to 5% above."""
    places = [-0.2, 0.0] + [0.1 + 0.28 * i for i in range(13)]
    lengths = [0.49, 0.47] + [0.44 - 0.003 * i for i in range(13)]
    wires = "".join(f"GW {tag} 21 {x:.3f} 0 {-length / 2:.4f} {x:.3f} 0 {length / 2:.4f} 0.002\n"
                    for tag, (x, length) in enumerate(zip(places, lengths), 1))
    return f"CE\n{wires}GE 0\nEX 0 2 11 0 1 0\n" + SWEEP.format(first=270, step=0.225)


def seconds(command: list[str], folder: str, repeats: int) -> float:
    """The best time on one thread, which is all that nec2c uses."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL,
                       env={**os.environ, "OMP_NUM_THREADS": "1"})
        times.append(time.perf_counter() - start)
    return min(times)


def main(chebwave: str) -> None:
    for name, deck, repeats in [("a dipole, over nec2c with 51 segments", dipole(), 7),
                                ("a 15-element Yagi, over nec2c with 21 segments each", yagi(), 1)]:
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "deck.nec").write_text(deck)
            ours = seconds([chebwave, "run", "deck.nec", "--set", "tolerance=1e-4"], folder, repeats)
            theirs = seconds(["nec2c", "-i", "deck.nec", "-o", "deck.out"], folder, repeats)
        print(f"time for 201 frequencies at 1e-4 on one thread: {name} | "
              f"{ours / theirs:.2f} ({ours:.3f} s, {theirs:.3f} s) | at most 1", flush=True)


if __name__ == "__main__":
    main(os.path.abspath(sys.argv[1]))
