// Builds prebuilds/PLATFORM-ARCH for each architecture named, by default this machine's, and on x64 Linux also arm64
// where the cross compiler is installed.
const { cpSync } = require("node:fs");
const { join } = require("node:path");
const { ROOT, run, hasTool, fail } = require("./checkout.js");
const { inGypFolder } = require("./gyp.js");

const ARM64_LINUX_TOOLS = {
  CC: "aarch64-linux-gnu-gcc",
  CXX: "aarch64-linux-gnu-g++",
  AR: "aarch64-linux-gnu-ar",
  PREBUILD_STRIP_BIN: "aarch64-linux-gnu-strip",
};

const onLinux = process.platform === "linux";

function defaultArchitectures() {
  if (!onLinux || process.arch !== "x64") return [process.arch];
  if (hasTool(ARM64_LINUX_TOOLS.CXX)) return ["x64", "arm64"];
  console.error(`No ${ARM64_LINUX_TOOLS.CXX}, so no linux-arm64 prebuild is built.`);
  return ["x64"];
}

function prebuild(arch) {
  return inGypFolder((cwd) => {
    const tools = onLinux && arch === "arm64" && process.arch !== arch ? ARM64_LINUX_TOOLS : {};
    const env = { ...process.env, JOBS: "max", ...tools };
    if (onLinux) {
      cpSync(join(__dirname, "old-linux.h"), join(cwd, "native", "old-linux.h"));
      // Without RTTI, which node-gyp turns off, `make_shared` needs GLIBCXX 3.4.26.
      env.CXXFLAGS = `${env.CXXFLAGS ?? ""} -frtti -include old-linux.h`;
    }
    // Node-API is stable, so the running Node's headers serve every version. Only Linux has a choice of C library.
    const flags = `--napi --strip --target ${process.versions.node} --arch ${arch}${onLinux ? " --tag-libc" : ""}`;
    if (!run(`prebuildify ${flags}`, { cwd, env })) return false;
    cpSync(join(cwd, "prebuilds"), join(ROOT, "prebuilds"), { recursive: true });
    return true;
  });
}

const named = process.argv.slice(2);
for (const arch of named.length > 0 ? named : defaultArchitectures()) {
  if (!prebuild(arch)) fail(`The ${process.platform}-${arch} prebuild failed.`);
}
