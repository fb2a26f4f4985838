/** The part of NHTSA's vPIC database that names a vehicle, as the build writes it. */
export interface VehicleTables {
  /** By maker code (WMI): three characters, or six for a maker of few vehicles. */
  makers: Record<string, Maker>;
  /** By schema id. A pattern is vPIC's: it covers positions 4 to 8, then `|`, then 10 to 17; `*` is any character. */
  schemas: Record<string, [pattern: string, modelId: number][]>;
  models: Record<string, [make: string, model: string]>;
}

export interface Maker {
  /** Absent where several makes share the code, unless nearly all of its models are of one. */
  make?: string;
  /** A car or light truck, whose seventh character tells which 30-year cycle its year code is in. */
  light: boolean;
  schemas: [schemaId: number, firstYear: number, lastYear: number | null][];
}

export const VEHICLE_TABLES_FILE = "dist/vehicles/tables.json";
