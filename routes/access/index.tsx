import { Timer } from "lucide-preact";
import type { JSX } from "preact";
import { Badge, type Tone } from "../../components/Badge.tsx";
import { Button, PostButton } from "../../components/Button.tsx";
import { Empty, PageHeading } from "../../components/Card.tsx";
import { FormProblem, type FormState, PostForm } from "../../components/Form.tsx";
import { Notice } from "../../components/Notice.tsx";
import { Pager } from "../../components/Paging.tsx";
import { type Column, Table, TwoLines } from "../../components/Table.tsx";
import { PERMISSIONS } from "../../domain/access/actions.ts";
import {
  AccessRequest,
  describePass,
  formatMinutes,
  PASS_STATES,
  type PassState,
  RequestQuery,
} from "../../domain/access/passes.ts";
import { formatInstant, listed } from "../../domain/format.ts";
import { line, parse } from "../../domain/parse.ts";
import { Filters } from "../../islands/shell/Filters.tsx";
import { can } from "../../services/access/authorize.ts";
import { approveRequest, endRequest, listRequests } from "../../services/access/passes.ts";
import type { Context } from "../../services/context.ts";
import type { Exchange } from "../_env.ts";
import { backHere, onSubmit, page, queryOf, regionOf } from "../_page.ts";
import { renderPage } from "../_render.tsx";

const TONES: Partial<Record<PassState, Tone>> = { pending: "warn", active: "good" };

function Actions(
  { ctx, request: { id, state, member } }: { ctx: Context; request: AccessRequest },
): JSX.Element | null {
  if (state !== "pending" && state !== "active") return null;
  if (member.id === ctx.actor.id) {
    return (
      <PostButton compact values={{ id, intent: "end" }}>{state === "pending" ? "Withdraw" : "Give back"}</PostButton>
    );
  }
  if (!can(ctx, "access.approve")) return null;
  return (
    <div class="row">
      {state === "pending" && (
        <PostButton compact look="primary" values={{ id, intent: "approve" }}>
          Approve
        </PostButton>
      )}
      <PostForm class="row">
        <input type="hidden" name="id" value={id} />
        <input
          name="note"
          size={14}
          maxLength={300}
          placeholder="Why (optional)"
          aria-label={`Why ${member.name} is not to have it`}
        />
        <Button type="submit" compact look="danger" name="intent" value="end">
          {state === "pending" ? "Decline" : "Revoke"}
        </Button>
      </PostForm>
    </div>
  );
}

async function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  const [{ ctx }, region] = [c.var, regionOf(c.var.ctx)];
  const [{ data, nextCursor }, { name, summary, withheld }] = [
    await listRequests(ctx, queryOf(c, RequestQuery)),
    ctx.actor.rights,
  ];
  const columns: Column<AccessRequest>[] = [
    {
      name: "Request",
      kind: "wide",
      cell: (request) => (
        <TwoLines below={<span class="prose">{request.purpose}: {request.reason}</span>}>
          <strong>{request.member.name}</strong>, to{" "}
          {request.claimId ? <a href={`/claims/${request.claimId}`}>{describePass(request)}</a> : describePass(request)}
        </TwoLines>
      ),
    },
    {
      name: "For",
      cell: ({ minutes, createdAt, endsAt }) => (
        <TwoLines
          below={endsAt ? `Until ${formatInstant(endsAt, region)}` : `Asked ${formatInstant(createdAt, region)}`}
        >
          {formatMinutes(minutes)}
        </TwoLines>
      ),
    },
    {
      name: "State",
      cell: ({ state, decidedBy, note }) => (
        <TwoLines below={[decidedBy?.name, note].filter(Boolean).join(": ")}>
          <Badge tone={TONES[state]}>{PASS_STATES[state]}</Badge>
        </TwoLines>
      ),
    },
    { name: "Actions", kind: "actions", cell: (request) => <Actions ctx={ctx} request={request} /> },
  ];
  const content = (
    <>
      <PageHeading title="Temporary access" text={`You have the ${name} role. ${summary}`} verbatim />
      <FormProblem form={form} spelled />
      {withheld.length > 0 && (
        <Notice tone="warn">
          Withdrawn from you, as unused:{" "}
          {listed(withheld.map((key) => `“${PERMISSIONS[key]}”`))}. An admin can give it back.
        </Notice>
      )}
      <Filters
        search="Search by name or reason"
        selects={[{ name: "state", label: "State", any: "Every state", choices: PASS_STATES }]}
        query={c.req.query()}
      />
      <div class="card">
        {data.length > 0 ? <Table caption="Requests" columns={columns} rows={data} /> : (
          <Empty
            icon={Timer}
            title="No requests here"
            text="When a screen is closed to you, you can ask for it from there."
          />
        )}
      </div>
      <Pager url={c.req.url} nextCursor={nextCursor} />
    </>
  );
  return renderPage(c, "Temporary access", content, form.problem?.status);
}

export const GET = page(null, show);

export const POST = page(null, (c) =>
  onSubmit(c, async ({ id = "", intent, note }) => {
    await (intent === "approve"
      ? approveRequest(c.var.ctx, id)
      : endRequest(c.var.ctx, id, note?.trim() ? parse(line(300), note) : null));
    return backHere(c);
  }, show));
