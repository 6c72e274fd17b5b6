"""The catalogue's examples as a host would pass them."""

from cases import close

from nsm_xl.functions.examples import EXAMPLES, RANGES


def arguments(name):
    return [RANGES.get(each, each) if isinstance(each, str) else float(each) for each in EXAMPLES[name].arguments]


def assert_expected(name, grid):
    example = EXAMPLES[name]
    row, column = example.pick or (1, 1)
    value = (
        grid[row - 1][column - 1]
        if row
        else max(cells[column - 1] for cells in grid if not isinstance(cells[column - 1], str))
    )
    assert value == close(example.expected, rel=example.tolerance), name
