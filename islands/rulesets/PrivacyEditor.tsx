import { Plus, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { Button, IconButton } from "../../components/Button.tsx";
import { Card } from "../../components/Card.tsx";
import { DATA, KINDS, PROTECTED, type Protected } from "../../domain/privacy/kinds.ts";
import { CONSENT_NEEDS, PrivacyRules, seenBy, SEND_ACTIONS, UsePurpose } from "../../domain/rulesets/privacy.ts";
import { Chips, keyFor, NamedFigure, Pick, Switch, Words } from "./forms/controls.tsx";
import { type Edit, type Publishing, RulesForm } from "./forms/RulesForm.tsx";

const PROTECTED_NAMES = Object.fromEntries(PROTECTED.map((kind) => [kind, KINDS[kind]]));

function Kinds(
  { label, value, onChange }: { label: string; value: Protected[]; onChange(kinds: Protected[]): void },
): JSX.Element {
  return (
    <div class="field">
      <span>{label}</span>
      <Chips<string>
        label={label}
        value={value}
        of={PROTECTED_NAMES}
        onChange={(chosen) => onChange(PROTECTED.filter((kind) => chosen.includes(kind)))}
      />
    </div>
  );
}

function Purposes({ of, edit }: { of: UsePurpose[]; edit: Edit<PrivacyRules> }): JSX.Element {
  const add = (): void =>
    edit((next) =>
      next.purposes.push({
        key: keyFor("purpose", of.map(({ key }) => key)),
        name: "New purpose",
        data: [],
        consent: "none",
        exports: false,
      })
    );
  return (
    <Card title="Purposes" flush aside={<Button compact icon={Plus} onClick={add}>Add a purpose</Button>}>
      <ul class="divided">
        {of.map((purpose, at) => {
          const set = (change: Partial<UsePurpose>): void =>
            edit((next) => (next.purposes[at] = { ...purpose, ...change }));
          return (
            <li key={purpose.key} class="stack tight">
              <div class="row">
                <Words label="Name of the purpose" value={purpose.name} onChange={(name) => set({ name })} />
                {at === 0
                  ? <span class="quiet small">Everyone's until they declare another. It uses all data.</span>
                  : (
                    <>
                      <Pick
                        label="Consent"
                        value={purpose.consent}
                        of={CONSENT_NEEDS}
                        onChange={(consent) => set({ consent })}
                      />
                      <IconButton
                        label="Remove the purpose"
                        icon={Trash2}
                        onClick={() => edit((next) => next.purposes.splice(at, 1))}
                      />
                    </>
                  )}
              </div>
              {at > 0 && <Chips label="Uses" value={purpose.data} of={DATA} onChange={(data) => set({ data })} />}
              <Switch on={purpose.exports} onChange={(exports) => set({ exports })}>
                Files and reports may be downloaded for it
              </Switch>
            </li>
          );
        })}
      </ul>
    </Card>
  );
}

/** `roles` gives each role's name, and the keys of itself and its bases. */
export function PrivacyEditor(
  { roles, ...form }: Publishing & { saved: PrivacyRules; roles: { name: string; lineage: string[] }[] },
): JSX.Element {
  return (
    <RulesForm {...form}>
      {(rules, edit) => (
        <>
          <Card title="Masking">
            <Kinds
              label="Masked wherever it is written"
              value={rules.masked}
              onChange={(kinds) => edit((next) => (next.masked = kinds))}
            />
            <details>
              <summary>What each role sees all the same</summary>
              <div class="stack">
                {roles.map(({ name, lineage }) => (
                  <Kinds
                    key={name}
                    label={name}
                    value={seenBy(rules, lineage)}
                    onChange={(kinds) => edit((next) => (next.seenBy[String(lineage[0])] = kinds))}
                  />
                ))}
              </div>
            </details>
          </Card>
          <Card title="Revealing">
            <div class="row">
              <NamedFigure
                label="Minutes that it lasts"
                value={rules.reveal.minutes}
                onChange={(minutes) => edit((next) => (next.reveal.minutes = minutes))}
              />
              <NamedFigure
                label="Most in an hour"
                value={rules.reveal.perHour}
                onChange={(most) => edit((next) => (next.reveal.perHour = most))}
              />
            </div>
            <Kinds
              label="Needs a second factor"
              value={rules.reveal.secondFactor}
              onChange={(kinds) => edit((next) => (next.reveal.secondFactor = kinds))}
            />
          </Card>
          <Card title="In a message or its attachments">
            <div class="columns">
              {PROTECTED.map((kind) => (
                <label key={kind} class="field">
                  {KINDS[kind]}
                  <Pick
                    label={`Sending: ${KINDS[kind]}`}
                    value={rules.outbound[kind]}
                    of={SEND_ACTIONS}
                    onChange={(action) => edit((next) => (next.outbound[kind] = action))}
                  />
                </label>
              ))}
            </div>
          </Card>
          <Purposes of={rules.purposes} edit={edit} />
          <Card title="Consent">
            <label class="field">
              What a party agrees to
              <textarea
                rows={3}
                value={rules.consent.wording}
                onInput={({ currentTarget }) => edit((next) => (next.consent.wording = currentTarget.value))}
              />
            </label>
            <div class="row">
              <NamedFigure
                label="Days at most"
                value={rules.consent.days}
                onChange={(days) => edit((next) => (next.consent.days = days))}
              />
              <NamedFigure
                label="Days of notice"
                value={rules.consent.noticeDays}
                onChange={(days) => edit((next) => (next.consent.noticeDays = days))}
              />
            </div>
          </Card>
        </>
      )}
    </RulesForm>
  );
}
