"""Threads, forks, Ctrl-C, progress and memory."""

import gc
import os
import signal
import subprocess
import sys
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import mock

import burnett
from python_support import ENDLESS, GAP, PATIENCE, RELAXATION, SHOCK, PackageTest, changed


class Enough(Exception):
    pass


def resident_bytes() -> int:
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")


class ThreadsTest(PackageTest):
    def test_threads_give_the_same_bits(self) -> None:
        cases = [changed(SHOCK, initial__mach=1.5 + n / 10) for n in range(6)]
        with ThreadPoolExecutor(3) as pool:
            for case, result in zip(cases, pool.map(burnett.run, cases)):
                self.assert_same_columns(result.profile, burnett.run(case, threads=1).profile)

    def test_a_listener_hears_the_progress_and_can_stop_the_run(self) -> None:
        def listen(progress: burnett.Progress) -> None:
            if progress.steps:
                self.assertEqual(burnett.run(RELAXATION).summary["status"], "finished")
                raise Enough(progress)

        for apart in False, True:  # a run with an estimate goes to a thread of its own
            with self.assertRaises(Enough) as caught:
                burnett.run(ENDLESS, estimate_error=apart, progress=listen)
            self.assertTrue(0 < caught.exception.args[0].fraction < 1)
            self.wait_for_the_solver_to_stop()

    def test_other_threads_run_between_two_reports(self) -> None:
        """With so long an interval, a thread gets the lock only if it is released."""
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(PATIENCE)
        asked, answered = threading.Event(), threading.Event()

        def answer() -> None:
            asked.wait()
            answered.set()

        def listen(_: burnett.Progress) -> None:
            asked.set()
            if answered.is_set():
                raise Enough

        threading.Thread(target=answer, daemon=True).start()
        self.assertRaises(Enough, burnett.run, changed(ENDLESS, solve__max_steps=10**6),
                          progress=listen)

    def test_a_run_needs_no_new_thread(self) -> None:
        with mock.patch("threading.Thread.start", side_effect=RuntimeError):
            self.assertEqual(burnett.sweep(GAP, "domain.knudsen", [1])[0].summary["knudsen"], 1)

    def test_python_may_end_while_a_daemon_thread_solves(self) -> None:
        done = self.call(*self.script("""
import threading
solved = threading.Event()
def again_and_again():
    while burnett.run(RELAXATION):
        solved.set()
threading.Thread(target=again_and_again, daemon=True).start()
threading.Thread(target=burnett.run, args=[ENDLESS], daemon=True).start()
solved.wait()
"""))
        self.assertEqual(done.stderr, "")


class ProcessesTest(PackageTest):
    def test_pools_after_a_threaded_solve_and_during_one(self) -> None:
        self.call(*self.script(f"""
import functools, multiprocessing, threading, warnings
warnings.simplefilter("ignore")
solve = functools.partial(burnett.run, threads=2)
large = changed(SHOCK, collision__M0=12, solve__self_check=False)  # enough for a team to start
if __name__ == "__main__":
    expected = solve(large).profile["T"]
    burnett.sweep(GAP, "domain.knudsen", range(1, 9), threads=2)
    for method in "fork", "spawn", "fork":
        with multiprocessing.get_context(method).Pool(2) as pool:
            for result in pool.map_async(solve, [large, large]).get({PATIENCE}):
                assert (result.profile["T"] == expected).all()
            try:
                pool.apply_async(solve, [{{}}]).get({PATIENCE})
                sys.exit("no error came back")
            except burnett.InputError:
                pass
        if method == "spawn":
            threading.Thread(target=solve, args=[ENDLESS], daemon=True).start()
"""))

    def test_ctrl_c_stops_a_run_that_shows_its_progress_on_a_terminal(self) -> None:
        ours, theirs = os.openpty()
        self.addCleanup(os.close, ours)
        command = self.script("""
import signal
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    burnett.run(ENDLESS, "out")
except KeyboardInterrupt:
    print(burnett.run(RELAXATION).summary["status"])
""")
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=theirs, text=True) as child:
            self.addCleanup(child.kill)
            os.close(theirs)
            shown = b""
            while b"% done" not in shown:
                shown += os.read(ours, 1000)
            child.send_signal(signal.SIGINT)
            self.assertEqual(child.communicate(timeout=PATIENCE)[0], "finished\n")
        self.assertRegex(shown, rb"\rburnett: \d+ s, step \d+, 0% done")
        self.assertRaisesRegex(burnett.SolveError, "^interrupted", burnett.load, "out")
        self.assertTrue(Path("out/state.ckpt").exists())

    def test_memory_and_descriptors_are_flat(self) -> None:
        def work(runs: int) -> tuple[int, int]:
            for n in range(runs):
                burnett.run(changed(RELAXATION, solve__end_time=5e-6 + n * 1e-12))
                self.assertRaises(burnett.InputError, burnett.run, {"gas": n})
            gc.collect()
            return resident_bytes(), len(os.listdir("/proc/self/fd"))

        memory, descriptors = work(200)
        later_memory, later_descriptors = work(2000)
        self.assertLessEqual(later_descriptors, descriptors)
        self.assertLess(later_memory - memory, 2000 * 500)  # a summary alone has 3000 bytes


if __name__ == "__main__":
    unittest.main()
