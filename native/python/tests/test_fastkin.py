import ctypes
import json
import multiprocessing
import pickle
import signal
import subprocess
import sys
import threading
import unittest
from pathlib import Path

import fastkin
from fastkin import _abi

ROOT = Path(__file__).resolve().parents[3]
RNA = "GGCGCAAUAGCGCC"
SECIS = "CCUCGAGGGGAACCCGAAAGGGACCCGAGAGG"


def cli(*words):
    return json.loads(subprocess.run([ROOT / "dist/bin/fastkin", *words, "--json"], check=True, capture_output=True).stdout)


def mean(seed):
    return fastkin.mfpt(RNA, runs=50, seed=seed).mean


class SameAsTheCommandLine(unittest.TestCase):
    def test_every_command(self):
        cases = [
            (fastkin.eval(RNA, "(((((....)))))", dangles=1), ["eval", RNA, "(((((....)))))", "--dangles", "1"]),
            (fastkin.fold(RNA, samples=5, seed=2, params="turner1999"), f"fold {RNA} --samples 5 --seed 2 --params turner1999".split()),
            (fastkin.neighbors(RNA, moves="ms2", rates="kawasaki"), f"neighbors {RNA} --moves ms2 --rates kawasaki".split()),
            (fastkin.degree(RNA, temperature=20), f"degree {RNA} --temperature 20".split()),
            (fastkin.run(RNA, steps=1e4, seed=3, multiloop="log"), f"run {RNA} --steps 1e4 --seed 3 --multiloop log".split()),
            (fastkin.mfpt(RNA, runs=500, seed=8), f"mfpt {RNA} --runs 500 --seed 8".split()),
            (fastkin.mfpt(RNA, runs=50, seed=8, algorithm="mc-time", hastings=True),
             f"mfpt {RNA} --runs 50 --seed 8 --algorithm mc-time --hastings".split()),
            (fastkin.compare(RNA, runs=99, seed=4, unsynchronized=True), f"compare {RNA} --runs 99 --seed 4 --unsynchronized".split()),
            (fastkin.exact(RNA, times=[1, 10], moves="nolp"), f"exact {RNA} --times 1,10 --moves nolp".split()),
            (fastkin.occupancy(RNA, time=1, seed=5, k0=100, transcribe=0.02, initial_length=4, pauses={9: 0.1}),
             f"occupancy {RNA} --time 1 --seed 5 --k0 100 --transcribe 0.02 --initial-length 4 --pause 9:0.1".split()),
        ]
        for result, words in cases:
            with self.subTest(words[0]):
                self.assertEqual(result, cli(*words))

    def test_a_network(self):
        self.assertAlmostEqual(fastkin.exact(network=ROOT / "examples/ring.network").mfpt.gillespie, 92.957046, places=5)

    def test_named_states(self):
        result = fastkin.occupancy(RNA, times=[0, 1e3], seed=1, states={"open": "." * 14, "folded": ["(((((....)))))"]})
        self.assertEqual([state.name for state in result.states], ["open", "folded"])
        self.assertEqual(result.states[0].occupancy[0], 1)

    def test_version(self):
        self.assertEqual(fastkin.__version__, cli("fold", RNA)["version"])

    def test_struct_sizes_are_the_librarys(self):
        for name, struct in (("options_init", _abi.Options()), ("model_options_init", _abi.ModelOptions())):
            _abi.call(name, ctypes.byref(struct), ctypes.sizeof(struct))
            self.assertEqual(struct.size, ctypes.sizeof(struct))


class Results(unittest.TestCase):
    def test_runs_are_buffers_of_doubles(self):
        result = fastkin.mfpt(RNA, runs=500, seed=8)
        view = memoryview(result.run_times)
        self.assertEqual((view.format, view.shape), ("d", (500,)))
        self.assertAlmostEqual(sum(view) / 500, result.mean, places=9)

    def test_they_pickle(self):
        result = fastkin.compare(RNA, runs=5, seed=1)
        copy = pickle.loads(pickle.dumps(result))
        self.assertEqual((copy, copy.run_gillespie_times, copy.settings.seed), (result, result.run_gillespie_times, 1))

    def test_errors_are_exceptions(self):
        for options in ({"runs": 0}, {"runs": 2**32 + 1}, {"steps": -1}, {"time": -1}, {"time": float("nan")}, {"moves": "ms3"},
                        {"start": "(("}, {"params": "nothing"}, {"seed": -1}, {"name": "a\0b"}):
            with self.subTest(options), self.assertRaises(fastkin.InputError):
                fastkin.mfpt(RNA, **options)
        with self.assertRaisesRegex(ValueError, "'N' at base 3"):
            fastkin.fold("GGNCC")
        with self.assertRaisesRegex(TypeError, "run"):
            fastkin.mfpt(RNA, run=3)


class Simulations(unittest.TestCase):
    def test_steps_and_resets_follow_a_batch(self):
        runs = fastkin.run(SECIS, steps=1000, runs=2, seed=7).trajectories
        with fastkin.Simulation(SECIS, seed=7) as walk:
            self.assertTrue(walk.step())
            self.assertEqual(walk.advance(999), "steps")
            self.assertEqual((walk.time, walk.structure, walk.energy), (runs[0].time, runs[0].structure, runs[0].energy))
            walk.reset(run=1)
            self.assertEqual(walk.advance(until=5), "time")
            walk.advance(1000 - walk.steps)
            self.assertEqual(walk.time, runs[1].time)
        with self.assertRaisesRegex(fastkin.Error, "closed"):
            walk.step()


class Concurrency(unittest.TestCase):
    def test_a_long_call_lets_other_threads_run_and_a_callback_stop_it(self):
        ticked = threading.Event()

        def progress(fraction):
            if fraction > 0:
                threading.Thread(target=ticked.set).start()
            if ticked.is_set():
                raise StopIteration

        with self.assertRaises(StopIteration):
            fastkin.run(SECIS, steps=1e15, progress=progress)

    def test_ctrl_c(self):
        for call in ("fastkin.run(rna, steps=1e15, progress=lambda done: done and print(flush=True))",
                     "print(flush=True); fastkin.Simulation(rna).advance()"):
            code = f"import fastkin, signal\nsignal.signal(signal.SIGINT, signal.default_int_handler)\nrna = {SECIS!r}\n{call}"
            with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as child:
                child.stdout.readline()
                child.send_signal(signal.SIGINT)
                self.assertIn("KeyboardInterrupt", child.communicate(timeout=60)[1])

    def test_fork_after_use_fails_at_once_and_spawn_works(self):
        expected = [mean(1), mean(2)]
        with multiprocessing.get_context("fork").Pool(1) as pool, self.assertRaisesRegex(fastkin.ForkError, "spawn"):
            pool.map_async(mean, [1, 2]).get(timeout=60)
        with multiprocessing.get_context("spawn").Pool(2) as pool:
            self.assertEqual(pool.map_async(mean, [1, 2]).get(timeout=60), expected)

    def test_fork_before_use_works(self):
        code = f"import fastkin, multiprocessing as m\nprint(m.get_context('fork').Pool(1).apply(fastkin.fold, [{RNA!r}]).energy)"
        printed = subprocess.run([sys.executable, "-c", code], check=True, capture_output=True, timeout=60).stdout
        self.assertEqual(float(printed), fastkin.fold(RNA).energy)
