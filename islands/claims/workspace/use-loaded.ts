import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Page } from "../../../domain/parse.ts";
import { api, asApiError } from "../../api.ts";
import type { Desk } from "./desk.ts";

/** Something under the claim's own path, loaded again whenever the claim changes or `turn` does. */
export function useLoaded<T>(desk: Desk, path: string | false, turn = 0): T | undefined {
  const [{ id, version }, loaded] = [desk.claim.value, useSignal<T | undefined>(undefined)];
  useEffect(() => {
    if (!path) return;
    let current = true;
    api<T>("GET", `/claims/${id}/${path}`).then(
      (answer) => current && (loaded.value = answer),
      (error) => current && (desk.toast.value = { tone: "bad", text: asApiError(error).message }),
    );
    return () => (current = false);
  }, [id, version, path, turn]);
  return loaded.value;
}

export function useList<T>(desk: Desk, path: string | false, turn?: number): T[] | undefined {
  return useLoaded<Page<T>>(desk, path, turn)?.data;
}
