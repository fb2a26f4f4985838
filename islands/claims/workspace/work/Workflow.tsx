import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { Button } from "../../../../components/Button.tsx";
import { Card, Pairs } from "../../../../components/Card.tsx";
import { Check, choicesOf, Field } from "../../../../components/Form.tsx";
import { WorkflowDiagram } from "../../../../components/WorkflowDiagram.tsx";
import { jurisdictionName, JURISDICTIONS } from "../../../../domain/claims/jurisdictions.ts";
import { CHANNELS } from "../../../../domain/claims/terms.ts";
import { labelOf, showAnswer } from "../../../../domain/work/labels.ts";
import type { WorkflowView } from "../../../../domain/work/views.ts";
import { AnswerFields, answersFrom, valuesFrom } from "../../../shell/forms/AnswerFields.tsx";
import { SheetForm, type Values } from "../../../shell/forms/SheetForm.tsx";
import type { Desk } from "../desk.ts";
import { useClaimEdit } from "../use-claim-edit.ts";
import { useLoaded } from "../use-loaded.ts";
import { Tasks } from "./Tasks.tsx";

function DetailsSheet(
  { desk, view: { type, types }, initial, onClose }: {
    desk: Desk;
    view: WorkflowView;
    initial: Values;
    onClose(): void;
  },
): JSX.Element {
  const [{ can }, send] = [desk.claim.value, useClaimEdit(desk)];
  // Only what was changed is sent, so that a colleague's change to another field stands.
  function save(values: Values): Promise<void> {
    const [changed, was] = [
      (name: string) => (values[name] === initial[name] ? undefined : values[name] || null),
      answersFrom(type.fields, initial),
    ];
    const details = Object.fromEntries(
      Object.entries(answersFrom(type.fields, values)).filter(([key, value]) => value !== was[key]),
    );
    const edit = {
      type: changed("type"),
      jurisdiction: changed("jurisdiction"),
      lowerLevel: Boolean(values.lowerLevel),
    };
    return send(edit.type === undefined ? { ...edit, details } : edit, (claim) => [
      Object.keys(details).map((key) => claim.details[key]),
      claim.type?.key,
      edit.jurisdiction !== undefined && claim.jurisdiction,
    ]);
  }
  return (
    <SheetForm title="Change the details" action="Save" initial={initial} onSubmit={save} onClose={onClose}>
      {(form) => (
        <>
          <div class="columns">
            <Field
              form={form}
              name="type"
              label="Claim type"
              optional
              placeholder=" "
              choices={{ ...choicesOf(types), "": "Let the rules decide" }}
            />
            <Field
              form={form}
              name="jurisdiction"
              label="Jurisdiction"
              optional
              choices={{ "": "From the facts", ...JURISDICTIONS }}
            />
          </div>
          {form.values.type === type.key && <AnswerFields schema={{ ...type.fields, required: [] }} form={form} />}
          {can.assign && form.problem && !form.problem.errors?.length && (
            <Check form={form} name="lowerLevel">Save even if it lowers the level</Check>
          )}
        </>
      )}
    </SheetForm>
  );
}

function Details({ desk, view }: { desk: Desk; view: WorkflowView }): JSX.Element {
  const [{ can, details, jurisdiction, channel }, { key, name, fields }] = [desk.claim.value, view.type];
  const editing = useSignal<Values | undefined>(undefined);
  const answers = Object.entries(fields.properties).map(([field, property]) => {
    const value = details[field];
    return [
      labelOf(fields, field),
      value === undefined ? "–" : showAnswer(property, value, desk.setting.region.locale),
    ];
  });
  const edit = (): void =>
    void (editing.value = { ...valuesFrom(details), type: key, jurisdiction: jurisdiction ?? "" });
  return (
    <Card title="Details" aside={can.edit && <Button compact onClick={edit}>Change</Button>}>
      <Pairs
        of={{
          "Type": name,
          "Jurisdiction": jurisdiction ? jurisdictionName(jurisdiction) : "–",
          "Came by": CHANNELS[channel],
          ...Object.fromEntries(answers),
        }}
      />
      {editing.value && (
        <DetailsSheet desk={desk} view={view} initial={editing.value} onClose={() => (editing.value = undefined)} />
      )}
    </Card>
  );
}

function SourceRow({ desk }: { desk: Desk }): JSX.Element | null {
  const source = useLoaded<{ name: string; row: number; cells: Record<string, string> }>(desk, "source-row");
  if (!source) return null;
  return (
    <Card title="As imported">
      <p class="quiet">Row {source.row} of {source.name}</p>
      <Pairs of={source.cells} />
    </Card>
  );
}

/** A claim's tasks and own fields, beside the diagram of its workflow. */
export function Workflow({ desk }: { desk: Desk }): JSX.Element {
  const [{ id, can, verdict, channel }, view] = [desk.claim.value, useLoaded<WorkflowView>(desk, "workflow")];
  return (
    <div class="columns wide">
      <div class="stack">
        <Tasks desk={desk} />
        {view && <Details desk={desk} view={view} />}
        {channel === "import" && <SourceRow desk={desk} />}
      </div>
      {view && (
        <Card title="Steps" aside={<span class="quiet small">{view.type.name}, workflow version {view.version}</span>}>
          <WorkflowDiagram steps={view.type.steps} states={view.states} approved={verdict?.status === "approved"} />
          {view.newerVersion !== null && can.assign && can.edit && (
            <div class="row spread">
              <p class="quiet">New claims get version {view.newerVersion}.</p>
              <Button
                compact
                onClick={() => desk.change("PATCH", `/claims/${id}`, { newestWorkflow: true })}
              >
                Move this claim to it
              </Button>
            </div>
          )}
        </Card>
      )}
    </div>
  );
}
