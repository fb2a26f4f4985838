import { setCookie } from "hono/cookie";
import type { JSX } from "preact";
import { Button, PostButton } from "../../components/Button.tsx";
import { Card, PageHeading, Pairs } from "../../components/Card.tsx";
import { Field, FormProblem, type FormState } from "../../components/Form.tsx";
import { Notice } from "../../components/Notice.tsx";
import { Pager } from "../../components/Paging.tsx";
import { SharedClaim } from "../../domain/access/shares.ts";
import { formatInstant } from "../../domain/format.ts";
import {
  type Caller,
  enterShare,
  isVisiting,
  sendCode,
  showShared,
  VISIT_MINUTES,
} from "../../services/access/shared.ts";
import { dressAs } from "../_brand.ts";
import type { Exchange } from "../_env.ts";
import { onSubmit, openPage } from "../_page.ts";
import { renderPortal } from "../_render.tsx";
import { callerAt, visitCookie, visitOf } from "../api/shared.ts";

const PAGES_AT_ONCE = 5;

/** Enough of an address for its owner to know it by. */
const hinted = (email: string): string => email.replace(/^(.).*(?=@)/u, "$1…");

function askForCode(c: Exchange, { link: { scope } }: Caller, form: FormState): Response {
  const sent = c.req.query("sent") || form.values.intent === "enter";
  return renderPortal(
    c,
    "A shared claim",
    <>
      <PageHeading
        title="A claim is shared with you"
        text={`To open it, you need a code that we send to ${hinted(scope.email)}.`}
      />
      <FormProblem form={form} spelled />
      {sent && (
        <form method="post" class="card padded stack">
          <Field
            form={{ values: {} }}
            name="code"
            label="Code"
            inputMode="numeric"
            autocomplete="one-time-code"
            autofocus
            hint="If it does not come, ask whoever sent you the link."
          />
          <Button type="submit" look="primary" name="intent" value="enter">Open the claim</Button>
        </form>
      )}
      <PostButton look={sent ? undefined : "primary"} values={{ intent: "code" }}>
        {sent ? "Send another code" : "Send me a code"}
      </PostButton>
    </>,
    form.problem?.status,
  );
}

function Pages({ url, token, files }: { url: string; token: string; files: SharedClaim["files"] }): JSX.Element {
  const all = files.flatMap(({ id, name, pages }) =>
    Array.from({ length: pages }, (_, at) => ({
      title: pages > 1 ? `${name}, page ${at + 1} of ${pages}` : name,
      src: `/api/v1/shared/${token}/files/${id}/pages/${at + 1}`,
    }))
  );
  const from = Number(new URL(url).searchParams.get("cursor")) || 0;
  return (
    <>
      {all.slice(from, from + PAGES_AT_ONCE).map(({ title, src }) => (
        <figure key={src} class="card padded stack tight shared-page">
          <figcaption class="prose">{title}</figcaption>
          <img src={src} alt={title} draggable={false} />
        </figure>
      ))}
      <Pager url={url} nextCursor={from + PAGES_AT_ONCE < all.length ? String(from + PAGES_AT_ONCE) : null} />
    </>
  );
}

async function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  const caller = await callerAt(c);
  await dressAs(c, caller.ctx);
  const visit = visitOf(c, caller);
  if (!await isVisiting(caller, visit)) return askForCode(c, caller, form);

  const { number, recipient, purpose, expiresAt, facts, files } = await showShared(caller, visit);
  return renderPortal(
    c,
    `Claim ${number}`,
    <>
      <PageHeading
        verbatim
        title={`Claim ${number}`}
        text={`For ${recipient} alone, until ${formatInstant(expiresAt, caller.ctx.tenant)}.`}
      />
      <Notice>
        <p class="prose">It is shared for: {purpose}</p>
        <p>You can view it here, and each view is recorded.</p>
      </Notice>
      {facts.length > 0 && (
        <Card title="Facts">
          <Pairs of={Object.fromEntries(facts.map(({ label, text }) => [label, text]))} />
        </Card>
      )}
      <Pages url={c.req.url} token={c.req.param("token") ?? ""} files={files} />
    </>,
  );
}

export const GET = openPage(show);

export const POST = openPage((c) =>
  onSubmit(c, async ({ intent, code = "" }) => {
    const caller = await callerAt(c);
    if (intent !== "enter") return await sendCode(caller).then(() => c.redirect(`${c.req.path}?sent=1`, 303));
    const secure = c.var.host.publicUrl?.startsWith("https:");
    const terms = { path: "/", httpOnly: true, sameSite: "Lax", secure, maxAge: VISIT_MINUTES * 60 } as const;
    setCookie(c, visitCookie(caller), await enterShare(caller, code), terms);
    return c.redirect(c.req.path, 303);
  }, show)
);
