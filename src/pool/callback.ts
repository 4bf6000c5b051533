/** Calls a user's function, and passes on what it throws or, if it is async, rejects with. Nothing waits for it. */
export function callSafely(callback: () => unknown, onError: (error: unknown) => void): void {
  try {
    Promise.resolve(callback()).catch(onError);
  } catch (error) {
    onError(error);
  }
}
