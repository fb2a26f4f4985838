/** What claims can be grouped by. */
export const DIMENSIONS = {
  status: "Status",
  verdict: "Decision",
  type: "Type",
  line: "Line of business",
  queue: "Queue",
  assignee: "Assignee",
  cause: "Cause of loss",
  channel: "Channel",
  jurisdiction: "Jurisdiction",
  level: "Validation level",
  age: "Age",
  routedIn: "Time to route",
  typing: "Typing",
  day: "Day reported",
  week: "Week reported",
  month: "Month reported",
} as const;
export type Dimension = keyof typeof DIMENSIONS;

export type Unit = "text" | "count" | "money" | "seconds" | "days" | "share";

/** What can be worked out for a group. Money counts only claims in the workspace's currency. */
export const MEASURES = {
  count: { name: "Claims", unit: "count" },
  claimed: { name: "Claimed", unit: "money" },
  averageClaimed: { name: "Average claimed", unit: "money" },
  reserved: { name: "Reserved", unit: "money" },
  approved: { name: "Approved", unit: "money" },
  paid: { name: "Paid", unit: "money" },
  secondsToRoute: { name: "Average time to route", unit: "seconds" },
  daysToClose: { name: "Average days to close", unit: "days" },
  noTyping: { name: "Share with no typing", unit: "share" },
} as const satisfies Record<string, { name: string; unit: Unit }>;
export type Measure = keyof typeof MEASURES;

/** The facts that a list of claims can show. */
export const LISTED_FACTS = ["insuredName", "policyNumber", "lossDate", "lossLocation", "lossDescription"] as const;

export const PERIODS = {
  "7": "Last 7 days",
  "30": "Last 30 days",
  "90": "Last 90 days",
  "365": "Last 365 days",
} as const;
