import type { JSX } from "preact";
import { Card } from "../../components/Card.tsx";
import { CLAIM_FIELDS, FIELDS } from "../../domain/facts/fields.ts";
import type { Thresholds } from "../../domain/facts/thresholds.ts";
import { type Publishing, RulesForm } from "./forms/RulesForm.tsx";

const LEVELS = [
  ["accept", "Accept from (%)", "Anything less sure waits for a person."],
  ["low", "Warn below (%)", "These are shown in red."],
  ["conflictMargin", "Close call within (%)", "A rival value this near the best sends the field to review."],
] as const;

const percent = (share: number): number => Number((share * 100).toFixed(1));

interface PercentProps {
  id: string;
  label: string;
  hint?: string;
  share?: number;
  fallback?: number;
  onChange(share: number): void;
}

function Percent({ id, label, hint, share = NaN, fallback, onChange }: PercentProps): JSX.Element {
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        {...{ id, type: "number", min: 0, max: 100, step: "any" }}
        value={Number.isNaN(share) ? "" : percent(share)}
        placeholder={fallback ? String(percent(fallback)) : undefined}
        onInput={({ currentTarget }) => onChange(Math.round(currentTarget.valueAsNumber * 10) / 1000)}
      />
      {hint && <p class="quiet small">{hint}</p>}
    </div>
  );
}

export function ThresholdsEditor(form: Publishing & { saved: Thresholds }): JSX.Element {
  return (
    <RulesForm {...form}>
      {(draft, edit) => (
        <>
          <Card title="For every field">
            <div class="columns">
              {LEVELS.map(([id, label, hint]) => (
                <Percent
                  key={id}
                  {...{ id, label, hint }}
                  share={draft[id]}
                  onChange={(share) => edit((next) => (next[id] = share))}
                />
              ))}
            </div>
          </Card>
          <Card title="Accept from, for single fields (%)">
            <div class="columns">
              {CLAIM_FIELDS.map((field) => (
                <Percent
                  key={field}
                  id={field}
                  label={FIELDS[field].label}
                  share={draft.acceptByField[field]}
                  fallback={draft.accept}
                  onChange={(share) =>
                    edit(({ acceptByField }) => (acceptByField[field] = Number.isNaN(share) ? undefined : share))}
                />
              ))}
            </div>
          </Card>
        </>
      )}
    </RulesForm>
  );
}
