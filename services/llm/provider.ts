import type { Prompt } from "../../domain/llm/prompt.ts";
import { RetryLater } from "../../domain/work/jobs.ts";

export interface Completion {
  /** Absent if the model declined, or was cut off. */
  text?: string;
  /** In and out together. Absent if the provider does not say. */
  tokens?: number;
}

/** A language model that answers in `ANSWER_SCHEMA`. It is given no tools, and tries once: the job queue retries. */
export interface LlmProvider {
  model: string;
  complete(prompt: Prompt, signal: AbortSignal): Promise<Completion>;
}

/** A request that may have been billed although no usable answer came. */
export class AnswerLost extends Error {}

export const TIMEOUT_MS = 120_000;
const LONGEST_WAIT_MS = 3_600_000;

/** `Retry-After` is a number of seconds or a date (RFC 9110, 10.2.3). */
function waitAskedBy(headers: Headers | undefined): number | undefined {
  const asked = headers?.get("Retry-After")?.trim();
  if (!asked) return undefined;
  const ms = /^[\d.]+$/.test(asked) ? Number(asked) * 1000 : Date.parse(asked) - Date.now();
  return Number.isNaN(ms) ? undefined : Math.min(LONGEST_WAIT_MS, Math.max(1000, ms));
}

/** The error for a refusal. Errors are logged and shown, so the provider's own words, which may quote a key, are not in it. */
export function refusal(status: number, headers: Headers | undefined): Error {
  const advice = status === 401 || status === 403
    ? " Check CLAIMFLOW_LLM_KEY."
    : status === 400 || status === 404
    ? " Check CLAIMFLOW_LLM_URL, and that CLAIMFLOW_LLM_MODEL names a model with structured output."
    : "";
  const message = `The LLM provider answered ${status}.${advice}`;
  const wait = status === 429 || status >= 500 ? waitAskedBy(headers) : undefined;
  return wait ? new RetryLater(message, wait) : new Error(message);
}

/** The error for a request that got no answer. It has no cause, since that would name the address. */
export function silence(cutOff: boolean): Error {
  return cutOff
    ? new AnswerLost("The LLM provider did not answer in time.")
    : new Error("The LLM provider could not be reached.");
}

/** The error for an answer that is not what the API describes. */
export function garbled(): Error {
  return new AnswerLost("The LLM provider's answer does not follow its API. Check CLAIMFLOW_LLM_PROVIDER.");
}
