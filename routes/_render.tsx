import { getCookie } from "hono/cookie";
import {
  Building2,
  ClipboardCheck,
  FolderOpen,
  Gauge,
  GitFork,
  Inbox,
  KeyRound,
  ListChecks,
  ScrollText,
  Shield,
  Smartphone,
  Stamp,
  Users,
} from "lucide-preact";
import type { ComponentChildren } from "preact";
import { renderToString } from "preact-render-to-string";
import { ActingAs } from "../components/Form.tsx";
import { type NavItem, Shell, type ShellProps } from "../components/Shell.tsx";
import type { Action } from "../domain/access/roles.ts";
import { can } from "../services/access/authorize.ts";
import type { Context } from "../services/context.ts";
import { countReviewItems } from "../services/facts/review.ts";
import { countTasks } from "../services/work/tasks.ts";
import type { Exchange } from "./_env.ts";
import { statusCode } from "./_problem.ts";

export const THEME_COOKIE = "claimflow.theme";

/** A whole document. It loads a script only if it holds an island. */
export function renderDocument(
  c: Exchange,
  title: string,
  content: ComponentChildren,
  status = 200,
  moreHead?: ComponentChildren,
): Response {
  const member = c.var.ctx?.actor.id ?? "";
  const body = renderToString(<ActingAs.Provider value={member}>{content}</ActingAs.Provider>);
  const { style, script } = c.var.assets;
  const head = renderToString(
    <head>
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>{`${title} · ClaimFlow`}</title>
      <link rel="icon" href="/icon.svg" />
      {moreHead}
      <link rel="stylesheet" href={style} />
      {body.includes("<honox-island") && <script type="module" src={script} />}
    </head>,
  );
  const theme = ["light", "dark"].find((name) => name === getCookie(c, THEME_COOKIE)) ?? "system";
  return c.html(
    `<!doctype html><html lang="en" data-theme="${theme}">${head}<body data-member="${member}">${body}</body></html>`,
    statusCode(status),
  );
}

async function sectionsFor(ctx: Context): Promise<ShellProps["sections"]> {
  const allowed = (items: [Action, NavItem][]): NavItem[] =>
    items.filter(([action]) => can(ctx, action)).map(([, item]) => item);
  const [tasks, unsure] = can(ctx, "claim.edit")
    ? await Promise.all([countTasks(ctx, { assignee: "me" }), countReviewItems(ctx)])
    : [];
  return [{
    items: allowed([
      ["claim.inspect", { name: "Inbox", href: "/inbox", icon: Inbox, count: tasks }],
      ["claim.read", { name: "Claims", href: "/claims", icon: FolderOpen }],
      ["claim.inspect", { name: "Review", href: "/review", icon: ClipboardCheck, count: unsure }],
      ["claim.edit", { name: "Field app", href: "/phone", icon: Smartphone }],
      ["policy.read", { name: "Policies", href: "/policies", icon: Shield }],
    ]),
  }, {
    heading: "Workspace",
    items: allowed([
      ["rules.read", { name: "Rules", href: "/admin/rules", icon: GitFork }],
      ["quality.read", { name: "Reading quality", href: "/quality", icon: Gauge }],
      ["people.manage", { name: "People", href: "/admin/people", icon: Users }],
      ["people.manage", { name: "API keys", href: "/admin/keys", icon: KeyRound }],
      ["audit.read", { name: "Audit log", href: "/admin/audit", icon: ScrollText }],
      ["workspace.manage", { name: "Sealing", href: "/admin/sealing", icon: Stamp }],
      ["workspace.manage", { name: "Background jobs", href: "/admin/jobs", icon: ListChecks }],
      ["workspace.manage", { name: "Settings", href: "/admin/settings", icon: Building2 }],
    ]),
  }];
}

/** A signed-in page, inside the app's frame. */
export async function renderPage(
  c: Exchange,
  title: string,
  content: ComponentChildren,
  status?: number,
): Promise<Response> {
  const { ctx, person } = c.var;
  const shell = (
    <Shell
      path={c.req.path}
      sections={await sectionsFor(ctx)}
      person={ctx.actor.name}
      workspace={ctx.tenant.name}
      otherWorkspaces={(person?.seats ?? []).map(({ tenant }) => tenant).filter(({ id }) => id !== ctx.tenant.id)}
      canFile={can(ctx, "claim.file")}
    >
      {content}
    </Shell>
  );
  return renderDocument(c, title, shell, status);
}
