"""A fault leaves the earlier result whole, and what had been computed resumable."""
import json
import os
import resource
import shutil
import signal
import subprocess
import time
import unittest

import numpy as np

from command import CHEBWAVE, SANITIZED, CommandTest

COUNT = 30
SWEEP = {"wavenumber": {"from": 1, "to": 8, "count": COUNT}, "tolerance": 1e-4,
         "bodies": [{"shape": "kite", "boundary": "soft"}], "incident": {"plane_wave": 0},
         "output": {"boundary": False}}
RECORD = 360 * 16
EARLIER = "an earlier result"


def limit(kind, amount):
    return lambda: resource.setrlimit(kind, (amount, amount))


def catches(process, number):
    with open(f"/proc/{process.pid}/status") as status:
        mask = next(line.split()[1] for line in status if line.startswith("SigCgt"))
    return int(mask, 16) >> (number - 1) & 1


class Faults(CommandTest):
    whole = None

    def setUp(self):
        super().setUp()
        self.write("a.yaml", SWEEP | {"far_field": {"from": 0, "to": 359, "count": 360}})
        self.output, self.journal = self.write("a.h5", EARLIER), self.folder / "a.h5.resume"
        if Faults.whole is None:
            self.chebwave("run", "a.yaml", "-o", "whole.h5")
            Faults.whole = self.result("whole.h5")["far_field/amplitude"][...]
            (self.folder / "whole.h5").unlink()

    def start_and_hold(self):
        """A run that is paused in the middle of its sweep."""
        process = subprocess.Popen([CHEBWAVE, "run", "a.yaml", "--quiet", "--threads", "1"],
                                   cwd=self.folder, text=True, stderr=subprocess.PIPE,
                                   preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(process.kill)
        while not (self.journal.exists() and self.journal.stat().st_size > 2 * RECORD):
            self.assertIsNone(process.poll())
            time.sleep(0.0005)
        process.send_signal(signal.SIGSTOP)
        return process

    def stop(self, process, how):
        process.send_signal(how)
        process.send_signal(signal.SIGCONT)
        return process.communicate(timeout=100)[1]

    def fill_disk(self, size):
        return self.chebwave("run", "a.yaml", status=1,
                             preexec_fn=limit(resource.RLIMIT_FSIZE, size)).stderr

    def resume(self):
        """Checks the state after a fault, goes on, and returns how many answers were reused."""
        self.assertEqual(self.output.read_text(), EARLIER)
        self.assertEqual(self.files(), ["a.h5", "a.h5.resume", "a.yaml"])
        summary = json.loads(self.chebwave("run", "a.yaml", "--resume", "--json").stdout)
        difference = abs(self.result("a.h5")["far_field/amplitude"] - Faults.whole)
        self.assertLess(difference.max(), 1e-4)
        self.assertEqual(self.files(), ["a.h5", "a.yaml"])
        return summary["resumed"]

    def test_ctrl_c(self):
        process = self.start_and_hold()
        message = self.stop(process, signal.SIGINT)
        self.assertEqual(process.returncode, 1)
        self.assertIn("interrupted", message)
        self.assertIn(f"keeps {self.resume()} of {COUNT} wavenumbers; add --resume", message)

    def test_ctrl_c_while_the_config_is_checked(self):
        self.write("a.yaml", SWEEP | {"bodies": [{"shape": "star", "radius": 1, "amplitude": 0.5,
                                                  "arms": 5000, "boundary": "hard"}]})
        process = subprocess.Popen([CHEBWAVE, "check", "a.yaml"], cwd=self.folder, text=True,
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.addCleanup(process.kill)
        while not catches(process, signal.SIGTERM):
            self.assertIsNone(process.poll())
        process.terminate()
        self.assertEqual(process.communicate(timeout=100), ("", "interrupted\n"))
        self.assertEqual(process.returncode, 1)

    def test_kill_and_a_rival_run(self):
        process = self.start_and_hold()
        self.assertIn("another run", self.chebwave("run", "a.yaml", status=1).stderr)
        self.stop(process, signal.SIGKILL)
        self.assertGreater(self.resume(), 0)

    def test_disk_fills_during_the_sweep(self):
        self.assertIn(f"keeps 5 of {COUNT}", self.fill_disk(6 * RECORD))
        self.assertEqual(self.resume(), 5)

    def test_disk_fills_while_the_result_is_written(self):
        self.assertIn(f"keeps {COUNT} of {COUNT}", self.fill_disk((COUNT + 3) * RECORD))
        self.assertEqual(self.resume(), COUNT)

    def test_a_result_too_large_for_the_disk_is_refused_before_the_solve(self):
        if shutil.disk_usage(self.folder).free > 5e12:
            self.skipTest("this disk could hold it")
        done = self.chebwave("run", "a.yaml", "--set", "wavenumber.count=100000", "--set",
                             "far_field.count=1000000", "--set", "incident.plane_wave=[0, 1]", status=1)
        self.assertIn("MB of disk", done.stderr)
        self.assertEqual(self.files(), ["a.h5", "a.yaml"])

    def test_a_damaged_record_is_solved_again(self):
        self.fill_disk(6 * RECORD)
        content = bytearray(self.journal.read_bytes())
        content[-RECORD // 2] ^= 1
        self.journal.write_bytes(content)
        self.assertEqual(self.resume(), 4)

    def test_a_changed_config_is_not_resumed(self):
        self.fill_disk(6 * RECORD)
        done = self.chebwave("run", "a.yaml", "--resume", "--set", "bodies.0.scale=2", status=2)
        self.assertIn("has changed", done.stderr)
        self.write("a.yaml", "# A comment is no change.\n" + (self.folder / "a.yaml").read_text())
        self.assertEqual(self.resume(), 5)

    def test_a_changed_input_file_is_not_resumed(self):
        table = self.write("n.csv", "wavelength (m),n,k\n0.1,1.1,0\n9,1.1,0\n")
        self.write("a.yaml", SWEEP | {"bodies": [
            {"shape": "kite", "boundary": "penetrable", "medium": {"table": "n.csv"}}]})
        self.fill_disk(3 * RECORD)
        table.write_text(table.read_text().replace("1.1", "1.2"))
        self.assertIn("has changed", self.chebwave("run", "a.yaml", "--resume", status=2).stderr)

    def test_a_foreign_file_is_not_taken_for_a_journal(self):
        self.journal.write_text("notes")
        self.assertIn("move it away", self.chebwave("run", "a.yaml", status=1).stderr)
        self.assertEqual(self.journal.read_text(), "notes")

    def test_an_unwritable_folder_is_found_before_the_solve(self):
        (self.folder / "locked").mkdir(0o555)
        outputs = ["missing/a.h5", "a.h5/b.h5"] + (["locked/a.h5"] if os.geteuid() else [])
        for output in outputs:
            done = self.chebwave("run", "a.yaml", "-o", output, "--set", "wavenumber.count=100000",
                                 status=1, preexec_fn=limit(resource.RLIMIT_CPU, 10))
            self.assertTrue(done.stderr.startswith(output + ": "), done.stderr)

    def test_a_viewer_keeps_its_view_while_the_result_is_replaced(self):
        self.chebwave("run", "a.yaml", "--set", "wavenumber=1")
        viewer = self.result("a.h5")
        self.chebwave("run", "a.yaml", "--set", "wavenumber=2")
        np.testing.assert_allclose(viewer["far_field/amplitude"][0], Faults.whole[0], atol=1e-4)
        self.assertEqual(list(self.result("a.h5")["wavenumber"]), [2])

    @unittest.skipIf(SANITIZED, "sanitizers need a vast address space")
    def test_too_little_memory_is_found_before_the_solve(self):
        done = self.chebwave("run", "a.yaml", "--set", "wavenumber=3000", "--set", "solver=dense",
                             "--threads", 1, status=2, preexec_fn=limit(resource.RLIMIT_AS, 2 << 30))
        self.assertRegex(done.stderr, r"^--set wavenumber=3000: .*unknowns.*[MG]i?B")
        self.assertEqual(self.output.read_text(), EARLIER)


if __name__ == "__main__":
    unittest.main()
