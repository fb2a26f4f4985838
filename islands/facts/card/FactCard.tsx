import type { ComponentChildren, JSX } from "preact";
import { Button } from "../../../components/Button.tsx";
import { factTone } from "../../../components/FactBadge.tsx";
import { displayValue } from "../../../domain/facts/display.ts";
import type { CandidateView, FactView } from "../../../domain/facts/views.ts";
import { formatInstant, formatPercent } from "../../../domain/format.ts";
import { FactForm } from "./FactForm.tsx";
import { type FactSubject, useFactEditor } from "./use-fact-editor.ts";

interface Props extends FactSubject {
  canEdit: boolean;
  /** A person took this field's value away. */
  removed?: boolean;
  /** Other values to offer; the fact's own alternatives if left out. */
  rivals?: CandidateView[];
  /** Names the file that a value came from, as text or as a way to go there. */
  source(candidate: CandidateView): ComponentChildren;
  /** Shown above the value: the place it was read from. */
  picture?: ComponentChildren;
  children?: ComponentChildren;
}

function Provenance({ fact, source, setting }: Pick<Props, "source" | "setting"> & { fact: FactView }): JSX.Element {
  const when = formatInstant(fact.at, setting.region);
  if (fact.origin === "policy") return <p class="quiet small">From the matched policy.</p>;
  if (fact.origin === "import") return <p class="quiet small">Imported from a sheet, {when}.</p>;
  if (fact.origin === "stated") return <p class="quiet small">Given in a form, {when}. {source(fact)}</p>;
  if (fact.origin === "lookup") return <p class="quiet small">Looked up from the plate, {when}.</p>;
  if (fact.origin === "person") {
    const deed = fact.status === "verified" ? "Confirmed" : fact.model === "typed" ? "Entered" : "Corrected";
    return <p class="quiet small">{deed} by {fact.decidedBy ?? "the insurer"}, {when}. {source(fact)}</p>;
  }
  const how = fact.origin === "llm" ? "Read by a language model" : "Read";
  const read = `${fact.origin === "device" ? "Read on the phone, and sent" : how} ${when}.`;
  return (
    <div class="quiet small">
      {source(fact)} Confidence {formatPercent(fact.confidence)}.
      <details>
        <summary>{read}</summary>Reader and version: <span class="code">{fact.model}</span>
      </details>
    </div>
  );
}

/** All about one field: its value, how sure it is and why, where it came from, its rivals, and the means to settle it. */
export function FactCard({ canEdit, removed, rivals, source, picture, children, ...subject }: Props): JSX.Element {
  const { field, fact, setting } = subject;
  const editor = useFactEditor(subject);
  const others = rivals ?? fact?.alternatives ?? [];
  const shown = (value: CandidateView): string => displayValue(field, value, setting.region.locale);
  const tone = fact && factTone(fact, setting.thresholds);
  return (
    <div class="fact-card">
      {picture}
      {fact?.doubt && (
        <p class="toned small" data-tone={tone}>{tone === "bad" && <strong>Low confidence.</strong>}{fact.doubt}</p>
      )}
      {canEdit && !fact?.masked ? <FactForm subject={subject} editor={editor} removed={removed} /> : (
        <p>
          <strong>{fact ? shown(fact) : "No value"}</strong>
        </p>
      )}
      {fact && <Provenance fact={fact} source={source} setting={setting} />}
      {others.length > 0 && (
        <ul class="stack tight" aria-label="Other values in the evidence">
          {others.slice(0, 5).map((rival) => (
            <li key={rival.id} class="rival">
              <div class="grow">
                <p class="clip">{shown(rival)}</p>
                <p class="quiet small">
                  {source(rival) ?? "From the policy, a lookup or an earlier report."} {formatPercent(rival.confidence)}
                </p>
              </div>
              {canEdit && (
                <Button
                  compact
                  aria-label={`Use ${shown(rival)}`}
                  onClick={() => editor.decide({ candidateId: rival.id })}
                >
                  Use
                </Button>
              )}
            </li>
          ))}
        </ul>
      )}
      {children}
    </div>
  );
}
