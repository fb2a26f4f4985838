import { type Signal, signal } from "@preact/signals";
import type { Tone } from "../../../components/Badge.tsx";
import type { Choices } from "../../../components/Form.tsx";
import type { ClaimView } from "../../../domain/claims/views.ts";
import type { Target } from "../../../domain/evidence/reading.ts";
import type { Field } from "../../../domain/facts/fields.ts";
import type { CandidateView } from "../../../domain/facts/views.ts";
import type { ProblemDocument } from "../../../domain/problems.ts";
import { api, asApiError } from "../../api.ts";
import { newKey, sendReport } from "../../evidence/upload.ts";
import type { FactSetting } from "../../facts/card/setting.ts";

export interface DeskProps {
  claim: ClaimView;
  setting: FactSetting;
  me: string;
  queues: Choices;
  /** The queues that someone who may not assign can still send a claim to. */
  referrals: Choices;
  people: Choices;
  /** A field to open at once, from a link. */
  field?: Field;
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
  toast: Signal<{ tone: Tone; text: string; undo?(): void } | undefined>;
  /** The share of an upload that has been sent. */
  uploading: Signal<number | undefined>;
  update(claim: ClaimView): void;
  show(candidate: CandidateView): void;
  open(field: Field | undefined): void;
  /** Sends a change of this claim, and shows the result or the refusal. */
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
    async change(method, path, body, version): Promise<void> {
      const refresh = (): Promise<ClaimView> => api("GET", `/claims/${desk.claim.value.id}`);
      try {
        const answer = await api<ClaimView | object>(method, path, body, version);
        desk.update("facts" in answer ? answer : await refresh());
      } catch (error) {
        fail(error);
        // A control that was changed in vain goes back to what is true.
        desk.claim.value = await refresh().catch(() => ({ ...desk.claim.value }));
      }
    },
    async addFiles(files, target): Promise<void> {
      const onProgress = (share: number): void => void (desk.uploading.value = share);
      onProgress(0);
      await sendReport({ files, target, claimId: desk.claim.value.id }, { key: newKey(), onProgress }).then((claim) => {
        desk.update(claim);
        desk.fileId.value = claim.evidence.findLast(({ name }) => name === files[0]?.name)?.id;
      }, fail);
      desk.uploading.value = undefined;
    },
    follow: () => followClaim(desk),
  };
  return desk;
}

export function noteView(claimId: string, field: Field): void {
  api("POST", `/claims/${claimId}/facts/${field}/views`).catch(() => {});
}

/** A hidden tab lets go of its stream: a browser allows only six connections to one server. */
function followClaim(desk: Desk): () => void {
  let stream: EventSource | undefined;
  function connect(): void {
    stream?.close();
    if (document.hidden) return;
    stream = new EventSource(`/api/v1/claims/${desk.claim.value.id}/stream`);
    stream.addEventListener("claim", ({ data }) => desk.update(JSON.parse(data)));
    stream.addEventListener("problem", ({ data }) => {
      const problem: ProblemDocument = JSON.parse(data);
      if (problem.status >= 500) return;
      stream?.close();
      desk.toast.value = { tone: "warn", text: `This page is no longer kept up to date. ${problem.detail}` };
    });
  }
  connect();
  document.addEventListener("visibilitychange", connect);
  return () => {
    stream?.close();
    document.removeEventListener("visibilitychange", connect);
  };
}
