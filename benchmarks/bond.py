"""A fit against a pull-out curve, and long tables, in processor time: python benchmarks/bond.py"""

import functools
import statistics
import time
from collections.abc import Callable

import numpy as np

import nsm_xl

JOINT = (150000, 40, 54, 150)
LAWS = {"bilinear": "12 0.15 1.2", "bar": "9.31 0.319 0.65 -0.88", "strip": "7 0.56"}


def seconds(work: Callable[[], object], repeats: int = 9) -> float:
    """The median, after one run that is not counted."""
    times = []
    for _ in range(repeats + 1):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return statistics.median(times[1:])


if __name__ == "__main__":
    draw = np.random.default_rng(0)
    papers = seconds(lambda: nsm_xl.pullout_curve(30, 2, 20, 150000, 6, 24, 150))
    for form, parameters in LAWS.items():
        curve = functools.partial(nsm_xl.joint_curve, f"{form} {parameters}", *JOINT)
        slip, load = curve().T
        fit = functools.partial(nsm_xl.fit_bond, slip, load * draw.normal(1, 0.02, len(load)), *JOINT, form)
        took = seconds(fit)
        print(
            f"{form}: a fit costs {took / seconds(curve, 51):.0f} of its own pull-out curves (target 200), or "
            f"{took / papers:.0f} of NSM_PULLOUT_CURVE's, in {took:.2f} s"
        )
    slips = np.linspace(0, 1, 100000)
    table = np.column_stack((slips, nsm_xl.bond_stress(slips, 30, 6, 24)))
    loads = np.interp(slips, slip[: slip.argmax()], load[: slip.argmax()]) + draw.normal(0, 1, len(slips))
    print(f"a law of 100,000 points: {seconds(lambda: nsm_xl.joint_curve(table, *JOINT), 1):.1f} s")
    print(f"a record of 100,000 points: {seconds(lambda: nsm_xl.fit_bond(slips, loads, *JOINT, form), 1):.1f} s")
