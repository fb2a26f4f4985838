import { z } from "zod";
import { contrast } from "../access/colours.ts";
import { TERMS } from "../access/terminology.ts";
import { keysOf } from "../keys.ts";
import { keyOf, line } from "../parse.ts";
import { fault, Key, KEY_ADVICE, noRepeats } from "./faults.ts";
import { onOrOff, type Outline } from "./outline.ts";

const Colour = z.string().regex(/^#[0-9a-f]{6}$/i, "Give a colour such as #0f6b66.");
const Word = z.string().trim().regex(/^\p{L}[\p{L} -]{0,29}$/u, "Use up to 30 letters.");

/** The quiet text of each scheme, which a theme keeps. */
const QUIET = { light: "#55616a", dark: "#a1aeb6" };

const Theme = z.object({
  key: z.string().regex(Key, KEY_ADVICE).refine(
    (key) => !["system", "light", "dark"].includes(key),
    "This key is taken.",
  ),
  name: line(40),
  scheme: z.enum(["light", "dark"]),
  canvas: Colour,
  surface: Colour,
  ink: Colour,
}).superRefine((theme, context) => {
  for (const ground of ["canvas", "surface"] as const) {
    if ([theme.ink, QUIET[theme.scheme]].every((text) => contrast(text, theme[ground]) >= 4.5)) continue;
    fault(context, "Text would be hard to read on this background: WCAG asks for a contrast of 4.5 to 1.", ground);
  }
});
export type Theme = z.infer<typeof Theme>;

export const Branding = z.object({
  logo: z.string().max(140_000, "Use a logo of at most 100 KB.")
    .regex(/^data:image\/(png|jpeg|webp);base64,[A-Za-z0-9+/]+=*$/, "Use a PNG, JPEG or WebP picture.").nullable()
    .describe("A `data:` URL."),
  colour: Colour.nullable().describe("It is darkened or lightened as far as is needed to be read."),
  terms: z.partialRecord(keyOf(TERMS), z.object({ one: Word, many: Word })),
  themes: z.array(Theme).max(10).describe("Offered to each person beside light and dark."),
  portal: z.object({
    open: z.boolean().describe("Anyone can report a loss, with no account."),
    welcome: line(500),
  }),
}).superRefine(({ themes }, context) => noRepeats(context, themes, ["key", "name"], "themes"))
  .meta({ id: "BrandingRules" });
export type Branding = z.infer<typeof Branding>;

export const DEFAULT_BRANDING: Branding = {
  logo: null,
  colour: null,
  terms: {},
  themes: [],
  portal: { open: true, welcome: "We are sorry that this happened. Tell us about it in a few short steps." },
};

export function outlineBranding({ logo, colour, terms, themes, portal }: Branding): Outline {
  return [
    ["Logo", logo ? `A picture of ${Math.round(logo.length * 0.75)} bytes` : "None"],
    ["Colour", colour ?? "The standard one"],
    ...keysOf(TERMS).map((term): Outline[number] => [
      `The word for “${term}”`,
      `${terms[term]?.one ?? term}, ${terms[term]?.many ?? TERMS[term]}`,
    ]),
    ...themes.map(({ name, scheme, canvas, surface, ink }): Outline[number] => [
      `Theme “${name}”`,
      `A ${scheme} theme: ${ink} text on ${surface} cards and a ${canvas} page`,
    ]),
    ["Reports with no account", onOrOff(portal.open)],
    ["The portal's welcome", portal.welcome],
  ];
}
