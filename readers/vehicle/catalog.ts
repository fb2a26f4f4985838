import type { Vehicle } from "../../domain/facts/vin.ts";
import { shippedPath } from "../../paths.ts";
import { decodeVin, makerOf, YEARS_AHEAD } from "./decode.ts";
import { VEHICLE_TABLES_FILE, type VehicleTables } from "./tables.ts";

export interface VehicleCatalog {
  /** Make, model and year, as far as they can be told. Text that is not a VIN gives none of them. */
  decode(vin: string): Vehicle;
  /** Whether the tables hold the VIN's maker code. They cover the makers that sell in the United States. */
  knowsMaker(vin: string): boolean;
}

/** Loads the vehicle tables that the build made. It needs no network. */
export async function loadVehicleCatalog(): Promise<VehicleCatalog> {
  const tables: VehicleTables = JSON.parse(await Deno.readTextFile(shippedPath(VEHICLE_TABLES_FILE)));
  return {
    decode: (vin) => decodeVin(vin, tables, new Date().getFullYear() + YEARS_AHEAD),
    knowsMaker: (vin) => makerOf(vin, tables) !== undefined,
  };
}
