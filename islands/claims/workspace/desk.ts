import { type Signal, signal } from "@preact/signals";
import type { Tone } from "../../../components/Badge.tsx";
import type { Choices } from "../../../components/Form.tsx";
import type { Subject } from "../../../domain/access/subjects.ts";
import type { ClaimView } from "../../../domain/claims/views.ts";
import type { Target } from "../../../domain/evidence/reading.ts";
import type { Field } from "../../../domain/facts/fields.ts";
import type { CandidateView } from "../../../domain/facts/views.ts";
import { api, asApiError } from "../../api.ts";
import { newKey, sendReport } from "../../evidence/upload.ts";
import type { FactSetting } from "../../facts/card/setting.ts";
import { follow } from "../../stream.ts";

export interface DeskProps {
  claim: ClaimView;
  setting: FactSetting;
  me: string;
  queues: Choices;
  /** The queues that someone who may not assign can still send a claim to. */
  referrals: Choices;
  people: Choices;
  /** Those that a task can be escalated to. */
  seniors: Choices;
  /** A field or a task to open at once, from a link. */
  field?: Field;
  taskId?: string;
}

/** The state that the parts of the claim workspace share, and what they do to it. */
export interface Desk extends Omit<DeskProps, "claim" | "field"> {
  claim: Signal<ClaimView>;
  /** The file that someone chose to look at. */
  fileId: Signal<string | undefined>;
  /** The value whose place in a file is highlighted. */
  spotlight: Signal<CandidateView | undefined>;
  /** The field that is open in the list. */
  openField: Signal<Field | undefined>;
  /** The task whose form is open. */
  openTask: Signal<string | undefined>;
  toast: Signal<{ tone: Tone; text: string; undo?(): void; insist?(): void } | undefined>;
  /** The share of an upload that has been sent. */
  uploading: Signal<number | undefined>;
  update(claim: ClaimView): void;
  show(candidate: CandidateView): void;
  open(field: Field | undefined): void;
  /** Sends a change of this claim, and shows the claim as it then is. A refusal is thrown. */
  send(method: string, path: string, body?: object, version?: number): Promise<void>;
  /** The same, with a refusal shown as a toast. */
  change(method: string, path: string, body?: object, version?: number): Promise<void>;
  addFiles(files: File[], target?: Target): Promise<void>;
  /** Follows the claim live, until the function that it returns is called. */
  follow(): () => void;
}

export function createDesk({ claim: first, field: _, ...given }: DeskProps): Desk {
  const fail = (error: unknown): void => void (desk.toast.value = { tone: "bad", text: asApiError(error).message });
  const desk: Desk = {
    ...given,
    claim: signal(first),
    fileId: signal(undefined),
    spotlight: signal(undefined),
    openField: signal(undefined),
    openTask: signal(undefined),
    toast: signal(undefined),
    uploading: signal(undefined),

    update(next): void {
      const { id, version, number } = desk.claim.value;
      if (next.id === id && next.version < version) return;
      desk.claim.value = next;
      if (next.id === id) return;
      history.replaceState(null, "", `/claims/${next.id}`);
      document.title = document.title.replace(number, next.number);
      desk.toast.value = { tone: "info", text: `${number} is now part of ${next.number}.` };
    },
    show(candidate): void {
      desk.spotlight.value = candidate;
      desk.fileId.value = candidate.evidenceId ?? desk.fileId.value;
    },
    open(field): void {
      desk.openField.value = field;
      const { id, facts } = desk.claim.value;
      const fact = facts.find((one) => one.field === field);
      if (!fact) return void (desk.spotlight.value = undefined);
      desk.show(fact);
      noteView(id, fact.field);
    },
    async send(method, path, body, version): Promise<void> {
      // A control that was changed in vain goes back to what is true.
      const refresh = (): Promise<ClaimView> =>
        api<ClaimView>("GET", `/claims/${desk.claim.value.id}`).catch(() => ({ ...desk.claim.value }));
      try {
        const answer = await api<ClaimView | object | null>(method, path, body, version);
        desk.update(answer && "facts" in answer ? answer : await refresh());
      } catch (error) {
        desk.update(await refresh());
        throw error;
      }
    },
    change: (method, path, body, version) =>
      desk.send(method, path, body, version).catch((error) => {
        fail(error);
        if (asApiError(error).code !== "would_lower_level" || !desk.claim.value.can.assign || !desk.toast.value) return;
        desk.toast.value = {
          ...desk.toast.value,
          insist: () => void desk.change(method, path, { ...body, lowerLevel: true }),
        };
      }),
    async addFiles(files, target): Promise<void> {
      const onProgress = (share: number): void => void (desk.uploading.value = share);
      onProgress(0);
      await sendReport({ files, target, claimId: desk.claim.value.id }, { key: newKey(), onProgress }).then((claim) => {
        desk.update(claim);
        desk.fileId.value = claim.evidence.findLast(({ name }) => name === files[0]?.name)?.id;
      }, fail);
      desk.uploading.value = undefined;
    },
    follow: () =>
      follow(`/claims/${desk.claim.value.id}/stream`, "claim", desk.update, ({ detail, code }) => {
        // Access has ended, so what is on the screen must go too.
        if (code === "forbidden") return location.reload();
        desk.toast.value = { tone: "warn", text: `This page is no longer kept up to date. ${detail}` };
      }),
  };
  return desk;
}

/** Whether the actor may change a field or part of the claim. */
export function mayEdit({ can, limits }: ClaimView, subject: Subject): boolean {
  return can.work && !limits[subject];
}

export function currencyAt({ claim, setting }: Desk): string {
  return claim.value.financials?.currency ?? setting.region.currency;
}

export function noteView(claimId: string, field: Field): void {
  api("POST", `/claims/${claimId}/facts/${field}/views`).catch(() => {});
}
