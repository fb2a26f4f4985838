/** Names that the server and the device must agree on. */

/** Says which member a session acts as, in place of the workspace last chosen. */
export const MEMBER_HEADER = "ClaimFlow-Member";
/** Changes whenever another person signs in, or anyone signs out. The field app can read it with no signal. */
export const PERSON_COOKIE = "claimflow.person";
/** On every answer from the API, which tells it from a captive portal's or a proxy's. */
export const API_HEADER = "ClaimFlow-Api";
/** The device's clock as it sends an item, from which the server tells how far off it is. */
export const CLOCK_HEADER = "ClaimFlow-Clock";
