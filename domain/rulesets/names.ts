export const RULESET_NAMES = {
  routing: "Routing",
  workflows: "Claim types",
  requirements: "Validation levels",
  approvals: "Approvals",
  roles: "Roles",
  access: "Access",
  privacy: "Privacy",
  regulations: "Redaction and retention",
  notices: "Notices",
  branding: "Branding",
  thresholds: "Confidence thresholds",
  capture: "Field capture",
  feedback: "Feedback",
  llm: "LLM reader",
} as const;

/** The things other than one field's value that a level can ask for. */
export const CHECKS = {
  evidence: "At least one piece of evidence",
  circumstances: "A cause or an account of the loss",
  possible_date: "A date of loss that is not after the report",
  contact: "A phone number or email address",
  vehicle: "A VIN or licence plate",
  files_read: "Every file read, or looked at by a person",
  within_limit: "An amount within the policy's limit",
  no_duplicate: "No open duplicate flag",
} as const;

export const FLAGS = {
  injuries: ["injuries are reported", "no injuries are reported"],
  duplicate: ["an earlier claim looks the same", "no earlier claim looks the same"],
  unreadable: ["a file could not be read", "every file was read"],
  unsure: ["a value needs review", "no value needs review"],
} as const;
