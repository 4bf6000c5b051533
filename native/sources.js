// Prints the addon's C++ sources, so that CMakeLists.txt and addon.gypi build the same files.
const { readdirSync } = require("node:fs");
const { join } = require("node:path");

for (const folder of ["binding", "kernels", "knapsack", "patterns", "simd"]) {
  for (const file of readdirSync(join(__dirname, folder)).sort()) {
    if (file.endsWith(".cpp")) console.log(`native/${folder}/${file}`);
  }
}
