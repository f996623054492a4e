#pragma once

#include "model.h"

// Plain ISPD 2008 files. Each function throws std::runtime_error if it fails.
Design readDesign(const std::string& path);
void readPlanarTrees(const std::string& path, Design& design);
void writeRoutes(const std::string& path, const Design& design);
