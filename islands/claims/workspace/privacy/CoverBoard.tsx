import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { PageSize } from "../../../../domain/evidence/reading.ts";
import { asShares } from "../../../../domain/privacy/covers.ts";
import { Cover } from "../../../../domain/privacy/views.ts";

type Shares = Cover["box"];
type Point = [x: number, y: number];

interface Props {
  src: string;
  size: PageSize;
  /** Covers that follow from the kinds chosen, and cannot be moved. */
  found: Shares[];
  drawn: Shares[];
  /** Left out, nothing can be drawn. */
  onChange?(drawn: Shares[]): void;
}

const STEP = 0.01;
const ARROWS: Record<string, Point> = {
  ArrowLeft: [-STEP, 0],
  ArrowRight: [STEP, 0],
  ArrowUp: [0, -STEP],
  ArrowDown: [0, STEP],
};

const placed = ([left, top, width, height]: Shares): Record<string, string> => ({
  left: `${left * 100}%`,
  top: `${top * 100}%`,
  width: `${width * 100}%`,
  height: `${height * 100}%`,
});
const onPage = (box: Shares): Shares => asShares(box, { width: 1, height: 1 });
const between = ([x, y]: Point, [toX, toY]: Point): Shares =>
  onPage([Math.min(x, toX), Math.min(y, toY), Math.abs(toX - x), Math.abs(toY - y)]);

function pointOf({ clientX, clientY, currentTarget }: PointerEvent & { currentTarget: HTMLElement }): Point {
  const { left, top, width, height } = currentTarget.getBoundingClientRect();
  return [(clientX - left) / width, (clientY - top) / height];
}

/** One page, on which boxes are drawn by dragging. Arrow keys move a box, and with Shift resize it; pressing it removes it. */
export function CoverBoard({ src, size, found, drawn, onChange }: Props): JSX.Element {
  const drag = useSignal<[Point, Point] | undefined>(undefined);
  function finish(): void {
    const box = drag.value && between(...drag.value);
    if (box && box[2] > STEP / 2 && box[3] > STEP / 2) onChange?.([...drawn, box]);
    drag.value = undefined;
  }
  function nudge(event: KeyboardEvent, [x, y, width, height]: Shares, at: number): void {
    const [across, down] = ARROWS[event.key] ?? [];
    if (across === undefined || down === undefined) return;
    event.preventDefault();
    const box: Shares = event.shiftKey
      ? [x, y, Math.max(STEP, width + across), Math.max(STEP, height + down)]
      : [x + across, y + down, width, height];
    onChange?.(drawn.with(at, onPage(box)));
  }
  return (
    <div
      class="cover-board"
      style={{ aspectRatio: `${size.width} / ${size.height}` }}
      onPointerDown={(event) => {
        if (!onChange || event.target instanceof HTMLButtonElement) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        drag.value = [pointOf(event), pointOf(event)];
      }}
      onPointerMove={(event) => drag.value && (drag.value = [drag.value[0], pointOf(event)])}
      onPointerUp={finish}
      onPointerCancel={() => (drag.value = undefined)}
    >
      <img src={src} alt="The page" draggable={false} />
      {[...found, ...drag.value ? [between(...drag.value)] : []].map((box, at) => (
        <span
          key={at}
          style={placed(box)}
        />
      ))}
      {drawn.map((box, at) => (
        <button
          key={at}
          type="button"
          style={placed(box)}
          aria-label={`Remove box ${at + 1}`}
          title="Remove this box"
          disabled={!onChange}
          onClick={() => onChange?.(drawn.toSpliced(at, 1))}
          onKeyDown={(event) => nudge(event, box, at)}
        />
      ))}
    </div>
  );
}
