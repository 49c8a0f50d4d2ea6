//! An exact solver for knapsack problems with a convex 0/1 matrix.
