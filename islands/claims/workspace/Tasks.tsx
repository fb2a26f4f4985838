import type { JSX } from "preact";
import { Card } from "../../../components/Card.tsx";
import type { TaskChange, TaskView } from "../../../domain/work/views.ts";
import type { Desk } from "./desk.ts";
import { AssigneeControl } from "./Handling.tsx";

function Task({ desk, task }: { desk: Desk; task: TaskView }): JSX.Element {
  const { id, title, detail, status, assignee, version } = task;
  const change = (edit: TaskChange): void => void desk.change("PATCH", `/tasks/${id}`, edit, version);
  return (
    <li class="task" data-closed={status !== "open"}>
      <input
        type="checkbox"
        id={id}
        checked={status !== "open"}
        disabled={!desk.claim.value.can.edit}
        onChange={({ currentTarget }) => change({ status: currentTarget.checked ? "done" : "open" })}
      />
      <div class="grow">
        <label for={id}>
          <strong>{title}</strong>
        </label>
        {status === "open" && detail && <p class="quiet small">{detail}</p>}
      </div>
      {status === "open" && (
        <div class="small">
          <AssigneeControl
            desk={desk}
            label={`Assignee of ${title}`}
            assignee={assignee}
            onChoose={(assigneeId) => change({ assigneeId })}
          />
        </div>
      )}
    </li>
  );
}

/** Tasks that closed by themselves are in the timeline, not here. */
export function Tasks({ desk }: { desk: Desk }): JSX.Element {
  const tasks = desk.claim.value.tasks.filter(({ status }) => status !== "resolved");
  return (
    <Card title="Tasks" id="tasks" flush>
      {tasks.length === 0 && <p class="padded quiet">There is nothing to do on this claim now.</p>}
      <ul class="divided">{tasks.map((task) => <Task key={task.id} desk={desk} task={task} />)}</ul>
    </Card>
  );
}
