// Keeps V8's bytecode of each file in a folder of the user's own. Any trouble with that only costs time.
import { createHash } from "node:crypto";
import { lstatSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cachedDataVersionTag, setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

/** An entry starts with a checksum of its source and its bytecode. V8 checks neither, and would run or crash on them. */
const CHECKSUM_BYTES = 32;

const folder = process.env.NODE_DISABLE_COMPILE_CACHE ? undefined : ownFolder();
const executable = executableIdentity();

/** The function that defines a CommonJS module. */
export function compiled(filename: string, source: Buffer): (...given: unknown[]) => void {
  const text = `(function (exports, require, module, __filename, __dirname) {${source}\n})`;
  if (folder === undefined) return new Script(text, { filename }).runInThisContext();
  // The tag follows V8's flags, which may change between two files.
  const entry = join(folder, digest(filename, `${executable},${cachedDataVersionTag()}`).toString("hex"));
  const cachedData = read(entry, source);
  let script = cachedData && new Script(text, { filename, cachedData });
  if (!script || script.cachedDataRejected) {
    // All of it, since the next job may need other functions than this one.
    setFlagsFromString("--no-lazy");
    try {
      script = new Script(text, { filename });
    } finally {
      setFlagsFromString("--lazy");
    }
    write(entry, source, script.createCachedData());
  }
  return script.runInThisContext();
}

/**
 * Bytecode fits only the executable that made it. V8's own tag is not enough: two releases of Node may share it, and
 * then run each other's bytecode with the wrong strings.
 */
function executableIdentity(): string {
  const stats = statSync(process.execPath, { throwIfNoEntry: false });
  return [process.version, process.arch, stats?.size, stats?.mtimeMs].join();
}

function digest(first: string | Buffer, second: string | Buffer): Buffer {
  return createHash("sha256").update(first).update(second).digest();
}

/** Undefined where it cannot be made, or where someone else could put code in it. */
function ownFolder(): string | undefined {
  try {
    const user = process.geteuid?.();
    const path = join(tmpdir(), `cutstock-code-cache-${user ?? "own"}`);
    mkdirSync(path, { recursive: true, mode: 0o700 });
    const stats = lstatSync(path);
    // Windows has no such modes, and gives each user a temporary folder.
    const isPrivate = user === undefined || (stats.uid === user && (stats.mode & 0o077) === 0);
    return stats.isDirectory() && isPrivate ? path : undefined;
  } catch {
    return undefined;
  }
}

function read(entry: string, source: Buffer): Buffer | undefined {
  try {
    const content = readFileSync(entry);
    const bytecode = content.subarray(CHECKSUM_BYTES);
    return content.subarray(0, CHECKSUM_BYTES).equals(digest(source, bytecode)) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function write(entry: string, source: Buffer, bytecode: Buffer): void {
  try {
    // A reader that comes in between finds a wrong checksum, and compiles the file itself.
    writeFileSync(entry, Buffer.concat([digest(source, bytecode), bytecode]));
  } catch {
    // A full disk, for one.
  }
}
