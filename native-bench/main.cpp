// assign-layers DESIGN ROUTES OUT: prints one line of JSON. Exit status as for `viaduct assign`.
#include <chrono>
#include <cstdio>
#include <exception>

#include "assigner.h"
#include "files.h"

int main(int argc, char** argv) try {
  if (argc != 4) {
    std::fputs("usage: assign-layers DESIGN ROUTES OUT\n", stderr);
    return 2;
  }
  Design design = readDesign(argv[1]);
  readPlanarTrees(argv[2], design);

  const auto start = std::chrono::steady_clock::now();
  Assigner assigner(design);
  assigner.run();
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;

  writeRoutes(argv[3], design);
  long vias = 0;
  for (const Net& net : design.nets) vias += net.vias;
  const long overflow = assigner.overflow();
  std::printf("{\"vias\":%ld,\"totalOverflow\":%ld,\"seconds\":{\"layers\":%.3f}}\n", vias, overflow, elapsed.count());
  return overflow > 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "assign-layers: %s\n", error.what());
  return 2;
}
