import type { JSX } from "preact";
import { Card, Pairs } from "../../components/Card.tsx";
import { Notice } from "../../components/Notice.tsx";
import type { LlmStatus } from "../../domain/llm/views.ts";
import type { LlmRules } from "../../domain/rulesets/llm.ts";
import { NamedFigure, Switch } from "./forms/controls.tsx";
import { type Publishing, RulesForm } from "./forms/RulesForm.tsx";

function Usage({ status, locale }: { status: LlmStatus; locale: string }): JSX.Element {
  const { tokens, monthlyTokens, requests, cached, overBudget, model } = status;
  const figure = new Intl.NumberFormat(locale).format;
  return (
    <Card title="This month">
      <progress aria-label="Share of the budget used" value={tokens} max={Math.max(1, monthlyTokens)} />
      <Pairs
        of={{
          Tokens: `${figure(tokens)} of ${figure(monthlyTokens)}`,
          "Requests sent": figure(requests),
          "Answers reused": figure(cached),
          Model: model,
        }}
      />
      {overBudget > 0 && (
        <Notice tone="warn">
          Files that the budget did not cover: {figure(overBudget)}. The built-in readers read them as usual.
        </Notice>
      )}
    </Card>
  );
}

/** The LLM reader's switch, prompt and budget, under what it has used. */
export function LlmEditor(
  { status, locale, ...form }: Publishing & { saved: LlmRules; status: LlmStatus; locale: string },
): JSX.Element {
  return (
    <RulesForm {...form}>
      {(draft, edit) => (
        <>
          {status.model ? <Usage status={status} locale={locale} /> : (
            <Notice tone="warn">
              No provider is set up, so nothing is sent, whatever you choose here. Whoever runs this server can set one
              up. The built-in readers read every file without it.
            </Notice>
          )}
          <Card title="A second reading by a language model">
            <Switch on={draft.enabled} onChange={(on) => edit((next) => (next.enabled = on))}>
              Send the text of new files to the provider
            </Switch>
            <p class="quiet">
              The text is sent as it is, personal details included. A value is kept only if the model quotes it from the
              file and ClaimFlow reads the same value in that quote. What only the model found waits for a person.
            </p>
            <div class="columns">
              <NamedFigure
                label="Tokens a month"
                value={draft.monthlyTokens}
                onChange={(tokens) => edit((next) => (next.monthlyTokens = tokens))}
              />
              <NamedFigure
                label="Most parts of one file (12,000 characters each)"
                value={draft.mostParts}
                onChange={(parts) => edit((next) => (next.mostParts = parts))}
              />
            </div>
            <div class="field">
              <label for="template">Prompt</label>
              <textarea
                id="template"
                rows={9}
                aria-describedby="template-note"
                value={draft.template}
                onInput={({ currentTarget }) => edit((next) => (next.template = currentTarget.value))}
              />
              <p class="quiet small" id="template-note">
                {"{fields}"}{" "}
                stands for the list of fields. ClaimFlow adds its own rules on quoting, and on taking no orders from a
                file. Each value records the version that read it.
              </p>
            </div>
          </Card>
        </>
      )}
    </RulesForm>
  );
}
