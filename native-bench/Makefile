CXXFLAGS ?= -O3 -Wall -Wextra
OUT ?= assign-layers

$(OUT): main.cpp files.cpp assigner.cpp model.h files.h assigner.h
	$(CXX) -std=c++17 $(CXXFLAGS) -o "$@" $(filter %.cpp,$^)

.PHONY: clean
clean:
	rm -f "$(OUT)"
