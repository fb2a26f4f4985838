import ExifReader from "exifreader";
import type { Reading } from "../../domain/evidence/reading.ts";

type Capture = NonNullable<Reading["capture"]>;

function localTime(stamp = "", offset = ""): string | undefined {
  const parts = /^(\d{4})[:-](\d\d)[:-](\d\d)[ T](\d\d:\d\d:\d\d)/.exec(stamp);
  if (!parts) return undefined;
  const time = `${parts[1]}-${parts[2]}-${parts[3]}T${parts[4]}`;
  // A camera whose clock was never set writes zeros.
  if (Number.isNaN(Date.parse(time))) return undefined;
  return /^[+-]\d\d:\d\d$/.test(offset) ? time + offset : time;
}

function position(latitude = NaN, longitude = NaN): Capture {
  // Phones write zeros when they have no fix, or when sharing strips the location.
  const real = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && (latitude !== 0 || longitude !== 0);
  return real ? { latitude: Number(latitude.toFixed(6)), longitude: Number(longitude.toFixed(6)) } : {};
}

function deviceName(make = "", model = ""): string {
  const brand = make.trim().split(" ")[0] ?? "";
  return (model.toLowerCase().startsWith(brand.toLowerCase()) ? model : `${make.trim()} ${model}`).trim();
}

function loadTags(bytes: Uint8Array): ExifReader.ExpandedTags {
  try {
    return ExifReader.load(bytes.slice().buffer, { expanded: true, includeTags: { exif: true, gps: true } });
  } catch {
    // Metadata is optional, and a fault in it says nothing about the picture.
    return {};
  }
}

/** When, where and with what a photo was taken, as far as its EXIF data says. */
export function readCapture(bytes: Uint8Array): Capture | undefined {
  const { exif, gps } = loadTags(bytes);
  const takenAt = localTime(exif?.DateTimeOriginal?.description, exif?.OffsetTimeOriginal?.description);
  const device = deviceName(exif?.Make?.description, exif?.Model?.description);
  const capture = {
    ...(takenAt ? { takenAt } : {}),
    ...position(gps?.Latitude, gps?.Longitude),
    ...(device ? { device } : {}),
  };
  return Object.keys(capture).length > 0 ? capture : undefined;
}
