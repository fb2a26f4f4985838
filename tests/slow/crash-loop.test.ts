import { it } from "node:test";
import { crashAndRecover } from "../harness/crash.ts";

it("loses nothing over 25 crashes, each at another point", () =>
  crashAndRecover(Array.from({ length: 25 }, (_, at) => 1 + (at * 7) % 23)));
