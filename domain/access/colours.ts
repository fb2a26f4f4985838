const channels = (hex: string): number[] => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/** Relative luminance, as WCAG 2.2 defines it. */
function luminance(hex: string): number {
  const [red = 0, green = 0, blue = 0] = channels(hex).map((value) => value / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

export function contrast(first: string, second: string): number {
  const [a, b] = [luminance(first) + 0.05, luminance(second) + 0.05];
  return Math.max(a, b) / Math.min(a, b);
}

export function mix(from: string, to: string, share: number): string {
  const target = channels(to);
  const mixed = channels(from).map((value, at) => Math.round(value + ((target[at] ?? 0) - value) * share));
  return `#${mixed.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

/** A colour, moved toward black or white no further than it takes to be read on every one of some backgrounds. */
export function readableOn(colour: string, grounds: string[]): string {
  const pole = grounds.every((ground) => luminance(ground) > 0.18) ? "#000000" : "#ffffff";
  const tries = Array.from({ length: 20 }, (_, step) => mix(colour, pole, step / 20));
  return tries.find((tried) => grounds.every((ground) => contrast(tried, ground) >= 4.6)) ?? pole;
}
