import { Check, Inbox } from "lucide-preact";
import { LinkButton, PostButton } from "../components/Button.tsx";
import { Empty, PageHeading } from "../components/Card.tsx";
import { FormProblem, type FormState } from "../components/Form.tsx";
import { Pager, Tabs, withQuery } from "../components/Paging.tsx";
import { type Column, Table, TwoLines } from "../components/Table.tsx";
import { formatInstant } from "../domain/format.ts";
import { TASK_KINDS } from "../domain/work/plan.ts";
import { type InboxTask, TaskQuery } from "../domain/work/views.ts";
import { Filters } from "../islands/shell/Filters.tsx";
import type { Context } from "../services/context.ts";
import { changeTask, countTasks, listTasks } from "../services/work/tasks.ts";
import { deskChoices } from "./_desk-choices.ts";
import type { Exchange } from "./_env.ts";
import { backHere, onSubmit, page, queryOf, regionOf } from "./_page.ts";
import { renderPage } from "./_render.tsx";

const VIEWS: Record<string, { name: string; query: Partial<TaskQuery> }> = {
  mine: { name: "Mine", query: { assignee: "me" } },
  free: { name: "Unassigned", query: { assignee: "none" } },
  all: { name: "All open", query: {} },
  closed: { name: "Closed", query: { status: "closed" } },
};

function columns(ctx: Context): Column<InboxTask>[] {
  return [
    {
      name: "Task",
      cell: ({ title, detail, claimId }) => (
        <TwoLines below={detail}>
          <a class="row-link" href={`/claims/${claimId}`}>{title}</a>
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
      name: "Opened",
      cell: ({ createdAt }) => <span class="quiet nowrap">{formatInstant(createdAt, regionOf(ctx))}</span>,
    },
    {
      name: "Actions",
      kind: "actions",
      cell: ({ id, version, title, status, assignee, canWork }) =>
        canWork && status === "open" && (
          <div class="row">
            {!assignee && (
              <PostButton compact values={{ id, version, intent: "take" }} aria-label={`Take: ${title}`}>
                Take
              </PostButton>
            )}
            <PostButton compact values={{ id, version }} icon={Check} aria-label={`Done: ${title}`}>Done</PostButton>
          </div>
        ),
    },
  ];
}

async function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  const { ctx } = c.var;
  const asked = queryOf(c, TaskQuery);
  const current = Object.keys(VIEWS).find((key) => key === c.req.query("view")) ?? "mine";
  const { data, nextCursor } = await listTasks(ctx, { ...asked, ...VIEWS[current]?.query });
  const tabs = await Promise.all(
    Object.entries(VIEWS).map(async ([view, { name, query }]) => ({
      name,
      href: withQuery(c.req.url, { view }),
      current: view === current,
      count: view === "closed" ? undefined : await countTasks(ctx, { ...asked, ...query }),
    })),
  );
  const selects = [
    { name: "queue", label: "Queue", any: "Every queue", choices: (await deskChoices(ctx)).queues },
    { name: "kind", label: "Kind of task", any: "Every kind", choices: TASK_KINDS },
  ];
  const content = (
    <>
      <PageHeading title="Inbox" text="Tasks, oldest first. Most close by themselves once their cause is dealt with." />
      <Tabs label="Whose tasks" tabs={tabs} />
      <Filters search="Search tasks and claims" selects={selects} query={c.req.query()} />
      <FormProblem form={form} />
      <div class="card">
        {data.length > 0
          ? <Table caption="Tasks" columns={columns(ctx)} rows={data} />
          : (
            <Empty icon={Inbox} title="No tasks here" text="Tasks are opened as claims are read and routed.">
              {current === "mine" && <LinkButton href="/inbox?view=free">See unassigned tasks</LinkButton>}
            </Empty>
          )}
      </div>
      <Pager url={c.req.url} nextCursor={nextCursor} />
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
