/** How one answer fared. It has no confidence if no answer was given. */
export interface Outcome {
  right: boolean;
  accepted: boolean;
  confidence?: number;
}

const BANDS = [[0, 0.7], [0.7, 0.9], [0.9, 0.95], [0.95, 1]] as const;

/** The mean of a measure over some rows, to three places. */
export function share<T>(rows: T[], measure: (row: T) => boolean | number): string {
  return rows.length === 0 ? "-" : (rows.reduce((sum, row) => sum + Number(measure(row)), 0) / rows.length).toFixed(3);
}

/** For each band of confidence, what was stated against how often it was right. */
export function reliabilityTable(outcomes: Outcome[]): string {
  return BANDS.map(([from, to]) => {
    const rows = outcomes.filter(({ confidence = -1 }) => confidence >= from && confidence < to);
    const stated = share(rows, ({ confidence = 0 }) => confidence);
    return `confidence ${from} to ${to}: ${rows.length} answers, stated ${stated}, right ${
      share(rows, ({ right }) => right)
    }`;
  }).join("\n");
}
