import { Download, Gauge, SlidersHorizontal } from "lucide-preact";
import type { JSX } from "preact";
import { Button, LinkButton, PostButton } from "../components/Button.tsx";
import { Card, Empty, PageHeading } from "../components/Card.tsx";
import { Field } from "../components/Form.tsx";
import { Notice } from "../components/Notice.tsx";
import { Findings } from "../components/quality/Findings.tsx";
import { CLAIM_FIELDS, FIELDS } from "../domain/facts/fields.ts";
import { acceptLevel } from "../domain/facts/thresholds.ts";
import { counted } from "../domain/format.ts";
import { parse } from "../domain/parse.ts";
import { QualityQuery, type QualityReport } from "../domain/quality/report.ts";
import { can } from "../services/access/authorize.ts";
import { exportFeedback, FeedbackExport, reportQuality } from "../services/quality/report.ts";
import { showRuleset } from "../services/rulesets/rulesets.ts";
import { download } from "./api/_download.ts";
import type { Exchange } from "./_env.ts";
import { filled, onSubmit, page, queryOf, type Values } from "./_page.ts";
import { renderPage } from "./_render.tsx";

const RULES = "/admin/rules/feedback";
const FIELD_CHOICES = { "": "Every field", ...Object.fromEntries(CLAIM_FIELDS.map((one) => [one, FIELDS[one].label])) };

function Period({ values }: { values: Values }): JSX.Element {
  const shared = { form: { values }, optional: true, placeholder: "Any" };
  return (
    <form class="row bottom period" aria-label="Filters">
      <Field {...shared} name="from" label="From" type="date" />
      <Field {...shared} name="to" label="To" type="date" />
      <Field {...shared} name="field" label="Field" choices={FIELD_CHOICES} />
      <Button type="submit">Apply</Button>
    </form>
  );
}

function NothingYet(
  { report, filtered, mayOptIn }: { report: QualityReport; filtered: boolean; mayOptIn: boolean },
): JSX.Element {
  if (!report.enabled) {
    const who = mayOptIn ? "Turn it on" : "A manager or an admin can turn it on";
    const text = `${who} under Rules, Feedback. ClaimFlow then notes whether each value that a person checks was ` +
      "read right. It keeps no value and no name.";
    return (
      <Empty icon={Gauge} title="Feedback is off" text={text}>
        <LinkButton look="primary" href={RULES}>{mayOptIn ? "Set up feedback" : "See the feedback rules"}</LinkButton>
      </Empty>
    );
  }
  return filtered
    ? (
      <Empty icon={Gauge} title="No checks match" text="Try a longer period, or every field.">
        <LinkButton href="/quality">Clear the filters</LinkButton>
      </Empty>
    )
    : (
      <Empty icon={Gauge} title="No checks yet" text="Figures appear as people confirm or correct what was read.">
        <LinkButton href="/review">Go to Review</LinkButton>
      </Empty>
    );
}

async function show(c: Exchange, refusal?: string): Promise<Response> {
  const { ctx } = c.var;
  const asked = queryOf(c, QualityQuery);
  // Days picked the wrong way round still name a period.
  const query = asked.from && asked.to && asked.from > asked.to ? { ...asked, from: asked.to, to: asked.from } : asked;
  const values = filled({ from: query.from ?? "", to: query.to ?? "", field: query.field ?? "" });
  const report = await reportQuality(ctx, query);
  const { document: thresholds } = await showRuleset(ctx, "thresholds");
  const filtered = Object.keys(values).length > 0;
  return renderPage(
    c,
    "Reading quality",
    <>
      <PageHeading title="Reading quality" text="How often people confirm what ClaimFlow read, and how sure it was.">
        <LinkButton href="/admin/rules/thresholds" icon={SlidersHorizontal}>Confidence thresholds</LinkButton>
      </PageHeading>
      {refusal && <Notice tone="bad">{refusal}</Notice>}
      {report.enabled && <Period values={values} />}
      {report.overall.checked === 0
        ? (
          <div class="card">
            <NothingYet report={report} filtered={filtered} mayOptIn={can(ctx, "rules.publish")} />
          </div>
        )
        : (
          <>
            <Findings
              report={report}
              accept={query.field ? acceptLevel(query.field, thresholds) : thresholds.accept}
              url={c.req.url}
              tableHref={`/api/v1/reading-quality/calibration.csv?${new URLSearchParams(values)}`}
            />
            <Card title="Export the feedback">
              <p class="quiet">
                One record for each check above, with no value, name or claim. The audit log notes each export. Records
                are kept for {counted(report.retentionDays, "day")}, as the <a href={RULES}>feedback rules</a> say.
              </p>
              <div class="row">
                <PostButton icon={Download} values={{ ...values, format: "jsonl" }}>JSON lines</PostButton>
                <PostButton icon={Download} values={{ ...values, format: "csv" }}>CSV</PostButton>
              </div>
            </Card>
          </>
        )}
    </>,
    refusal ? 409 : 200,
  );
}

export const GET = page("quality.read", (c) => show(c));

export const POST = page("quality.read", (c) =>
  onSubmit(
    c,
    async (values) => download(await exportFeedback(c.var.ctx, parse(FeedbackExport, values))),
    (c, { problem }) => show(c, problem?.detail),
  ));
