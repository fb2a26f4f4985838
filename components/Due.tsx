import type { JSX } from "preact";
import { formatInstant, type Regional } from "../domain/format.ts";
import { PRIORITIES } from "../domain/work/plan.ts";
import type { TaskView } from "../domain/work/views.ts";
import { Badge } from "./Badge.tsx";

/** When an open task is due, and how much it presses. */
export function Due(
  { task: { dueAt, priority, escalation }, region }: { task: TaskView; region: Regional },
): JSX.Element {
  const late = dueAt !== null && Date.parse(dueAt) < Date.now();
  return (
    <span class="row small">
      {priority !== "normal" && (
        <Badge tone={priority === "low" ? "neutral" : "warn"}>{escalation ? "Escalated" : PRIORITIES[priority]}</Badge>
      )}
      {late && <Badge tone="bad">Overdue</Badge>}
      {dueAt && <span class="quiet nowrap">Due {formatInstant(dueAt, region)}</span>}
    </span>
  );
}
