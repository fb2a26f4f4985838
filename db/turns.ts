export type Turns = <T>(work: () => Promise<T>) => Promise<T>;

/** Runs pieces of work one at a time, in the order given. One that fails does not stop the next. */
export function createTurns(): Turns {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    last = result.catch(() => {});
    return result;
  };
}
