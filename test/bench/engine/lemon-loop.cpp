// The threshold policy's period loop on LEMON's NetworkSimplex: the benchmark's peer, and no part of the product.
// Reads doubles from the file named by its argument (see lemon.ts), and prints its seconds and mean cost.
#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <vector>

using Graph = lemon::StaticDigraph;
using Whole = long long;
using Doubles = std::vector<double>;

// NetworkSimplex is only sure to end on whole numbers.
constexpr double kSteps = 1e6;

struct Move {
  int from, to;
  double quantity;
};

// Surplus ports, then deficit ports, then a dummy that takes up the difference. Every pair must have a route.
std::vector<Move> solve(const Doubles& offers, const std::vector<Whole>& costs) {
  const int portCount = offers.size();
  std::vector<int> ports;
  for (int port = 0; port < portCount; port++)
    if (std::llround(offers[port] * kSteps) > 0) ports.push_back(port);
  const int senders = ports.size();
  for (int port = 0; port < portCount; port++)
    if (std::llround(offers[port] * kSteps) < 0) ports.push_back(port);
  const int dummy = ports.size();
  if (senders == 0 || senders == dummy) return {};

  Whole excess = 0;
  for (int port : ports) excess += std::llround(offers[port] * kSteps);
  std::vector<std::pair<int, int>> arcs;
  arcs.reserve((senders + 1) * (dummy - senders + 1));
  for (int sender = 0; sender < senders; sender++)
    for (int receiver = senders; receiver < dummy + (excess > 0); receiver++) arcs.emplace_back(sender, receiver);
  if (excess < 0)
    for (int receiver = senders; receiver < dummy; receiver++) arcs.emplace_back(dummy, receiver);

  Graph graph;
  graph.build(dummy + 1, arcs.begin(), arcs.end());
  Graph::NodeMap<Whole> supply(graph, -excess);
  for (int node = 0; node < dummy; node++) supply[graph.node(node)] = std::llround(offers[ports[node]] * kSteps);
  Graph::ArcMap<Whole> cost(graph, 0);
  const auto isReal = [&](size_t arc) { return arcs[arc].first != dummy && arcs[arc].second != dummy; };
  for (size_t arc = 0; arc < arcs.size(); arc++)
    if (isReal(arc)) cost[graph.arc(arc)] = costs[ports[arcs[arc].first] * portCount + ports[arcs[arc].second]];

  lemon::NetworkSimplex<Graph, Whole, Whole> simplex(graph);
  if (simplex.costMap(cost).supplyMap(supply).run() != simplex.OPTIMAL) std::abort();
  std::vector<Move> moves;
  for (size_t arc = 0; arc < arcs.size(); arc++) {
    const Whole flow = simplex.flow(graph.arc(arc));
    if (flow > 0 && isReal(arc)) moves.push_back({ports[arcs[arc].first], ports[arcs[arc].second], flow / kSteps});
  }
  return moves;
}

int main(int, char** arguments) {
  std::ifstream input(arguments[1], std::ios::binary);
  const auto read = [&](size_t count) {
    Doubles values(count);
    input.read(reinterpret_cast<char*>(values.data()), count * sizeof(double));
    return values;
  };
  const Doubles sizes = read(3);
  const int n = sizes[0], periods = sizes[1], ring = sizes[2] + 1;
  const Doubles cost = read(n * n), transit = read(n * n), holding = read(n), leasing = read(n), thresholds = read(n);
  Doubles stock = read(n);
  const Doubles exports = read(periods * n), returns = read(periods * n);
  if (!input) return 1;
  std::vector<Whole> wholeCost(n * n);
  for (int pair = 0; pair < n * n; pair++) wholeCost[pair] = std::llround(cost[pair] * kSteps);

  const auto start = std::chrono::steady_clock::now();
  Doubles due(ring * n), underWay(n), offers(n);
  double total = 0;
  for (int period = 0; period < periods; period++) {
    for (int port = 0; port < n; port++) {
      double& arriving = due[period % ring * n + port];
      stock[port] += arriving;
      underWay[port] -= arriving;
      arriving = 0;
      offers[port] = std::min(stock[port] + underWay[port] - thresholds[port], std::max(stock[port], 0.0));
    }
    for (const auto& [from, to, quantity] : solve(offers, wholeCost)) {
      const int lag = transit[from * n + to];
      total += quantity * cost[from * n + to];
      stock[from] -= quantity;
      (lag == 0 ? stock[to] : underWay[to]) += quantity;
      if (lag > 0) due[(period + lag) % ring * n + to] += quantity;
    }
    for (int port = 0; port < n; port++) {
      const double spare = stock[port] - exports[period * n + port];
      total += spare > 0 ? holding[port] * spare : -leasing[port] * spare;
      stock[port] = spare + returns[period * n + port];
    }
  }
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  std::printf("{\"seconds\": %.9g, \"cost\": %.17g}\n", seconds.count(), total / periods);
}
