"""Each command on a real disk that runs out of room: a small tmpfs, in a mount namespace of its own."""
import os
import subprocess
import sys
import unittest

from command import SOURCE, CommandTest

PAGE = 4096
SWEEP = {"wavenumber": [1, 2, 3], "tolerance": 1e-3, "incident": {"plane_wave": 0},
         "bodies": [{"shape": "kite", "boundary": "soft"}]}
DIPOLE = {"problem": "wire", "frequency": [2.8e8, 2.9e8, 3e8], "tolerance": 1e-3,
          "wires": [{"length": 0.5, "radius": 1e-3, "feed": {"gap": 0.01}}]}


class FullDisk(CommandTest):
    def setUp(self):
        super().setUp()
        self.disk = self.folder / "disk"
        self.disk.mkdir()
        if "--inside" not in OPTIONS:
            self.skipTest("this system does not let a test mount a disk")
        subprocess.run(["mount", "-t", "tmpfs", "-o", "size=4m", "tmpfs", self.disk], check=True)
        self.addCleanup(subprocess.run, ["umount", "--lazy", self.disk], check=True)

    def leave_free(self, pages):
        filler = self.disk / "filler"
        filler.write_bytes(b"")
        facts = os.statvfs(self.disk)
        filler.write_bytes(bytes(max(0, facts.f_bavail * facts.f_frsize - pages * PAGE)))

    def try_with_growing_room(self, output, *arguments):
        """Fails cleanly until there is room, and then succeeds."""
        earlier = self.write(f"disk/{output}", "an earlier result")
        pages = 0
        while True:
            self.leave_free(pages)
            done = self.chebwave(*arguments, "-o", earlier, status=None)
            left = {path.name for path in self.disk.iterdir()} - {"filler", output}
            if done.returncode == 0:
                break
            self.assertEqual(done.returncode, 1, done.stderr)
            self.assertRegex(done.stderr, f"{output}.*(disk|space)")
            self.assertEqual(earlier.read_text(), "an earlier result")
            self.assertLessEqual(left, {f"{output}.resume"})
            self.assertLess(pages, 900)
            pages += 1 + pages // 2
        self.assertGreater(pages, 0)
        self.assertEqual(left, set())
        written = earlier.read_bytes()
        earlier.unlink()
        return written

    def test_runs(self):
        for config, path in [(SWEEP, "far_field/amplitude"), (DIPOLE, "port/impedance")]:
            whole = self.solve(config)[path][...]
            self.write("a.yaml", config)
            name = path.replace("/", "-") + ".h5"
            self.write(name, self.try_with_growing_room("a.h5", "run", "a.yaml", "--resume"))
            self.assertLess(abs(self.result(name)[path] - whole).max(), 1e-3 * abs(whole).max())

    def test_pictures_and_tables(self):
        result = SOURCE / "tests/stored/wire-1.h5"
        for command, name in [("plot", "a.png"), ("plot", "a.svg"), ("plot", "a.pdf"),
                              ("export", "a.csv"), ("export", "a.s2p")]:
            written = self.try_with_growing_room(name, command, result)
            self.chebwave(command, result, "-o", name)
            self.assertAlmostEqual(len(written), (self.folder / name).stat().st_size, delta=16)


if __name__ == "__main__":
    OPTIONS = sys.argv[1:]
    unshare = ["unshare", "--map-root-user", "--mount"]
    trial = [*unshare, "mount", "-t", "tmpfs", "tmpfs", "/mnt"]
    if not OPTIONS and subprocess.run(trial, capture_output=True).returncode == 0:
        os.execvp("unshare", [*unshare, sys.executable, "-B", __file__, "--inside"])
    unittest.main(argv=sys.argv[:1])
