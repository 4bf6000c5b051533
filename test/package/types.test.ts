import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../support/servers/paths.js";

it("every optional field of a public type takes undefined under exactOptionalPropertyTypes", () => {
  const command = [join(ROOT, "node_modules/typescript/bin/tsc"), "--project", join(__dirname, "consumer")];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
  expect({ status, output: stdout + stderr }).toEqual({ status: 0, output: "" });
});
