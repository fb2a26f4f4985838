import { Download } from "lucide-preact";
import type { JSX } from "preact";
import { FIELDS } from "../../domain/facts/fields.ts";
import { counted, formatPercent } from "../../domain/format.ts";
import { type Band, FEW_CHECKS, type QualityReport } from "../../domain/quality/report.ts";
import { LinkButton } from "../Button.tsx";
import { Card } from "../Card.tsx";
import { Notice } from "../Notice.tsx";
import { withQuery } from "../Paging.tsx";
import { type Column, Table } from "../Table.tsx";
import { CalibrationChart } from "./CalibrationChart.tsx";
import { CHECKED, formatInterval, formatRate, Headlines } from "./Rates.tsx";

const BANDS: Column<Band>[] = [
  { name: "Confidence", cell: ({ from, to }) => `${formatPercent(from)} to ${formatPercent(to)}` },
  CHECKED,
  { name: "Mean confidence", kind: "end", cell: ({ meanConfidence }) => formatRate(meanConfidence) },
  { name: "Confirmed as read", kind: "end", cell: ({ acceptRate }) => formatRate(acceptRate) },
  { name: "Likely range", kind: "end", cell: formatInterval },
];

function Caveats({ report: { overall, inReview, inBulk, samplingRate } }: { report: QualityReport }): JSX.Element {
  return (
    <Notice tone={overall.few ? "warn" : "info"}>
      {overall.few && (
        <p>
          <strong>Only {counted(overall.checked, "check")} so far.</strong> Wait for {FEW_CHECKS}{" "}
          or more before you move a threshold.
        </p>
      )}
      <p>
        This is not the accuracy of everything read. People check mostly what ClaimFlow is unsure of (here{" "}
        {inReview.checked} of{" "}
        {overall.checked}), and open an accepted value mostly when it looks wrong. A mistake that nobody noticed is not
        counted.
        {inBulk > 0 && ` Bulk accept, which may be a lighter check, accounts for ${inBulk}.`}
        {samplingRate < 1 && ` A sample of ${formatPercent(samplingRate)} of decisions is kept.`}
      </p>
    </Notice>
  );
}

interface Props {
  report: QualityReport;
  /** The confidence from which a value is accepted today. */
  accept: number;
  url: string;
  tableHref: string;
}

/** A report with something in it: headlines, what they do not show, the chart, and the fields. */
export function Findings({ report, accept, url, tableHref }: Props): JSX.Element {
  const fields: Column<QualityReport["fields"][number]>[] = [
    { name: "Field", cell: ({ field }) => <a href={withQuery(url, { field })}>{FIELDS[field].label}</a> },
    CHECKED,
    { name: "Accept rate", kind: "end", cell: ({ acceptRate }) => formatRate(acceptRate) },
    { name: "Likely range", kind: "end", cell: formatInterval },
    { name: "Correction rate", kind: "end", cell: ({ correctionRate }) => formatRate(correctionRate) },
  ];
  return (
    <>
      <Headlines report={report} />
      <Caveats report={report} />
      <Card
        title="Confidence against accuracy"
        aside={<LinkButton compact icon={Download} href={tableHref}>Table as CSV</LinkButton>}
        flush
      >
        <div class="chart-and-table">
          <CalibrationChart bands={report.calibration} accept={accept} />
          <Table caption="Accuracy by band of confidence" columns={BANDS} rows={report.calibration} />
        </div>
      </Card>
      <Card title="By field" flush>
        <Table caption="Rates by field" columns={fields} rows={report.fields} />
      </Card>
    </>
  );
}
