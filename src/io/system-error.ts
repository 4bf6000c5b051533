import { CutstockError } from "../errors.js";

const REASONS: Record<string, string> = {
  ENOENT: "no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  EACCES: "permission denied",
  EPERM: "permission denied, or another program has it open",
  EBUSY: "another program has it open",
  EEXIST: "another run is writing it",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

/** Why a file could not be read or written, in plain words. */
export function systemReason(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return REASONS[code ?? ""] ?? message;
}

export function cannotRead(path: string, cause: unknown): CutstockError {
  return new CutstockError("INVALID_FILE", `Cannot read ${path}: ${systemReason(cause)}.`, { cause });
}
