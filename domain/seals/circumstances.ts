/** What a sound seal says of when, where and with what, each in a sentence that a stranger can weigh. */
import { counted } from "../format.ts";
import { CaptureStatement, type Check, type Copy, type KeySet, type Seal } from "./formats.ts";
import { formatPosition, PLACE_VERDICTS } from "./geofence.ts";
import { digestOf, open } from "./jws.ts";
import { MOST_SKEW_SECONDS } from "./words.ts";

export const check = (name: Check["name"], outcome: Check["outcome"], code: string, message: string): Check => ({
  name,
  outcome,
  code,
  message,
});

export function inUtc(instant: string): string {
  return `${new Date(instant).toISOString().slice(0, 19).replace("T", " ")} UTC`;
}

function span(seconds: number): string {
  const size = Math.abs(seconds);
  const [unit, each] = size < 120
    ? ["second", 1]
    : size < 7200
    ? ["minute", 60]
    : size < 172_800
    ? ["hour", 3600]
    : ["day", 86_400];
  return counted(Math.round(size / each), unit);
}

/** The check, and the time that an authority vouches for, if one does. */
export async function checkTime(copy: Copy, seal: Seal, keys?: KeySet): Promise<[Check, string?]> {
  const sealed = `Sealed on ${inUtc(seal.sealedAt)}`;
  if (!copy.timestamp) {
    return [
      check(
        "time",
        "note",
        "server_time",
        `${sealed}. This time is the server's own: no outside authority vouches for it.`,
      ),
    ];
  }
  const { readStamp } = await import("./timestamp.ts");
  const stamp = await readStamp(copy.timestamp, copy.seal, keys?.timestampRoots ?? []);
  if (!stamp) {
    return [check("time", "fail", "bad_timestamp", "Its time stamp is damaged, or was made for something else.")];
  }
  const says = `${sealed}. The time-stamp authority “${stamp.authority}” confirms that it existed by ${
    inUtc(stamp.at)
  }.`;
  if (stamp.rooted) return [check("time", "pass", "timestamped", says), stamp.at];
  return [
    check(
      "time",
      "note",
      "timestamp_unrooted",
      `${says} That authority's certificate could not be traced to a known root.`,
    ),
  ];
}

export async function checkDevice({ statement }: Copy, { device, sha256, sealedAt }: Seal): Promise<Check[]> {
  if (!device) {
    return [
      check(
        "device",
        "note",
        "no_device",
        "It was sent in as a file, so the seal speaks only for the time since it was received.",
      ),
    ];
  }
  const { signature, capturedAt, skewSeconds: skew, picked } = device;
  if (signature === "invalid") {
    return [
      check("device", "warn", "bad_device_signature", "It came with a device's signature that does not belong to it."),
    ];
  }
  const opened = statement ? await open("claimflow-capture", statement, CaptureStatement) : undefined;
  if (
    statement &&
    (digestOf(statement) !== device.statementSha256 || opened?.keyId !== device.keyId ||
      opened?.payload.sha256 !== sha256)
  ) {
    return [check("device", "fail", "altered", "The device's statement is not the one that was sealed.")];
  }
  const waited = (Date.parse(sealedAt) - Date.parse(capturedAt)) / 1000 - (skew ?? 0);
  const sentences = [
    `${picked ? "Chosen from a device's files" : "Captured in the field app"} on ${
      inUtc(capturedAt)
    } by the device's clock,`,
    {
      valid: "and signed there by an enrolled key.",
      not_enrolled: "and signed by a key that is not enrolled.",
      none: "but not signed there.",
    }[signature],
    waited > MOST_SKEW_SECONDS && `It was held on the device, and sealed on upload ${span(waited)} later.`,
    skew !== undefined &&
    (Math.abs(skew) <= MOST_SKEW_SECONDS
      ? `That clock was right to within ${span(Math.max(1, Math.abs(skew)))} when it was sent.`
      : `That clock was ${span(skew)} ${skew > 0 ? "slow" : "fast"} when it was sent.`),
  ].filter(Boolean).join(" ");
  if (Math.abs(skew ?? 0) > MOST_SKEW_SECONDS) return [check("device", "warn", "clock_skew", sentences)];
  const outcome = ({ valid: "pass", not_enrolled: "warn", none: "note" } as const)[signature];
  return [check("device", outcome, `device_${signature}`, sentences)];
}

export function checkPlace({ place }: Copy, seal: Seal): Check {
  const { verdict, radiusMeters, source, position, disclosure, pinnedAt } = place;
  const compared = ["inside", "borderline", "outside"].includes(verdict);
  const moved = verdict !== "outside" && (place.wasOutside || seal.place === "outside");
  const sentences = [
    `${PLACE_VERDICTS[verdict]}${compared ? `, which counts as ${radiusMeters} m around its pin` : ""}.`,
    source &&
    `The position comes from ${
      source === "device"
        ? "the device at the moment of capture"
        : "the file's own metadata, which anyone could have set"
    }.`,
    position && `It is ${disclosure === "coarse" ? "within about a kilometre of " : ""}${formatPosition(position)}.`,
    source && !position && "The coordinates are withheld.",
    compared && pinnedAt && `The pin was set after the file was sealed, on ${inUtc(pinnedAt)}.`,
    moved && "Against an earlier pin, it was away from the place of loss.",
  ].filter(Boolean).join(" ");
  if (moved) return check("place", "warn", "pin_moved", sentences);
  return check("place", verdict === "inside" ? "pass" : verdict === "outside" ? "warn" : "note", verdict, sentences);
}
