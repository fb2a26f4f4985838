import { Plus, Trash2, X } from "lucide-preact";
import type { JSX } from "preact";
import { Button, IconButton } from "../../../components/Button.tsx";
import { choicesOf } from "../../../components/Form.tsx";
import type { Step } from "../../../domain/rulesets/workflows.ts";
import { ConditionList } from "./ConditionList.tsx";
import { Chips, Figure, keyFor, Pick, Switch, Words } from "./controls.tsx";
import { SchemaEditor } from "./SchemaEditor.tsx";
import type { Vocabulary } from "./vocabulary.ts";

interface Props {
  step: Step;
  steps: Step[];
  vocabulary: Vocabulary;
  set(change: Partial<Step>): void;
}

const STAGES = { review: "Before approval", settlement: "After approval" };
const HANDLERS = {
  own: "Whoever has the claim",
  adjuster: "Least busy adjuster",
  investigator: "Least busy investigator",
  manager: "Least busy manager",
};

function Waits({ step: { key, after }, steps, set }: Props): JSX.Element {
  const others = steps.filter((one) => one.key !== key);
  const choose = (keys: string[]): void =>
    set({ after: keys.map((step) => after.find((wait) => wait.step === step) ?? { step, outcomes: [] }) });
  return (
    <div class="stack tight">
      <Chips
        label="Steps that it waits for"
        value={after.map(({ step }) => step)}
        of={Object.fromEntries(others.map(({ key, title }) => [key, title]))}
        onChange={choose}
      />
      {after.map((wait, at) => {
        const { title, outcomes = [] } = others.find(({ key }) => key === wait.step) ?? {};
        return outcomes.length > 0 && (
          <div key={wait.step} class="row">
            <span class="quiet small">Only if “{title}” ends as</span>
            <Chips
              label={`Outcomes of ${title}`}
              value={wait.outcomes}
              of={choicesOf(outcomes)}
              onChange={(outcomes) => set({ after: after.with(at, { ...wait, outcomes }) })}
            />
          </div>
        );
      })}
    </div>
  );
}

function Outcomes({ step: { outcomes, stage }, set }: Props): JSX.Element {
  const add = (): void =>
    set({
      outcomes: [...outcomes, {
        key: keyFor("outcome", outcomes.map(({ key }) => key)),
        name: "",
        barsApproval: false,
      }],
    });
  return (
    <div class="stack tight">
      {outcomes.map((outcome, at) => (
        <div key={outcome.key} class="row">
          <Words
            label={`Outcome ${at + 1}`}
            value={outcome.name}
            onChange={(name) => set({ outcomes: outcomes.with(at, { ...outcome, name }) })}
          />
          {stage === "review" && (
            <Switch
              on={outcome.barsApproval}
              onChange={(barsApproval) => set({ outcomes: outcomes.with(at, { ...outcome, barsApproval }) })}
            >
              Bars approval
            </Switch>
          )}
          <IconButton
            label={`Remove outcome ${at + 1}`}
            icon={X}
            onClick={() => set({ outcomes: outcomes.toSpliced(at, 1) })}
          />
        </div>
      ))}
      <div>
        <Button compact icon={Plus} onClick={add}>Add an outcome</Button>
      </div>
    </div>
  );
}

export function StepEditor(props: Props & { onRemove(): void }): JSX.Element {
  const { step, vocabulary, set, onRemove } = props;
  return (
    <div class="padded rule-grid">
      <span class="quiet">Title</span>
      <div class="row">
        <Words label="Title of the step" value={step.title} onChange={(title) => set({ title })} />
        <IconButton label="Delete the step" icon={Trash2} onClick={onRemove} />
      </div>
      <span class="quiet">Advice</span>
      <div class="row">
        <Words
          label="Instructions"
          value={step.instructions ?? ""}
          onChange={(text) => set({ instructions: text || null })}
        />
      </div>
      <span class="quiet">When</span>
      <div class="row">
        <Pick label="Stage" value={step.stage} of={STAGES} onChange={(stage) => set({ stage, pays: false })} />
        <Switch on={step.required} onChange={(required) => set({ required })}>Required</Switch>
        {step.stage === "settlement" && (
          <Switch on={step.pays} onChange={(pays) => set({ pays })}>Records the payment</Switch>
        )}
      </div>
      <span class="quiet">After</span>
      <Waits {...props} />
      <ConditionList
        conditions={step.when}
        vocabulary={vocabulary}
        whenEmpty="Every claim of this type"
        onChange={(when) => set({ when })}
      />
      <span class="quiet">Done by</span>
      <div class="row">
        <Pick
          label="Who does it"
          value={step.assignTo ?? "own"}
          of={HANDLERS}
          onChange={(to) => set({ assignTo: to === "own" ? null : to })}
        />
        within{" "}
        <Figure
          label="Hours"
          value={step.dueHours ?? NaN}
          onChange={(hours) => set({ dueHours: Number.isNaN(hours) ? null : hours })}
        />{" "}
        hours
      </div>
      <span class="quiet">Form</span>
      <SchemaEditor schema={step.form} onChange={(form) => set({ form })} />
      <span class="quiet">Outcomes</span>
      <Outcomes {...props} />
    </div>
  );
}
