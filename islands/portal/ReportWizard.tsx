import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Button } from "../../components/Button.tsx";
import { Pairs } from "../../components/Card.tsx";
import type { FormState } from "../../components/Form.tsx";
import { Notice } from "../../components/Notice.tsx";
import { PORTAL_LIMITS } from "../../domain/evidence/limits.ts";
import { enterValue } from "../../domain/facts/entry.ts";
import { CLAIM_FIELDS } from "../../domain/facts/fields.ts";
import { ApiError } from "../api.ts";
import { newKey, overLimit, sendForm } from "../evidence/upload.ts";
import { valuesOf } from "../shell/forms/SheetForm.tsx";
import { useAction } from "../use-action.ts";
import { FileList } from "./steps/FileList.tsx";
import { AboutLoss, AboutYou, type Asking, summaryOf } from "./steps/Questions.tsx";

const STEPS = ["About you", "What happened", "Photos and documents", "Check and send"];
const FIRST_STEPS_FIELDS = ["insuredName", "name", "policyNumber", "email", "phone"];

function checkAnswers(values: FormState["values"], setting: Pick<Asking, "today" | "currency">): void {
  const errors = CLAIM_FIELDS.flatMap((field) => {
    const entry = values[field]?.trim() ? enterValue(field, { value: values[field] }, setting) : undefined;
    return entry && "error" in entry ? [{ field, message: entry.error }] : [];
  });
  if (errors.length > 0) throw new ApiError("invalid", errors.map(({ message }) => message).join(" "), errors);
}

/** A claimant's report in a few steps. The answers stay in the tab until they are sent, so a reload loses none. */
export function ReportWizard(
  { slug, known, ...asking }: Omit<Asking, "form"> & { slug: string; known: FormState["values"] },
): JSX.Element {
  const [step, values, files, progress, sending] = [
    useSignal(0),
    useSignal(known),
    useSignal<File[]>([]),
    useSignal(0),
    useAction(),
  ];
  const [heading, attempt, draftKey] = [
    useRef<HTMLHeadingElement>(null),
    useRef({ content: "", key: "" }),
    `report ${slug}`,
  ];
  useEffect(() => void (values.value = { ...JSON.parse(sessionStorage.getItem(draftKey) ?? "{}"), ...known }), []);

  function keep(form: HTMLFormElement): void {
    const { "": _, ...typed } = valuesOf(form);
    sessionStorage.setItem(draftKey, JSON.stringify(values.value = { ...values.value, ...typed }));
  }

  function goTo(next: number): void {
    step.value = next;
    heading.current?.focus();
  }

  async function send(): Promise<void> {
    const { informedBy, ...facts } = values.value;
    const [form, report] = [new FormData(), JSON.stringify({ facts, informedBy })];
    form.append("report", report);
    for (const file of files.value) form.append("files", file);
    const content = report + files.value.map(({ name, size }) => name + size).join();
    if (content !== attempt.current.content) attempt.current = { content, key: newKey() };
    const { url } = await sendForm<{ url: string }>(`/portal/${slug}/reports`, form, {
      key: attempt.current.key,
      onProgress: (share) => (progress.value = share),
    })
      .catch((error) => {
        const [fault] = error instanceof ApiError ? error.errors ?? [] : [];
        if (fault) goTo(FIRST_STEPS_FIELDS.includes(fault.field) ? 0 : 1);
        throw error;
      });
    sessionStorage.removeItem(draftKey);
    location.assign(`${new URL(url).pathname}?sent=1`);
  }

  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    keep(event.currentTarget);
    const shown = valuesOf(event.currentTarget);
    sending.run(async () => {
      checkAnswers(shown, asking);
      const refusal = step.value >= 2 && overLimit(files.value, PORTAL_LIMITS);
      if (refusal) throw new ApiError("too_large", refusal);
      await (step.value < STEPS.length - 1 ? goTo(step.value + 1) : send());
    });
  }

  const [error, last] = [sending.error.value, step.value === STEPS.length - 1];
  const form = { values: values.value, problem: error && { detail: error.message, errors: error.errors } };
  return (
    <form class="card padded stack" onSubmit={submit} onInput={({ currentTarget }) => keep(currentTarget)}>
      <ol class="stepper" aria-label="Steps">
        {STEPS.map((name, at) => (
          <li key={name} data-reached={at <= step.value} aria-current={at === step.value ? "step" : undefined}>
            {name}
          </li>
        ))}
      </ol>
      <h2 ref={heading} tabIndex={-1}>{STEPS[step.value]}</h2>
      {step.value === 0 && <AboutYou {...asking} form={form} />}
      {step.value === 1 && <AboutLoss {...asking} form={form} />}
      {step.value === 2 && <FileList files={files} />}
      {last && (
        <Pairs
          of={{ ...summaryOf({ ...asking, form }), Files: files.value.map(({ name }) => name).join(", ") || "None" }}
        />
      )}
      {error && <Notice tone="bad">{error.errors?.length ? "Please check the marked answers." : error.message}</Notice>}
      {sending.busy.value && last && <progress value={progress.value} aria-label="Sending" />}
      <div class="row spread">
        {step.value > 0 ? <Button onClick={() => goTo(step.value - 1)}>Back</Button> : <span />}
        <Button type="submit" look="primary">{last ? "Send my report" : "Next"}</Button>
      </div>
    </form>
  );
}
