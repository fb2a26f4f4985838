import { eq } from "drizzle-orm";
import { members } from "../../db/schema/access.ts";
import { DEFAULT_PREFERENCES, type Preferences } from "../../domain/access/people.ts";
import { invalidField } from "../../domain/problems.ts";
import type { Context } from "../context.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";

export function preferencesOf({ preferences }: Context): Preferences {
  return { ...DEFAULT_PREFERENCES, ...preferences };
}

export async function themeChoices(ctx: Context): Promise<Record<string, string>> {
  const { themes } = (await loadRuleset(ctx, "branding")).document;
  return {
    system: "Follow my device",
    light: "Light",
    dark: "Dark",
    ...Object.fromEntries(themes.map(({ key, name }) => [key, name])),
  };
}

/** Changes the preferences that are given, and leaves the others. */
export async function savePreferences(ctx: Context, edit: Partial<Preferences>): Promise<Preferences> {
  if (edit.theme !== undefined && !Object.hasOwn(await themeChoices(ctx), edit.theme)) {
    throw invalidField("theme", "Choose system, light, dark or one of the workspace's themes.");
  }
  const preferences = { ...preferencesOf(ctx), ...edit };
  await ctx.db.write([ctx.db.sql.update(members).set({ preferences }).where(eq(members.id, ctx.actor.id))]);
  return preferences;
}
