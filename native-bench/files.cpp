#include "files.h"

#include <charconv>
#include <fstream>
#include <stdexcept>
#include <string_view>
#include <unordered_map>

namespace {

class Scanner {
 public:
  explicit Scanner(const std::string& path) : path_(path) {
    std::ifstream file(path, std::ios::binary | std::ios::ate);
    if (!file) fail("cannot read");
    text_.resize(file.tellg());
    file.seekg(0).read(text_.data(), text_.size());
  }

  // The next byte that is not white space, or 0 at the end.
  char peek() {
    while (at_ < text_.size() && isBlank(text_[at_])) at_++;
    return text_[at_];
  }

  std::string_view word() {
    peek();
    const size_t start = at_;
    while (!isBlank(text_[at_])) at_++;
    return std::string_view(text_).substr(start, at_ - start);
  }

  // The next integer, whatever stands before it.
  int integer() {
    while (!isDigit(text_[at_])) {
      if (at_++ == text_.size()) fail("ends early");
    }
    const bool isNegative = at_ > 0 && text_[at_ - 1] == '-';
    int value = 0;
    while (isDigit(text_[at_])) value = 10 * value + (text_[at_++] - '0');
    return isNegative ? -value : value;
  }

  int integerIn(int least, int most) {
    const int value = integer();
    if (value < least || value > most) fail(std::to_string(value) + " is out of range");
    return value;
  }

  std::vector<int> integers(int count) {
    std::vector<int> values(count);
    for (int& value : values) value = integer();
    return values;
  }

  Pin point(const Design& design) {
    const int x = integerIn(design.originX, design.originX + design.width * design.tileWidth - 1);
    const int y = integerIn(design.originY, design.originY + design.height * design.tileHeight - 1);
    const int layer = integerIn(1, design.layers) - 1;
    return {(x - design.originX) / design.tileWidth, (y - design.originY) / design.tileHeight, layer};
  }

  void skipLine() { at_ = std::min(text_.find('\n', at_), text_.size()); }

  [[noreturn]] void fail(const std::string& cause) const { throw std::runtime_error(path_ + ": " + cause); }

 private:
  static bool isBlank(char byte) { return static_cast<unsigned char>(byte) <= ' '; }
  static bool isDigit(char byte) { return byte >= '0' && byte <= '9'; }

  std::string path_, text_;
  size_t at_ = 0;
};

// Collects one net's tile edges, and walks them into a tree. An edge that closes a cycle is dropped.
class TreeBuilder {
 public:
  explicit TreeBuilder(const Design& design)
      : design_(design), edgeOwner_(2 * design.width * design.height), visits_(design.width * design.height) {}

  void addSegment(const Net& net, Pin from, Pin to) {
    const bool isVertical = from.x == to.x;
    const int first = design_.planarEdge(isVertical, std::min(from.x, to.x), std::min(from.y, to.y));
    std::fill_n(edgeOwner_.begin() + first, std::abs(isVertical ? from.y - to.y : from.x - to.x), &net);
  }

  void build(Net& net) {
    if (net.pins.empty()) return;
    tree_.clear();
    visit(net, -1, -1, net.pins[0].x, net.pins[0].y);
    for (int node = 0; node < static_cast<int>(tree_.size()); node++) {
      const int x = tree_[node].x, y = tree_[node].y;
      if (x + 1 < design_.width) visit(net, node, design_.planarEdge(false, x, y), x + 1, y);
      if (x > 0) visit(net, node, design_.planarEdge(false, x - 1, y), x - 1, y);
      if (y + 1 < design_.height) visit(net, node, design_.planarEdge(true, x, y), x, y + 1);
      if (y > 0) visit(net, node, design_.planarEdge(true, x, y - 1), x, y - 1);
    }
    for (const Pin& pin : net.pins) {
      const Visit& visit = visits_[pin.y * design_.width + pin.x];
      if (visit.net != &net) throw std::runtime_error("net " + net.name + " is open");
      Node& node = tree_[visit.node];
      node.pinLow = std::min<int>(node.pinLow, pin.layer);
      node.pinHigh = std::max<int>(node.pinHigh, pin.layer);
    }
    net.tree = tree_;
  }

 private:
  struct Visit {
    const Net* net = nullptr;
    int node = 0;
  };

  void visit(const Net& net, int parent, int edge, int x, int y) {
    if (parent >= 0 && edgeOwner_[edge] != &net) return;
    Visit& tile = visits_[y * design_.width + x];
    if (tile.net == &net) return;
    tile = {&net, static_cast<int>(tree_.size())};
    tree_.push_back({parent, edge, static_cast<uint16_t>(x), static_cast<uint16_t>(y)});
    if (parent >= 0) tree_[parent].children++;
  }

