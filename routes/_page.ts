import type { Handler } from "hono";
import { bodyLimit } from "hono/body-limit";
import type { z } from "zod";
import type { FormState } from "../components/Form.tsx";
import type { Action } from "../domain/access/actions.ts";
import { dayIn, type Regional } from "../domain/format.ts";
import { parse } from "../domain/parse.ts";
import { Problem } from "../domain/problems.ts";
import type { FactSetting } from "../islands/facts/card/setting.ts";
import { authorize, can } from "../services/access/authorize.ts";
import type { Context } from "../services/context.ts";
import { loadRuleset } from "../services/rulesets/rulesets.ts";
import { dressAs } from "./_brand.ts";
import type { Env, Exchange } from "./_env.ts";
import { contextFromSession, lacksSecondFactor, requireSameOrigin } from "./_session.ts";

type Answer = Response | Promise<Response>;
export type Values = FormState["values"];

const smallForm = bodyLimit({
  maxSize: 256 * 1024,
  onError(): never {
    throw new Problem("too_large", "That form holds more text than it can take.");
  },
});

export async function postedValues(c: Exchange): Promise<Values> {
  return Object.fromEntries(new URLSearchParams(await c.req.text()));
}

/** A page that anyone may open. */
export function openPage(handle: (c: Exchange) => Answer): Handler<Env>[] {
  return [smallForm, (c) => {
    requireSameOrigin(c);
    return handle(c);
  }];
}

/** A page for someone who is signed in and, if `action` is given, may do that. */
export function page(action: Action | null, handle: (c: Exchange) => Answer): Handler<Env>[] {
  return openPage(async (c) => {
    const ctx = await contextFromSession(c, c.req.method === "POST" ? (await postedValues(c)).member : undefined);
    const { pathname, search } = new URL(c.req.url);
    if (!ctx) {
      return c.redirect(
        pathname === "/" ? "/sign-in" : `/sign-in?${new URLSearchParams({ next: pathname + search })}`,
        303,
      );
    }
    c.set("ctx", ctx);
    await dressAs(c, ctx);
    if (lacksSecondFactor(c, ctx) && !pathname.startsWith("/account")) return c.redirect("/account/second-factor", 303);
    if (action) authorize(ctx, action);
    return await handle(c);
  });
}

/** A form sends every control, filled or not. An empty one means that nothing was said. */
export function filled(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value.trim() !== ""));
}

export function queryOf<T>(c: Exchange, schema: z.ZodType<T>, defaults: Values = {}): T {
  const limit = c.var.ctx?.preferences?.itemsPerPage;
  return parse(schema, { limit, ...defaults, ...filled(c.req.query()) });
}

/** Acts on a posted form. If it is refused, `again` shows the form with what was typed and why. */
export async function onSubmit(
  c: Exchange,
  act: (values: Values) => Answer,
  again: (c: Exchange, form: FormState) => Answer,
): Promise<Response> {
  const values = await postedValues(c);
  try {
    return await act(values);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return await again(c, { values, problem: error.toJSON() });
  }
}

/** After a POST, back to the page that it was sent to, so that a reload repeats nothing. */
export function backHere(c: Exchange): Response {
  const { pathname, search } = new URL(c.req.url);
  return c.redirect(pathname + search, 303);
}

/** How this person wants dates and money shown. */
export function regionOf({ tenant, preferences }: Context): Regional {
  return {
    locale: preferences?.locale ?? tenant.locale,
    timeZone: preferences?.timeZone ?? tenant.timeZone,
    currency: tenant.currency,
  };
}

export async function factSetting(ctx: Context): Promise<FactSetting> {
  const { document: thresholds } = await loadRuleset(ctx, "thresholds");
  return {
    region: regionOf(ctx),
    thresholds,
    mayLowerLevel: can(ctx, "claim.assign"),
    today: dayIn(ctx.tenant.timeZone, ctx.now()),
  };
}

/** A time that this person typed by their own clock, as an instant. Anything else is left for its schema to refuse. */
export function instantIn(ctx: Context, typed: string): string {
  try {
    return Temporal.PlainDateTime.from(typed).toZonedDateTime(regionOf(ctx).timeZone).toInstant().toString();
  } catch {
    return typed;
  }
}

/** The names of the ticked boxes whose names begin with a prefix, without it. */
export function ticked(values: Values, prefix: string): string[] {
  return Object.keys(values).filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
}

export function asTicks(names: readonly string[], prefix: string): Values {
  return Object.fromEntries(names.map((name) => [prefix + name, "on"]));
}
