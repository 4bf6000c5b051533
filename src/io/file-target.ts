import { constants } from "node:fs";
import { access, readlink, realpath, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { CutstockError } from "../errors.js";
import { systemReason } from "./system-error.js";

/** The file that a write to `path` reaches, past every symbolic link. It need not exist yet. */
export async function targetOf(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT" || path === "" || path.endsWith("/")) throw error;
    const folder = await realpath(dirname(path));
    const link = await readlink(path).catch(() => undefined);
    return link === undefined ? join(folder, basename(path)) : targetOf(resolve(folder, link));
  }
}

/** The same for two names of one file, hard links included, whether or not the file exists yet. */
export async function identityOf(path: string): Promise<string> {
  const stats = await stat(path, { bigint: true }).catch(() => undefined);
  return (stats && identityFrom(stats)) ?? targetOf(path).catch(() => resolve(path));
}

/** Undefined on a disk that does not number its files. */
export function identityFrom({ dev, ino }: { dev: bigint; ino: bigint }): string | undefined {
  return ino === 0n ? undefined : `${dev}:${ino}`;
}

/** Fails where `replaceFile` would, as far as that can be told without writing. */
export async function checkReplaceable(path: string): Promise<void> {
  try {
    const existing = await stat(path).catch(() => undefined);
    if (existing?.isDirectory()) throw { code: "EISDIR" };
    if (existing) await access(path, constants.W_OK);
    if (!existing || existing.isFile()) await access(dirname(await targetOf(path)), constants.W_OK);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

export function cannotWrite(path: string, cause: unknown): CutstockError {
  return new CutstockError("INVALID_FILE", `Cannot write ${path}: ${systemReason(cause)}.`, { cause });
}
