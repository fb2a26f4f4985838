/** Every way that a request can be refused. Codes are stable; programs may rely on them. */
export const PROBLEMS = {
  bad_request: { status: 400, title: "The request could not be understood" },
  nothing_to_file: { status: 400, title: "There is nothing to file" },
  unauthenticated: { status: 401, title: "Sign in to continue" },
  access_ended: { status: 401, title: "Your access has ended" },
  wrong_credentials: { status: 401, title: "The email or password is wrong" },
  bad_signature: { status: 401, title: "The signature is missing or wrong" },
  no_consent: { status: 403, title: "The purpose or its consent does not allow this" },
  second_factor_needed: { status: 403, title: "Set up a second factor first" },
  forbidden: { status: 403, title: "You do not have access to this" },
  not_found: { status: 404, title: "Not found" },
  idempotency_conflict: { status: 409, title: "This idempotency key was used for another request" },
  already_exists: { status: 409, title: "That already exists" },
  wrong_state: { status: 409, title: "That cannot be done now" },
  would_lower_level: { status: 409, title: "This would lower the claim's validation level" },
  cannot_approve: { status: 409, title: "The claim cannot be approved or paid" },
  needs_approval: { status: 409, title: "A second person must approve this" },
  merged_away: { status: 409, title: "This report is now part of another claim" },
  last_admin: { status: 409, title: "A workspace needs an admin" },
  wrong_offset: { status: 409, title: "The upload is at another offset" },
  upload_needed: { status: 409, title: "The file has not been uploaded" },
  link_expired: { status: 410, title: "This link no longer works" },
  stale_version: { status: 412, title: "Someone else changed this first" },
  too_large: { status: 413, title: "That is too large" },
  unsupported_media_type: { status: 415, title: "The request has the wrong content type" },
  invalid: { status: 422, title: "Some values are not valid" },
  needs_confirmation: { status: 422, title: "This value needs to be confirmed" },
  no_preview: { status: 422, title: "This file has no preview" },
  legal_hold: { status: 423, title: "The claim is on legal hold" },
  too_many_requests: { status: 429, title: "Too many attempts" },
  checksum_mismatch: { status: 460, title: "The bytes do not match their checksum" },
  internal: { status: 500, title: "Something went wrong on our side" },
  provider_failed: { status: 502, title: "An outside service did not answer as it should" },
  busy: { status: 503, title: "The server is busy" },
} as const;

export type ProblemCode = keyof typeof PROBLEMS;
type ProblemStatus = (typeof PROBLEMS)[ProblemCode]["status"];

export interface FieldError {
  field: string;
  message: string;
}

/** An RFC 9457 problem document. */
export interface ProblemDocument {
  type: string;
  title: string;
  status: ProblemStatus;
  code: ProblemCode;
  lacks?: { permission: string; claimId?: string };
  detail: string;
  errors?: FieldError[];
}

/** A refusal. Its message is shown to the user, so it says what to do next. */
export class Problem extends Error {
  /** Set when waiting is all that is needed. */
  retryAfterSeconds?: number;
  /** Set when a decision refused: what would have to be allowed. */
  lacks?: ProblemDocument["lacks"];

  constructor(readonly code: ProblemCode, detail: string, readonly errors?: FieldError[]) {
    super(detail);
    this.name = "Problem";
  }

  get status(): ProblemStatus {
    return PROBLEMS[this.code].status;
  }

  toJSON(): ProblemDocument {
    const { code, message: detail, errors, lacks } = this;
    return { type: `/api/docs#${code}`, ...PROBLEMS[code], code, detail, errors, lacks };
  }
}

export function notFound(what: string): Problem {
  return new Problem("not_found", `There is no such ${what} in this workspace.`);
}

export function invalidField(field: string, message: string): Problem {
  return new Problem("invalid", message, [{ field, message }]);
}

/** Refuses a form if anything is wrong with it. */
export function refuseFaults(faults: FieldError[]): void {
  if (faults.length > 0) throw new Problem("invalid", faults.map(({ message }) => message).join(" "), faults);
}
