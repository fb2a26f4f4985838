import type { JSX } from "preact";
import { Button } from "../../../components/Button.tsx";
import { Card } from "../../../components/Card.tsx";
import { Field } from "../../../components/Form.tsx";
import { Table } from "../../../components/Table.tsx";
import { LINES } from "../../../domain/claims/terms.ts";
import { counted, formatPercent } from "../../../domain/format.ts";
import type { Simulation } from "../../../domain/rulesets/views.ts";

const SIZES = {
  "100": "The newest 100",
  "500": "The newest 500",
  "2000": "The newest 2,000",
  "5000": "The newest 5,000",
};
const signed = (change: number): string => (change > 0 ? `+${change}` : change < 0 ? `−${-change}` : "–");

/** What a draft would have done to past claims, and the form that picks those claims. */
export function SimulationCard({ result, query }: { result: Simulation; query: Record<string, string> }): JSX.Element {
  const [{ measure, claims, changed, outcomes, examples }, form] = [result, { values: { size: "500", ...query } }];
  return (
    <Card title="On past claims" flush>
      <div class="padded stack">
        <p>
          {claims === 0 ? "No past claim fits, so there is nothing to try it on." : (
            <>
              <strong>{changed} of {counted(claims, "claim")} would change.</strong>{" "}
              {formatPercent(1 - changed / claims)} would stay as they are.
            </>
          )}
        </p>
        <details open={Object.keys(query).length > 0}>
          <summary class="quiet">Choose the claims</summary>
          <form class="row bottom">
            <Field form={form} name="size" label="Claims" choices={SIZES} />
            <Field
              form={form}
              name="line"
              label="Line"
              choices={{ "": "Every line", ...LINES }}
              optional
              placeholder=" "
            />
            <Field form={form} name="from" label="Reported from" type="date" optional placeholder=" " />
            <Field form={form} name="to" label="To" type="date" optional placeholder=" " />
            <Button type="submit">Simulate</Button>
          </form>
        </details>
      </div>
      {claims > 0 && (
        <Table
          caption="Claims for each outcome"
          rows={outcomes}
          columns={[
            {
              name: measure,
              cell: ({ name }) => name,
            },
            { name: "Now", kind: "end", cell: ({ before }) => before },
            { name: "With the draft", kind: "end", cell: ({ after }) => after },
            { name: "Change", kind: "end", cell: ({ before, after }) => <strong>{signed(after - before)}</strong> },
          ]}
        />
      )}
      {examples.length > 0 && (
        <details class="operation" open={examples.length <= 10}>
          <summary>
            <strong>{changed > examples.length ? `The newest ${examples.length}` : "Those"} that would change</strong>
          </summary>
          <ul class="divided">
            {examples.map(({ claimId, number, before, after }) => (
              <li key={claimId}>
                <a href={`/claims/${claimId}`}>{number}</a>: from {before} to <strong>{after}</strong>
              </li>
            ))}
          </ul>
        </details>
      )}
    </Card>
  );
}
