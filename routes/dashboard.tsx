import { Button, LinkButton } from "../components/Button.tsx";
import { Card, PageHeading } from "../components/Card.tsx";
import { Bars, claimsHref, Columns, type Datum, Tile } from "../components/Charts.tsx";
import { type Choices, FormProblem, type FormState, Options, PostForm } from "../components/Form.tsx";
import { Tabs } from "../components/Paging.tsx";
import { type Column, Table, TwoLines } from "../components/Table.tsx";
import { type ClaimSummary, summarize } from "../domain/claims/summary.ts";
import { formatInstant, type Regional } from "../domain/format.ts";
import { formatFigure } from "../domain/reports/format.ts";
import { PERIODS } from "../domain/reports/terms.ts";
import { type Bar, DashboardQuery } from "../domain/reports/views.ts";
import { Live } from "../islands/shell/Live.tsx";
import { can } from "../services/access/authorize.ts";
import { changeClaim } from "../services/claims/handle.ts";
import { listClaims } from "../services/claims/view.ts";
import { changePosition } from "../services/ledger/activity.ts";
import { showDashboard } from "../services/reports/dashboard.ts";
import { deskChoices } from "./_desk-choices.ts";
import type { Exchange } from "./_env.ts";
import { backHere, onSubmit, page, queryOf, regionOf } from "./_page.ts";
import { renderPage } from "./_render.tsx";

const linked = (bars: Bar[]): Datum[] => bars.map(({ filter, ...bar }) => ({ ...bar, href: claimsHref(filter) }));

function unassignedColumns(region: Regional, people?: Choices): Column<ClaimSummary>[] {
  return [
    {
      name: "Claim",
      cell: ({ id, number, insured }) => (
        <TwoLines below={insured}>
          <a href={`/claims/${id}`}>{number}</a>
        </TwoLines>
      ),
    },
    {
      name: "Queue",
      cell: ({ queue, reportedAt }) => (
        <TwoLines below={formatInstant(reportedAt, region)}>{queue ?? "Being read"}</TwoLines>
      ),
    },
    { name: "Amount", kind: "end", cell: ({ amount }) => amount ?? "–" },
    {
      name: "Assign",
      kind: "actions",
      cell: ({ id, number }) =>
        people && (
          <PostForm class="row">
            <input type="hidden" name="id" value={id} />
            <select name="assigneeId" required aria-label={`Who is to have ${number}`}>
              <Options of={{ "": "Choose…", ...people }} />
            </select>
            <Button type="submit" compact aria-label={`Assign ${number}`}>Assign</Button>
          </PostForm>
        ),
    },
  ];
}

async function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  const [{ ctx }, { days }, region] = [c.var, queryOf(c, DashboardQuery), regionOf(c.var.ctx)];
  const [position, board] = [await changePosition(ctx), await showDashboard(ctx, days)];
  const { data: waiting } = await listClaims(ctx, { ...board.unassigned.filter, order: "oldest", limit: 10 });
  const people = can(ctx, "claim.assign") ? (await deskChoices(ctx)).people : undefined;
  const tabs = Object.entries(PERIODS).map(([key, name]) => ({
    name,
    href: `/dashboard?days=${key}`,
    current: key === days,
  }));
  const charts = {
    "Open claims by age": board.ageing,
    "Open claims by queue": board.byQueue,
    "Time to route": board.timeToRoute,
    "Handled with no typing": board.typing,
    "By status": board.byStatus,
    "By type": board.byType,
  };
  const content = (
    <>
      <PageHeading title="Dashboard" text="Choose any bar to see the claims behind it." />
      <Tabs label="Period" tabs={tabs} />
      <FormProblem form={form} spelled />
      <div class="stack" data-live>
        <div class="tiles">
          {linked([board.reported, board.open, board.unassigned, board.approvedThisMonth]).map((
            { label, value, href },
          ) => <Tile key={label} label={label} href={href} text={formatFigure(value, "count", region)} />)}
          <Tile label="Median time to route" text={formatFigure(board.medianSecondsToRoute, "seconds", region)} />
          <Tile
            label="Handled with no typing"
            text={formatFigure(board.shareWithNoTyping, "share", region)}
            href={claimsHref({ from: board.from, typing: "none" })}
          />
          <Tile label="Average days to close" text={formatFigure(board.averageDaysToClose, "days", region)} />
          <Tile
            label={`Overdue tasks${
              board.shareOfTasksOnTime === null
                ? ""
                : ` (${formatFigure(board.shareOfTasksOnTime, "share", region)} done on time)`
            }`}
            text={String(board.overdueTasks)}
            href="/inbox?view=overdue"
          />
        </div>
        <Card title="Claims reported">
          <Columns label="Claims reported" data={linked(board.volume)} />
        </Card>
        <div class="columns wide">
          {Object.entries(charts).map(([title, bars]) => (
            <Card key={title} title={title}>
              <Bars data={linked(bars)} />
            </Card>
          ))}
        </div>
        <Card
          title="Unassigned claims"
          flush
          aside={board.unassigned.value > waiting.length && (
            <LinkButton compact href={claimsHref(board.unassigned.filter) ?? ""}>See all</LinkButton>
          )}
        >
          {waiting.length > 0
            ? (
              <Table
                caption="Unassigned claims"
                columns={unassignedColumns(region, people)}
                rows={waiting.map((claim) => summarize(claim, region.locale))}
              />
            )
            : <p class="padded quiet">Every open claim has someone.</p>}
        </Card>
      </div>
      <Live position={position} />
    </>
  );
  return renderPage(c, "Dashboard", content, form.problem?.status);
}

export const GET = page("reports.read", show);

export const POST = page(
  "reports.read",
  (c) =>
    onSubmit(c, ({ id = "", assigneeId }) => changeClaim(c.var.ctx, id, { assigneeId }).then(() => backHere(c)), show),
);
