"""A wire sweep that is stopped goes on with --resume, and ends as if it had not been."""
import resource
import signal
import subprocess
import time
import unittest

import h5py
import numpy as np
from command import CHEBWAVE, CommandTest

CONFIG = {"problem": "wire", "tolerance": 1e-4,
          "frequency": {"from": "100 MHz", "to": "900 MHz", "count": 120},
          "wires": [{"length": 0.5, "radius": 1e-3, "feed": {"gap": 0.01}},
                    {"length": 0.55, "radius": 1e-3, "center": [0.2, 0, 0]}]}
DECK = "CE\nGW 1 21 0 0 -0.25 0 0 0.25 0.001\nGE 0\nEX 0 1 11 0 1 0\nFR 0 60 0 0 100 10\nXQ\nEN\n"


class ResumeTest(CommandTest):
    def fill_disk(self, name, room, *arguments):
        """Stops a run at a known place, and returns its journal."""
        def limit():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))
        done = self.chebwave("run", name, "-o", "a.h5", *arguments, status=None, preexec_fn=limit)
        self.assertNotEqual(done.returncode, 0)
        self.assertIn("add --resume", done.stderr)
        return (self.folder / "a.h5.resume").read_bytes()

    def check_resumed(self, name):
        self.chebwave("run", name, "-o", "a.h5", "--resume")
        self.chebwave("run", name, "-o", "whole.h5")
        self.assertEqual(self.files(), sorted([name, "a.h5", "whole.h5"]))
        resumed, whole, paths = self.result("a.h5"), self.result("whole.h5"), []
        whole.visit(paths.append)
        self.assertIn("port/impedance", paths)
        for path in paths:
            if isinstance(whole[path], h5py.Dataset) and whole[path].dtype.kind in "ifc":
                np.testing.assert_array_equal(resumed[path][()], whole[path][()], path)

    def test_nothing_is_solved_twice(self):
        for name, content in (("a.yaml", CONFIG), ("a.nec", DECK)):
            with self.subTest(name):
                self.setUp()
                self.write(name, content)
                first = self.fill_disk(name, 12000)
                second = self.fill_disk(name, 24000, "--resume")
                self.assertGreater(len(second), len(first))
                # A response that was solved again would be in the journal twice.
                self.assertEqual(second, self.fill_disk(name, 24000))
                self.write("a.h5.resume", second[:-7])
                self.check_resumed(name)

    def test_signals(self):
        for number in (signal.SIGINT, signal.SIGKILL):
            with self.subTest(number):
                self.setUp()
                self.write("a.yaml", CONFIG)
                journal = self.folder / "a.h5.resume"
                with subprocess.Popen([CHEBWAVE, "run", "a.yaml"], cwd=self.folder,
                                      stderr=subprocess.DEVNULL) as run:
                    while run.poll() is None and not (journal.exists() and journal.stat().st_size > 9000):
                        time.sleep(0.001)
                    run.send_signal(number)
                self.assertEqual(self.files(), ["a.h5.resume", "a.yaml"])
                self.check_resumed("a.yaml")

    def test_a_change_is_refused(self):
        for name, content, changed in (("a.yaml", CONFIG, {**CONFIG, "tolerance": 1e-3}),
                                       ("a.nec", DECK, DECK.replace("0.001", "0.002"))):
            with self.subTest(name):
                self.write(name, content)
                kept = self.fill_disk(name, 12000)
                self.write(name, changed)
                done = self.chebwave("run", name, "-o", "a.h5", "--resume", status=2)
                self.assertIn("has changed", done.stderr)
                self.assertEqual((self.folder / "a.h5.resume").read_bytes(), kept)


if __name__ == "__main__":
    unittest.main(warnings="ignore")
