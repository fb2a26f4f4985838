import type { Target } from "../evidence/reading.ts";
import type { Field } from "../facts/fields.ts";

export interface Guide {
  name: string;
  /** Where to point the camera, in one sentence. */
  tip: string;
  /** The code to read on the device. Other photos are read once they reach the server. */
  reads?: { target: Target; field: "vin" | "licensePlate" | "serialNumber" };
  /** The frame drawn over the picture: its width over its height. */
  aspect: number;
}

const VIN = { target: "vin", field: "vin" } as const;

const ALL = {
  windscreen: {
    name: "VIN",
    tip: "The plate at the foot of the windscreen, on the driver's side.",
    reads: VIN,
    aspect: 3.2,
  },
  door_jamb: { name: "Door jamb", tip: "The label in the driver's door frame.", reads: VIN, aspect: 1.6 },
  barcode: { name: "Barcode", tip: "The barcode on the door label or the registration.", reads: VIN, aspect: 2.6 },
  plate: {
    name: "Plate",
    tip: "The licence plate, straight on.",
    reads: { target: "plate", field: "licensePlate" },
    aspect: 2.2,
  },
  serial: {
    name: "Serial",
    tip: "The rating plate, with the serial number's label.",
    reads: { target: "serial", field: "serialNumber" },
    aspect: 1.6,
  },
  damage: { name: "Damage", tip: "One wide shot, then a close one of each spot.", aspect: 4 / 3 },
  document: { name: "Document", tip: "The whole page, flat and evenly lit.", aspect: 0.75 },
} satisfies Record<string, Guide>;

export type GuideKey = keyof typeof ALL;
/** What the camera can be pointed at. */
export const GUIDES: Readonly<Record<GuideKey, Guide>> = ALL;

/** The other ways to a VIN, when one place cannot be read. */
export const VIN_SOURCES = ["windscreen", "door_jamb", "barcode", "plate"] as const satisfies GuideKey[];

/** The guide that a missing field is best taken with. */
export const GUIDE_FOR: Partial<Record<Field, GuideKey>> = {
  vin: "windscreen",
  licensePlate: "plate",
  serialNumber: "serial",
};

/** A guide's frame within a picture, as shares of its width and height: as large as fits, with a margin. */
export function guideFrame(
  { aspect }: Guide,
  picture: { width: number; height: number },
): [x: number, y: number, width: number, height: number] {
  const across = Math.min(0.9, 0.9 * aspect * picture.height / picture.width);
  const down = across * picture.width / aspect / picture.height;
  return [(1 - across) / 2, (1 - down) / 2, across, down];
}
