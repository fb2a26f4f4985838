import { useSignal } from "@preact/signals";
import { ArrowLeft, Copy, Plus, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { Button, IconButton } from "../../components/Button.tsx";
import { Card } from "../../components/Card.tsx";
import { WorkflowDiagram } from "../../components/WorkflowDiagram.tsx";
import type { ClaimType, Step, Workflows } from "../../domain/rulesets/workflows.ts";
import { type Vocabulary, vocabularyOf } from "./forms/vocabulary.ts";
import { ConditionList } from "./forms/ConditionList.tsx";
import { keyFor, Switch, Words } from "./forms/controls.tsx";
import { type Edit, type Publishing, RulesForm } from "./forms/RulesForm.tsx";
import { SchemaEditor } from "./forms/SchemaEditor.tsx";
import { StepEditor } from "./forms/StepEditor.tsx";

interface TypeProps {
  type: ClaimType;
  vocabulary: Vocabulary;
  set(change: Partial<ClaimType>): void;
}

const BLANK_STEP: Omit<Step, "key"> = {
  ...{ title: "New step", instructions: null, stage: "review", after: [], when: [], outcomes: [] },
  ...{
    form: { type: "object", properties: {}, required: [] },
    required: true,
    pays: false,
    assignTo: null,
    dueHours: 48,
  },
};

/** A step's key is what a claim's done steps are known by in every type, so a new one is never that of an old one. */
const freshKey = (): string => `step_${Date.now().toString(36)}`;

function Steps({ type: { steps }, vocabulary, set }: TypeProps): JSX.Element {
  const opened = useSignal<string | undefined>(undefined);
  const add = (): void => set({ steps: [...steps, { ...BLANK_STEP, key: opened.value = freshKey() }] });
  const remove = (key: string): void =>
    set({
      steps: steps.filter((step) => step.key !== key).map((step) => ({
        ...step,
        after: step.after.filter((wait) => wait.step !== key),
      })),
    });
  return (
    <Card title="Steps" flush aside={<Button compact icon={Plus} onClick={add}>Add a step</Button>}>
      <div class="padded">
        <WorkflowDiagram steps={steps} />
      </div>
      {steps.map((step, at) => (
        <details key={step.key} class="operation" open={step.key === opened.value || undefined}>
          <summary>
            <strong>{step.title}</strong>
            <span class="quiet small">Change</span>
          </summary>
          <StepEditor
            {...{ step, steps, vocabulary }}
            set={(change) => set({ steps: steps.with(at, { ...step, ...change }) })}
            onRemove={() => remove(step.key)}
          />
        </details>
      ))}
    </Card>
  );
}

function Types(
  { draft: { types }, edit, currency }: { draft: Workflows; edit: Edit<Workflows>; currency: string },
): JSX.Element | null {
  const chosen = useSignal(0);
  const [at, type] = [chosen.value, types[chosen.value]];
  if (!type) return null;
  const props: TypeProps = {
    type,
    vocabulary: vocabularyOf(currency, [type]),
    set: (change) => edit(({ types }) => (types[at] = { ...type, ...change })),
  };
  const copy = (): void =>
    edit(({ types }) =>
      types.splice(at, 0, {
        ...type,
        key: keyFor(type.key, types.map(({ key }) => key)),
        name: `Copy of ${type.name}`,
        byHand: true,
      })
    );
  const moveUp = (): void => edit(({ types }) => types.splice(chosen.value = at - 1, 0, ...types.splice(at, 1)));
  function remove(): void {
    edit(({ types }) => types.splice(at, 1));
    chosen.value = 0;
  }
  return (
    <>
      <p class="quiet">
        A claim gets the first type whose conditions hold. A claim in flight keeps the version that it began with.
      </p>
      <div class="tabs" role="group" aria-label="Claim types">
        {types.map(({ key, name }, place) => (
          <a key={key} href={`#${key}`} aria-current={place === at || undefined} onClick={() => (chosen.value = place)}>
            {name || "No name"}
          </a>
        ))}
      </div>
      <Card
        title="Type"
        aside={
          <div class="row">
            <Button compact icon={Copy} onClick={copy}>Copy as a new type</Button>
            <IconButton label="Try it earlier" icon={ArrowLeft} disabled={at === 0} onClick={moveUp} />
            <IconButton label="Delete the type" icon={Trash2} disabled={types.length === 1} onClick={remove} />
          </div>
        }
      >
        <div class="rule-grid">
          <span class="quiet">Name</span>
          <div class="row">
            <Words label="Name of the type" value={type.name} onChange={(name) => props.set({ name })} />
            <Switch on={type.byHand} onChange={(byHand) => props.set({ byHand })}>Only chosen by hand</Switch>
          </div>
          {!type.byHand && (
            <ConditionList
              conditions={type.when}
              vocabulary={props.vocabulary}
              whenEmpty="Any claim that no earlier type takes"
              onChange={(when) => props.set({ when })}
            />
          )}
        </div>
      </Card>
      <Card title="Its own fields">
        <SchemaEditor schema={type.fields} onChange={(fields) => props.set({ fields })} />
        <p class="quiet small">A claim cannot be paid while a required field is empty.</p>
      </Card>
      <Steps key={type.key} {...props} />
    </>
  );
}

export function WorkflowsEditor(
  { currency, ...form }: Publishing & { saved: Workflows; currency: string },
): JSX.Element {
  return <RulesForm {...form}>{(draft, edit) => <Types {...{ draft, edit, currency }} />}</RulesForm>;
}
