import { Button, LinkButton } from "../../components/Button.tsx";
import { PageHeading } from "../../components/Card.tsx";
import { Field, FormProblem, type FormState, PostForm } from "../../components/Form.tsx";
import { Notice } from "../../components/Notice.tsx";
import { JURISDICTIONS } from "../../domain/claims/jurisdictions.ts";
import { type Policy, PolicyTerms } from "../../domain/claims/policy.ts";
import { LINES } from "../../domain/claims/terms.ts";
import { plainAmount } from "../../domain/facts/entry.ts";
import { parse } from "../../domain/parse.ts";
import { invalidField } from "../../domain/problems.ts";
import { formatPosition, parsePosition } from "../../domain/seals/geofence.ts";
import { authorize, can } from "../../services/access/authorize.ts";
import { savePolicy, showPolicy } from "../../services/claims/policies.ts";
import type { Exchange } from "../_env.ts";
import { filled, onSubmit, page, type Values } from "../_page.ts";
import { renderPage } from "../_render.tsx";

/** `/policies/new` is the same form, with no policy behind it yet. */
const idOf = (c: Exchange): string | undefined => (c.req.param("id") === "new" ? undefined : c.req.param("id"));

function asValues(policy: Policy): Values {
  return {
    ...Object.fromEntries(Object.entries(policy).map(([name, value]) => [name, String(value ?? "")])),
    vins: policy.vins.join("\n"),
    position: policy.position ? formatPosition(policy.position) : "",
  };
}

function asTerms(values: Values): PolicyTerms {
  const { limit, deductible, vins = "", position: typed, ...rest } = filled(values);
  const position = typed === undefined ? null : parsePosition(typed);
  if (position === undefined) {
    throw invalidField("position", "Give latitude and longitude in degrees, such as 39.9612, -82.9988.");
  }
  const amounts = {
    limit: limit && Number(plainAmount(limit)),
    deductible: deductible && Number(plainAmount(deductible)),
  };
  return parse(PolicyTerms, { ...rest, ...amounts, position, vins: vins.split(/[\n,;]+/).filter((vin) => vin.trim()) });
}

async function show(c: Exchange, refused?: FormState): Promise<Response> {
  const [{ ctx }, id] = [c.var, idOf(c)];
  const policy = id ? await showPolicy(ctx, id) : undefined;
  if (!policy) authorize(ctx, "policy.write");
  const form = refused ?? { values: policy ? asValues(policy) : { currency: ctx.tenant.currency } };
  const title = policy ? `Policy ${policy.number}` : "Add a policy";
  const content = (
    <div class="stack narrow">
      <PageHeading title={title} text="For a renewal, add another policy with the same number and the new dates.">
        {policy && <LinkButton href={`/claims?policyId=${policy.id}`}>Its claims</LinkButton>}
      </PageHeading>
      {c.req.query("saved") && !refused && (
        <Notice tone="good">Saved. Open claims that it fits are being matched to it.</Notice>
      )}
      <PostForm class="card padded">
        <fieldset class="stack" disabled={!can(ctx, "policy.write")}>
          <FormProblem form={form} />
          <input type="hidden" name="version" value={form.values.version} />
          <div class="columns">
            <Field form={form} name="number" label="Policy number" />
            <Field form={form} name="holderName" label="Holder" optional />
            <Field form={form} name="line" label="Line of business" choices={LINES} />
          </div>
          <div class="columns">
            <Field form={form} name="effectiveFrom" label="First day of cover" type="date" />
            <Field form={form} name="effectiveTo" label="Last day of cover" type="date" />
            <Field form={form} name="cancelledOn" label="Cancelled from" type="date" optional />
          </div>
          <div class="columns">
            <Field form={form} name="limit" label="Limit" optional />
            <Field form={form} name="deductible" label="Deductible" optional />
            <Field form={form} name="currency" label="Currency" />
          </div>
          <div class="columns">
            <Field form={form} name="address" label="Address" optional />
            <Field form={form} name="jurisdiction" label="Issued in" choices={{ "": "", ...JURISDICTIONS }} optional />
          </div>
          <Field
            form={form}
            name="position"
            label="Latitude and longitude"
            hint="Of an insured building. Photos on its claims are compared with this place."
            optional
          />
          <Field form={form} name="vins" label="VINs" type="textarea" hint="One on each line." optional />
          {can(ctx, "policy.write") && (
            <div>
              <Button type="submit" look="primary">Save policy</Button>
            </div>
          )}
        </fieldset>
      </PostForm>
    </div>
  );
  return renderPage(c, title, content, form.problem?.status);
}

export const GET = page("policy.read", show);

export const POST = page("policy.write", (c) =>
  onSubmit(c, async (values) => {
    const { id } = await savePolicy(c.var.ctx, asTerms(values), idOf(c), values.version);
    return c.redirect(`/policies/${id}?saved=1`, 303);
  }, show));
