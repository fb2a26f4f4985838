import { useSignal } from "@preact/signals";
import { Keyboard, LoaderCircle, RotateCcw } from "lucide-preact";
import type { JSX } from "preact";
import { Button } from "../../../components/Button.tsx";
import { type GuideKey, GUIDES } from "../../../domain/capture/guides.ts";
import { enterValue } from "../../../domain/facts/entry.ts";
import { FIELDS } from "../../../domain/facts/fields.ts";
import { resolveField } from "../../../domain/facts/resolve.ts";
import { formatPercent, inSentence } from "../../../domain/format.ts";
import { todayFor } from "../app/field.ts";
import { StateBadge } from "../app/ItemRow.tsx";
import { isHeld } from "../app/records.ts";
import type { ClaimProps } from "../app/screen.ts";
import { saveValue, ValueSheet } from "../app/ValueSheet.tsx";
import { PlateLookup } from "./PlateLookup.tsx";
import type { Shots } from "./use-shots.ts";

interface Props extends ClaimProps {
  shots: Shots;
  guide: GuideKey;
  onGuide(guide: GuideKey): void;
}

/** What was read from the shot just taken, and where to go from here: on, again, to another place, or to typing. */
export function ShotResult({ shots, guide, onGuide, ...on }: Props): JSX.Element | null {
  const typing = useSignal(false);
  const [name, content] = [GUIDES[guide].reads?.field, shots.current?.item.content];
  if (!name) return null;
  const moveOn = (settled?: boolean, next: GuideKey = "damage"): void =>
    void shots.keep(settled).then(() => onGuide(next));
  if (shots.step.value !== "done" || !shots.current) {
    return (
      <section class="result stack" aria-label="Result">
        <p class="row" role="status">
          <LoaderCircle class="spin" />
          {shots.step.value === "fusing" ? "Not sure yet. Fusing a burst…" : "Reading…"}
        </p>
        <Button onClick={() => moveOn()}>Move on, and let the office read it</Button>
      </section>
    );
  }

  const found = resolveField(name, content?.kind === "file" ? content.readings : [], on.profile.thresholds);
  const sure = found?.status === "accepted";
  const entry = found &&
    enterValue(name, found.chosen, { today: todayFor(on.profile), currency: on.profile.workspace.currency });
  const confirmable = entry && "value" in entry && !entry.warning ? entry.value : undefined;
  const elsewhere = name === "vin" && !sure ? on.profile.capture.vinSources.filter((source) => source !== guide) : [];
  return (
    <section class="result stack tight" aria-label="Result">
      <div class="stack tight" role="status">
        <p class="row spread">
          <span class="quiet">{FIELDS[name].label}{found && `, ${formatPercent(found.confidence)} sure`}</span>
          <StateBadge record={shots.current} />
        </p>
        <p class={found ? "code read" : "read"}>
          {found?.chosen.value ?? `No ${inSentence(FIELDS[name].label)} was found`}
        </p>
        {!isHeld(shots.current) && (
          <p class="small">This photo has gone to the office. If its value is wrong, correct it.</p>
        )}
        {found?.doubt && <p class="toned small" data-tone="warn">{found.doubt}</p>}
      </div>
      {elsewhere.length > 0 && (
        <div class="row" role="group" aria-label="Other places to try">
          <span class="quiet small">Try</span>
          {elsewhere.map((source) => (
            <Button key={source} compact onClick={() => moveOn(false, source)}>{GUIDES[source].name}</Button>
          ))}
        </div>
      )}
      {name === "licensePlate" && sure && !on.claim.facts.vin && (
        <PlateLookup
          {...on}
          plate={String(found.chosen.value)}
          onAsked={() => moveOn()}
        />
      )}
      <div class="row actions">
        <Button icon={RotateCcw} onClick={shots.discard}>{isHeld(shots.current) ? "Retake" : "Take another"}</Button>
        <Button icon={Keyboard} onClick={() => (typing.value = true)}>{found ? "Correct" : "Type it"}</Button>
      </div>
      {!sure && confirmable && (
        <Button
          look="primary"
          onClick={async () => await saveValue(on, name, confirmable) && moveOn(true)}
        >
          That is right
        </Button>
      )}
      {/* Always last: it is in this place while the photo is being read, and a late tap must not confirm a value. */}
      <Button look={!sure && confirmable ? undefined : "primary"} onClick={() => moveOn()}>Move on</Button>
      {typing.value && (
        <ValueSheet
          {...on}
          name={name}
          read={found?.chosen}
          onClose={(saved) => (saved ? moveOn(true) : (typing.value = false))}
        />
      )}
    </section>
  );
}
