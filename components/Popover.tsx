import { X } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { IconButton } from "./Button.tsx";

interface Props {
  title: ComponentChildren;
  /** What it is shown beside, and where focus goes back to. */
  anchor: Element;
  onClose(): void;
  children: ComponentChildren;
}

const [GAP, MARGIN] = [10, 8];

/** Below the anchor if there is room, else above it, and always within the window. */
function place(dialog: HTMLDialogElement, anchor: Element): void {
  const [at, { width, height }] = [anchor.getBoundingClientRect(), dialog.getBoundingClientRect()];
  const within = (wanted: number, size: number, room: number): string =>
    `${Math.max(MARGIN, Math.min(wanted, room - size - MARGIN))}px`;
  const below = at.bottom + GAP + height <= innerHeight - MARGIN || at.top < innerHeight - at.bottom;
  dialog.style.left = within(at.left, width, document.documentElement.clientWidth);
  dialog.style.top = within(below ? at.bottom + GAP : at.top - GAP - height, height, innerHeight);
}

/** A small dialog beside what was tapped. It holds focus; Escape or a tap elsewhere closes it. */
export function Popover({ title, anchor, onClose, children }: Props): JSX.Element {
  const ref = useRef<HTMLDialogElement>(null);
  const titleId = useId();

  useLayoutEffect(() => {
    const dialog = ref.current;
    if (!dialog) return;
    const follow = (): void => place(dialog, anchor);
    dialog.showModal();
    follow();
    // On a touch screen, focusing the input would raise the keyboard over the evidence.
    if (!matchMedia("(pointer: coarse)").matches) dialog.querySelector<HTMLElement>("[data-entry]")?.focus();
    const resizes = new ResizeObserver(follow);
    resizes.observe(dialog);
    document.addEventListener("scroll", follow, true);
    return () => {
      resizes.disconnect();
      document.removeEventListener("scroll", follow, true);
      dialog.close();
    };
  }, [anchor]);

  function tapAway({ target, clientX, clientY }: MouseEvent): void {
    if (target !== ref.current) return;
    ref.current?.close();
    onClose();
    // The backdrop swallowed the tap. If it was meant for another popover's anchor, pass it on.
    const meant = document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>("[aria-haspopup=dialog]");
    if (meant !== anchor) meant?.click();
  }

  return (
    <dialog class="popover" ref={ref} aria-labelledby={titleId} onCancel={onClose} onClick={tapAway}>
      <div>
        <header class="row spread">
          <h2 class="row" id={titleId}>{title}</h2>
          <IconButton label="Close" icon={X} onClick={onClose} />
        </header>
        {children}
      </div>
    </dialog>
  );
}
