import { UserX } from "lucide-preact";
import type { JSX } from "preact";
import { Badge, type Tone } from "../../components/Badge.tsx";
import { Button, LinkButton, PostButton } from "../../components/Button.tsx";
import { Card, Empty, PageHeading } from "../../components/Card.tsx";
import { Check, Field, FormProblem, type FormState, PostForm } from "../../components/Form.tsx";
import { Notice } from "../../components/Notice.tsx";
import { Pager } from "../../components/Paging.tsx";
import { StatusBadge } from "../../components/StatusBadge.tsx";
import { type Column, Table, TwoLines } from "../../components/Table.tsx";
import { IN_HAND } from "../../domain/claims/life-cycle.ts";
import { counted, formatInstant, listed } from "../../domain/format.ts";
import { Paging, parse } from "../../domain/parse.ts";
import { Erasure, ERASURE_STATES, ErasureSubject, NewErasure, type Traces } from "../../domain/privacy/views.ts";
import { invalidField } from "../../domain/problems.ts";
import { sentences } from "../../domain/rulesets/outline.ts";
import { cancelErasure, listErasures, previewErasure, requestErasure } from "../../services/privacy/erasures.ts";
import type { Exchange } from "../_env.ts";
import { backHere, filled, onSubmit, page, queryOf, regionOf, ticked, type Values } from "../_page.ts";
import { renderPage } from "../_render.tsx";

const TONES: Record<Erasure["state"], Tone> = { queued: "info", waiting: "warn", done: "good", cancelled: "neutral" };
const [SPARED, INCLUDED] = ["spare:", "include:"];

const subjectIn = ({ name, email, phone }: Values): ErasureSubject =>
  parse(ErasureSubject, filled({ name: name ?? "", email: email ?? "", phone: phone ?? "" }));

function Found({ form, traces: { claims, policies } }: { form: FormState; traces: Traces }): JSX.Element {
  const choice = (id: string, number: string, sure: boolean): JSX.Element =>
    sure
      ? <Check form={form} name={SPARED + id}>Leave {number}: it is a namesake's</Check>
      : <Check form={form} name={INCLUDED + id}>Erase from {number} too: this is the same person</Check>;
  const unsure = <Badge>Not exact: left unless you tick it</Badge>;
  return (
    <>
      {claims.length + policies.length === 0 && (
        <Notice>No claim or policy names them. Erasing still clears accounts, messages and logs.</Notice>
      )}
      <ul class="divided" aria-label="What names them">
        {claims.map(({ id, number, status, theirs, hold, sure, found, insured, files }) => (
          <li key={id} class="stack tight">
            <div class="row">
              <a href={`/claims/${id}`}>{number}</a> <StatusBadge status={status} />{" "}
              {hold !== null && <Badge tone="warn">On legal hold</Badge>}
              {!sure && unsure}
            </div>
            <p class="prose">Insured: {insured ?? "not known"}. It has “{found}”.</p>
            <p class="quiet small prose">
              {sentences(
                theirs ? "All its personal data goes." : "Only the words and files that name them go.",
                files.length > 0 && `Files deleted: ${listed(files)}.`,
                theirs && IN_HAND.includes(status) &&
                  "It is still being handled, and stays open until someone cancels it.",
              )}
            </p>
            {choice(id, number, sure)}
          </li>
        ))}
        {policies.map(({ id, number, holder, sure }) => (
          <li key={id} class="stack tight">
            <p>
              <a href={`/policies/${id}`}>Policy {number}</a>{" "}
              <span class="quiet small">loses the name and address of {holder}.</span> {!sure && unsure}
            </p>
            {choice(id, number, sure)}
          </li>
        ))}
      </ul>
      <Field
        form={form}
        name="reason"
        label="Why"
        hint="Such as the date of their request. This is kept, without their name."
      />
      <Check form={form} name="sure">I understand that this cannot be undone</Check>
      <div class="row">
        <Button type="submit" look="danger" name="intent" value="erase">Erase this person</Button>
        <LinkButton look="plain" href="/admin/erasures">Start again</LinkButton>
      </div>
    </>
  );
}

