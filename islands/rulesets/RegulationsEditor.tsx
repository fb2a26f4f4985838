import { useSignal } from "@preact/signals";
import { Plus, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { Button, IconButton } from "../../components/Button.tsx";
import { Card } from "../../components/Card.tsx";
import { Notice } from "../../components/Notice.tsx";
import { jurisdictionName, JURISDICTIONS } from "../../domain/claims/jurisdictions.ts";
import { detect } from "../../domain/privacy/detect/detect.ts";
import { labelled } from "../../domain/privacy/replace.ts";
import {
  MARK_KINDS,
  NOT_ADVICE,
  Regulation,
  regulationFor,
  Regulations,
  STARTER_PACKS,
} from "../../domain/rulesets/regulations.ts";
import { api } from "../api.ts";
import { useAction } from "../use-action.ts";
import { Chips, Figure, Pick, PickSome, Switch, Words } from "./forms/controls.tsx";
import { type Edit, type Publishing, RulesForm } from "./forms/RulesForm.tsx";

const SAMPLE =
  "Marta Quill (born 4 March 1981, SSN 512-44-7093) has whiplash. Call 614-555-0142 or write to 18 Alder Street, Dayton, OH 45402.";

function RuleFields(
  { rule, set, onRemove }: { rule: Regulation; set(change: Partial<Regulation>): void; onRemove(): void },
): JSX.Element {
  const places = { ...JURISDICTIONS, ...Object.fromEntries(rule.where.map((code) => [code, jurisdictionName(code)])) };
  return (
    <li class="stack tight">
      <div class="row">
        <Words label="Name of the rule" value={rule.name} onChange={(name) => set({ name })} />
        <Words label="The law or policy behind it" value={rule.source} onChange={(source) => set({ source })} />
        <IconButton label="Remove the rule" icon={Trash2} onClick={onRemove} />
      </div>
      <div class="row">
        <span class="quiet">{rule.where.length > 0 ? "In" : "Everywhere"}</span>
        <PickSome label="Jurisdictions" value={rule.where} of={places} onChange={(where) => set({ where })} />
      </div>
      <Chips label="Redacts" value={rule.redact} of={MARK_KINDS} onChange={(redact) => set({ redact })} />
      <div class="row">
        <Switch on={rule.keepYears !== null} onChange={(on) => set({ keepYears: on ? 7 : null })}>
          Erase personal data some years after a claim ends
        </Switch>
        {rule.keepYears !== null && (
          <Figure
            label="Years"
            value={rule.keepYears}
            onChange={(keepYears) => set({ keepYears })}
          />
        )}
      </div>
    </li>
  );
}

/** Any text as these rules would redact it. It stays in the browser. */
function Preview({ regulations }: { regulations: Regulations }): JSX.Element {
  const [text, place] = [useSignal(SAMPLE), useSignal("US-OH")];
  const { redact } = regulationFor(regulations, place.value);
  return (
    <Card
      title="Preview"
      aside={
        <Pick
          label="Jurisdiction to preview"
          value={place.value}
          of={JURISDICTIONS}
          onChange={(code) => (place.value = code)}
        />
      }
    >
      <textarea
        rows={2}
        aria-label="Text to try"
        value={text.value}
        onInput={({ currentTarget }) => (text.value = currentTarget.value)}
      />
      <p class="sample prose" aria-live="polite">
        {labelled(text.value, detect(text.value).filter(({ type }) => redact.includes(type)))}
      </p>
    </Card>
  );
}

function Feed(
  { feed, isPublished, edit }: { feed: Regulations["feed"]; isPublished: boolean; edit: Edit<Regulations> },
): JSX.Element {
  const [checking, current] = [useAction(), useSignal(false)];
  async function check(): Promise<void> {
    const { draftId } = await api<{ draftId: string | null }>("POST", "/regulations/feed");
    if (draftId) location.assign(`/admin/rules/drafts/${draftId}`);
    else current.value = true;
  }
  return (
    <Card
      title="Updates"
      aside={isPublished && (
        <Button
          compact
          disabled={checking.busy.value}
          onClick={() => checking.run(check)}
        >
          Check now
        </Button>
      )}
    >
      <Switch
        on={Boolean(feed)}
        onChange={(on) => edit((next) => (next.feed = on ? { url: "", key: "", sequence: 0 } : null))}
      >
        Follow a signed feed. Each update becomes a draft, for a person to publish
      </Switch>
      {feed && (
        <div class="row">
          <Words
            label="The feed's address"
            value={feed.url}
            onChange={(url) => edit((next) => (next.feed = { ...feed, url }))}
          />
          <Words
            label="Its publisher's key"
            value={feed.key}
            onChange={(key) => edit((next) => (next.feed = { ...feed, key }))}
          />
        </div>
      )}
      {checking.error.value && <Notice tone="bad">{checking.error.value.message}</Notice>}
      {current.value && <Notice tone="good">There is no newer update.</Notice>}
    </Card>
  );
}

export function RegulationsEditor(form: Publishing & { saved: Regulations }): JSX.Element {
  return (
    <RulesForm {...form}>
      {(regulations, edit) => {
        const { rules, feed } = regulations;
        const packs = STARTER_PACKS.filter((pack) => !rules.some(({ name }) => name === pack.name));
        const add = (rule: Regulation): void => edit((next) => next.rules.push(rule));
        const blank = { name: `Rule ${rules.length + 1}`, where: [], redact: [], keepYears: null, source: "" };
        return (
          <>
            <Card
              title="Rules"
              flush
              aside={<Button compact icon={Plus} onClick={() => add(blank)}>Add a rule</Button>}
            >
              <p class="padded quiet">
                Every rule that covers a claim holds: all that any of them redacts, and the longest period. Erasing
                cannot be undone, so review a period's effect before you publish it.
              </p>
              <ul class="divided">
                {rules.map((rule, at) => (
                  <RuleFields
                    key={at}
                    rule={rule}
                    set={(change) => edit((next) => (next.rules[at] = { ...rule, ...change }))}
                    onRemove={() => edit((next) => next.rules.splice(at, 1))}
                  />
                ))}
              </ul>
            </Card>
            <Card title="Starter packs">
              <Notice tone="warn">{NOT_ADVICE}</Notice>
              <div class="row">
                {packs.map((pack) => (
                  <Button
                    key={pack.name}
                    compact
                    icon={Plus}
                    onClick={() => add(pack)}
                  >
                    {pack.name}
                  </Button>
                ))}
              </div>
            </Card>
            <Preview regulations={regulations} />
            <Feed feed={feed} isPublished={Boolean(form.saved.feed)} edit={edit} />
          </>
        );
      }}
    </RulesForm>
  );
}
