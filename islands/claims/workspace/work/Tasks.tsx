import { useSignal } from "@preact/signals";
import { ChevronsUp, Plus } from "lucide-preact";
import type { JSX } from "preact";
import { Badge } from "../../../../components/Badge.tsx";
import { Button, IconButton } from "../../../../components/Button.tsx";
import { Card } from "../../../../components/Card.tsx";
import { Due } from "../../../../components/Due.tsx";
import { labelOf, needsForm, showAnswer } from "../../../../domain/work/labels.ts";
import type { TaskChange, TaskView } from "../../../../domain/work/views.ts";
import type { Desk } from "../desk.ts";
import { AssigneeControl } from "../Handling.tsx";
import { EscalateSheet, NewTaskSheet, StepSheet } from "./TaskSheets.tsx";

function resultOf({ form, answers, outcomes, outcome }: TaskView, locale: string): string {
  const given = Object.entries(answers).map(([key, value]) =>
    form && `${labelOf(form, key)}: ${showAnswer(form.properties[key], value, locale)}`
  );
  return [outcomes.find(({ key }) => key === outcome)?.name, ...given].filter(Boolean).join(" · ");
}

function Task({ desk, task }: { desk: Desk; task: TaskView }): JSX.Element {
  const [{ id, title, detail, status, assignee, escalation, version }, { can }, { region }] = [
    task,
    desk.claim.value,
    desk.setting,
  ];
  const [open, result, escalating] = [status === "open", resultOf(task, region.locale), useSignal(false)];
  const change = (edit: TaskChange): void => void desk.change("PATCH", `/tasks/${id}`, edit, version);
  function tick(event: Event): void {
    if (!open || !needsForm(task)) return change({ status: open ? "done" : "open" });
    event.preventDefault();
    desk.openTask.value = id;
  }
  return (
    <li class="task" data-closed={!open}>
      <input type="checkbox" id={id} checked={!open} disabled={!can.work} onClick={tick} />
      <div class="grow">
        <label for={id}>
          <strong>{title}</strong>
        </label>{" "}
        {open && result && <Badge>Draft</Badge>}
        <p class="quiet small prose">{open ? detail : result}</p>
        {open && escalation && <p class="small prose">{escalation.by}: {escalation.reason}</p>}
        {open && <Due task={task} region={region} />}
      </div>
      {open && (
        <div class="row small">
          <AssigneeControl
            desk={desk}
            label={`Assignee of ${title}`}
            assignee={assignee}
            mayPass={assignee?.id === desk.me}
            onChoose={(assigneeId) => change({ assigneeId })}
          />
          {can.work && !escalation && (
            <IconButton label={`Escalate ${title}`} icon={ChevronsUp} onClick={() => (escalating.value = true)} />
          )}
        </div>
      )}
      {escalating.value && <EscalateSheet desk={desk} task={task} onClose={() => (escalating.value = false)} />}
    </li>
  );
}

/** Tasks that closed by themselves are in the timeline, not here. */
export function Tasks({ desk }: { desk: Desk }): JSX.Element {
  const [{ can, tasks: all }, adding] = [desk.claim.value, useSignal(false)];
  const [tasks, working] = [
    all.filter(({ status }) => status !== "resolved"),
    all.find(({ id }) => id === desk.openTask.value),
  ];
  return (
    <Card
      title="Tasks"
      id="tasks"
      flush
      aside={can.work && (
        <Button compact look="plain" icon={Plus} onClick={() => (adding.value = true)}>Add a task</Button>
      )}
    >
      {tasks.length === 0 && <p class="padded quiet">There is nothing to do on this claim now.</p>}
      <ul class="divided">{tasks.map((task) => <Task key={task.id} desk={desk} task={task} />)}</ul>
      {working && (
        <StepSheet key={working.id} desk={desk} task={working} onClose={() => (desk.openTask.value = undefined)} />
      )}
      {adding.value && <NewTaskSheet desk={desk} onClose={() => (adding.value = false)} />}
    </Card>
  );
}
