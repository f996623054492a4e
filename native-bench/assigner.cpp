#include "assigner.h"

#include <cmath>

namespace {

constexpr double kNever = 1e30;
constexpr double kForbidding = 1024;
constexpr double kLambda = 0.05;
constexpr double kWorthwhileShare = 0.03;

}  // namespace

Assigner::Assigner(Design& design) : design_(design), layers_(design.layers) {
  std::vector<bool> hasCapacity(2 * layers_);
  for (size_t at = 0; at < design.capacity.size(); at++) {
    edges_.push_back({design.capacity[at], 0});
    if (design.capacity[at] > 0) hasCapacity[design.isVertical(at / layers_) * layers_ + at % layers_] = true;
  }
  for (int direction : {0, 1}) {
    for (int layer = 0; layer < layers_; layer++) {
      if (hasCapacity[direction * layers_ + layer]) routable_[direction].push_back(layer);
    }
    if (routable_[direction].empty()) routable_[direction].push_back(0);
  }
}

void Assigner::run() {
  for (Net& net : design_.nets) {
    if (net.tree.size() > 1) chooseLayers(net, Tolls::none);
    net.vias = countVias(net);
    addDemand(net, 1);
  }
  negotiate(Tolls::history, 8);
  // The paper's history is lost as soon as an edge fits, so its negotiation need not end legal.
  negotiate(Tolls::forbidding, 4);
  for (Net* net : byPriority(false)) reassign(*net, Tolls::forbidding);
}

long Assigner::overflow() const {
  long total = 0;
  for (const Edge& edge : edges_) total += std::max(0, -edge.room);
  return total;
}

void Assigner::negotiate(Tolls tolls, int patience) {
  long milestone = overflow();
  for (int round = 0, deadline = patience; milestone > 0 && round < deadline; round++) {
    if (tolls == Tolls::history) updateHistory(round);
    for (Net* net : byPriority(true)) {
      if (violates(*net)) reassign(*net, tolls);
    }
    const long now = overflow();
    if (now > milestone * (1 - kWorthwhileShare)) continue;
    milestone = now;
    deadline = round + 1 + patience;
  }
}

// Equation 5.
void Assigner::updateHistory(int round) {
  const double rise = std::min(kForbidding, std::ldexp(kLambda, round));
  for (Edge& edge : edges_) edge.history = edge.room < 0 ? edge.history + rise : 0;
}

bool Assigner::violates(const Net& net) const {
  return std::any_of(net.tree.begin() + 1, net.tree.end(),
                     [&](const Node& node) { return edges_[node.edge * layers_ + node.layer].room < 0; });
}

// In ascending P_n, equation 8.
std::vector<Net*> Assigner::byPriority(bool violatingOnly) {
  std::vector<std::pair<float, Net*>> keyed;
  for (Net& net : design_.nets) {
    if (net.tree.size() <= 1 || (violatingOnly && !violates(net))) continue;
    keyed.emplace_back(static_cast<float>(net.vias) / (net.tree.size() - 1), &net);
  }
  std::sort(keyed.begin(), keyed.end());
  std::vector<Net*> nets;
  for (const auto& entry : keyed) nets.push_back(entry.second);
  return nets;
}

void Assigner::reassign(Net& net, Tolls tolls) {
  addDemand(net, -1);
  chooseLayers(net, tolls);
  net.vias = countVias(net);
  addDemand(net, 1);
}

void Assigner::addDemand(const Net& net, int sign) {
  for (size_t node = 1; node < net.tree.size(); node++) {
    const Node& tile = net.tree[node];
    edges_[tile.edge * layers_ + tile.layer].room -= sign * design_.demand(net, tile.layer);
  }
}

int Assigner::countVias(const Net& net) {
  measureStacks(net.tree, stacks_);
  int vias = 0;
  for (const Stack& stack : stacks_) vias += stack.high - stack.low;
  return vias;
}

