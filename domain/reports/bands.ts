/** Stretches of a scale that claims are counted in, each from its own bound up to the next one's. */
export type Bands = Readonly<Record<string, { name: string; from: number }>>;

/** In days since the report. */
export const AGES = {
  new: { name: "Under 2 days", from: 0 },
  days: { name: "2 to 7 days", from: 2 },
  week: { name: "1 to 2 weeks", from: 7 },
  weeks: { name: "2 to 4 weeks", from: 14 },
  months: { name: "4 weeks to 90 days", from: 28 },
  old: { name: "Over 90 days", from: 90 },
} as const satisfies Bands;

/** In seconds from the report to its first queue. */
export const ROUTING_TIMES = {
  instant: { name: "Under 5 s", from: 0 },
  seconds: { name: "5 to 30 s", from: 5 },
  minute: { name: "30 s to 2 min", from: 30 },
  minutes: { name: "2 to 15 min", from: 120 },
  slow: { name: "Over 15 min", from: 900 },
} as const satisfies Bands;

export const TYPING = { none: "No typing", some: "Facts typed in" } as const;
