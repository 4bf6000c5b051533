import { join } from "node:path";
import type { Registry } from "./registry.js";
import { NO_COMPILER, Place, SCRATCH, WITH_COMPILER } from "./sandbox.js";

/** Each from its makers' own package. The folder is apart from the checkout, since only this check needs them. */
const PACKAGES = ["pnpm@12.30.1", "bun@1.5.0", "yarn@1.22.22", "berry@npm:@yarnpkg/cli-dist@4.18.1"];

interface Manager {
  /** Its program, below node_modules. */
  program: string;
  /** What runs a script of the application, where that is not plain `node`. */
  node?: string;
  /** What runs a command of a dependency. */
  exec: string;
}

export const MANAGERS: Record<string, Manager> = {
  pnpm: { program: ".bin/pnpm", exec: "exec" },
  "Yarn 1": { program: "yarn/bin/yarn.js", exec: "--silent" },
  "Yarn 4, with Plug'n'Play": { program: "berry/bin/yarn.js", node: "node", exec: "run" },
  Bun: { program: ".bin/bun", exec: "--silent" },
};

export async function installManagers(): Promise<string> {
  const place = Place.app(WITH_COMPILER);
  await place.run("npm", "install", ...PACKAGES);
  return join(place.folder, "node_modules");
}

/** An empty application with no compiler, whose package managers keep their caches in the scratch folder. */
export function appForManagers(registry: Registry): Place {
  return Place.app({
    ...NO_COMPILER,
    ...registry.env,
    XDG_DATA_HOME: join(SCRATCH, "data"),
    XDG_CACHE_HOME: join(SCRATCH, "cache"),
    BUN_INSTALL_CACHE_DIR: join(SCRATCH, "cache", "bun"),
    YARN_GLOBAL_FOLDER: join(SCRATCH, "cache", "berry"),
    // In CI, Yarn refuses to write a lock file.
    YARN_ENABLE_IMMUTABLE_INSTALLS: "false",
    YARN_ENABLE_TELEMETRY: "false",
  });
}
