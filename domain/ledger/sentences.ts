/** For each kind of entry, how a timeline says it. */
export type Sentences<Payloads> = { [T in keyof Payloads]: (payload: Payloads[T], locale: string) => string };
