import { Plus, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { Button, IconButton } from "../../components/Button.tsx";
import { Card } from "../../components/Card.tsx";
import { LEVEL_ORDER, LEVELS } from "../../domain/claims/levels.ts";
import { LINES } from "../../domain/claims/terms.ts";
import { CAUSES, CLAIM_FIELDS, FIELDS, isField } from "../../domain/facts/fields.ts";
import { inSentence, listed } from "../../domain/format.ts";
import { keysOf } from "../../domain/keys.ts";
import { CHECKS } from "../../domain/rulesets/names.ts";
import type { Requirement, Requirements } from "../../domain/rulesets/requirements.ts";
import { Chips, Pick } from "./forms/controls.tsx";
import { type Publishing, RulesForm } from "./forms/RulesForm.tsx";

const NEEDS = [...CLAIM_FIELDS, ...keysOf(CHECKS)];
const NEED_NAMES = Object.fromEntries(NEEDS.map((need) => [need, isField(need) ? FIELDS[need].label : CHECKS[need]]));

function scope({ lines, causes }: Requirement): string {
  const parts = [lines.map((line) => LINES[line]), causes.map((cause) => CAUSES[cause])].filter((names) =>
    names.length > 0
  );
  return parts.length === 0
    ? "For every claim"
    : `Only for ${parts.map((names) => listed(names.map(inSentence), "disjunction")).join(", and ")}`;
}

function Item({ item, onChange }: { item: Requirement; onChange(item?: Requirement): void }): JSX.Element {
  return (
    <li class="stack tight">
      <div class="row spread">
        <Pick<string>
          label="What is needed"
          value={item.needs}
          of={NEED_NAMES}
          onChange={(key) => onChange({ ...item, needs: NEEDS.find((need) => need === key) ?? item.needs })}
        />
        <IconButton label={`Remove: ${NEED_NAMES[item.needs]}`} icon={Trash2} onClick={() => onChange()} />
      </div>
      <details>
        <summary class="quiet small" style={{ paddingBlock: "0.25rem" }}>{scope(item)}</summary>
        <div class="stack tight">
          <Chips
            label="Only these lines"
            value={item.lines}
            of={LINES}
            onChange={(lines) => onChange({ ...item, lines })}
          />
          <Chips
            label="Only these causes"
            value={item.causes}
            of={CAUSES}
            onChange={(causes) => onChange({ ...item, causes })}
          />
        </div>
      </details>
    </li>
  );
}

export function RequirementsEditor(form: Publishing & { saved: Requirements }): JSX.Element {
  return (
    <RulesForm {...form}>
      {(draft, edit) => (
        <>
          <p class="quiet">
            Each level needs all that those before it need. Payment always needs a matched policy that was in force.
          </p>
          {LEVEL_ORDER.map((level) => (
            <Card
              key={level}
              title={LEVELS[level]}
              flush
              aside={
                <Button
                  compact
                  icon={Plus}
                  onClick={() =>
                    edit(({ items }) => items.push({ level, needs: "lossDescription", lines: [], causes: [] }))}
                >
                  Add
                </Button>
              }
            >
              <ul class="divided">
                {draft.items.map((item, at) =>
                  item.level === level && (
                    <Item
                      key={at}
                      item={item}
                      onChange={(next) => edit(({ items }) => items.splice(at, 1, ...(next ? [next] : [])))}
                    />
                  )
                )}
              </ul>
            </Card>
          ))}
        </>
      )}
    </RulesForm>
  );
}
