import { signal } from "@preact/signals";
import type { Store } from "../../../device/store.ts";

/** Notes that are still being typed. Each keystroke is saved, so an update or a closed app loses none. */
export interface Drafts {
  get(owner: string, claimKey: string): string;
  set(owner: string, claimKey: string, text: string): void;
  claimKeys(owner: string): string[];
  /** Resolves once all that was typed is on disk. */
  flush(): Promise<void>;
}

const PREFIX = "draft ";

export async function openDrafts(store: Store, onFault: (error: unknown) => void): Promise<Drafts> {
  const texts = signal(await store.under<string>(PREFIX));
  let writing = Promise.resolve();
  return {
    get: (owner, claimKey) => texts.value.get(`${owner} ${claimKey}`) ?? "",
    set(owner, claimKey, text): void {
      const name = `${owner} ${claimKey}`;
      texts.value = new Map(texts.value).set(name, text);
      writing = writing.then(() => store.set({ [PREFIX + name]: text || undefined })).catch(onFault);
    },
    claimKeys: (owner) =>
      [...texts.value].filter(([name, text]) => text && name.startsWith(owner)).map(([name]) =>
        name.slice(owner.length + 1)
      ),
    flush: () => writing,
  };
}
