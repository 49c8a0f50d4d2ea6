// Times one of LEMON's min-cost flow solvers. Usage: lemon simplex|cost|capacity NETWORK
// Prints a line of JSON for each solve, until it is stopped.
// NETWORK is a file written by `networkText` in forms.mjs, where a capacity of -1 means none.

#include <lemon/capacity_scaling.h>
#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <ctime>
#include <fstream>
#include <iostream>
#include <limits>
#include <string>

using Graph = lemon::SmartDigraph;
using Number = long long;

template <class Solver>
void solveForever(const Graph& graph, const Graph::NodeMap<Number>& supply, const Graph::ArcMap<Number>& capacity,
            const Graph::ArcMap<Number>& cost) {
  for (;;) {
    const auto began = std::clock();
    Solver solver(graph);
    const bool solved = solver.supplyMap(supply).upperMap(capacity).costMap(cost).run() == Solver::OPTIMAL;
    const std::string total = solved ? std::to_string(solver.totalCost()) : "null";
    const double ms = 1000.0 * (std::clock() - began) / CLOCKS_PER_SEC;
    std::cout << "{\"ms\":" << ms << ",\"total\":" << total << "}" << std::endl;
  }
}

int main(int count, char** arguments) {
  if (count != 3) return 2;
  std::ifstream file(arguments[2]);
  Graph graph;
  Graph::NodeMap<Number> supply(graph);
  Graph::ArcMap<Number> capacity(graph), cost(graph);
  int nodes, arcs;
  file >> nodes >> arcs;
  while (nodes--) {
    const auto node = graph.addNode();
    file >> supply[node];
  }
  while (arcs--) {
    int from, to;
    file >> from >> to;
    const auto arc = graph.addArc(graph.nodeFromId(from), graph.nodeFromId(to));
    file >> capacity[arc] >> cost[arc];
    if (capacity[arc] < 0) capacity[arc] = std::numeric_limits<Number>::max();
  }
  // An empty object tells solvers.mjs that the input has been read.
  std::cout << "{}" << std::endl;
  const std::string name = arguments[1];
  if (name == "simplex") solveForever<lemon::NetworkSimplex<Graph, Number>>(graph, supply, capacity, cost);
  if (name == "cost") solveForever<lemon::CostScaling<Graph, Number>>(graph, supply, capacity, cost);
  if (name == "capacity") solveForever<lemon::CapacityScaling<Graph, Number>>(graph, supply, capacity, cost);
  return 2;
}
