import { CutstockError, type ErrorCode } from "../errors.js";

/** An error as plain data, for a thread, a queue or a line of JSON. None of them keeps a class or its fields. */
export interface ErrorData {
  /** Absent where the fault is not the job's. */
  code?: ErrorCode;
  message: string;
  path?: string;
}

export function errorToData(error: unknown): ErrorData {
  if (error instanceof CutstockError) return { code: error.code, message: error.message, path: error.path };
  return { message: error instanceof Error ? error.message : String(error) };
}

export function errorFromData({ code, message, path }: ErrorData): Error {
  return code === undefined ? new Error(message) : new CutstockError(code, message, { path });
}
