import type { JSX } from "preact";
import { Button } from "../../components/Button.tsx";
import { Check, type Choices, Field } from "../../components/Form.tsx";
import { JURISDICTIONS } from "../../domain/claims/jurisdictions.ts";
import { ClaimFilter } from "../../domain/claims/views.ts";
import { FIELDS } from "../../domain/facts/fields.ts";
import { parse } from "../../domain/parse.ts";
import { DIMENSIONS, LISTED_FACTS, MEASURES, PERIODS } from "../../domain/reports/terms.ts";
import { ReportQuery } from "../../domain/reports/views.ts";
import type { Names } from "../../services/reports/labels.ts";
import { STATUS_CHOICES } from "../_claim-filters.ts";
import { asTicks, filled, ticked, type Values } from "../_page.ts";

const GROUPS = ["by1", "by2", "by3"];
const NARROWINGS = ["type", "line", "queue", "assignee", "cause", "channel"] as const;
const ROWS = { groups: "A row for each group", claims: "A row for each claim" };

export function queryIn(given: Values): ReportQuery {
  const values = filled(given);
  return parse(ReportQuery, {
    rows: values.rows,
    lastDays: values.lastDays,
    groupBy: [...new Set(GROUPS.flatMap((name) => values[name] ?? []))],
    measures: ticked(values, "measure:"),
    facts: ticked(values, "fact:"),
    filter: parse(ClaimFilter, values),
  });
}

export function valuesOf({ rows, lastDays, groupBy, measures, facts, filter }: ReportQuery): Values {
  const entries = [...Object.entries({ rows, lastDays, ...filter }), ...groupBy.map((key, at) => [GROUPS[at], key])];
  return {
    ...Object.fromEntries(entries.filter(([, value]) => value)),
    ...asTicks(measures, "measure:"),
    ...asTicks(facts, "fact:"),
  };
}

/** A report's choices as a plain form, so that its address holds the whole question. */
export function Builder({ query, names }: { query: ReportQuery; names: Names }): JSX.Element {
  const form = { values: valuesOf(query) };
  const choose = (name: string, label: string, any: string, choices?: Choices): JSX.Element => (
    <Field
      key={name}
      form={form}
      name={name}
      label={label}
      choices={{ "": any, ...choices }}
      optional
      placeholder=" "
    />
  );
  const unshown = Object.entries(query.filter).filter(([name, value]) =>
    value && ![...NARROWINGS, "status", "jurisdiction", "from", "to", "q"].includes(name)
  );
  return (
    <form class="card padded stack">
      {unshown.map(([name, value]) => <input key={name} type="hidden" name={name} value={value} />)}
      <div class="columns">
        <Field form={form} name="rows" label="Rows" choices={ROWS} />
        {GROUPS.map((name, at) => choose(name, ["Group by", "Then by", "And by"][at] ?? "", "Nothing", DIMENSIONS))}
        {choose("lastDays", "Period", "All time", PERIODS)}
      </div>
      <fieldset>
        <legend>Figures</legend>
        <div class="chips">
          {Object.entries(MEASURES).map(([key, { name }]) => (
            <Check key={key} form={form} name={`measure:${key}`}>{name}</Check>
          ))}
        </div>
      </fieldset>
      <fieldset>
        <legend>More columns, with a row for each claim</legend>
        <div class="chips">
          {LISTED_FACTS.map((field) => (
            <Check key={field} form={form} name={`fact:${field}`}>{FIELDS[field].label}</Check>
          ))}
        </div>
      </fieldset>
      <details open={Object.values(query.filter).some(Boolean)}>
        <summary>Only some claims</summary>
        <div class="columns">
          {choose("status", "Status", "Any", STATUS_CHOICES)}
          {NARROWINGS.map((name) => choose(name, DIMENSIONS[name], "Any", names[name]))}
          {choose("jurisdiction", "Jurisdiction", "Any", JURISDICTIONS)}
          <Field form={form} name="from" label="Reported from" type="date" optional placeholder=" " />
          <Field form={form} name="to" label="Reported until" type="date" optional placeholder=" " />
          <Field form={form} name="q" label="With the words" optional placeholder=" " />
        </div>
      </details>
      <div>
        <Button type="submit" look="primary">Run</Button>
      </div>
    </form>
  );
}
