import type { JSX } from "preact";
import { Button } from "../../components/Button.tsx";
import { Card } from "../../components/Card.tsx";
import { Check, Field, FormProblem, type FormState, PostForm } from "../../components/Form.tsx";
import { isClaimAction, PERMISSIONS } from "../../domain/access/actions.ts";
import { isStaff } from "../../domain/access/decision.ts";
import { formatMinutes, LENT } from "../../domain/access/passes.ts";
import type { Context } from "../../services/context.ts";
import { loadRuleset } from "../../services/rulesets/rulesets.ts";

export interface Wanted {
  permission?: string;
  claimId?: string;
  unmask?: string;
}

const DURATIONS = [15, 60, 240, 480, 1440, 4320, 10_080, 43_200];

/** The form that asks for what a screen has just refused, or nothing if that is never lent. */
export async function requestForm(
  ctx: Context,
  wanted: Wanted,
  given: FormState = { values: {} },
): Promise<JSX.Element | undefined> {
  const permission = LENT.find((key) => key === wanted.permission);
  if (!permission || !isStaff(ctx.actor) || (isClaimAction(permission) && !wanted.claimId)) return undefined;
  const { longestHours, purposes } = (await loadRuleset(ctx, "access")).document.passes;
  const durations = [...DURATIONS.filter((minutes) => minutes < longestHours * 60), longestHours * 60];
  const form = { ...given, values: { permission, minutes: "60", unmask: wanted.unmask ?? "", ...given.values } };
  const offered = wanted.claimId ? LENT.filter(isClaimAction) : [permission];
  return (
    <Card title="Ask for temporary access">
      <PostForm action="/access/new" class="stack">
        <FormProblem form={form} spelled />
        <input type="hidden" name="claimId" value={wanted.claimId} />
        <div class="columns">
          <Field
            form={form}
            name="permission"
            label="To"
            choices={Object.fromEntries(offered.map((key) => [key, PERMISSIONS[key]]))}
          />
          <Field
            form={form}
            name="purpose"
            label="Purpose"
            choices={Object.fromEntries(purposes.map((one) => [one, one]))}
          />
          <Field
            form={form}
            name="minutes"
            label="For"
            choices={Object.fromEntries(durations.map((one) => [one, formatMinutes(one)]))}
          />
        </div>
        <Field form={form} name="reason" label="Why you need it" />
        {wanted.claimId && ctx.actor.rights.fields.length > 0 && (
          <Check form={form} name="unmask">Also show what my role masks or hides</Check>
        )}
        <div class="row">
          <Button type="submit" look="primary">Ask for access</Button>
          <span class="quiet small">Someone else approves it. The time runs from then, and it ends by itself.</span>
        </div>
      </PostForm>
    </Card>
  );
}
