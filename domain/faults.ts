/**
 * The root cause of an unexpected error. Wrappers are left out because drizzle's repeat a query's parameters, and
 * those are people's data.
 */
export function rootCause(error: unknown): Error {
  if (!(error instanceof Error)) return new Error(String(error));
  return error.cause instanceof Error ? rootCause(error.cause) : error;
}
