import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { EvidenceView } from "../../../domain/evidence/views.ts";
import { FIELDS } from "../../../domain/facts/fields.ts";
import { api } from "../../api.ts";
import { useAction } from "../../use-action.ts";
import type { Mark, MarkProps } from "./marks.ts";
import { revealIn } from "./use-zoom.ts";

/** Cuts text wherever a mark starts or ends. Each piece belongs to the active mark, or else the shortest that covers it. */
function pieces(text: string, { marks, active }: MarkProps): { start: number; end: number; mark?: Mark }[] {
  const spans = marks
    // A whole account of the loss would bury the values inside it, so it shows only when asked for.
    .filter((mark) => mark === active || FIELDS[mark.candidate.field].type !== "prose")
    .flatMap((mark) => ("start" in mark.anchor ? [{ ...mark.anchor, mark }] : []))
    .sort((a, b) => Number(b.mark === active) - Number(a.mark === active) || (a.end - a.start) - (b.end - b.start));
  const cuts = [...new Set([0, text.length, ...spans.flatMap(({ start, end }) => [start, end])])].sort((a, b) => a - b);
  const cut: ReturnType<typeof pieces> = [];
  cuts.slice(1).forEach((end, at) => {
    const [start, before] = [cuts[at] ?? 0, cut.at(-1)];
    const mark = spans.find((span) => span.start <= start && end <= span.end)?.mark;
    if (before && before.mark === mark) before.end = end;
    else cut.push({ start, end, mark });
  });
  return cut;
}

/** An email, message or document as text, with the values in it marked. */
export function TextViewer(
  { file, tools, ...marking }: MarkProps & { file: EvidenceView; tools: ComponentChildren },
): JSX.Element {
  const stage = useRef<HTMLDivElement>(null);
  const text = useSignal<string | undefined>(undefined);
  const loading = useAction();
  useEffect(() => {
    loading.run(async () => (text.value = (await api<{ text: string }>("GET", `/evidence/${file.id}/text`)).text));
  }, []);
  useEffect(() => revealIn(stage.current, "[data-active=true]"), [marking.active?.candidate.id, text.value]);

  function onKey(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    if (event.key === "Escape") stage.current?.focus();
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    event.currentTarget.click();
  }

  const content = text.value;
  return (
    <>
      <div class="toolbar">
        <strong class="grow clip">&nbsp;{file.subject ?? file.name}</strong>
        {tools}
      </div>
      <div class="stage text" ref={stage} tabIndex={0} role="group" aria-label={`The text of ${file.name}`}>
        {!content && (
          <span class="quiet">
            {loading.error.value?.message ?? (content === "" ? "There is no text in it." : "Loading…")}
          </span>
        )}
        {content && pieces(content, marking).map(({ start, end, mark }) =>
          mark
            ? (
              <span
                key={start}
                class="span"
                role="button"
                tabIndex={0}
                data-tone={mark.tone}
                data-rival={mark.rival}
                data-active={mark === marking.active}
                aria-label={`${content.slice(start, Math.min(end, start + 80))}. ${mark.label}`}
                aria-haspopup="dialog"
                onClick={({ currentTarget }) => marking.onOpen(mark, currentTarget)}
                onKeyDown={onKey}
              >
                {content.slice(start, end)}
              </span>
            )
            : content.slice(start, end)
        )}
      </div>
    </>
  );
}
