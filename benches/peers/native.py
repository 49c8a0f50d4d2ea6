"""Times HiGHS on a problem, or OR-Tools on a network. Usage: native.py highs PROBLEM | ortools NETWORK

Prints a line of JSON for each solve, until it is stopped. The input is written by `problemText` or
`networkText` in forms.mjs, where -1 stands for infinity.
"""

import json
import sys
import time

import numpy as np


def highs(text):
    """Builds the LP. Returns a function that solves it and gives the optimum, or None."""
    import highspy

    lines = [np.array(line.split(), dtype=np.int64) for line in text.split("\n")[:6]]
    gains, copies, mins, maxes, columns, rows = lines
    # Only one of `columns` and `rows` is filled. It gives the ones of each column, or of each row,
    # as a start and an exclusive end.
    spans = (columns if len(columns) else rows).reshape(-1, 2)
    lp = highspy.HighsLp()
    lp.num_col_, lp.num_row_, lp.sense_ = len(gains), len(mins), highspy.ObjSense.kMaximize
    lp.col_cost_, lp.col_lower_, lp.col_upper_ = gains, np.zeros(len(gains)), copies
    lp.row_lower_, lp.row_upper_ = np.where(mins > 0, mins, -np.inf), np.where(maxes < 0, np.inf, maxes)
    indices = np.concatenate([np.arange(start, end) for start, end in spans])
    lp.a_matrix_.format_ = highspy.MatrixFormat.kColwise if len(columns) else highspy.MatrixFormat.kRowwise
    lp.a_matrix_.start_ = np.concatenate([[0], np.cumsum(spans[:, 1] - spans[:, 0])])
    lp.a_matrix_.index_, lp.a_matrix_.value_ = indices, np.ones(len(indices))

    def solve():
        solver = highspy.Highs()
        solver.setOptionValue("output_flag", False)
        solver.setOptionValue("threads", 1)
        solver.passModel(lp)
        solver.run()
        solved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return round(solver.getObjectiveValue()) if solved else None

    return solve


def ortools(text):
    """Reads the network. Returns a function that solves it and gives the least cost, or None."""
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    numbers = np.array(text.split(), dtype=np.int64)
    # The numbers of nodes and of arcs come first, then the supplies, then four numbers per arc.
    nodes = numbers[0]
    supplies = numbers[2 : 2 + nodes]
    tails, heads, capacities, costs = numbers[2 + nodes :].reshape(-1, 4).T
    # OR-Tools needs finite capacities, so all the supplies and capacities together stand for
    # infinity.
    capacities = np.where(capacities < 0, np.abs(supplies).sum() + capacities[capacities > 0].sum(), capacities)

    def solve():
        solver = SimpleMinCostFlow()
        solver.add_arcs_with_capacity_and_unit_cost(tails, heads, capacities, costs)
        solver.set_nodes_supplies(np.arange(nodes), supplies)
        return solver.optimal_cost() if solver.solve() == solver.OPTIMAL else None

    return solve


with open(sys.argv[2]) as file:
    solve = {"highs": highs, "ortools": ortools}[sys.argv[1]](file.read())
# An empty object tells solvers.mjs that the input has been read.
print("{}", flush=True)
while True:
    began = time.process_time()
    total = solve()
    print(json.dumps({"ms": 1000 * (time.process_time() - began), "total": total}), flush=True)
