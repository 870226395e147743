"""The command under mpirun, on this machine alone."""
import os
import subprocess
import unittest
from pathlib import Path

import numpy as np
from command import CHEBWAVE, SOURCE, CommandTest

HAS_MPI = Path(CHEBWAVE).with_name("chebwave-mpi.so").exists()
SCENE = {"wavenumber": 12, "tolerance": 1e-10, "incident": {"plane_wave": [0, 40]},
         "bodies": [{"shape": "kite", "boundary": "soft"},
                    {"shape": "circle", "radius": 0.5, "center": [3, 0], "boundary": "hard"}],
         "far_field": [0, 70, 180], "near_field": {"points": [[0, 3]]}}


@unittest.skipUnless(HAS_MPI, "built without MPI")
class MpirunTest(CommandTest):
    def launch(self, ranks, *arguments, status=0):
        done = subprocess.run([SOURCE / "scripts/mpirun-here", str(ranks), CHEBWAVE, *arguments],
                              cwd=self.folder, text=True, capture_output=True, timeout=200,
                              stdin=subprocess.DEVNULL)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def assert_same_as_alone(self, config, rank_counts, *arguments):
        alone = self.solve(config)
        self.write("scene.yaml", config)
        for ranks in rank_counts:
            name, before = f"on{ranks}.h5", self.files()
            done = self.launch(ranks, "run", "scene.yaml", "-o", name, *arguments)
            self.assertEqual(done.stdout.count(name), 1, done.stdout)
            self.assertEqual(self.files(), sorted(before + [name]))
            for path in ("far_field/amplitude", "near_field/total", "cross_section/scattering"):
                np.testing.assert_allclose(self.result(name)[path], alone[path], rtol=0, atol=1e-9)

    def test_distributed_solve(self):
        self.assert_same_as_alone(SCENE, (2, 3, 4), "--set", "solver=distributed")

    def test_shared_sweep(self):
        self.assert_same_as_alone({**SCENE, "wavenumber": [1, 2, 3, 4, 5]}, (3,))

    def test_bad_input_gives_one_message(self):
        self.write("scene.yaml", {**SCENE, "wavenumber": -1})
        done = self.launch(3, "run", "scene.yaml", status=2)
        self.assertEqual(done.stderr.count("scene.yaml"), 1, done.stderr)

    def test_an_error_on_one_rank_ends_all(self):
        self.write("scene.yaml", {**SCENE, "solver": "distributed"})
        done = self.launch(2, "run", "scene.yaml", ":", "-np", "1", CHEBWAVE, "run", "absent.yaml",
                           status=2)
        self.assertEqual(done.stderr.count("absent.yaml"), 1, done.stderr)
        self.assertEqual(self.files(), ["scene.yaml"])


class WithoutMpiTest(CommandTest):
    def test_a_plain_run_loads_no_mpi(self):
        self.write("scene.yaml", {**SCENE, "wavenumber": 1})
        loaded = self.chebwave("run", "scene.yaml", env={**os.environ, "LD_DEBUG": "files"}).stderr
        self.assertIn("libopenblas", loaded)
        self.assertNotIn("libmpi", loaded)

    def test_a_launch_without_the_module_is_refused(self):
        copy = self.write("chebwave", Path(CHEBWAVE).read_bytes())
        copy.chmod(0o755)
        self.write("scene.yaml", SCENE)
        launcher = {"OMPI_COMM_WORLD_RANK": "0", "OMPI_COMM_WORLD_SIZE": "2"}
        done = subprocess.run([copy, "run", "scene.yaml"], cwd=self.folder, text=True,
                              capture_output=True, env={**os.environ, **launcher})
        self.assertEqual(done.returncode, 2)
        self.assertIn("MPI support cannot be loaded", done.stderr)


if __name__ == "__main__":
    unittest.main()
