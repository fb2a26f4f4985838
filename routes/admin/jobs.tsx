import { ListChecks } from "lucide-preact";
import { Badge } from "../../components/Badge.tsx";
import { PostButton } from "../../components/Button.tsx";
import { Empty, PageHeading } from "../../components/Card.tsx";
import { FormProblem, type FormState } from "../../components/Form.tsx";
import { Pager } from "../../components/Paging.tsx";
import { type Column, Table, TwoLines } from "../../components/Table.tsx";
import { formatInstant } from "../../domain/format.ts";
import type { JobView } from "../../domain/work/jobs.ts";
import { Filters } from "../../islands/shell/Filters.tsx";
import { JobQuery, listJobs, retryJob } from "../../services/jobs/queue.ts";
import type { Exchange } from "../_env.ts";
import { backHere, onSubmit, page, queryOf, regionOf } from "../_page.ts";
import { renderPage } from "../_render.tsx";

const STATES = { waiting: "Waiting or running", dead: "Failed" };

async function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  const { ctx } = c.var;
  const { data, nextCursor } = await listJobs(ctx, queryOf(c, JobQuery));
  const columns: Column<JobView>[] = [
    {
      name: "Job",
      cell: ({ title, lastError }) => (
        <TwoLines below={lastError}>
          <strong>{title}</strong>
        </TwoLines>
      ),
    },
    {
      name: "State",
      cell: ({ dead }) => <Badge tone={dead ? "bad" : "info"}>{STATES[dead ? "dead" : "waiting"]}</Badge>,
    },
    { name: "Attempts", kind: "end", cell: ({ attempts }) => String(attempts) },
    { name: "Queued", cell: ({ createdAt }) => formatInstant(createdAt, regionOf(ctx)) },
    {
      name: "Actions",
      kind: "actions",
      cell: ({ id, dead }) => dead && <PostButton compact values={{ id }}>Retry</PostButton>,
    },
  ];
  const content = (
    <>
      <PageHeading
        title="Background jobs"
        text="A job that fails is tried again, and after several failures waits here for you."
      />
      <FormProblem form={form} />
      <Filters
        selects={[{ name: "state", label: "State", any: "Every state", choices: STATES }]}
        query={c.req.query()}
      />
      <div class="card">
        {data.length > 0
          ? <Table caption="Jobs" columns={columns} rows={data} />
          : <Empty icon={ListChecks} title="No jobs here" text="A job leaves this list once it is done." />}
      </div>
      <Pager url={c.req.url} nextCursor={nextCursor} />
    </>
  );
  return renderPage(c, "Background jobs", content, form.problem?.status);
}

export const GET = page("workspace.manage", show);
export const POST = page(
  "workspace.manage",
  (c) => onSubmit(c, ({ id = "" }) => retryJob(c.var.ctx, id).then(() => backHere(c)), show),
);
