import { useSignal } from "@preact/signals";
import { LoaderCircle } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { ImportView } from "../../domain/imports/views.ts";
import { api } from "../api.ts";

const LOOK_EVERY_MS = 600;

/** Shows how far an import has got, and loads the page again when it moves to its next state. */
export function ImportProgress(
  { id, state, total, locale }: Pick<ImportView, "id" | "state"> & { total?: number; locale: string },
): JSX.Element {
  const done = useSignal(0);
  useEffect(() => {
    async function look(): Promise<void> {
      const now = await api<ImportView>("GET", `/imports/${id}`).catch(() => undefined);
      if (now && now.state !== state) return location.replace(location.pathname);
      done.value = now?.tally.rows ?? done.value;
      timer = setTimeout(look, LOOK_EVERY_MS);
    }
    let timer = setTimeout(look);
    return () => clearTimeout(timer);
  }, []);
  return (
    <div class="card padded stack tight">
      <p class="row" role="status">
        <LoaderCircle class="spin" />
        {total
          ? `${done.value.toLocaleString(locale)} of ${total.toLocaleString(locale)} rows. You can leave this page.`
          : "Reading the sheet and checking every row…"}
      </p>
      {total && <progress value={done.value} max={total} aria-label="Rows imported" />}
    </div>
  );
}
