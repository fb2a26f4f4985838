import { Check, Inbox } from "lucide-preact";
import { LinkButton, PostButton } from "../components/Button.tsx";
import { Empty, PageHeading } from "../components/Card.tsx";
import { Due } from "../components/Due.tsx";
import { FormProblem, type FormState } from "../components/Form.tsx";
import { Pager, Tabs, withQuery } from "../components/Paging.tsx";
import { type Column, Table, TwoLines } from "../components/Table.tsx";
import { formatInstant } from "../domain/format.ts";
import { needsForm } from "../domain/work/labels.ts";
import { TASK_KINDS } from "../domain/work/plan.ts";
import { type InboxTask, TaskQuery } from "../domain/work/views.ts";
import { Filters } from "../islands/shell/Filters.tsx";
import { Live } from "../islands/shell/Live.tsx";
import type { Context } from "../services/context.ts";
import { changePosition } from "../services/ledger/activity.ts";
import { changeTask } from "../services/work/change-task.ts";
import { countTasks, listTasks } from "../services/work/tasks.ts";
import { deskChoices } from "./_desk-choices.ts";
import type { Exchange } from "./_env.ts";
import { backHere, onSubmit, page, queryOf, regionOf } from "./_page.ts";
import { renderPage } from "./_render.tsx";

const viewsAt = (now: Date): Record<string, { name: string; query: Partial<TaskQuery> }> => ({
  mine: { name: "Mine", query: { assignee: "me" } },
  free: { name: "Unassigned", query: { assignee: "none" } },
  all: { name: "All open", query: {} },
  overdue: { name: "Overdue", query: { dueBefore: now.toISOString() } },
  closed: { name: "Closed", query: { status: "closed" } },
});

const linkTo = ({ id, claimId, kind }: InboxTask): string =>
  `/claims/${claimId}${kind === "workflow" ? `?task=${id}#workflow` : ""}`;

function columns(ctx: Context): Column<InboxTask>[] {
  return [
    {
      name: "Task",
      cell: (task) => (
        <TwoLines below={task.escalation ? `${task.escalation.by}: ${task.escalation.reason}` : task.detail}>
          <a class="row-link" href={linkTo(task)}>{task.title}</a>
        </TwoLines>
      ),
    },
    {
      name: "Claim",
      cell: (task) => (
        <TwoLines below={task.insuredName}>
          <span class="nowrap">{task.claimNumber}</span>
        </TwoLines>
      ),
    },
    {
      name: "Queue",
      cell: (task) => <TwoLines below={task.assignee?.name ?? "Unassigned"}>{task.queueName}</TwoLines>,
    },
    {
      name: "When",
      kind: "wide",
      cell: (task) =>
        task.status === "open" && (task.dueAt || task.priority !== "normal")
          ? <Due task={task} region={regionOf(ctx)} />
          : (
            <span class="quiet small nowrap">
              {task.closedAt ? "Closed" : "Opened"} {formatInstant(task.closedAt ?? task.createdAt, regionOf(ctx))}
            </span>
          ),
    },
    {
      name: "Actions",
      kind: "actions",
      cell: ({ id, version, title, status, assignee, canWork, ...task }) =>
        canWork && status === "open" && (
          <div class="row">
            {!assignee && (
              <PostButton compact values={{ id, version, intent: "take" }} aria-label={`Take: ${title}`}>
                Take
              </PostButton>
            )}
            {!needsForm(task) && (
              <PostButton compact values={{ id, version }} icon={Check} aria-label={`Done: ${title}`}>Done</PostButton>
            )}
          </div>
        ),
    },
  ];
}

async function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  const { ctx } = c.var;
  const [asked, views, position] = [queryOf(c, TaskQuery), viewsAt(ctx.now()), await changePosition(ctx)];
  const current = Object.keys(views).find((key) => key === c.req.query("view")) ?? "mine";
  const { data, nextCursor } = await listTasks(ctx, { ...asked, ...views[current]?.query });
  const tabs = await Promise.all(
    Object.entries(views).map(async ([view, { name, query }]) => ({
      name,
      href: withQuery(c.req.url, { view }),
      current: view === current,
      count: view === "closed" ? undefined : await countTasks(ctx, { ...asked, ...query }),
    })),
  );
  const selects = [
    { name: "queue", label: "Queue", any: "Every queue", choices: (await deskChoices(ctx)).queues },
    { name: "kind", label: "Kind of task", any: "Every kind", choices: TASK_KINDS },
    { name: "order", label: "Order", any: "Most pressing first", choices: { oldest: "Oldest first" } },
  ];
  const content = (
    <>
      <PageHeading
        title="Inbox"
        text="Urgent tasks first, then the soonest due. Open one to work it, pass it on or escalate it."
      />
      <div data-live>
        <Tabs label="Whose tasks" tabs={tabs} />
      </div>
      <Filters search="Search tasks and claims" selects={selects} query={c.req.query()} />
      <FormProblem form={form} spelled />
      <div class="card" data-live>
        {data.length > 0
          ? <Table caption="Tasks" columns={columns(ctx)} rows={data} />
          : (
            <Empty icon={Inbox} title="No tasks here" text="Tasks are opened as claims are read and routed.">
              {current === "mine" && <LinkButton href="/inbox?view=free">See unassigned tasks</LinkButton>}
            </Empty>
          )}
      </div>
      <Pager url={c.req.url} nextCursor={nextCursor} />
      <Live position={position} />
    </>
  );
  return renderPage(c, "Inbox", content, form.problem?.status);
}

export const GET = page("claim.inspect", show);

export const POST = page("claim.edit", (c) =>
  onSubmit(c, async ({ id = "", version, intent }) => {
    await changeTask(
      c.var.ctx,
      id,
      intent === "take" ? { assigneeId: c.var.ctx.actor.id } : { status: "done" },
      version,
    );
    return backHere(c);
  }, show));
