import { getCookie } from "hono/cookie";
import type { Brand } from "../components/Brand.tsx";
import { mix, readableOn } from "../domain/access/colours.ts";
import type { Branding } from "../domain/rulesets/branding.ts";
import type { Context } from "../services/context.ts";
import { loadRuleset } from "../services/rulesets/rulesets.ts";
import type { Exchange } from "./_env.ts";

/** Keeps light or dark for the pages that are seen before signing in, and for the field app. */
export const THEME_COOKIE = "claimflow.theme";

/** How a page looks: `data-theme`, the tokens that differ from the standard ones, and whose page it is. */
export interface Dress {
  scheme: string;
  style?: string;
  brand?: Brand;
}

const GROUNDS = { light: ["#ffffff", "#eceef0"], dark: ["#181d20", "#22292d"] };

function tokensOf({ colour, themes }: Branding, themeKey?: string): Record<string, string> {
  const theme = themes.find(({ key }) => key === themeKey);
  const own = theme && { canvas: theme.canvas, surface: theme.surface, ink: theme.ink };
  if (!colour && !own) return {};
  const [light, dark] = (["light", "dark"] as const).map((scheme) => {
    const grounds = [...GROUNDS[scheme], ...theme?.scheme === scheme ? [theme.canvas, theme.surface] : []];
    const base = colour ?? "#0f6b66";
    const soft = mix(grounds[0] ?? base, base, 0.12);
    return { soft, brand: readableOn(base, [...grounds, soft]) };
  });
  return {
    ...own,
    "brand": `light-dark(${light?.brand}, ${dark?.brand})`,
    "brand-soft": `light-dark(${light?.soft}, ${dark?.soft})`,
    "on-brand": "light-dark(#ffffff, #101416)",
  };
}

export function plainDress(c: Exchange): Dress {
  return { scheme: ["light", "dark"].find((name) => name === getCookie(c, THEME_COOKIE)) ?? "system" };
}

/** Makes the page that is being answered look like a workspace's, in the theme that its reader chose. */
export async function dressAs(c: Exchange, ctx: Context): Promise<void> {
  const [{ document, version }, { name, slug }, chosen] = [
    await loadRuleset(ctx, "branding"),
    ctx.tenant,
    ctx.preferences?.theme,
  ];
  const scheme = document.themes.find(({ key }) => key === chosen)?.scheme ??
    ["system", "light", "dark"].find((one) => one === chosen);
  c.set("dress", {
    scheme: scheme ?? plainDress(c).scheme,
    style: Object.entries(tokensOf(document, chosen)).map(([token, value]) => `--${token}:${value}`).join(";"),
    brand: { name, terms: document.terms, logo: document.logo ? `/logos/${slug}?v=${version}` : undefined },
  });
}
