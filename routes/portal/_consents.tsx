import type { JSX } from "preact";
import { PostButton } from "../../components/Button.tsx";
import { Card } from "../../components/Card.tsx";
import { counted, formatInstant } from "../../domain/format.ts";
import { dataNamed } from "../../domain/privacy/kinds.ts";
import type { Context } from "../../services/context.ts";
import { consentsOffered, listConsents, recordConsent } from "../../services/privacy/consents.ts";
import type { Exchange } from "../_env.ts";
import { postedValues, regionOf } from "../_page.ts";

/** A party's own say in what their details are used for. Someone who is no party to the claim gets nothing. */
export async function consentChoices(ctx: Context, claimId: string): Promise<JSX.Element | null> {
  const offered = await consentsOffered(ctx, claimId);
  if (!offered) return null;
  const consents = await listConsents(ctx, claimId);
  return (
    <Card title="Your choices" id="choices" flush>
      <p class="padded quiet prose">
        By agreeing, you say: “{offered.wording}” It lasts {counted(offered.days, "day")}.
      </p>
      <ul class="divided">
        {offered.purposes.map(({ key: purpose, name, data, consent }) => {
          const { state, until } = consents.find((one) => one.purpose === purpose) ?? {};
          const standing = state === "given" && until
            ? `You agreed, until ${formatInstant(until, regionOf(ctx))}.`
            : state === "withdrawn"
            ? "You said no."
            : consent === "required"
            ? "We do this only if you agree."
            : "We may do this unless you say no.";
          return (
            <li key={purpose} class="row" aria-label={name}>
              <div class="grow prose" style={{ flexBasis: "14rem" }}>
                <strong>{name}</strong>
                <p class="quiet small">
                  {standing} It uses {data.length > 0 ? dataNamed(data) : "your claim without your name or details"}.
                </p>
              </div>
              <div class="row">
                <PostButton compact values={{ purpose, given: "yes" }}>
                  {state === "given" ? "Renew" : "Agree"}
                </PostButton>
                {state !== "withdrawn" && (
                  <PostButton compact values={{ purpose }}>{state === "given" ? "Withdraw" : "Say no"}</PostButton>
                )}
              </div>
            </li>
          );
        })}
      </ul>
    </Card>
  );
}

export async function takeChoice(c: Exchange, ctx: Context, claimId: string): Promise<Response> {
  const { purpose = "", given } = await postedValues(c);
  await recordConsent(ctx, claimId, { purpose, given: Boolean(given), method: "portal" });
  return c.redirect(`${c.req.path}#choices`, 303);
}
