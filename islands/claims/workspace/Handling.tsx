import type { JSX } from "preact";
import { useWording } from "../../../components/Brand.tsx";
import { Button } from "../../../components/Button.tsx";
import { Options } from "../../../components/Form.tsx";
import { LevelMeter } from "../../../components/LevelMeter.tsx";
import type { Named } from "../../../domain/access/people.ts";
import type { ClaimChange } from "../../../domain/claims/views.ts";
import type { Desk } from "./desk.ts";

interface AssigneeProps {
  desk: Desk;
  label: string;
  assignee: Named | null;
  /** Whoever holds a task may pass it on. */
  mayPass?: boolean;
  onChoose(id: string | null): void;
}

/** Those who assign work get a list of people. Others can take free work, or let go of their own. */
export function AssigneeControl({ desk, label, assignee, mayPass, onChoose }: AssigneeProps): JSX.Element {
  const { can } = desk.claim.value;
  if (can.assign || mayPass) {
    return (
      <select
        aria-label={label}
        value={assignee?.id ?? ""}
        onChange={({ currentTarget }) => onChoose(currentTarget.value || null)}
      >
        <Options
          of={{ "": "Unassigned", ...(assignee && { [assignee.id]: assignee.name }), ...desk.people }}
          chosen={assignee?.id ?? ""}
        />
      </select>
    );
  }
  return (
    <span class="row">
      {assignee?.name ?? "Unassigned"}
      {can.work && !assignee && <Button compact onClick={() => onChoose(desk.me)}>Take</Button>}
      {can.work && assignee?.id === desk.me && (
        <Button compact look="plain" onClick={() => onChoose(null)}>Let go</Button>
      )}
    </span>
  );
}

/** Where the claim went and why, who has it, and how complete it is. */
export function Handling({ desk }: { desk: Desk }): JSX.Element {
  const { id, status, queue, routing, assignee, validationLevel, gaps, tasks, can } = desk.claim.value;
  const change = (edit: ClaimChange): void => void desk.change("PATCH", `/claims/${id}`, edit);
  const open = tasks.filter(({ status }) => status === "open").length;
  return (
    <section class="card handling" aria-label="Handling">
      <div>
        <h2>{useWording()("Queue")}</h2>
        <div class="value">
          {routing && queue && can.edit
            ? (
              <select
                aria-label="Queue"
                value={queue}
                onChange={({ currentTarget }) => change({ queue: currentTarget.value })}
              >
                <Options
                  of={{ ...(can.assign ? desk.queues : desk.referrals), [queue]: routing.queueName }}
                  chosen={queue}
                />
              </select>
            )
            : routing?.queueName ?? "Not routed"}
          {routing?.rulesetVersion === null && can.assign && can.edit && (
            <Button
              compact
              look="plain"
              onClick={() => change({ queue: null })}
            >
              Let the rules decide
            </Button>
          )}
        </div>
        <p class="quiet small">
          {routing?.reason ?? (status === "submitted" && "It is routed once every file has been read.")}
        </p>
      </div>
      <div>
        <h2>Assignee</h2>
        <div class="value">
          <AssigneeControl
            desk={desk}
            label="Assignee"
            assignee={assignee}
            onChoose={(assigneeId) => change({ assigneeId })}
          />
        </div>
        <p class="quiet small">
          {open > 0 ? <a href="#workflow">{open} open {open === 1 ? "task" : "tasks"}</a> : "No open tasks."}
        </p>
      </div>
      <div>
        <h2>Validation level</h2>
        <div class="value">
          <LevelMeter level={validationLevel?.code ?? null} />
        </div>
        <p class="quiet small">{gaps[0] ? `Next: ${gaps[0].message}` : validationLevel && "Nothing is missing."}</p>
      </div>
    </section>
  );
}
