"""A proposal for three spans, in checks of the member that it gives: python benchmarks/propose.py"""

import functools
import statistics
import sys
from pathlib import Path

from along import seconds

from nsm_xl.jobs.along import judge
from nsm_xl.jobs.proposal import changed
from nsm_xl.jobs.propose import PROPOSED, propose

sys.path.append(str(Path(__file__).parent.parent / "tests"))  # for its members

PRODUCT = dict.fromkeys(("nsm_type", "t_nsm", "h_nsm", "groove_width", "groove_depth", "c_nsm"))
TARGET = 200


def main() -> int:
    import continuous

    beam, slab = continuous.worked(1), continuous.worked(11)
    cases = {
        "beam, its own product": beam,
        "beam, ten sizes": changed(beam, PRODUCT),
        "beam, ten sizes, unequal spans, all faces": changed(
            beam, PRODUCT | {"spans": "6700+7500+6300", "faces": "soffit top side web"}
        ),
        "slab, ten sizes": changed(slab, PRODUCT),
    }
    ratios = []
    for name, record in cases.items():
        proposal = propose(record)
        assert proposal.status == PROPOSED, proposal.notes
        works = functools.partial(propose, record), functools.partial(judge, changed(record, {}, proposal.runs))
        whole, one = map(statistics.median, zip(*([seconds(work) for work in works] for _ in range(3)), strict=True))
        ratios.append(whole / one)
        print(f"{name}: {ratios[-1]:.0f} checks (at most {TARGET}), {whole:.1f} s")
    return int(max(ratios) > TARGET)


if __name__ == "__main__":
    sys.exit(main())
