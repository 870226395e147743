"""Refusals of the largest files that pass the check of their size, as whole processes."""
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CONFIG = ("wavenumber: 1\nincident: {{plane_wave: 0}}\n"
          "bodies: [{{shape: file, path: {name}, boundary: soft}}]\n")
MESH = b"$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n5000000\n"
# A name, the start, a row and how often it stands, and the end.
FILES = [("rows.csv", b"", b"0.12345678901234567,0.12345678901234567\r\n", 1_600_000, b""),
         ("elements.msh", MESH, b"1234567 0.12345678901234567 0.12345678901234567 0\n", 5_000_000,
          b"$EndNodes\n$Elements\n5000001\n"),
         ("values.dxf", b"0\nSECTION\n2\nENTITIES\n", b" 10\r\n0.12345678901234567\r\n", 10_000_000,
          b"")]


def measure(*words: str) -> tuple[float, int]:
    start = time.perf_counter()
    status = subprocess.run(words, capture_output=True).returncode
    return time.perf_counter() - start, status


def main(chebwave: str) -> None:
    for name, start, row, count, end in FILES:
        with tempfile.TemporaryDirectory() as folder:
            path, config = Path(folder, name), Path(folder, "a.yaml")
            path.write_bytes(start + row * count + end)
            config.write_text(CONFIG.format(name=name))
            ours, status = min(measure(chebwave, "check", str(config)) for _ in range(3))
            counting, _ = min(measure("wc", "-l", str(path)) for _ in range(3))
            if status != 2:
                sys.exit(f"{name} was not refused")
            print(f"refusing too many {path.stem} in {path.stat().st_size / 1e6:.0f} MB, over wc -l "
                  f"| {ours / counting:.1f} ({ours:.2f} s, {counting:.3f} s) | under 1 s", flush=True)


if __name__ == "__main__":
    main(os.path.abspath(sys.argv[1]))
