import { useSignal } from "@preact/signals";
import { Plus, X } from "lucide-preact";
import type { JSX } from "preact";
import { Button, IconButton } from "../../../../components/Button.tsx";
import { Check, Field } from "../../../../components/Form.tsx";
import { ESTIMATE_SOURCES, totalsOf } from "../../../../domain/claims/estimate-totals.ts";
import type { Estimate, EstimateLine } from "../../../../domain/claims/estimates.ts";
import { plainAmount, typedAmount } from "../../../../domain/facts/entry.ts";
import { formatMoney } from "../../../../domain/facts/money.ts";
import { amountIn, SheetForm, type Values } from "../../../shell/forms/SheetForm.tsx";
import { currencyAt, type Desk } from "../desk.ts";

const PARTS = {
  description: "Item",
  quantity: "Quantity",
  unitPrice: "Unit price",
  depreciationPercent: "Depreciation %",
};

const figure = (text = "", usual: number): number => (text.trim() ? Number(plainAmount(text)) : usual);

function linesIn(values: Values, rows: number[], priceOf: (field: string, row: number) => unknown): EstimateLine[] {
  return rows.filter((row) => values[`description${row}`] || values[`unitPrice${row}`]).map((row) => ({
    description: values[`description${row}`] ?? "",
    quantity: figure(values[`quantity${row}`], 1),
    unitPrice: Number(priceOf(`unitPrice${row}`, row) ?? NaN),
    depreciationPercent: figure(values[`depreciationPercent${row}`], 0),
  }));
}

function valuesFrom(estimate?: Estimate): Values {
  if (!estimate) return { source: "repairer", chosen: "on" };
  const cells = estimate.lines.flatMap((line, row) =>
    Object.entries(line).map(([part, value]) => [part + row, String(value)])
  );
  const { source, author, taxPercent, chosen } = estimate;
  return { source, author, taxPercent: String(taxPercent), chosen: chosen ? "on" : "", ...Object.fromEntries(cells) };
}

export function EstimateSheet(
  { desk, estimate, onClose }: { desk: Desk; estimate?: Estimate; onClose(): void },
): JSX.Element {
  const [{ id }, currency] = [desk.claim.value, currencyAt(desk)];
  const rows = useSignal(estimate?.lines.map((_, row) => row) ?? [0]);
  const priced = (values: Values, strictly = false) => ({
    lines: linesIn(
      values,
      rows.value,
      (field, row) =>
        strictly
          ? amountIn(values, field, currency, `Line ${rows.value.indexOf(row) + 1}: `)
          : typedAmount(values[field] ?? "", currency),
    ),
    taxPercent: figure(values.taxPercent, 0),
  });
  const money = (
    amount: number,
  ): string => (Number.isFinite(amount) ? formatMoney(amount, currency, desk.setting.region.locale) : "–");

  function save(values: Values): Promise<void> {
    const body = {
      source: values.source,
      author: values.author,
      chosen: Boolean(values.chosen),
      ...priced(values, true),
    };
    return desk.send(
      estimate ? "PUT" : "POST",
      `/claims/${id}/estimates${estimate ? `/${estimate.id}` : ""}`,
      body,
      estimate?.version,
    );
  }

  return (
    <SheetForm
      title={estimate ? "Change the estimate" : "Add an estimate"}
      action="Save"
      initial={valuesFrom(estimate)}
      onSubmit={save}
      onClose={onClose}
    >
      {(form) => {
        const { rcv, acv } = totalsOf(priced(form.values), currency);
        return (
          <>
            <div class="columns">
              <Field form={form} name="source" label="From" choices={ESTIMATE_SOURCES} />
              <Field form={form} name="author" label="Written by" />
            </div>
            {rows.value.map((row, at) => (
              <div key={row} class="estimate-line">
                {Object.entries(PARTS).map(([part, name]) => (
                  <input
                    key={part}
                    name={part + row}
                    value={form.values[part + row] ?? ""}
                    placeholder={name}
                    aria-label={`${name}, line ${at + 1}`}
                    inputMode={part === "description" ? undefined : "decimal"}
                  />
                ))}
                <IconButton
                  label={`Remove line ${at + 1}`}
                  icon={X}
                  onClick={() => (rows.value = rows.value.toSpliced(at, 1))}
                />
              </div>
            ))}
            <div class="row spread bottom">
              <Button icon={Plus} onClick={() => (rows.value = [...rows.value, Math.max(-1, ...rows.value) + 1])}>
                Add a line
              </Button>
              <Field form={form} name="taxPercent" label="Tax (%)" inputMode="decimal" optional placeholder="0" />
            </div>
            <p role="status">
              Replacement cost {money(rcv)}. Actual cash value <strong>{money(acv)}</strong>.
            </p>
            <Check form={form} name="chosen">Settle on this estimate</Check>
          </>
        );
      }}
    </SheetForm>
  );
}
