import type { JSX } from "preact";
import { Card } from "../../components/Card.tsx";
import type { FeedbackRules } from "../../domain/rulesets/feedback.ts";
import { NamedFigure, Switch } from "./forms/controls.tsx";
import { type Publishing, RulesForm } from "./forms/RulesForm.tsx";

/** Whether decisions are kept as feedback, how many of them, and for how long. */
export function FeedbackEditor(form: Publishing & { saved: FeedbackRules }): JSX.Element {
  return (
    <RulesForm {...form}>
      {(draft, edit) => (
        <Card title="Corrections as feedback">
          <Switch on={draft.enabled} onChange={(on) => edit((next) => (next.enabled = on))}>
            Keep a record when someone confirms or corrects a value
          </Switch>
          <p class="quiet">
            A record holds the field, the reader, its confidence, the place on the page, whether it was right, and at
            most two misread characters of a code. It holds no value, claim or person. The Reading quality page is
            worked out from these records, and they leave ClaimFlow only when someone exports them there.
          </p>
          <div class="columns">
            <NamedFigure
              label="Share to keep (%)"
              value={Number((draft.samplingRate * 100).toFixed(2))}
              onChange={(percent) => edit((next) => (next.samplingRate = percent / 100))}
            />
            <NamedFigure
              label="Delete after (days)"
              value={draft.retentionDays}
              onChange={(days) => edit((next) => (next.retentionDays = days))}
            />
          </div>
          <p class="quiet small">
            A shorter time deletes older records within the hour, for good. Turning feedback off hides the records that
            there are, until they expire.
          </p>
        </Card>
      )}
    </RulesForm>
  );
}
