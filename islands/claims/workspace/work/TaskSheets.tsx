import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { Button } from "../../../../components/Button.tsx";
import { Pairs } from "../../../../components/Card.tsx";
import { choicesOf, Field } from "../../../../components/Form.tsx";
import { formatMoney } from "../../../../domain/facts/money.ts";
import { PRIORITIES } from "../../../../domain/work/plan.ts";
import type { TaskView } from "../../../../domain/work/views.ts";
import { AnswerFields, answersFrom, valuesFrom } from "../../../shell/forms/AnswerFields.tsx";
import { SheetForm, type Values } from "../../../shell/forms/SheetForm.tsx";
import { currencyAt, type Desk } from "../desk.ts";

interface Props {
  desk: Desk;
  task: TaskView;
  onClose(): void;
}

/** A workflow step's form. It can be saved as a draft, which a colleague can pick up. */
export function StepSheet({ desk, task, onClose }: Props): JSX.Element {
  const { id, title, detail, form: schema, answers, outcomes, outcome } = task;
  const [basis, initial] = [
    useRef(task.version),
    useRef<Values>({ ...valuesFrom(answers), outcome: outcome ?? "" }).current,
  ];
  const { status, financials } = desk.claim.value;
  const money = (amount: number): string => formatMoney(amount, currencyAt(desk), desk.setting.region.locale);
  async function save(values: Values): Promise<void> {
    // Only what was changed is sent, so that the rest of a colleague's draft stands.
    const [was, is] = [initial, values].map((given) => (schema ? answersFrom(schema, given) : {}));
    const edit = {
      answers: Object.fromEntries(Object.entries(is ?? {}).filter(([key, value]) => value !== was?.[key])),
      outcome: (values.outcome ?? "") === initial.outcome ? undefined : values.outcome || null,
      status: values.intent ? undefined : "done",
    };
    await desk.send("PATCH", `/tasks/${id}`, edit, basis.current)
      .finally(() => (basis.current = desk.claim.value.tasks.find((one) => one.id === id)?.version ?? 0));
  }
  const draft = <Button type="submit" name="intent" value="draft" formNoValidate>Save draft</Button>;
  return (
    <SheetForm
      title={title}
      action="Complete"
      initial={initial}
      onSubmit={save}
      onClose={onClose}
      others={draft}
    >
      {(form) => (
        <>
          {detail && <p class="quiet">{detail}</p>}
          {status === "approved" && financials && financials.approvedAmount !== null && (
            <Pairs
              of={{
                Approved: money(financials.approvedAmount),
                "Left to pay": <strong>{money(financials.approvedAmount - financials.paidAmount)}</strong>,
              }}
            />
          )}
          {schema && <AnswerFields schema={schema} form={form} />}
          {outcomes.length > 0 && (
            <Field form={form} name="outcome" label="Outcome" choices={{ "": "", ...choicesOf(outcomes) }} />
          )}
        </>
      )}
    </SheetForm>
  );
}

export function EscalateSheet({ desk, task, onClose }: Props): JSX.Element {
  const escalate = ({ reason, toId }: Values): Promise<void> =>
    desk.send("POST", `/tasks/${task.id}/escalate`, { reason, toId: toId || undefined });
  return (
    <SheetForm title={`Escalate “${task.title}”`} action="Escalate" onSubmit={escalate} onClose={onClose}>
      {(form) => (
        <>
          <Field form={form} name="reason" label="Why" />
          <Field
            form={form}
            name="toId"
            label="To"
            optional
            choices={{ "": "The least busy manager", ...desk.seniors }}
          />
        </>
      )}
    </SheetForm>
  );
}

export function NewTaskSheet({ desk, onClose }: Omit<Props, "task">): JSX.Element {
  function add({ title, dueAt, priority, assigneeId }: Values): Promise<void> {
    const task = {
      title,
      priority,
      assigneeId: assigneeId || undefined,
      dueAt: dueAt ? new Date(dueAt).toISOString() : null,
    };
    return desk.send("POST", `/claims/${desk.claim.value.id}/tasks`, task);
  }
  return (
    <SheetForm title="Add a task" action="Add" initial={{ priority: "normal" }} onSubmit={add} onClose={onClose}>
      {(form) => (
        <>
          <Field form={form} name="title" label="What is to be done" />
          <div class="columns">
            <Field form={form} name="dueAt" label="Due, by this device's clock" type="datetime-local" optional />
            <Field form={form} name="priority" label="Priority" choices={PRIORITIES} />
          </div>
          <Field
            form={form}
            name="assigneeId"
            label="For"
            optional
            choices={{ "": "Whoever has the claim", ...desk.people }}
          />
        </>
      )}
    </SheetForm>
  );
}
