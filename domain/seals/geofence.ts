export interface Position {
  latitude: number;
  longitude: number;
  /** The radius within which the device thought that it was. */
  accuracyMeters?: number;
}

export interface Fence {
  radiusMeters: number;
  toleranceMeters: number;
}

export const PLACE_VERDICTS = {
  inside: "Taken at the place of loss",
  borderline: "Taken near the place of loss",
  outside: "Taken away from the place of loss",
  unknown: "The place of loss is not pinned, so the position was not compared",
  unread: "The file had not been read, so any position in it was not compared",
  no_position: "No position was recorded, which is common and means nothing",
} as const;
export type PlaceVerdict = keyof typeof PLACE_VERDICTS;

export const PIN_SOURCES = {
  typed: "Typed in",
  adjuster: "From the adjuster's position",
  geocoder: "Found from the address",
  policy: "From the policy",
} as const;

const EARTH_RADIUS_METERS = 6_371_008.8;
const RADIANS = Math.PI / 180;

export function metersBetween(a: Position, b: Position): number {
  const haversine = (degrees: number): number => Math.sin(degrees * RADIANS / 2) ** 2;
  const h = haversine(b.latitude - a.latitude) +
    Math.cos(a.latitude * RADIANS) * Math.cos(b.latitude * RADIANS) * haversine(b.longitude - a.longitude);
  return 2 * EARTH_RADIUS_METERS * Math.asin(Math.min(1, Math.sqrt(h)));
}

/** A vague fix is never "inside", and is "outside" only if all of its circle is. */
export function judgePlace(
  pin: Position | null,
  position: Position | undefined,
  { radiusMeters, toleranceMeters }: Fence,
): PlaceVerdict {
  if (!pin) return "unknown";
  if (!position) return "no_position";
  const [distance, doubt] = [metersBetween(pin, position), position.accuracyMeters ?? 0];
  if (distance <= radiusMeters && doubt <= radiusMeters + toleranceMeters) return "inside";
  return distance <= radiusMeters + toleranceMeters + doubt ? "borderline" : "outside";
}

/** To a hundredth of a degree: about a kilometre. */
export function coarsened({ latitude, longitude }: Position): Position {
  return { latitude: Number(latitude.toFixed(2)), longitude: Number(longitude.toFixed(2)) };
}

/** "39.96, -83.00", as map programs copy it. */
export function parsePosition(text: string): Position | undefined {
  const [, north, east] =
    text.trim().match(/^\(?([+-]?\d{1,2}(?:\.\d+)?)°?\s*[,;\s]\s*([+-]?\d{1,3}(?:\.\d+)?)°?\)?$/) ?? [];
  const [latitude, longitude] = [Number(north), Number(east)];
  return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 ? { latitude, longitude } : undefined;
}

export function formatPosition({ latitude, longitude }: Position): string {
  return `${Number(latitude.toFixed(6))}, ${Number(longitude.toFixed(6))}`;
}