// Equations 3 and 4.
double Assigner::toll(const Net& net, int edge, int layer, Tolls tolls) const {
  if (tolls == Tolls::none) return 0;
  const Edge& state = edges_[edge * layers_ + layer];
  const int demand = design_.demand(net, layer);
  if (state.room >= demand) return 0;
  return tolls == Tolls::history ? state.history * (demand - state.room) / demand : kForbidding;
}

// Dynamic programming from the leaves up, under equation 6.
void Assigner::chooseLayers(Net& net, Tolls tolls) {
  std::vector<Node>& tree = net.tree;
  const int size = tree.size();
  cost_.resize(size * layers_);
  bestStack_.resize(size * layers_);
  children_.resize(size);
  childCount_.assign(size, 0);
  for (int node = size - 1; node >= 0; node--) {
    const Node& tile = tree[node];
    if (tile.children == 1 && !tile.hasPin()) rateWaypoint(node, children_[node][0]);
    else rateJunction(tile, node);
    if (node == 0) break;
    double* cost = &cost_[node * layers_];
    int next = 0;
    for (int layer : routable_[design_.isVertical(tile.edge)]) {
      std::fill(cost + next, cost + layer, kNever);
      cost[layer] += toll(net, tile.edge, layer, tolls);
      next = layer + 1;
    }
    std::fill(cost + next, cost + layers_, kNever);
    children_[tile.parent][childCount_[tile.parent]++] = node;
  }

  tree[0].layer = tree[0].pinLow;
  for (int node = 1; node < size; node++) {
    const int parent = tree[node].parent;
    const Stack stack = bestStack_[parent * layers_ + tree[parent].layer];
    const double* cost = &cost_[node * layers_];
    const bool isWaypoint = tree[parent].children == 1 && !tree[parent].hasPin();
    tree[node].layer = isWaypoint ? stack.low : std::min_element(cost + stack.low, cost + stack.high + 1) - cost;
  }
}

// A tile that only passes its wire on. Its "stack" is just the child's best layer.
void Assigner::rateWaypoint(int node, int child) {
  const double* arrival = &cost_[child * layers_];
  double* cost = &cost_[node * layers_];
  Stack* best = &bestStack_[node * layers_];
  double carried = kNever;
  uint8_t source = 0;
  for (int layer = 0; layer < layers_; layer++, carried++) {
    if (arrival[layer] <= carried) carried = arrival[layer], source = layer;
    cost[layer] = carried;
    best[layer].low = source;
  }
  for (int layer = layers_ - 2; layer >= 0; layer--) {
    if (cost[layer + 1] + 1 < cost[layer]) cost[layer] = cost[layer + 1] + 1, best[layer] = best[layer + 1];
  }
}

// Tries every stack that holds the pins; each child takes its best layer within it.
void Assigner::rateJunction(const Node& tile, int node) {
  double* cost = &cost_[node * layers_];
  Stack* best = &bestStack_[node * layers_];
  std::fill_n(cost, layers_, kNever);
  for (int low = std::min<int>(tile.pinLow, layers_ - 1); low >= 0; low--) {
    double childCost[4] = {kNever, kNever, kNever, kNever};
    double costUpTo[32];
    for (int high = low; high < layers_; high++) {
      costUpTo[high] = high < tile.pinHigh ? kNever : high - low;
      for (int child = 0; child < tile.children; child++) {
        childCost[child] = std::min(childCost[child], cost_[children_[node][child] * layers_ + high]);
        costUpTo[high] += childCost[child];
      }
    }
    for (int layer = layers_ - 1, high = layer; layer >= low; layer--) {
      if (costUpTo[layer] <= costUpTo[high]) high = layer;
      if (costUpTo[high] >= cost[layer]) continue;
      cost[layer] = costUpTo[high];
      best[layer] = {static_cast<uint8_t>(low), static_cast<uint8_t>(high)};
    }
  }
}
