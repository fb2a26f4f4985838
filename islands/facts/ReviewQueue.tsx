import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { LinkButton } from "../../components/Button.tsx";
import { FactBadge } from "../../components/FactBadge.tsx";
import type { Choices } from "../../components/Form.tsx";
import { Notice } from "../../components/Notice.tsx";
import { SourceCrop } from "../../components/SourceCrop.tsx";
import type { ClaimView } from "../../domain/claims/views.ts";
import { FIELDS } from "../../domain/facts/fields.ts";
import type { ReviewItem } from "../../domain/facts/views.ts";
import { counted } from "../../domain/format.ts";
import { FactCard } from "./card/FactCard.tsx";
import type { FactSetting } from "./card/setting.ts";
import { BulkBar } from "./queue/BulkBar.tsx";
import { itemKey, useBulk } from "./queue/use-bulk.ts";

interface Props {
  items: ReviewItem[];
  setting: FactSetting;
  here: string;
  /** The people whom the viewer may give values to. */
  reviewers: Choices;
  listPath: string;
}

function Source({ item: { fact: { anchor, evidenceId }, page, excerpt } }: { item: ReviewItem }): JSX.Element | null {
  if (evidenceId && page && anchor && "page" in anchor) {
    return <SourceCrop evidenceId={evidenceId} anchor={anchor} page={page} />;
  }
  return excerpt && (
    <p class="excerpt">
      …{excerpt.before}
      <mark class="span" data-tone="warn">{excerpt.text}</mark>
      {excerpt.after}…
    </p>
  );
}

/** Unsure values beside their sources. Settling one moves on to the next, so a keyboard clears the whole page. */
export function ReviewQueue({ items, setting, here, reviewers, listPath }: Props): JSX.Element {
  const waiting = useSignal(items);
  const bulk = useBulk(waiting, listPath);
  const place = useSignal<{ at: number } | undefined>(undefined);
  const list = useRef<HTMLUListElement>(null);

  useEffect(() => {
    if (!place.value) return;
    const entries = [...list.current?.querySelectorAll<HTMLElement>("[data-entry]") ?? []];
    (entries[place.value.at] ?? entries.at(-1))?.focus();
  }, [place.value]);

  // One decision can settle others on the same claim, as when a corrected number finds the policy.
  function saved(claim: ClaimView, at: number): void {
    waiting.value = waiting.value.flatMap((item) => {
      if (item.claimId !== claim.id) return [item];
      const fact = claim.facts.find(({ field }) => field === item.fact.field);
      return fact?.doubt ? [{ ...item, fact }] : [];
    });
    place.value = { at };
  }

  return (
    <>
      <p class="sr-only" role="status">{counted(waiting.value.length, "value")} left on this page</p>
      <BulkBar bulk={bulk} reviewers={reviewers} />
      {waiting.value.length === 0 && (
        <Notice tone="good">
          <p>No value is left on this page.</p>
          <div>
            <LinkButton compact href={here}>Look for more</LinkButton>
          </div>
        </Notice>
      )}
      <ul class="stack" ref={list}>
        {waiting.value.map((item, at) => {
          const { claimId, claimNumber, fact, evidenceName, assignee, canEdit } = item;
          const others = bulk.selected.filter((one) => one !== item);
          const ticked = bulk.selected.includes(item);
          return (
            <li key={itemKey(item)} class="card">
              <header>
                <label class="check">
                  {canEdit && (
                    <input
                      type="checkbox"
                      aria-label={`${FIELDS[fact.field].label} on ${claimNumber}`}
                      checked={ticked}
                      onChange={() => bulk.select(ticked ? others : [...others, item])}
                    />
                  )}
                  <h2 class="row">
                    {FIELDS[fact.field].label} <FactBadge fact={fact} thresholds={setting.thresholds} />
                  </h2>
                </label>
                <p class="row">
                  <span class="quiet small">{assignee ? `With ${assignee.name}` : "Unassigned"}</span>
                  <a href={`/claims/${claimId}?field=${fact.field}`}>{claimNumber}</a>
                </p>
              </header>
              <div class="padded review-item">
                <Source item={item} />
                <FactCard
                  {...{ claimId, fact, setting, canEdit }}
                  field={fact.field}
                  onSaved={(claim) => saved(claim, at)}
                  source={({ evidenceId }) =>
                    evidenceId && (evidenceId === fact.evidenceId ? `In ${evidenceName}.` : "In another file.")}
                />
              </div>
            </li>
          );
        })}
      </ul>
    </>
  );
}
