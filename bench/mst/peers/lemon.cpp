// Times LEMON's MinCostArborescence on the graph in a file: lemon FILE RUNS.
// Prints the optimum and the least time in seconds. As for Bough, the clock
// runs from a list of arcs in memory to the total.
#include <lemon/min_cost_arborescence.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <vector>

struct Arc {
  int from, to;
  long long weight;
};

static long long solve(int nodes, const std::vector<Arc>& arcs, int root) {
  using Graph = lemon::SmartDigraph;
  Graph graph;
  graph.reserveNode(nodes);
  graph.reserveArc(static_cast<int>(arcs.size()));
  for (int v = 0; v < nodes; v++) graph.addNode();
  for (const Arc& a : arcs) graph.addArc(Graph::nodeFromId(a.from), Graph::nodeFromId(a.to));
  Graph::ArcMap<long long> cost(graph);
  for (size_t i = 0; i < arcs.size(); i++) cost[Graph::arcFromId(static_cast<int>(i))] = arcs[i].weight;
  lemon::MinCostArborescence<Graph, Graph::ArcMap<long long>> solver(graph, cost);
  solver.run(Graph::nodeFromId(root));
  return solver.arborescenceCost();
}

int main(int argc, char** argv) {
  std::FILE* file = argc == 3 ? std::fopen(argv[1], "r") : nullptr;
  int nodes, count, root;
  if (!file || std::fscanf(file, "%d %d %d", &nodes, &count, &root) != 3) {
    std::fputs("usage: lemon FILE RUNS\n", stderr);
    return 2;
  }
  std::vector<Arc> arcs(count);
  for (Arc& a : arcs) {
    if (std::fscanf(file, "%d %d %lld", &a.from, &a.to, &a.weight) != 3) {
      std::fprintf(stderr, "%s: bad arc\n", argv[1]);
      return 1;
    }
  }
  long long total = 0;
  double least = 1e300;
  for (int run = std::atoi(argv[2]); run > 0; run--) {
    auto start = std::chrono::steady_clock::now();
    total = solve(nodes, arcs, root);
    std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
    least = std::min(least, took.count());
  }
  std::printf("%lld %.6f\n", total, least);
}
