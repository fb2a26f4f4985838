import { Download } from "lucide-preact";
import type { JSX } from "preact";
import { Button } from "../components/Button.tsx";
import { Card, PageHeading } from "../components/Card.tsx";
import { Check, Field, FormProblem, type FormState, PostForm } from "../components/Form.tsx";
import { Notice } from "../components/Notice.tsx";
import { type Column, Table } from "../components/Table.tsx";
import { LINES } from "../domain/claims/terms.ts";
import { counted } from "../domain/format.ts";
import { parse } from "../domain/parse.ts";
import { PackagePreview, PackageRequest } from "../domain/privacy/views.ts";
import { makePackage, previewPackage } from "../services/privacy/packages.ts";
import type { Exchange } from "./_env.ts";
import { filled, onSubmit, page, type Values } from "./_page.ts";
import { renderPage } from "./_render.tsx";
import { download } from "./api/_download.ts";

const SMALL_GROUPS = {
  refuse: "Warn me, and make nothing",
  generalise: "Generalise them, or leave them out",
  keep: "Keep them as they are",
};

function requestIn({ recipient, smallGroups, texts, photos, line = "", from = "", to = "" }: Values): PackageRequest {
  return parse(PackageRequest, {
    recipient,
    smallGroups,
    texts: Boolean(texts),
    photos: Boolean(photos),
    filter: filled({ line, from, to }),
  });
}

function Preview({ preview: { claims, leftOut, warning, rows } }: { preview: PackagePreview }): JSX.Element {
  const shown = {
    claim: "Claim",
    insured: "Insured",
    line: "Line",
    cause: "Cause",
    region: "Region",
    lossDate: "Loss",
    reportedOn: "Reported",
    claimed: "Claimed",
    account: "What happened",
  };
  const columns = Object.entries(shown).filter(([key]) => key in (rows[0] ?? {})).map((
    [key, name],
  ): Column<PackagePreview["rows"][number]> => ({ name, cell: (row) => row[key] }));
  return (
    <>
      {warning && <Notice tone="warn">{warning}</Notice>}
      {leftOut > 0 && <Notice>Left out, for lack of consent: {counted(leftOut, "claim")}.</Notice>}
      <Card title={`It would hold ${counted(claims, "claim")}`} flush>
        {rows.length > 0 && <Table caption="Its first rows, as they are in the file" columns={columns} rows={rows} />}
      </Card>
    </>
  );
}

function show(c: Exchange, form: FormState = { values: {} }, preview?: PackagePreview): Promise<Response> {
  const content = (
    <>
      <PageHeading
        title="De-identified data"
        text="A sealed package for research or a reinsurer: pseudonyms, shifted dates and rounded amounts."
      />
      <PostForm class="card padded stack">
        <FormProblem form={form} spelled />
        <div class="columns">
          <Field
            form={form}
            name="recipient"
            label="Recipient"
            hint="Their pseudonyms stay the same from one package to the next."
          />
          <Field form={form} name="line" label="Line" optional choices={{ "": "Every line", ...LINES }} />
          <Field form={form} name="from" label="Reported from" type="date" optional />
          <Field form={form} name="to" label="Reported to" type="date" optional />
        </div>
        <Field form={form} name="smallGroups" label="Claims that few others resemble" choices={SMALL_GROUPS} />
        <Check form={form} name="texts">
          Include what happened, with personal data replaced. The detector can miss some
        </Check>
        <Check form={form} name="photos">Include photos, redacted and watermarked</Check>
        <div class="row">
          <Button type="submit" look="primary">Preview</Button>
          {Boolean(preview?.claims) && (
            <Button type="submit" icon={Download} name="intent" value="make">Download the package</Button>
          )}
        </div>
      </PostForm>
      {preview && <Preview preview={preview} />}
    </>
  );
  return renderPage(c, "De-identified data", content, form.problem?.status);
}

export const GET = page("claim.share", show);

export const POST = page(
  "claim.share",
  (c) =>
    onSubmit(
      c,
      async (values) =>
        values.intent === "make"
          ? download(await makePackage(c.var.ctx, requestIn(values)))
          : await show(c, { values }, await previewPackage(c.var.ctx, requestIn(values))),
      show,
    ),
);
