import { z } from "zod";
import { Currency, Email, line } from "../parse.ts";
import { RoleKey } from "../rulesets/roles.ts";

export const Password = z.string().min(12, "Use at least 12 characters.").max(128, "Use at most 128 characters.");

function accepts(options: () => unknown): boolean {
  try {
    return Boolean(options());
  } catch {
    return false;
  }
}

const Locale = z.string().refine(
  (locale) => accepts(() => Intl.DateTimeFormat.supportedLocalesOf(locale).length),
  "Enter a locale, such as en-US.",
);
export const TimeZone = z.string().refine(
  (timeZone) => accepts(() => new Intl.DateTimeFormat("en", { timeZone })),
  "Enter a time zone, such as America/Chicago.",
);

export const Preferences = z.object({
  theme: z.string().max(40).describe("`system`, `light`, `dark`, or the key of one of the workspace's themes."),
  locale: Locale.nullable().describe("How dates and money are shown. Null for the workspace's way."),
  timeZone: TimeZone.nullable(),
  itemsPerPage: z.number().int().min(10).max(200),
  emailNotifications: z.boolean(),
}).meta({ id: "Preferences" });
export type Preferences = z.infer<typeof Preferences>;

export const DEFAULT_PREFERENCES: Preferences = {
  theme: "system",
  locale: null,
  timeZone: null,
  itemsPerPage: 50,
  emailNotifications: true,
};

export const WorkspaceSettings = z.object({
  name: line(80),
  locale: Locale.describe("Orders day and month where a file does not, and formats dates and money."),
  timeZone: TimeZone,
  requireSecondFactor: z.boolean().optional().describe("Of staff who sign in with a password."),
  currency: Currency.describe("For amounts that name no currency."),
}).meta({ id: "Workspace" });
export type WorkspaceSettings = z.infer<typeof WorkspaceSettings>;

export const Slug = z.string().regex(
  /^[a-z0-9][a-z0-9_-]{0,62}$/,
  "Use up to 63 lower-case letters, digits, hyphens and underscores.",
);

export const Named = z.object({ id: z.string(), name: z.string() });
export type Named = z.infer<typeof Named>;

export const Member = Named.extend({
  kind: z.enum(["person", "key"]),
  email: z.string().nullable(),
  role: RoleKey,
  active: z.boolean(),
  hasSecondFactor: z.boolean(),
  createdAt: z.string(),
  version: z.number(),
}).meta({ id: "Member" });
export type Member = z.infer<typeof Member>;

export const MemberChange = z.object({
  name: line(100).optional(),
  role: RoleKey.optional(),
  active: z.boolean().optional(),
});
export type MemberChange = z.infer<typeof MemberChange>;

export const NewInvitation = z.object({ email: Email, role: RoleKey });
export type NewInvitation = z.infer<typeof NewInvitation>;

export const Invitation = z.object({ id: z.string(), email: z.string(), role: RoleKey, expiresAt: z.string() })
  .meta({ id: "Invitation" });
export type Invitation = z.infer<typeof Invitation>;

export const NewKey = z.object({ name: line(80), role: RoleKey });
export type NewKey = z.infer<typeof NewKey>;

export const NewAccount = z.object({ name: line(100), email: Email, password: Password });
export type NewAccount = z.infer<typeof NewAccount>;