async function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  const [{ ctx }, { values, problem }] = [c.var, form];
  const { data, nextCursor } = await listErasures(ctx, queryOf(c, Paging));
  const traces = values.intent === "erase" || (values.intent === "find" && !problem)
    ? await previewErasure(ctx, subjectIn(values))
    : undefined;
  if (c.req.method === "GET" && data.some(({ state }) => state === "queued")) c.header("Refresh", "3");
  const columns: Column<Erasure>[] = [
    {
      name: "Erasure",
      kind: "wide",
      cell: ({ name, reason }) => (
        <TwoLines below={name}>
          <span class="prose">{reason}</span>
        </TwoLines>
      ),
    },
    {
      name: "Asked",
      cell: ({ createdAt, askedBy }) => <TwoLines below={askedBy}>{formatInstant(createdAt, regionOf(ctx))}</TwoLines>,
    },
    {
      name: "State",
      cell: ({ state, waitsFor, claims, files }) => (
        <TwoLines below={waitsFor ?? (claims.length > 0 && `${claims.join(", ")}: ${counted(files, "file")}`)}>
          <Badge tone={TONES[state]}>{ERASURE_STATES[state]}</Badge>
        </TwoLines>
      ),
    },
    {
      name: "Actions",
      kind: "actions",
      cell: ({ id, state }) =>
        state === "waiting" && <PostButton compact values={{ intent: "cancel", id }}>Cancel</PostButton>,
    },
  ];
  const content = (
    <>
      <PageHeading
        title="Erasure"
        text="Takes a person out of facts, files, messages, search and the ledger, which still verifies."
      >
        <LinkButton href="/admin/rules/regulations">Retention rules</LinkButton>
      </PageHeading>
      <Card title={traces ? "Check what would go" : "Find a person"}>
        <PostForm class="stack">
          <FormProblem form={form} spelled />
          {traces
            ? (
              <>
                <p class="prose">
                  <strong>{[values.name, values.email, values.phone].filter(Boolean).join(", ")}</strong>
                </p>
                {["name", "email", "phone"].map((name) => (
                  <input key={name} type="hidden" name={name} value={values[name]} />
                ))}
                <Found form={form} traces={traces} />
              </>
            )
            : (
              <>
                <div class="columns">
                  <Field form={form} name="name" label="Full name" autocomplete="off" />
                  <Field form={form} name="email" label="Email" type="email" optional autocomplete="off" />
                  <Field form={form} name="phone" label="Phone" type="tel" optional autocomplete="off" />
                </div>
                <div class="row">
                  <Button type="submit" look="primary" name="intent" value="find">Find them</Button>
                </div>
              </>
            )}
        </PostForm>
      </Card>
      <div class="card">
        {data.length > 0
          ? <Table caption="Erasures" columns={columns} rows={data} />
          : <Empty icon={UserX} title="No erasures" text="Nobody has been erased." />}
      </div>
      <Pager url={c.req.url} nextCursor={nextCursor} />
    </>
  );
  return renderPage(c, "Erasure", content, problem?.status);
}

export const GET = page("privacy.erase", show);

export const POST = page("privacy.erase", (c) =>
  onSubmit(c, async (values) => {
    if (values.intent === "cancel") await cancelErasure(c.var.ctx, values.id ?? "");
    else if (values.intent !== "erase") return await show(c, { values });
    else if (!values.sure) throw invalidField("sure", "Tick the box to say that you understand.");
    else {await requestErasure(
        c.var.ctx,
        parse(NewErasure, {
          ...subjectIn(values),
          reason: values.reason,
          except: ticked(values, SPARED),
          include: ticked(values, INCLUDED),
        }),
      );}
    return backHere(c);
  }, show));
