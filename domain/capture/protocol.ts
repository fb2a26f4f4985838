/** Names that the server and the device must agree on. */

/** Says which member a session acts as, in place of the workspace last chosen. */
export const MEMBER_HEADER = "ClaimFlow-Member";
export const SIGNED_OUT_COOKIE = "claimflow.signed-out";
/** On every answer from the API, which tells it from a captive portal's or a proxy's. */
export const API_HEADER = "ClaimFlow-Api";
