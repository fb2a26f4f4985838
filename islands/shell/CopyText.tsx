import { useSignal } from "@preact/signals";
import { Check, Copy } from "lucide-preact";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { Button } from "../../components/Button.tsx";

/** A link or a key that is shown once, ready to copy. */
export function CopyText({ label, text }: { label: string; text: string }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const copied = useSignal(false);
  async function copy(): Promise<void> {
    // Over plain HTTP there is no clipboard to write to; the selected text can still be copied by hand.
    input.current?.select();
    await navigator.clipboard?.writeText(text).then(() => (copied.value = true), () => {});
  }
  return (
    <div class="row">
      <input ref={input} class="grow code" readOnly value={text} aria-label={label} />
      <Button icon={copied.value ? Check : Copy} onClick={copy}>{copied.value ? "Copied" : "Copy"}</Button>
    </div>
  );
}
