"""Speed and memory, each as a ratio to a peer in the same run: python benchmarks/run.py [NAME ...]"""

import csv
import functools
import io
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import peers

import nsm_xl
from nsm_xl import data
from nsm_xl.functions.examples import DESIGN_BEAM, FLOOR_SLAB, OFFICE_BEAM, tested_inputs
from nsm_xl.hosts.calc import oxt, setup
from nsm_xl.hosts.calc.link import Link
from nsm_xl.inputs.beams import read_beam
from nsm_xl.inputs.record import record_of
from nsm_xl.jobs.live_pattern import read_loaded_beam

sys.path.append(str(Path(__file__).parent.parent / "tests"))  # for its driver of a headless Calc


def seconds(work: Callable[[], object], repeats: int = 7, clock: Callable[[], float] = time.perf_counter) -> float:
    """The median, after one run that is not counted."""
    times = []
    for _ in range(repeats + 1):
        start = clock()
        work()
        times.append(clock() - start)
    return statistics.median(times[1:] or times)


def _race(fields: dict[str, float | str], peer: Callable[[], object]) -> list[float]:
    """Processor seconds for each model of debonding and for the peer. In turns, so that a busy spell falls on all."""
    beams = [fields | {"debonding_model": model} for model in ("thesis", "best")]
    ours = [lambda beam=beam: nsm_xl.load_deflection(beam.keys(), beam.values()) for beam in beams]
    turns = [
        [*(seconds(work, 5, time.process_time) for work in ours), seconds(peer, 0, time.process_time)] for _ in range(7)
    ]
    return list(map(statistics.median, zip(*turns, strict=True)))


def _races(title: str, beams: dict[str, dict[str, float | str]]) -> Iterator[str]:
    times = []
    for name, fields in beams.items():
        reading, pattern, *_ = read_loaded_beam(record_of(fields))
        arguments = (reading.beam, pattern) if reading.beam.permanent_load else (reading.beam,)
        peer = peers.opensees_member_peak if reading.beam.permanent_load else peers.opensees_peak
        times.append(_race(fields, functools.partial(peer, *arguments)))
        yield "  {}: thesis {:.1f} ms, best {:.1f} ms, OpenSeesPy {:.0f} ms".format(name, *(1e3 * t for t in times[-1]))
    *ours, theirs = np.transpose(times)
    for model, own in zip(("thesis", "best"), ours, strict=True):
        ratios = (
            f"{theirs.sum() / own.sum():.1f} times as fast as OpenSeesPy (target 10), {min(theirs / own):.1f} at least"
        )
        yield f"{title}, {model}: {ratios}"


def simulation() -> Iterator[str]:
    """From the fields as typed to the curve. Nothing is cached between beams."""
    names = ("CB-S", "SNC8", "SNC10", "SNC12", "CBC8P1", "CBC10P2", "A2", "F2C1", "B1800")
    yield from _races("tested beams", {name: tested_inputs(name) for name in names})
    member = DESIGN_BEAM | {"live_load": 0, "w_live": 10}
    members = {
        "T-beam": member | {"flange_b": 900, "flange_t": 120},
        "NSM stopped short": member | {"nsm_end": 700},
        "load off centre": member | {"P1_live": 60, "P1_at": 2000},
        "cantilever": member | {"member_type": "cantilever", "nsm_position": "top", "span": 3000, "permanent_load": 30},
    }
    yield from _races("members under a permanent load", members)
    fields = tested_inputs("SNC8")
    own = seconds(lambda: nsm_xl.load_deflection(fields.keys(), fields.values()), 21)
    beam = read_beam(record_of(fields)).beam
    slow = seconds(lambda: peers.concreteproperties_peak(beam), 0)
    yield f"{slow / own:.0f} times as fast as concreteproperties ({slow:.1f} s)"


def members() -> Iterator[str]:
    """From the fields as typed to every check, and to every layout that passes."""
    import peer_sections

    rectangle = {name: value for name, value in OFFICE_BEAM.items() if "flange" not in name} | {"w_live": 16}
    for name, fields in (("T-beam", OFFICE_BEAM), ("rectangle", rectangle), ("slab", FLOOR_SLAB)):
        form, frp = (list(fields), list(fields.values())), (0.001, 0.00868)
        works = (
            (functools.partial(peer_sections.bending_strength, fields, 1.5, 1.15, frp), 3),
            (functools.partial(nsm_xl.checks, *form), 15),
            (functools.partial(nsm_xl.size, *form), 0),
        )
        turns = [[seconds(*work) for work in works] for _ in range(5)]
        peer, checks, sizing = map(statistics.median, zip(*turns, strict=True))
        yield (
            f"{name}: all checks {peer / checks:.1f} times as fast as one bending strength in structuralcodes "
            f"(target 5), in {checks * 1e3:.1f} ms; "
            f"a sizing takes {sizing / peer:.1f} of them (target 20), {sizing:.2f} s"
        )


