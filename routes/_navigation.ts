import {
  Activity,
  Bell,
  Building2,
  ChartColumn,
  ClipboardCheck,
  Eye,
  FileSpreadsheet,
  FolderOpen,
  Gauge,
  GitFork,
  Inbox,
  KeyRound,
  LayoutDashboard,
  ListChecks,
  Mail,
  Package,
  Plug,
  ScrollText,
  Shield,
  ShieldCheck,
  Smartphone,
  Stamp,
  Timer,
  Users,
  UserX,
} from "lucide-preact";
import type { NavItem, ShellProps } from "../components/Shell.tsx";
import type { Action } from "../domain/access/actions.ts";
import { can } from "../services/access/authorize.ts";
import { countPending } from "../services/access/passes.ts";
import type { Context } from "../services/context.ts";
import { countReviewItems } from "../services/facts/review.ts";
import { countUnread } from "../services/messaging/notifications.ts";
import { countMessages } from "../services/messaging/outbox.ts";
import { countTasks } from "../services/work/tasks.ts";

/** The pages that a member may open, with how much waits for them on each. */
export async function sectionsFor(ctx: Context): Promise<ShellProps["sections"]> {
  const allowed = (items: [Action | null, NavItem][]): NavItem[] =>
    items.filter(([action]) => !action || can(ctx, action)).map(([, item]) => item);
  const [tasks, unsure, waiting] = can(ctx, "claim.edit")
    ? await Promise.all([
      countTasks(ctx, { assignee: "me" }),
      countReviewItems(ctx),
      countMessages(ctx, { status: "waiting" }),
    ])
    : [];
  return [{
    items: allowed([
      ["claim.inspect", { name: "Inbox", href: "/inbox", icon: Inbox, count: tasks }],
      ["claim.read", { name: "Claims", href: "/claims", icon: FolderOpen }],
      ["claim.inspect", { name: "Review", href: "/review", icon: ClipboardCheck, count: unsure }],
      ["claim.inspect", { name: "Outbox", href: "/messages", icon: Mail, count: waiting }],
      [null, { name: "Notifications", href: "/notifications", icon: Bell, count: await countUnread(ctx) }],
      ["claim.inspect", { name: "Activity", href: "/activity", icon: Activity }],
      ["policy.read", { name: "Policies", href: "/policies", icon: Shield }],
      [null, {
        name: "Access",
        href: "/access",
        icon: Timer,
        count: can(ctx, "access.approve") ? await countPending(ctx) : 0,
      }],
      ["claim.edit", { name: "Field app", href: "/phone", icon: Smartphone }],
    ]),
  }, {
    heading: "Insight",
    items: allowed([
      ["reports.read", { name: "Dashboard", href: "/dashboard", icon: LayoutDashboard }],
      ["reports.read", { name: "Reports", href: "/reports", icon: ChartColumn }],
      ["claim.share", { name: "De-identified data", href: "/packages", icon: Package }],
      ["quality.read", { name: "Reading quality", href: "/quality", icon: Gauge }],
    ]),
  }, {
    heading: "Workspace",
    folds: true,
    items: allowed([
      ["rules.read", { name: "Rules", href: "/admin/rules", icon: GitFork }],
      ["policy.write", { name: "Imports", href: "/admin/imports", icon: FileSpreadsheet }],
      ["people.manage", { name: "People", href: "/admin/people", icon: Users }],
      ["access.review", { name: "Access review", href: "/admin/access", icon: ShieldCheck }],
      ["people.manage", { name: "API keys", href: "/admin/keys", icon: KeyRound }],
      ["workspace.manage", { name: "Connections", href: "/admin/connections", icon: Plug }],
      ["audit.read", { name: "Audit log", href: "/admin/audit", icon: ScrollText }],
      ["audit.read", { name: "Who saw what", href: "/admin/looks", icon: Eye }],
      ["privacy.erase", { name: "Erasure", href: "/admin/erasures", icon: UserX }],
      ["workspace.manage", { name: "Sealing", href: "/admin/sealing", icon: Stamp }],
      ["workspace.manage", { name: "Background jobs", href: "/admin/jobs", icon: ListChecks }],
      ["workspace.manage", { name: "Settings", href: "/admin/settings", icon: Building2 }],
    ]),
  }];
}
