import copy
import itertools
import pickle
import tempfile
import threading
import unittest
from pathlib import Path

import fastkin

RNA = "GGGGGCCCCC"


class NotebookTests(unittest.TestCase):
    def test_records_are_read_and_repaired(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "in.csv"
            path.write_text(f"id,sequence,structure\na,{RNA},(((....)))\nb,GG-GCC,\n")
            with self.assertRaisesRegex(fastkin.InputError, "line 3.*gap"):
                fastkin.read(path)
            with self.assertWarnsRegex(fastkin.ResultWarning, "line 3.*gap"):
                self.assertEqual(fastkin.read(path, skip_bad=True), [("a", RNA, ["(((....)))"])])
            with self.assertWarnsRegex(fastkin.ResultWarning, "dropped 1"):
                self.assertEqual(fastkin.read(path, repair=True)[1].sequence, "GGGCC")
            with self.assertRaisesRegex(TypeError, "fastkin.read"):
                fastkin.fold(path)
            with self.assertRaisesRegex(fastkin.InputError, "fastkin.read"):
                fastkin.fold(str(path))

    def test_what_is_no_sequence_is_named(self):
        with self.assertRaisesRegex(TypeError, "not list"):
            fastkin.fold([RNA])
        with self.assertRaisesRegex(fastkin.InputError, "None"):
            fastkin.fold(None)

    def test_warnings_point_at_the_caller(self):
        with self.assertWarnsRegex(fastkin.ResultWarning, "dropped 1") as caught:
            result = fastkin.eval("GGG-GGCCCCC", "<<<.....>>>", repair=True)
        self.assertEqual((caught.filename, result.energies), (__file__, [-2.5]))

    def test_numbers_keep_their_type(self):
        last = fastkin.run(RNA, time=100, seed=1).trajectories[0]
        self.assertEqual([type(last.time), type(last.energy), type(last.steps)], [float, float, int])

    def test_a_large_result_prints_short(self):
        result = fastkin.exact("GGCGCAAUAGCGCCGCGC", populations=True)
        self.assertGreater(len(str(dict(result))), 10_000)
        self.assertLess(len(repr(result)), 4000)

    def test_every_result_has_columns_of_one_length(self):
        results = [
            (fastkin.eval(RNA, ["(((....)))", ".........."]), "energy", 2),
            (fastkin.fold(RNA), "energy", 1),
            (fastkin.fold(RNA, samples=3), "structure", 3),
            (fastkin.neighbors(RNA, start="(((....)))"), "rate", 3),
            (fastkin.degree(RNA), "boltzmann", 1),
            (fastkin.run(RNA, steps=5, runs=4), "structure", 4),
            (fastkin.mfpt(RNA, runs=5), "time", 5),
            (fastkin.compare(RNA, runs=6), "gillespie", 6),
            (fastkin.exact(RNA, top=7), "boltzmann", 7),
            (fastkin.exact(RNA, top=2, times=[1, 2]), "occupancy", 6),
            (fastkin.occupancy(RNA, top=1, times=[1, 2]), "high", 4),
            (fastkin.landscape(RNA, top=2), "barrier", 2),
            (fastkin.path(RNA), "energy", 4),
        ]
        for result, column, rows in results:
            with self.subTest(result.settings.command):
                self.assertIn(column, result.columns())
                self.assertEqual({len(values) for values in result.columns().values()}, {rows})

    def test_iteration_ends_at_the_first_passage(self):
        frames = list(fastkin.Simulation(RNA, target="(((....)))", seed=3))
        passage = fastkin.mfpt(RNA, runs=1, seed=3)
        self.assertEqual([frame.steps for frame in frames], list(range(int(passage.run_steps[0]) + 1)))
        self.assertEqual((frames[-1].time, frames[-1].structure), (passage.mean, "(((....)))"))

    def test_a_copy_goes_on_by_itself(self):
        for duplicate in (copy.copy, copy.deepcopy):
            with fastkin.Simulation(RNA, seed=1, transcribe=2) as walk:
                walk.advance(until=15)
                twin = duplicate(walk)
                ahead = list(itertools.islice(walk, 50))
            self.assertEqual(list(itertools.islice(twin, 50)), ahead)
        with self.assertRaisesRegex(TypeError, "pickled"):
            pickle.dumps(twin)

    def test_a_loop_of_calls_uses_one_thread(self):
        fastkin.run(RNA, steps=1)
        before = set(threading.enumerate())
        for _ in range(20):
            fastkin.run(RNA, steps=1, progress=lambda _: self.assertEqual(set(threading.enumerate()), before))