def arrays() -> Iterator[str]:
    draw = np.random.default_rng(0)
    bounds = ((20, 40), (1, 3), (10, 20), (1.2e5, 2e5), (4, 8), (20, 34), (50, 400))
    fc, t_f, h_f, E_f, w_g, h_g, L_b = (draw.uniform(low, high, 100_000) for low, high in bounds)

    def long_strip() -> np.ndarray:
        return np.sqrt(0.8 * (h_g / w_g) ** 0.422 * fc**0.619 * E_f * t_f * h_f * (2 * h_g + w_g)) / 1e3

    def with_length() -> np.ndarray:
        gamma, C, EA = h_g / w_g, 2 * h_g + w_g, E_f * t_f * h_f
        G_f, tau = 0.4 * gamma**0.422 * fc**0.619, 1.15 * gamma**0.138 * fc**0.613
        r = np.minimum(L_b * tau * np.sqrt(C / (2 * G_f * EA)) / 1.66, 1)
        return np.minimum(r * (2.08 - 1.08 * r), 1) * np.sqrt(2 * G_f * EA * C) / 1e3

    for title, bare, more in (("six arguments", long_strip, ()), ("with L_b", with_length, (L_b,))):

        def ours(more: tuple[np.ndarray, ...] = more) -> np.ndarray:
            return nsm_xl.bond_strength(fc, t_f, h_f, E_f, w_g, h_g, *more)

        np.testing.assert_allclose(ours(), bare())
        own = seconds(ours, 31)
        yield f"100,000 rows, {title}: {own / seconds(bare, 31):.1f} times bare NumPy, in {own * 1e3:.1f} ms (target 5)"


def _idle_extension() -> bytes:
    """The extension, with NSM_BETA_L made a function that does nothing and never leaves Calc's own process."""
    changed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(oxt.build_oxt())) as parts, zipfile.ZipFile(changed, "w") as archive:
        for name in parts.namelist():
            idle = b"\nFunctions.nsmBetaL = lambda *arguments: ((0.0,),)\n" if name == "extension.py" else b""
            archive.writestr(name, parts.read(name) + idle)
    return changed.getvalue()


def calc() -> Iterator[str]:
    import real_calc

    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "idle.oxt").write_bytes(_idle_extension())
        setup.find_office(Path(folder)).unopkg("add", str(Path(folder, "idle.oxt")))
        with real_calc.running(Path(folder)) as office:

            def recalculation(name: str, modulus: str = "150000") -> float:
                office.open()
                office.fill("A1:A10000", f"=NSM_{name}(20+{{row}}/500;2;20;{modulus};6;24;100)")
                took = office.recalculate()
                assert name == "BETA_L" or abs(office.get("A5000")[0] - 52.589) < 0.001
                return took

            # In turns, so that a busy spell of the machine falls on both.
            turns = [(recalculation("BETA_L"), recalculation("BOND_STRENGTH")) for _ in range(9)]
            piped = recalculation("BOND_STRENGTH", '"150 GPa"')
    idle, own = map(statistics.median, zip(*turns, strict=True))
    yield f"10,000 cells: {idle / own:.2f} of an idle function's rate, in {own * 1e3:.0f} ms (target 0.5)"
    yield f"with a unit typed in each, so through the worker: {idle / piped:.2f}, in {piped:.1f} s"


def start() -> Iterator[str]:
    def first_cell() -> None:
        link = Link(sys.executable, oxt.PACKAGE_FOLDER)
        link.request({"function": "NSM_BOND_STRENGTH", "arguments": [30, 2, 20, 150000, 6, 24], "first": True})
        link.close()

    own = seconds(first_cell)
    bare = seconds(lambda: subprocess.run([sys.executable, "-c", "import numpy, scipy.optimize"], check=True))
    yield f"first cell: {own / bare:.2f} times a bare import of NumPy and SciPy, in {own:.2f} s (target 1.5)"


def _resident(pid: int) -> int:
    """The resident memory (kB) of a process and all that it started. Linux only."""
    try:
        own = re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())
        children = " ".join(path.read_text() for path in Path(f"/proc/{pid}/task").glob("*/children")).split()
    except OSError:
        return 0
    return (int(own[1]) if own else 0) + sum(_resident(int(child)) for child in children)


def schedule() -> Iterator[str]:
    beams = data.rows("beams")
    for suffix in ("csv", "xlsx"):
        took, peak = {}, 0
        for count in (1000, 10000):
            with tempfile.TemporaryDirectory() as folder:
                with Path(folder, "in.csv").open("w", newline="") as file:
                    writer = csv.DictWriter(file, list(beams[0]))
                    writer.writeheader()
                    writer.writerows(beams[i % len(beams)] | {"fc": 30 + 20 * i / count} for i in range(count))
                command = [sys.executable, "-m", "nsm_xl", "simulate", "in.csv", "--out", f"out.{suffix}"]
                began = time.perf_counter()
                process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
                while process.poll() is None:
                    peak = max(peak, _resident(process.pid))
                    time.sleep(0.02)
                took[count] = time.perf_counter() - began
                assert process.returncode == 0
        yield (
            f"10,000 beams to .{suffix}: {took[10000] / took[1000]:.1f} times 1,000, in {took[10000]:.0f} s on "
            f"{os.cpu_count()} cores; {peak / 1024:.0f} MB in all processes (target 500)"
        )


if __name__ == "__main__":
    benchmarks = {each.__name__: each for each in (simulation, members, arrays, calc, start, schedule)}
    for chosen in sys.argv[1:] or benchmarks:
        try:
            for line in benchmarks[chosen]():
                print(f"{chosen}: {line}", flush=True)
        except ImportError as error:
            print(f'{chosen}: left out, as {error.name} is missing; run pip install ".[benchmark]"')
