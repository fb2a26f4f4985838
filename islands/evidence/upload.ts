import type { ClaimView } from "../../domain/claims/views.ts";
import { LIMITS, type UploadLimits } from "../../domain/evidence/limits.ts";
import type { Target } from "../../domain/evidence/reading.ts";
import { formatBytes } from "../../domain/format.ts";
import { actingAs, ApiError, readAnswer, unreachable } from "../api.ts";

export interface Report {
  message?: string;
  files: File[];
  claimId?: string;
  target?: Target;
  draft?: string;
}

export interface Sending {
  /** The same key on a retry makes one claim, even if the first answer was lost. */
  key: string;
  onProgress(share: number): void;
  signal?: AbortSignal;
  /** A portal link's, in place of a session. */
  token?: string;
}

export function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/** Why the server would refuse these files, told before any byte is sent. */
export function overLimit(files: File[], limits: UploadLimits = LIMITS): string | undefined {
  const big = files.find(({ size }) => size > limits.fileBytes);
  if (big) return `${big.name} is ${formatBytes(big.size)}. The limit is ${formatBytes(limits.fileBytes)} a file.`;
  if (files.length > limits.filesPerRequest) return `Send at most ${limits.filesPerRequest} files at once.`;
  const total = files.reduce((sum, { size }) => sum + size, 0);
  return total > limits.requestBytes ? `Send at most ${formatBytes(limits.requestBytes)} at once.` : undefined;
}

export function sendReport({ files, ...fields }: Report, sending: Sending): Promise<ClaimView> {
  const refusal = overLimit(files);
  if (refusal) return Promise.reject(new ApiError("too_large", refusal));
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) if (value) form.append(name, value);
  for (const file of files) form.append("files", file);
  return sendForm("/intake", form, sending);
}

/** Posts files to the API. It uses XMLHttpRequest because `fetch` tells nothing of an upload's progress. */
export function sendForm<T>(path: string, form: FormData, { key, onProgress, signal, token }: Sending): Promise<T> {
  return new Promise<XMLHttpRequest>((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", `/api/v1${path}`);
    if (token) request.setRequestHeader("Authorization", `Bearer ${token}`);
    else request.setRequestHeader(...actingAs());
    request.setRequestHeader("Idempotency-Key", key);
    request.upload.onprogress = ({ loaded, total }) => onProgress(total ? loaded / total : 0);
    request.onload = () => resolve(request);
    request.onerror = () => reject(unreachable());
    request.onabort = () => reject(new ApiError("offline", "The upload was cancelled."));
    signal?.addEventListener("abort", () => request.abort());
    request.send(form);
  }).then(({ status, responseText }) => readAnswer(status, responseText));
}
