import { Plus, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { Button, IconButton } from "../../components/Button.tsx";
import { Card } from "../../components/Card.tsx";
import { CLAIM_FIELDS, FIELDS } from "../../domain/facts/fields.ts";
import { AccessRules, ShareTemplate } from "../../domain/rulesets/access.ts";
import { Chips, Figure, keyFor, NamedFigure, Switch, WordList, Words } from "./forms/controls.tsx";
import { type Edit, type Publishing, RulesForm } from "./forms/RulesForm.tsx";

const FIELD_LABELS = Object.fromEntries(CLAIM_FIELDS.map((field) => [field, FIELDS[field].label]));

function Templates({ of, edit }: { of: ShareTemplate[]; edit: Edit<AccessRules> }): JSX.Element {
  const add = (): void =>
    edit((next) =>
      next.shareTemplates.push({
        key: keyFor("template", of.map(({ key }) => key)),
        name: "New template",
        fields: [],
        days: 7,
      })
    );
  return (
    <Card title="Share templates" flush aside={<Button compact icon={Plus} onClick={add}>Add a template</Button>}>
      <ul class="divided">
        {of.map((template, at) => {
          const set = (change: Partial<ShareTemplate>): void =>
            edit((next) => (next.shareTemplates[at] = { ...template, ...change }));
          return (
            <li key={template.key} class="stack tight">
              <div class="row">
                <Words label="Name of the template" value={template.name} onChange={(name) => set({ name })} />
                <Figure label="Days at most" value={template.days} onChange={(days) => set({ days })} /> days at most
                <IconButton
                  label="Remove the template"
                  icon={Trash2}
                  onClick={() => edit((next) => next.shareTemplates.splice(at, 1))}
                />
              </div>
              <Chips<string>
                label="Shows"
                value={template.fields}
                of={FIELD_LABELS}
                onChange={(chosen) => set({ fields: CLAIM_FIELDS.filter((field) => chosen.includes(field)) })}
              />
            </li>
          );
        })}
      </ul>
    </Card>
  );
}

export function AccessEditor(form: Publishing & { saved: AccessRules }): JSX.Element {
  return (
    <RulesForm {...form}>
      {({ passes, creep, rollBack, shareTemplates }, edit) => (
        <>
          <Card title="Temporary access">
            <NamedFigure
              label="Hours at most"
              value={passes.longestHours}
              onChange={(hours) => edit((next) => (next.passes.longestHours = hours))}
            />
            <label class="field">
              Purposes
              <WordList
                label="Purposes, with semicolons between"
                separator=";"
                value={passes.purposes}
                onChange={(list) => edit((next) => (next.passes.purposes = list))}
              />
            </label>
          </Card>
          <Card title="Unused access">
            <div class="row">
              <NamedFigure
                label="Dormant after days"
                value={creep.dormantDays}
                onChange={(days) => edit((next) => (next.creep.dormantDays = days))}
              />
              <NamedFigure
                label="Overlong after hours lent"
                value={creep.longGrantHours}
                onChange={(hours) => edit((next) => (next.creep.longGrantHours = hours))}
              />
              <NamedFigure
                label="Days of notice"
                value={creep.noticeDays}
                onChange={(days) => edit((next) => (next.creep.noticeDays = days))}
              />
            </div>
            <Switch on={creep.autoRevoke} onChange={(on) => edit((next) => (next.creep.autoRevoke = on))}>
              After notice, apply each recommendation to remove. Never for admins
            </Switch>
          </Card>
          <Card title="When a change to the roles causes denials">
            <Switch on={rollBack.enabled} onChange={(on) => edit((next) => (next.rollBack.enabled = on))}>
              Roll it back, and tell the admins
            </Switch>
            <div class="row">
              <NamedFigure
                label="New denials"
                value={rollBack.denials}
                onChange={(count) => edit((next) => (next.rollBack.denials = count))}
              />
              <NamedFigure
                label="Among people"
                value={rollBack.people}
                onChange={(count) => edit((next) => (next.rollBack.people = count))}
              />
              <NamedFigure
                label="Within hours"
                value={rollBack.hours}
                onChange={(hours) => edit((next) => (next.rollBack.hours = hours))}
              />
            </div>
          </Card>
          <Templates of={shareTemplates} edit={edit} />
        </>
      )}
    </RulesForm>
  );
}
