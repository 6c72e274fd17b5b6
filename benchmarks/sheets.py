"""The peak memory of `sheet` on a long table, as a ratio to a short one: python benchmarks/sheets.py [COUNT]"""

import csv
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).parent.parent / "tests"))  # for its random members

FEW = 10


def peak(count: int, suffix: str) -> tuple[float, float]:
    """MB and seconds of processor time, for seeded random members under both codes."""
    from members import random_member

    draw = random.Random(1)
    rows = [random_member(draw, draw.choice(["EC2", "ACI"])) for _ in range(count)]
    with tempfile.TemporaryDirectory() as folder:
        with Path(folder, "in.csv").open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(dict.fromkeys(name for row in rows for name in row)))
            writer.writeheader()
            writer.writerows(rows)
        command = [sys.executable, "-m", "nsm_xl", "sheet", "in.csv", "--out", f"out.{suffix}"]
        process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, used = os.wait4(process.pid, 0)
        assert status == 0
    return used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10), used.ru_utime + used.ru_stime


if __name__ == "__main__":
    many = int(sys.argv[1]) if sys.argv[1:] else 200
    for kind in ("xlsx", "pdf"):
        (least, _), (most, took) = peak(FEW, kind), peak(many, kind)
        ratio = f"{most / least:.1f} times the memory of {FEW}"
        print(f"{many} members to .{kind}: {ratio}; {most:.0f} MB (target 500), in {took:.0f} s", flush=True)
