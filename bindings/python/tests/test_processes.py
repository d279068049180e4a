"""Threads, forks and memory."""
import multiprocessing
import os
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import cubist

PATIENCE = 300


def frame(k):
    return cubist.render(clip="walk", time=k / 8, size=48, samples=4)


def test_threads_get_their_own_pictures():
    expected = [frame(k) for k in range(8)] * 4
    scene = cubist.load(clip="walk", size=48, samples=4)
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(frame, [*range(8)] * 4)) == expected
        assert list(pool.map(lambda k: scene.render(time=k / 8), [*range(8)] * 4)) == expected


def test_the_gil_is_released():
    """The render waits inside the library for a pipe, which only this thread can fill."""
    os.mkfifo("pipe.json")
    with ThreadPoolExecutor(1) as pool:
        image = pool.submit(cubist.render, "pipe.json")
        Path("pipe.json").write_text('{"size": [7, 5]}')
        assert image.result(PATIENCE).width == 7


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(method):
    expected = [frame(k) for k in range(4)]
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map_async(frame, range(4)).get(PATIENCE) == expected
        with pytest.raises(cubist.Error, match="line 1"):
            pool.apply_async(cubist.render, (b"{",)).get(PATIENCE)


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_fork_while_other_threads_render():
    expected = frame(0)
    scene = cubist.load(clip="walk", size=48, samples=4)
    stop = threading.Event()

    def repeat(work):
        while not stop.is_set():
            work()

    def child():
        assert frame(0) == scene.render() == expected

    with ThreadPoolExecutor(2) as pool:
        busy = [pool.submit(repeat, lambda: frame(1)),
                pool.submit(repeat, lambda: scene.render(time=0.4))]
        try:
            for _ in range(10):
                process = multiprocessing.get_context("fork").Process(target=child)
                process.start()
                process.join(PATIENCE)
                process.kill()
                assert process.exitcode == 0
        finally:
            stop.set()
    assert [task.result() for task in busy] == [None, None]


def resident_bytes():
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")


def test_memory_and_threads_stay_flat(skin):
    def work(times):
        for _ in range(times):
            cubist.read_png(cubist.render(skin=skin, size=96, samples=1, crop="face").png())
            cubist.load(skin=skin, size=8, samples=1, alone=True).render()
            with pytest.raises(cubist.Error):
                cubist.render(skin=skin[:-20])
        return resident_bytes(), len(os.listdir("/proc/self/task"))
    memory, threads = work(20)
    memory_after, threads_after = work(200)
    assert memory_after - memory < 1 << 20  # a skin alone, lost each time, would be 3 MB
    assert threads_after <= threads + 2  # one that has been joined may be listed a moment longer
