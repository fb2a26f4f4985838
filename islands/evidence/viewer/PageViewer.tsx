import { useSignal } from "@preact/signals";
import { ChevronLeft, ChevronRight, Maximize, ZoomIn, ZoomOut } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { IconButton } from "../../../components/Button.tsx";
import { placeIn, previewUrl } from "../../../components/SourceCrop.tsx";
import type { PageSize } from "../../../domain/evidence/reading.ts";
import type { EvidenceView } from "../../../domain/evidence/views.ts";
import type { Box, BoxAnchor } from "../../../domain/facts/fact.ts";
import { formatPercent } from "../../../domain/format.ts";
import type { Mark, MarkProps } from "./marks.ts";
import { revealIn, useZoom, ZOOM } from "./use-zoom.ts";

const area = ({ box }: BoxAnchor): number => box[2] * box[3];

/** Buttons in reading order for the keyboard. Where they overlap the smaller is on top, so each can be tapped. */
function Boxes({ marks, active, onOpen, page, size }: MarkProps & { page: number; size: PageSize }): JSX.Element {
  const here = marks
    .flatMap((
      mark,
    ): [Mark, BoxAnchor][] => ("page" in mark.anchor && mark.anchor.page === page ? [[mark, mark.anchor]] : []))
    .sort(([, a], [, b]) => Math.round((a.box[1] - b.box[1]) / Math.min(a.box[3], b.box[3])) || a.box[0] - b.box[0]);
  const whole: Box = [0, 0, size.width, size.height];
  return (
    <>
      {here.map(([mark, anchor]) => (
        <button
          key={mark.candidate.id}
          type="button"
          class="box"
          style={placeIn(whole, anchor.box)}
          data-tone={mark.tone}
          data-rival={mark.rival}
          data-active={mark === active}
          aria-label={mark.label}
          aria-haspopup="dialog"
          onClick={({ currentTarget }) => onOpen(mark, currentTarget)}
        >
          {(anchor.lines ?? [anchor.box]).map((line, at) => (
            <i
              key={at}
              style={{
                ...placeIn(anchor.box, line),
                zIndex: here.filter(([, other]) => area(other) >= area(anchor)).length,
              }}
            />
          ))}
        </button>
      ))}
    </>
  );
}

/** A photo or a PDF page with its boxes. With focus on it, + and - zoom, 0 fits, and [ and ] turn pages. */
export function PageViewer(
  { file, pages, tools, ...marking }: MarkProps & { file: EvidenceView; pages: PageSize[]; tools: ComponentChildren },
): JSX.Element {
  const stage = useRef<HTMLDivElement>(null);
  const zoom = useZoom(stage);
  const page = useSignal(1);
  const failed = useSignal(0);
  const wanted = marking.active && "page" in marking.active.anchor ? marking.active.anchor.page : undefined;
  const activeId = marking.active?.candidate.id;
  useEffect(() => void (page.value = wanted ?? page.value), [activeId]);
  useEffect(() => revealIn(stage.current, "[data-active=true]"), [activeId, page.value]);

  const size = pages[page.value - 1] ?? { width: 1, height: 1 };
  const turnTo = (number: number): void =>
    void (page.value = Math.min(pages.length, Math.max(1, Math.round(number) || 1)));
  const [zoomIn, zoomOut] = [() => zoom.to(zoom.level.value * ZOOM.step), () => zoom.to(zoom.level.value / ZOOM.step)];
  const keys: Record<string, () => void> = {
    ...{ "+": zoomIn, "=": zoomIn, "-": zoomOut, "0": () => zoom.to(1) },
    ...{ "[": () => turnTo(page.value - 1), "]": () => turnTo(page.value + 1), Escape: () => stage.current?.focus() },
  };
  // A photo is fitted whole; a document is fitted to the width, to be read.
  const fit = file.kind === "photo" ? `min(100cqw, ${100 * size.width / size.height}cqh)` : "calc(100cqw - 1.5rem)";

  return (
    <>
      <div class="toolbar">
        <IconButton label="Zoom out" icon={ZoomOut} onClick={zoomOut} />
        <output class="small" aria-label="Zoom">{formatPercent(zoom.level.value)}</output>
        <IconButton label="Zoom in" icon={ZoomIn} onClick={zoomIn} />
        <IconButton label="Fit" icon={Maximize} onClick={() => zoom.to(1)} />
        {pages.length > 1 && (
          <span class="row small" style={{ gap: "0.15rem" }}>
            <IconButton label="Previous page" icon={ChevronLeft} disabled={page.value === 1} onClick={keys["["]} />
            <input
              type="number"
              aria-label="Page"
              min={1}
              max={pages.length}
              value={page.value}
              onChange={({ currentTarget }) => turnTo(currentTarget.valueAsNumber)}
            />
            &nbsp;of {pages.length}
            <IconButton
              label="Next page"
              icon={ChevronRight}
              disabled={page.value === pages.length}
              onClick={keys["]"]}
            />
          </span>
        )}
        <span class="grow" />
        {tools}
      </div>
      <div
        class="stage pages"
        ref={stage}
        tabIndex={0}
        role="group"
        aria-label={`${file.name}, page ${page.value}. Plus and minus zoom; Tab goes to the values on it.`}
        style={{ containerType: "size" }}
        onKeyDown={({ key, ctrlKey, metaKey }) => ctrlKey || metaKey || keys[key]?.()}
      >
        <div
          class="sheet"
          style={{ width: `calc(${fit} * ${zoom.level.value})`, aspectRatio: `${size.width} / ${size.height}` }}
        >
          <div class="empty" aria-hidden={failed.value !== page.value}>
            {failed.value === page.value
              ? "This page could not be drawn. Download the original to see it."
              : "Drawing the page…"}
          </div>
          {failed.value !== page.value && (
            <img
              key={page.value}
              src={previewUrl(file.id, page.value)}
              alt=""
              draggable={false}
              onError={() => (failed.value = page.value)}
            />
          )}
          <Boxes {...marking} page={page.value} size={size} />
        </div>
      </div>
    </>
  );
}
