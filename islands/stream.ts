import type { ProblemDocument } from "../domain/problems.ts";

/**
 * Follows one of the API's event streams, until the function that it returns is called. A hidden tab lets go of its
 * stream: a browser allows only six connections to one server.
 */
export function follow<T>(
  path: string,
  event: string,
  onData: (data: T) => void,
  onEnd?: (problem: ProblemDocument) => void,
): () => void {
  let stream: EventSource | undefined;
  function connect(): void {
    stream?.close();
    if (document.hidden) return;
    stream = new EventSource(`/api/v1${path}`);
    stream.addEventListener(event, ({ data }) => onData(JSON.parse(data)));
    stream.addEventListener("problem", ({ data }) => {
      const problem: ProblemDocument = JSON.parse(data);
      if (problem.status >= 500) return;
      stream?.close();
      onEnd?.(problem);
    });
  }
  connect();
  document.addEventListener("visibilitychange", connect);
  return () => {
    stream?.close();
    document.removeEventListener("visibilitychange", connect);
  };
}
