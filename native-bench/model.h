#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

struct Pin {
  int x, y, layer;
};

// One tile of a net's planar tree. Parents come before their children, and node 0 is the root.
struct Node {
  int parent = -1;
  int edge = -1;  // The planar edge to the parent.
  uint16_t x = 0, y = 0;
  uint8_t layer = 0;                  // The layer of that edge.
  uint8_t pinLow = 255, pinHigh = 0;  // An empty range if the tile has no pin.
  uint8_t children = 0;

  bool hasPin() const { return pinLow <= pinHigh; }
};

struct Net {
  std::string name;
  int id = 0, wireWidth = 0;
  std::vector<Pin> pins;
  std::vector<Node> tree;
  int vias = 0;
};

struct Design {
  int width = 0, height = 0, layers = 0;
  int originX = 0, originY = 0, tileWidth = 0, tileHeight = 0;
  std::vector<int> wireWidth, wireSpacing;
  std::vector<int> capacity;  // At planar edge * layers + layer.
  std::vector<Net> nets;

  int planarEdge(bool isVertical, int x, int y) const { return isVertical ? (width + x) * height + y : y * width + x; }
  bool isVertical(int edge) const { return edge >= width * height; }
  int demand(const Net& net, int layer) const { return std::max(net.wireWidth, wireWidth[layer]) + wireSpacing[layer]; }
};

struct Stack {
  uint8_t low, high;
};

// The layers that the vias at each node span.
inline void measureStacks(const std::vector<Node>& tree, std::vector<Stack>& stacks) {
  stacks.resize(tree.size());
  for (size_t node = 0; node < tree.size(); node++) {
    stacks[node] = {tree[node].pinLow, tree[node].pinHigh};
    if (node == 0) continue;
    for (Stack* end : {&stacks[node], &stacks[tree[node].parent]}) {
      end->low = std::min(end->low, tree[node].layer);
      end->high = std::max(end->high, tree[node].layer);
    }
  }
}
