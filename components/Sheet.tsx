import { X } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useWording } from "./Brand.tsx";
import { IconButton } from "./Button.tsx";

/** A dialog that rises from the bottom of a phone's screen, where a thumb can reach it. */
export function Sheet(
  { title, onClose, children }: { title: string; onClose(): void; children: ComponentChildren },
): JSX.Element {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>("[data-entry]")?.focus();
    return () => dialog?.close();
  }, []);
  function cancel(event: Event): void {
    // Its owner closes it, and may decide not to.
    event.preventDefault();
    onClose();
  }
  return (
    <dialog class="bottom-sheet stack" ref={ref} aria-label={title} onCancel={cancel}>
      <header class="row spread">
        <h2>{useWording()(title)}</h2>
        <IconButton label="Close" icon={X} onClick={onClose} />
      </header>
      {children}
    </dialog>
  );
}
