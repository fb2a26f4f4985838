/** One measured figure, with the bound that it must keep if it has one. */
export interface Figure {
  label: string;
  value: number;
  unit: string;
  atMost?: number;
  atLeast?: number;
}

/** What a `*.bench.ts` file exports as its default. It runs in a process of its own, with the flags given. */
export type Benchmark = (flags: string[]) => Figure[] | Promise<Figure[]>;

/** The middle one of some values. */
export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

/** The median milliseconds of each piece of work. They take turns, so that a busy machine slows them alike. */
export function race(
  rivals: (() => unknown)[],
  rounds: number,
  warmUps: number,
): number[] {
  const times = rivals.map((): number[] => []);
  for (let round = -warmUps; round < rounds; round++) {
    for (const [index, work] of rivals.entries()) {
      const started = performance.now();
      work();
      if (round >= 0) times[index]?.push(performance.now() - started);
    }
  }
  return times.map(median);
}
