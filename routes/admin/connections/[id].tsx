import { ConnectionChange } from "../../../domain/messaging/connections.ts";
import { parse } from "../../../domain/parse.ts";
import {
  changeConnection,
  removeConnection,
  rotateSecret,
  showConnection,
} from "../../../services/messaging/connections.ts";
import { tryConnection } from "../../../services/messaging/try-connection.ts";
import type { Exchange } from "../../_env.ts";
import { backHere, onSubmit, page, type Values } from "../../_page.ts";
import { renderConnection, valuesOf } from "./_details.tsx";
import { connectionIn } from "./_form.tsx";

const idOf = (c: Exchange): string => c.req.param("id") ?? "";

async function act(c: Exchange, values: Values): Promise<Response> {
  const [{ ctx }, id, { intent, version, to }] = [c.var, idOf(c), values];
  const connection = await showConnection(ctx, id);
  if (intent === "rotate") return await renderConnection(c, await rotateSecret(ctx, id));
  if (intent === "test") return await renderConnection(c, connection, { tried: await tryConnection(ctx, id, to) });
  if (intent === "remove") return await removeConnection(ctx, id).then(() => c.redirect("/admin/connections", 303));
  if (intent !== "save") return await changeConnection(ctx, id, { active: intent === "on" }).then(() => backHere(c));
  const [given, shown] = [connectionIn(connection.kind, values), connectionIn(connection.kind, valuesOf(connection))];
  // The form is never sent the secrets, so settings that were left alone are not replaced by it.
  const untouched = Object.keys({ ...given.settings, ...shown.settings }).every((key) =>
    given.settings[key] === shown.settings[key]
  );
  const settings = untouched ? undefined : given.settings;
  await changeConnection(ctx, id, parse(ConnectionChange, { ...given, settings }), version);
  return backHere(c);
}

export const GET = page("workspace.manage", async (c) => renderConnection(c, await showConnection(c.var.ctx, idOf(c))));

export const POST = page(
  "workspace.manage",
  (c) =>
    onSubmit(
      c,
      (values) => act(c, values),
      async (_, refused) => renderConnection(c, await showConnection(c.var.ctx, idOf(c)), { refused }),
    ),
);
