import type { TaskRow } from "../../db/schema/work.ts";
import type { Named } from "../../domain/access/people.ts";
import type { Routing } from "../../domain/rulesets/routing.ts";
import { queueName } from "../../domain/work/route.ts";
import type { TaskView } from "../../domain/work/views.ts";

export function taskView(task: TaskRow, people: Named[], routing: Routing): TaskView {
  const { id, claimId, kind, title, detail, status, queue, createdAt, closedAt, version } = task;
  const place = {
    queue,
    queueName: queueName(routing, queue),
    assignee: people.find((one) => one.id === task.assigneeId) ?? null,
  };
  return { id, claimId, kind, title, detail, status, ...place, createdAt, closedAt, version };
}
