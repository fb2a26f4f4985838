/** A number comes only from a workbook, which knows that it is one. Dates there are `YYYY-MM-DD`. */
export type Cell = string | number;

/** A row that is not empty, with its number as a spreadsheet shows it. */
export type SheetRow = [sheet: string, number: number, cells: Cell[]];

export const SHEET_LIMITS = { bytes: 100 * 1024 * 1024, rows: 500_000, columns: 300, cellLength: 32_767 } as const;

export const IMPORT_KINDS = { policies: "Policies", claims: "Past claims" } as const;
export type ImportKind = keyof typeof IMPORT_KINDS;

export const IMPORT_STATES = {
  reading: "Being read",
  ready: "Ready to import",
  importing: "Importing",
  done: "Imported",
  failed: "Could not be read",
} as const;
export type ImportState = keyof typeof IMPORT_STATES;
