import type { Handler } from "hono";
import { bodyLimit } from "hono/body-limit";
import type { z } from "zod";
import type { FormState } from "../components/Form.tsx";
import type { Action } from "../domain/access/roles.ts";
import { dayIn, type Regional } from "../domain/format.ts";
import { parse } from "../domain/parse.ts";
import { Problem } from "../domain/problems.ts";
import type { FactSetting } from "../islands/facts/card/setting.ts";
import { authorize } from "../services/access/authorize.ts";
import type { Context } from "../services/context.ts";
import { loadRuleset } from "../services/rulesets/rulesets.ts";
import type { Env, Exchange } from "./_env.ts";
import { contextFromSession, requireSameOrigin } from "./_session.ts";

type Answer = Response | Promise<Response>;
export type Values = FormState["values"];

const smallForm = bodyLimit({
  maxSize: 256 * 1024,
  onError(): never {
    throw new Problem("too_large", "That form holds more text than it can take.");
  },
});

async function postedValues(c: Exchange): Promise<Values> {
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
    if (action) authorize(ctx, action);
    return await handle(c);
  });
}

/** A form sends every control, filled or not. An empty one means that nothing was said. */
export function filled(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value.trim() !== ""));
}

export function queryOf<T>(c: Exchange, schema: z.ZodType<T>, defaults: Values = {}): T {
  return parse(schema, { ...defaults, ...filled(c.req.query()) });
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

export function regionOf({ tenant: { locale, timeZone, currency } }: Context): Regional {
  return { locale, timeZone, currency };
}

export async function factSetting(ctx: Context): Promise<FactSetting> {
  const { document: thresholds } = await loadRuleset(ctx, "thresholds");
  return { region: regionOf(ctx), thresholds, today: dayIn(ctx.tenant.timeZone, ctx.now()) };
}
