import { ArrowDown, ArrowUp, Plus, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { Button, IconButton } from "../../components/Button.tsx";
import { Card } from "../../components/Card.tsx";
import { choicesOf } from "../../components/Form.tsx";
import type { Routing, Rule } from "../../domain/rulesets/routing.ts";
import { NEW_CONDITIONS } from "./forms/ConditionFields.tsx";
import { ConditionList } from "./forms/ConditionList.tsx";
import { Pick, WordList, Words } from "./forms/controls.tsx";
import { type Publishing, RulesForm } from "./forms/RulesForm.tsx";
import type { Vocabulary } from "./forms/vocabulary.ts";

interface Editing {
  draft: Routing;
  edit(change: (draft: Routing) => unknown): void;
}

const STAFFING = {
  nobody: "Waits to be taken",
  adjuster: "Least busy adjuster",
  investigator: "Least busy investigator",
  manager: "Least busy manager",
};

function Outcome(
  { draft, outcome, onChange }: { draft: Routing; outcome: Routing["otherwise"]; onChange(edit: Partial<Rule>): void },
): JSX.Element {
  return (
    <>
      <span class="quiet">Send to</span>
      <div class="row">
        <Pick
          label="Queue"
          value={outcome.queue}
          of={choicesOf(draft.queues)}
          onChange={(queue) => onChange({ queue })}
        />
        <WordList
          label="Tasks to open, with semicolons between"
          separator=";"
          value={outcome.tasks}
          onChange={(tasks) => onChange({ tasks })}
        />
      </div>
    </>
  );
}

function RuleCard(
  { draft, edit, rule, at, vocabulary }: Editing & { rule: Rule; at: number; vocabulary: Vocabulary },
): JSX.Element {
  const set = (change: Partial<Rule>): void => edit(({ rules }) => (rules[at] = { ...rule, ...change }));
  const move = (to: number): void => edit(({ rules }) => rules.splice(to, 0, ...rules.splice(at, 1)));
  return (
    <li class="card" aria-label={`Rule ${at + 1}`}>
      <header>
        <strong>{at + 1}</strong>
        <Words label={`Name of rule ${at + 1}`} value={rule.name} onChange={(name) => set({ name })} />
        <div>
          <IconButton label="Move up" icon={ArrowUp} disabled={at === 0} onClick={() => move(at - 1)} />
          <IconButton
            label="Move down"
            icon={ArrowDown}
            disabled={at === draft.rules.length - 1}
            onClick={() => move(at + 1)}
          />
          <IconButton label="Delete rule" icon={Trash2} onClick={() => edit(({ rules }) => rules.splice(at, 1))} />
        </div>
      </header>
      <div class="padded rule-grid">
        <ConditionList conditions={rule.when} vocabulary={vocabulary} onChange={(when) => set({ when })} />
        <Outcome draft={draft} outcome={rule} onChange={set} />
      </div>
    </li>
  );
}

function Queues({ draft, edit }: Editing): JSX.Element {
  const add = (): void =>
    edit(({ queues }) => queues.push({ key: `queue_${Date.now().toString(36)}`, name: "New queue", assignTo: null }));
  return (
    <Card title="Queues" aside={<Button compact icon={Plus} onClick={add}>Add a queue</Button>} flush>
      <ul class="divided">
        {draft.queues.map((queue, at) => {
          const used = [...draft.rules, draft.otherwise].some((outcome) => outcome.queue === queue.key);
          const set = (change: Partial<typeof queue>): void =>
            edit(({ queues }) => (queues[at] = { ...queue, ...change }));
          return (
            <li key={queue.key} class="row">
              <Words label={`Name of queue ${at + 1}`} value={queue.name} onChange={(name) => set({ name })} />
              <Pick
                label={`Who gets claims in ${queue.name}`}
                value={queue.assignTo ?? "nobody"}
                of={STAFFING}
                onChange={(to) => set({ assignTo: to === "nobody" ? null : to })}
              />
              <IconButton
                label={used ? "A rule sends claims here" : `Delete ${queue.name}`}
                icon={Trash2}
                disabled={used}
                onClick={() => edit(({ queues }) => queues.splice(at, 1))}
              />
            </li>
          );
        })}
      </ul>
    </Card>
  );
}

export function RoutingEditor(
  { vocabulary, ...form }: Publishing & { saved: Routing; vocabulary: Vocabulary },
): JSX.Element {
  return (
    <RulesForm {...form}>
      {(draft, edit) => (
        <>
          <p class="quiet">
            Rules are tried from the top. The first whose conditions all hold gives the queue, and every one that holds
            opens its tasks.
          </p>
          <ol class="stack">
            {draft.rules.map((rule, at) => <RuleCard key={at} {...{ draft, edit, rule, at, vocabulary }} />)}
          </ol>
          <div>
            <Button
              icon={Plus}
              onClick={() =>
                edit(({ rules, otherwise }) =>
                  rules.push({ ...otherwise, name: "New rule", when: [NEW_CONDITIONS.amount] })
                )}
            >
              Add a rule
            </Button>
          </div>
          <Card title="If no rule holds">
            <div class="rule-grid">
              <Outcome
                draft={draft}
                outcome={draft.otherwise}
                onChange={(change) => edit(({ otherwise }) => Object.assign(otherwise, change))}
              />
            </div>
          </Card>
          <Queues draft={draft} edit={edit} />
        </>
      )}
    </RulesForm>
  );
}
