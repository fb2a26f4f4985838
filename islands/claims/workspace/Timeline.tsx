import { useSignal } from "@preact/signals";
import { ShieldCheck } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Button } from "../../../components/Button.tsx";
import { Card } from "../../../components/Card.tsx";
import { LedgerVerdict } from "../../../components/LedgerVerdict.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { formatInstant } from "../../../domain/format.ts";
import type { EventView, Verdict } from "../../../domain/ledger/views.ts";
import type { Page } from "../../../domain/parse.ts";
import { api } from "../../api.ts";
import { useAction } from "../../use-action.ts";
import type { Desk } from "./desk.ts";

/** The claim's ledger, newest first, with a check of its hash chain. */
export function Timeline({ desk }: { desk: Desk }): JSX.Element {
  const { id, version } = desk.claim.value;
  const events = useSignal<Page<EventView>>({ data: [], nextCursor: null });
  const verdict = useSignal<Verdict | undefined>(undefined);
  const action = useAction();
  const load = (query: string): Promise<Page<EventView>> => api("GET", `/claims/${id}/events?order=newest&${query}`);

  useEffect(() => {
    let current = true;
    verdict.value = undefined;
    load(`limit=${Math.min(200, Math.max(12, events.value.data.length))}`).then(
      (page) => current && (events.value = page),
      () => {},
    );
    return () => (current = false);
  }, [id, version]);

  const older = (): Promise<void> =>
    action.run(async () => {
      const { data, nextCursor } = await load(`cursor=${events.value.nextCursor}`);
      events.value = { data: [...events.value.data, ...data], nextCursor };
    });
  const check = (): Promise<void> =>
    action.run(async () => (verdict.value = await api<Verdict>("POST", `/claims/${id}/events/verify`)));

  return (
    <Card
      title="Timeline"
      aside={<Button compact look="plain" icon={ShieldCheck} onClick={check}>Check the ledger</Button>}
    >
      <div role="status" hidden={!verdict.value}>{verdict.value && <LedgerVerdict verdict={verdict.value} />}</div>
      {action.error.value && <Notice tone="bad">{action.error.value.message}</Notice>}
      <ol class="timeline">
        {events.value.data.map(({ sequence, summary, actor, at }) => (
          <li key={sequence} data-person={actor.id !== "system"}>
            <p>{summary}</p>
            <p class="quiet small">
              {actor.name}, <time dateTime={at}>{formatInstant(at, desk.setting.region)}</time>
            </p>
          </li>
        ))}
      </ol>
      {events.value.nextCursor && (
        <div>
          <Button compact onClick={older}>Show earlier</Button>
        </div>
      )}
    </Card>
  );
}
