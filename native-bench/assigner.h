#pragma once

#include <array>

#include "model.h"

// The serial layer assignment of Liu et al., as `viaduct assign --schedule paper --regions 1` runs it.
class Assigner {
 public:
  explicit Assigner(Design& design);

  void run();
  long overflow() const;

 private:
  enum class Tolls { none, history, forbidding };

  struct Edge {
    int room;  // Capacity less demand.
    float history;
  };

  void negotiate(Tolls tolls, int patience);
  void updateHistory(int round);
  bool violates(const Net& net) const;
  std::vector<Net*> byPriority(bool violatingOnly);
  void reassign(Net& net, Tolls tolls);
  void addDemand(const Net& net, int sign);
  int countVias(const Net& net);

  void chooseLayers(Net& net, Tolls tolls);
  void rateWaypoint(int node, int child);
  void rateJunction(const Node& tile, int node);
  double toll(const Net& net, int edge, int layer, Tolls tolls) const;

  Design& design_;
  const int layers_;
  std::vector<Edge> edges_;
  std::array<std::vector<int>, 2> routable_;  // Per direction, the layers with any capacity.

  // Scratch space. Per node and layer of its edge: the cost of its subtree, and the best stack there.
  std::vector<double> cost_;
  std::vector<Stack> bestStack_, stacks_;
  std::vector<std::array<int, 4>> children_;
  std::vector<uint8_t> childCount_;
};
