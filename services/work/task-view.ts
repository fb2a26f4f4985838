import type { TaskRow } from "../../db/schema/work.ts";
import type { Named } from "../../domain/access/people.ts";
import type { Queue } from "../../domain/rulesets/routing.ts";
import { queueName } from "../../domain/work/route.ts";
import type { TaskView } from "../../domain/work/views.ts";

export function taskView(task: TaskRow, people: Named[], queues: Queue[]): TaskView {
  const { id, claimId, kind, title, detail, status, queue, createdAt, closedAt, version } = task;
  const { priority, dueAt, form, answers, outcomes, outcome, escalation } = task;
  return {
    ...{ id, claimId, kind, title, detail, status, queue, queueName: queueName(queues, queue) },
    assignee: people.find((one) => one.id === task.assigneeId) ?? null,
    ...{ priority, dueAt, form, answers, outcomes, outcome, escalation, createdAt, closedAt, version },
  };
}
