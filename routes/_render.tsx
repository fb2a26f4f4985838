import type { ComponentChildren } from "preact";
import { renderToString } from "preact-render-to-string";
import { Branded } from "../components/Brand.tsx";
import { ActingAs } from "../components/Form.tsx";
import { Portal, Shell } from "../components/Shell.tsx";
import { isStaff } from "../domain/access/decision.ts";
import { reword } from "../domain/access/terminology.ts";
import { can } from "../services/access/authorize.ts";
import { plainDress } from "./_brand.ts";
import type { Exchange } from "./_env.ts";
import { sectionsFor } from "./_navigation.ts";
import { statusCode } from "./_problem.ts";

/** A whole document. It loads a script only if it holds an island. */
export function renderDocument(
  c: Exchange,
  title: string,
  content: ComponentChildren,
  status = 200,
  moreHead?: ComponentChildren,
): Response {
  const member = c.var.ctx?.actor.id ?? "";
  const { scheme, style: tokens, brand } = c.var.dress ?? plainDress(c);
  const body = renderToString(
    <body data-member={member} data-brand={brand && JSON.stringify(brand)}>
      <Branded.Provider value={brand}>
        <ActingAs.Provider value={member}>{content}</ActingAs.Provider>
      </Branded.Provider>
    </body>,
  );
  const { style, script } = c.var.assets;
  const head = renderToString(
    <head>
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>{`${reword(title, brand?.terms ?? {})} · ${brand?.logo ? brand.name : "ClaimFlow"}`}</title>
      <link rel="icon" href="/icon.svg" />
      {moreHead}
      <link rel="stylesheet" href={style} />
      {body.includes("<honox-island") && <script type="module" src={script} />}
    </head>,
  );
  const root = `<html lang="en" data-theme="${scheme}"${tokens ? ` style="${tokens}"` : ""}>`;
  return c.html(`<!doctype html>${root}${head}${body}</html>`, statusCode(status));
}

/** A signed-in page, inside the app's frame. */
export async function renderPage(
  c: Exchange,
  title: string,
  content: ComponentChildren,
  status?: number,
): Promise<Response> {
  const { ctx, person } = c.var;
  if (!isStaff(ctx.actor)) return renderPortal(c, title, content, status);
  const { purpose, fields } = ctx.actor.rights;
  const shell = (
    <Shell
      path={c.req.path}
      sections={await sectionsFor(ctx)}
      person={ctx.actor.name}
      workspace={ctx.tenant.name}
      otherWorkspaces={(person?.seats ?? []).map(({ tenant }) => tenant).filter(({ id }) => id !== ctx.tenant.id)}
      purpose={{ name: purpose?.name ?? "", narrows: fields.some(({ because }) => because) || !purpose?.exports }}
      canFile={can(ctx, "claim.file")}
    >
      {content}
    </Shell>
  );
  return renderDocument(c, title, shell, status);
}

/** A page for the insurer's own customers, under its name. */
export function renderPortal(c: Exchange, title: string, content: ComponentChildren, status?: number): Response {
  const person = c.var.person && c.var.ctx?.actor.kind === "person" ? c.var.ctx.actor.name : undefined;
  return renderDocument(
    c,
    title,
    <Portal home={person ? "/portal" : c.req.path} person={person}>{content}</Portal>,
    status,
  );
}
