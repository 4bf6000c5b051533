#include <string>

#include "simd/kernels.h"
#include "test/support.h"

// With --list, prints the instruction sets that this processor runs. Otherwise tests the one that CUTSTOCK_SIMD names.
int main(int count, char** arguments) {
  if (count > 1 && std::string(arguments[1]) == "--list") {
    for (const cutstock::Kernels* kernels : cutstock::supportedKernels()) std::puts(kernels->name);
    return 0;
  }
  cutstock::test::testLoops();
  cutstock::test::testKnapsacks();
  cutstock::test::testPatterns();
  cutstock::test::testKernels();
  cutstock::test::testOneStock();
  std::printf("%s passed\n", cutstock::activeKernels().name);
}