  const Design& design_;
  std::vector<const Net*> edgeOwner_;
  std::vector<Visit> visits_;
  std::vector<Node> tree_;
};

void putInteger(std::string& text, int value, char after) {
  char digits[16];
  text.append(digits, std::to_chars(digits, digits + sizeof digits, value).ptr);
  text += after;
}

void putPoint(std::string& text, const Design& design, const Node& node, int layer, char after) {
  text += '(';
  putInteger(text, design.originX + node.x * design.tileWidth + design.tileWidth / 2, ',');
  putInteger(text, design.originY + node.y * design.tileHeight + design.tileHeight / 2, ',');
  putInteger(text, layer + 1, ')');
  text += after;
}

// Wires that go on straight are written as one segment.
void putWires(std::string& text, const Design& design, const std::vector<Node>& tree, std::vector<int>& wireStart) {
  const int isContinued = -1;
  wireStart.resize(tree.size());
  for (size_t node = 1; node < tree.size(); node++) {
    const int parent = tree[node].parent;
    const bool continues = parent > 0 && tree[parent].layer == tree[node].layer &&
                           design.isVertical(tree[parent].edge) == design.isVertical(tree[node].edge);
    wireStart[node] = continues ? wireStart[parent] : parent;
    if (continues) wireStart[parent] = isContinued;
  }
  for (size_t node = 1; node < tree.size(); node++) {
    if (wireStart[node] == isContinued) continue;
    putPoint(text, design, tree[wireStart[node]], tree[node].layer, '-');
    putPoint(text, design, tree[node], tree[node].layer, '\n');
  }
}

}  // namespace

Design readDesign(const std::string& path) {
  Scanner scanner(path);
  Design design;
  design.width = scanner.integerIn(1, 4096);
  design.height = scanner.integerIn(1, 4096);
  design.layers = scanner.integerIn(1, 32);
  const std::vector<int> vertical = scanner.integers(design.layers), horizontal = scanner.integers(design.layers);
  design.wireWidth = scanner.integers(design.layers);
  design.wireSpacing = scanner.integers(design.layers);
  scanner.integers(design.layers);
  design.originX = scanner.integer();
  design.originY = scanner.integer();
  design.tileWidth = scanner.integerIn(1, 100000);
  design.tileHeight = scanner.integerIn(1, 100000);
  for (int edge = 0; edge < 2 * design.width * design.height; edge++) {
    const std::vector<int>& layers = design.isVertical(edge) ? vertical : horizontal;
    design.capacity.insert(design.capacity.end(), layers.begin(), layers.end());
  }

  design.nets.resize(scanner.integer());
  for (Net& net : design.nets) {
    net.name = scanner.word();
    net.id = scanner.integer();
    net.pins.resize(scanner.integer());
    net.wireWidth = scanner.integer();
    for (Pin& pin : net.pins) pin = scanner.point(design);
  }

  for (int left = scanner.peek() ? scanner.integer() : 0; left > 0; left--) {
    Pin ends[2];
    for (Pin& end : ends) {
      end = {scanner.integerIn(0, design.width - 1), scanner.integerIn(0, design.height - 1),
             scanner.integerIn(1, design.layers) - 1};
    }
    const bool isVertical = ends[0].x == ends[1].x;
    const int edge = design.planarEdge(isVertical, std::min(ends[0].x, ends[1].x), std::min(ends[0].y, ends[1].y));
    design.capacity[edge * design.layers + ends[0].layer] = scanner.integer();
  }
  return design;
}

void readPlanarTrees(const std::string& path, Design& design) {
  std::unordered_map<std::string_view, Net*> netNamed(2 * design.nets.size());
  for (Net& net : design.nets) netNamed.emplace(net.name, &net);
  Scanner scanner(path);
  TreeBuilder builder(design);
  while (scanner.peek()) {
    const auto found = netNamed.find(scanner.word());
    if (found == netNamed.end() || !found->second->tree.empty()) scanner.fail("a net is unknown or listed twice");
    for (scanner.skipLine(); scanner.peek() == '('; scanner.skipLine()) {
      const Pin from = scanner.point(design), to = scanner.point(design);
      builder.addSegment(*found->second, from, to);
    }
    if (scanner.word() != "!") scanner.fail("a net does not end in \"!\"");
    builder.build(*found->second);
  }
  for (Net& net : design.nets) {
    if (net.tree.empty()) builder.build(net);
  }
}

void writeRoutes(const std::string& path, const Design& design) {
  std::ofstream file(path, std::ios::binary);
  std::string text;
  std::vector<Stack> stacks;
  std::vector<int> wireStart;
  for (const Net& net : design.nets) {
    if (net.tree.size() <= 1 && net.vias == 0) continue;
    text.assign(net.name) += ' ';
    putInteger(text, net.id, '\n');
    putWires(text, design, net.tree, wireStart);
    measureStacks(net.tree, stacks);
    for (size_t node = 0; node < net.tree.size(); node++) {
      if (stacks[node].low == stacks[node].high) continue;
      putPoint(text, design, net.tree[node], stacks[node].low, '-');
      putPoint(text, design, net.tree[node], stacks[node].high, '\n');
    }
    file << text << "!\n";
  }
  if (!file.flush()) throw std::runtime_error(path + ": cannot write");
}
