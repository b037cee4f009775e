// Solves each flow problem of a file with LEMON's NetworkSimplex, from cold, and prints its cost and the CPU seconds.
// A problem is a run of doubles: the counts of nodes and arcs, the supplies, then tail, head, capacity, cost by arc.
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <cmath>
#include <cstdio>
#include <ctime>
#include <vector>

using Graph = lemon::SmartDigraph;
using Simplex = lemon::NetworkSimplex<Graph, long long, long long>;

// LEMON is exact on whole numbers only.
const double FLOW_SCALE = 1e6, COST_SCALE = 1e6;

int main(int, char** arguments) {
  FILE* file = fopen(arguments[1], "rb");
  for (double counts[2]; fread(counts, sizeof(double), 2, file) == 2;) {
    const int nodeCount = counts[0], arcCount = counts[1];
    std::vector<double> values(nodeCount + 4 * arcCount);
    if (fread(values.data(), sizeof(double), values.size(), file) != values.size()) return 1;
    const double* arcs = &values[nodeCount];

    Graph graph;
    Graph::NodeMap<long long> supply(graph);
    Graph::ArcMap<long long> capacity(graph), cost(graph);
    const Graph::Node root = graph.addNode();
    supply[root] = 0;
    for (int index = 1; index < nodeCount; index++) {
      const Graph::Node node = graph.addNode();
      // Rounded up, so that no port lacks a millionth of a box.
      supply[node] = std::ceil(values[index] * FLOW_SCALE);
      supply[root] -= supply[node];
    }
    for (const double* row = arcs; row < arcs + 4 * arcCount; row += 4) {
      const Graph::Arc arc = graph.addArc(graph.nodeFromId(row[0]), graph.nodeFromId(row[1]));
      capacity[arc] = std::isinf(row[2]) ? std::numeric_limits<long long>::max() : std::llround(row[2] * FLOW_SCALE);
      cost[arc] = std::llround(row[3] * COST_SCALE);
    }

    const clock_t start = clock();
    Simplex simplex(graph);
    if (simplex.supplyMap(supply).upperMap(capacity).costMap(cost).run() != Simplex::OPTIMAL) return 1;
    const double seconds = double(clock() - start) / CLOCKS_PER_SEC;
    double total = 0;
    for (int arc = 0; arc < arcCount; arc++) total += arcs[4 * arc + 3] * simplex.flow(graph.arcFromId(arc)) / FLOW_SCALE;
    printf("%.17g %.9f\n", total, seconds);
  }
}
