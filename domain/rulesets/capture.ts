import { z } from "zod";
import { VIN_SOURCES } from "../capture/guides.ts";
import { DEFAULT_QUALITY } from "../evidence/quality.ts";
import { line } from "../parse.ts";
import { inWords } from "../work/labels.ts";
import { asPercent, onOrOff, type Outline } from "./outline.ts";

const within = (least: number, most: number): z.ZodNumber => {
  const range = `Enter a number from ${least} to ${most}.`;
  return z.number(range).min(least, range).max(most, range);
};
const Fault = within(0.05, 0.95);

export const CaptureRules = z.object({
  readOnDevice: z.boolean().describe("Download the reading models to phones, and read codes there."),
  autoCapture: z.boolean(),
  burstFrames: within(4, 12).int(),
  quality: z.object({
    blur: Fault,
    motion: Fault,
    glare: Fault,
    shadow: Fault,
    dark: within(0.02, 0.45),
    bright: within(0.55, 0.98),
  })
    .describe("The most of each fault that passes. `dark` and `bright` are the least and the most exposure."),
  vinSources: z.array(z.enum(VIN_SOURCES)).max(4).describe("What to suggest, in order, when a VIN cannot be read."),
  consent: z.object({ required: z.boolean(), text: line(1000) }).describe(
    "Asked once for each claim, before its first photo.",
  ),
  recordPosition: z.boolean().describe("Ask phones for their position while the camera is open."),
  geofence: z.object({ radiusMeters: within(10, 50_000), toleranceMeters: within(0, 50_000) })
    .describe("How far from a claim's pin is at the place of loss, and how much further is near it."),
  warnAtItems: within(10, 5000).int().describe("Warn when this many items wait on a phone. Nothing is ever dropped."),
  plateLookup: z.object({ enabled: z.boolean(), permittedUse: line(200) })
    .describe("Needs a provider, which the operator sets up. The permitted use is recorded with each lookup."),
}).meta({ id: "CaptureRules" });
export type CaptureRules = z.infer<typeof CaptureRules>;

export const DEFAULT_CAPTURE: CaptureRules = {
  readOnDevice: true,
  autoCapture: true,
  burstFrames: 8,
  quality: DEFAULT_QUALITY,
  vinSources: ["door_jamb", "barcode", "windscreen", "plate"],
  consent: {
    required: true,
    text:
      "Ask the owner before you photograph their property. The photos are kept with the claim, and used only to handle it.",
  },
  recordPosition: true,
  geofence: { radiusMeters: 200, toleranceMeters: 100 },
  warnAtItems: 500,
  plateLookup: { enabled: false, permittedUse: "Investigation of an insurance claim" },
};

export function outlineCapture(rules: CaptureRules): Outline {
  const { consent, geofence, plateLookup } = rules;
  return [
    ["Reading on the device", onOrOff(rules.readOnDevice)],
    ["Automatic shutter", onOrOff(rules.autoCapture)],
    ["Frames in a burst", String(rules.burstFrames)],
    ...Object.entries(rules.quality).map(([name, most]): Outline[number] => [`Limit for ${name}`, asPercent(most)]),
    ["Other places for a VIN", rules.vinSources.map(inWords).join(", ") || "None"],
    ["Consent before photos", `${onOrOff(consent.required)}: ${consent.text}`],
    ["Recording the position", onOrOff(rules.recordPosition)],
    ["Geofence", `${geofence.radiusMeters} m, and ${geofence.toleranceMeters} m of tolerance`],
    ["Warning about unsent items", `At ${rules.warnAtItems}`],
    ["Plate lookup", `${onOrOff(plateLookup.enabled)}: ${plateLookup.permittedUse}`],
  ];
}
