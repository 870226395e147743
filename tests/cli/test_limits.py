"""Input past a limit is refused before it is loaded, and input at the limit is read."""
import struct
import subprocess
import sys
import unittest

from command import CHEBWAVE, SANITIZED, CommandTest

WAVE = {"wavenumber": 2, "incident": {"plane_wave": 0}}
MEGABYTE = 1 << 20
FILLER = b"1 0.12345678901234567 0.12345678901234567 0\n" * 1000000
# A process of its own, since a child's peak memory starts from its parent's.
MEASURE = """import resource, subprocess, sys
status = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL).returncode
print(status, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024)"""


class Limits(CommandTest):
    def measure(self, *arguments):
        done = subprocess.run([sys.executable, "-c", MEASURE, CHEBWAVE, *arguments], text=True,
                              cwd=self.folder, capture_output=True, timeout=300)
        return *map(int, done.stdout.split()), done.stderr

    def assert_refused(self, config, message, megabytes=8):
        self.write("a.yaml", config)
        status, memory, said = self.measure("check", "a.yaml")
        self.assertEqual(status, 2, said)
        self.assertRegex(said, message)
        if not SANITIZED:
            self.assertLess(memory - self.measure("--version")[1], megabytes * MEGABYTE)

    def assert_file_refused(self, name, content, message):
        self.write(name, content)
        body = {"shape": "file", "path": name, "boundary": "soft"}
        self.assert_refused(WAVE | {"bodies": [body]}, f"^{name}:{message}")

    def test_a_list_with_one_row_too_many(self):
        for end, encoding in [("\n", "utf-8"), ("\r\n", "utf-16"), ("\r", "utf-32-be")]:
            text = "2D outline" + end + ("0,125;-1,5e-3" + end) * 1000001
            self.assert_file_refused("a.csv", text.encode(encoding), "1000002: .*1000000 rows")

    def test_a_material_table_at_and_past_the_limit(self):
        rows = "wavelength (m),n,k\n" + "".join(f"{i},1.5,0\n" for i in range(1, 1000001))
        body = {"shape": "kite", "boundary": "penetrable", "medium": {"table": "n.csv"}}
        self.write("n.csv", rows + "1000001,1.5,0\n")
        self.assert_refused(WAVE | {"bodies": [body]}, "^n.csv:1000002: .*1000000 rows")
        self.write("n.csv", rows)
        self.chebwave("check", "a.yaml")

    def test_a_mesh_that_declares_too_much(self):
        binary = b"4.1 1 8\n" + struct.pack("=i", 1) + b"\n"
        for header, few, many, line in [
                (b"2.2 0 8\n", b"1000000\n", b"5000001\n", "1000008:"),
                (b"4.1 0 8\n", b"1 1000000 1 9\n", b"1 5000001 1 9\n", "1000008:"),
                (binary, struct.pack("=4Q", 1, 9, 1, 9), struct.pack("=4Q", 1, 5000001, 1, 9), "")]:
            start = b"$MeshFormat\n" + header + b"$EndMeshFormat\n$Nodes\n"
            self.assert_file_refused("a.msh", start + many + FILLER, ".*5000001 nodes")
            self.assert_file_refused("a.msh", start + few + FILLER + b"$EndNodes\n$Elements\n" + many,
                                     line + " 5000001 elements")

    def test_a_drawing_with_too_many_values(self):
        drawing = b"0\nSECTION\n2\nENTITIES\n" + b"8\n0\n" * 10000000
        for name in ["a.dxf", "a.txt"]:
            self.assert_file_refused(name, drawing, "20000002: .*10000000 values")

    def test_a_config_with_too_many_values(self):
        config = "wavenumber: 2\nnear_field: {points: [" + "[1,2]," * 400000 + "]}\n"
        self.assert_refused(config, "^a.yaml:2: .*1000000 values", megabytes=16)

    def test_too_many_curves_are_not_laid_out(self):
        forest = {"shape": "circle", "radius": 0.1, "boundary": "soft",
                  "grid": {"count": [300, 200], "spacing": [1, 1]}}
        self.assert_refused(WAVE | {"bodies": [forest] * 1000}, r"^a.yaml:\d+: .*360000 panels",
                            megabytes=64)


if __name__ == "__main__":
    unittest.main()
